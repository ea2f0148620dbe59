#pragma once

#include "ui/export/page.h"
#include "ui/widgets/fields.h"
#include "ui/widgets/widgets.h"

namespace vlasov::ui {

/// The size, font size and resolution of an export.
class PageForm : public QWidget {
    Q_OBJECT
public:
    PageForm();
    const Page& page() const { return m_page; }

Q_SIGNALS:
    void changed();

private:
    void take(const Page& page);
    double millimetresPerUnit() const { return m_unit->currentIndex() == 0 ? 1 : 25.4; }

    Page m_page;
    QComboBox* m_preset;
    QComboBox* m_unit;
    LineField* m_width;
    LineField* m_height;
    LineField* m_font;
    LineField* m_dpi;
    QLabel* m_pixels = new QLabel;
};

} // namespace vlasov::ui
