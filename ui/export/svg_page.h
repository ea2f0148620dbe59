#pragma once

#include <QPaintDevice>
#include <QSizeF>
#include <memory>

namespace vlasov::ui {

/// A page that keeps what is painted on it as SVG: shapes in plain colours, real text, and pictures
/// as PNG. It ignores clipping.
class SvgPage : public QPaintDevice {
public:
    /// The painter's unit is a pixel of CSS.
    static constexpr int dpi = 96;

    explicit SvgPage(QSizeF millimetres);
    ~SvgPage() override;

    QPaintEngine* paintEngine() const override;
    /// The whole file, once the painter has ended. `metadata` is an element of XML, or nothing.
    QByteArray file(const QByteArray& metadata) const;

private:
    class Engine;
    int metric(PaintDeviceMetric metric) const override;

    QSizeF m_millimetres;
    std::unique_ptr<Engine> m_engine;
};

} // namespace vlasov::ui
