#pragma once

#include "ui/plots/look.h"

class QPainter;

namespace vlasov::ui {

/// A chart's title, legend and note, set in lines above its axes where they hide no data.
class Caption {
public:
    Caption(const Chart& chart, double width, const Look& look);

    double height() const;
    void paint(QPainter& painter, QPointF bottomLeft) const;

private:
    enum class Role { Title, Legend, Note };
    struct Item {
        Role role;
        QString text;
        const Curve* curve;
        double left;
        int line;
    };

    void place(Role role, const QString& text, const Curve* curve = nullptr);

    const Chart& m_chart;
    const Look& m_look;
    double m_width;
    double m_end = 0;
    int m_lines = 0;
    std::vector<Item> m_items;
};

} // namespace vlasov::ui
