#pragma once

#include "ui/plots/layout.h"

class QPaintDevice;

namespace vlasov::ui {

/// Draws a sheet as it has been laid out. It holds a widget, so it belongs on the main thread.
class SheetPainter {
public:
    SheetPainter();
    ~SheetPainter();
    SheetPainter(const SheetPainter&) = delete;
    SheetPainter& operator=(const SheetPainter&) = delete;

    /// `scale` is the device's dots for each of the layout's units.
    void paint(QPaintDevice& device, const Sheet& sheet, const Layout& layout, const Look& look,
               double scale = 1);

private:
    class Plot;

    std::unique_ptr<Plot> m_plot;
};

} // namespace vlasov::ui
