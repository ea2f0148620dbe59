#include "ui/plots/axes.h"

#include "ui/base/text.h"

#include <qcustomplot.h>

namespace vlasov::ui {
namespace {

/// Round ticks with typeset numbers. A log axis runs over exponents.
class Ticker : public QCPAxisTicker {
public:
    Ticker(const Scale& scale, double mostTicks)
        : m_withinADecade(scale.withinADecade()),
          m_exponents(scale.logarithmic && !m_withinADecade),
          m_divisor(std::pow(10, scale.exponent())), m_mostTicks(mostTicks) {}

protected:
    double getTickStep(const QCPRange& range) override {
        const double least =
            (m_withinADecade ? std::pow(10, range.upper) - std::pow(10, range.lower)
                             : range.size()) /
            m_mostTicks;
        m_step = std::pow(10, std::floor(std::log10(least)));
        for (const double factor : {2.0, 2.5, 2.0})
            if (m_step < least * (1 - 1e-9))
                m_step *= factor;
        if (m_exponents)
            m_step = least > 2 && least <= 4 ? std::ceil(least) : std::max(m_step, 1.0);
        return m_step;
    }

    QVector<double> createTickVector(double step, const QCPRange& range) override {
        if (!m_withinADecade)
            return QCPAxisTicker::createTickVector(step, range);
        QVector<double> ticks = QCPAxisTicker::createTickVector(
            step, {std::pow(10, range.lower), std::pow(10, range.upper)});
        ticks.removeIf([](double tick) { return tick <= 0; });
        for (double& tick : ticks)
            tick = std::log10(tick);
        return ticks;
    }

    int getSubTickCount(double /*step*/) override { return 0; }

    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/,
                         int /*precision*/) override {
        if (m_exponents)
            return powerOfTen(qRound(tick));
        if (m_withinADecade)
            return prettyNumber(std::pow(10, tick), 9);
        return prettyNumber(std::abs(tick) < 1e-6 * m_step ? 0 : tick / m_divisor, 11);
    }

private:
    bool m_withinADecade;
    bool m_exponents;
    double m_divisor;
    double m_mostTicks;
    double m_step = 1;
};

} // namespace

void dressFrame(QCPAxisRect& rect, const Look& look) {
    rect.setAutoMargins(QCP::msNone);
    rect.setMargins({});
    rect.setMinimumSize(1, 1);
    const QPen pen(look.faintInk(), look.forExport ? 0.8 : 1);
    // In a fixed order, so that the same figure gives the same file.
    for (const auto side : {QCPAxis::atLeft, QCPAxis::atRight, QCPAxis::atTop, QCPAxis::atBottom}) {
        QCPAxis* axis = rect.axis(side);
        axis->setVisible(true);
        axis->setLayer("axes");
        axis->grid()->setLayer("grid");
        axis->setTicks(false);
        axis->setTickLabels(false);
        axis->setBasePen(pen);
        axis->setTickPen(pen);
        axis->setTickLength(0, qRound(0.3 * look.em()));
        axis->setTickLabelPadding(qRound(0.25 * look.em()));
        axis->setTickLabelFont(look.font());
        axis->setTickLabelColor(look.ink());
        axis->setNumberFormat("g");
        axis->grid()->setVisible(false);
        axis->grid()->setPen(QPen(look.gridLines(), 1));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
}

void dressAxis(QCPAxis& axis, const Scale& scale, double length, bool grid, const Look& look) {
    const QCPRange range(scale.toAxis(scale.range.min), scale.toAxis(scale.range.max));
    const bool wide = scale.logarithmic || range.size() < 0.05 * std::pow(10, scale.exponent());
    const double spacing = axis.orientation() == Qt::Vertical ? 2.1 : wide ? 5.5 : 3.6;
    axis.setRange(range);
    axis.setTicker(QSharedPointer<Ticker>::create(
        scale, std::clamp(length / (spacing * look.em()), 2.6, 9.0)));
    axis.setTicks(true);
    axis.setTickLabels(scale.labelled);
    axis.grid()->setVisible(grid);
}

} // namespace vlasov::ui
