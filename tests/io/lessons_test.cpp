// A lesson quotes a number as [0.153](check:QUANTITY@WHERE&CHANGES). It must be right to its
// last digit, and no number may stand outside such a link, a link to try, or an equation.

#include "core/analysis/hazards.h"
#include "core/analysis/measurement.h"
#include "core/base/text.h"
#include "core/io/catalog.h"
#include "tests/support/testing.h"

#include <QRegularExpression>

namespace vlasov::test {

class LessonsTest : public QObject {
    Q_OBJECT

    std::map<std::string, RunRecord> m_runs;

    const RunRecord& runOf(const std::string& changes) {
        if (!m_runs.contains(changes))
            m_runs[changes] = finished(problemOf(QTest::currentDataTag(), changes));
        return m_runs[changes];
    }

    double measure(const QString& quantity, const QString& where, const std::string& changes) {
        const ProblemPtr problem = problemOf(QTest::currentDataTag(), changes);
        const double k = problem->waveNumber(1);
        if (quantity == "parameter")
            return problem->parameters.at(where.toStdString());
        if (quantity == "recurrence")
            return recurrenceTime(*problem, 1);
        if (quantity == "omega" || quantity == "gamma" || quantity == "speed") {
            const Root root = LinearTheory(problem).roots(k).at(0);
            return quantity == "gamma" ? root.gamma : root.omega / (quantity == "speed" ? k : 1);
        }
        const RowLog& rows = runOf(changes).rows;
        const long step = problem->clock.nearest(where.toDouble());
        if (quantity == "fit-gamma")
            return measureWaves(runOf(changes), {}, nullptr).waves.at(0).root.gamma;
        if (quantity == "worst-error")
            return largest(rows, &Diagnostics::relativeL2Error);
        if (quantity == "regained")
            return rows[step].electricEnergy / rows[0].electricEnergy;
        if (quantity == "mode")
            return 2 * std::abs(rows[step].modes[0]);
        if (quantity.startsWith("peak")) { // the highest W from a time on
            const auto energy = rows.column(&Diagnostics::electricEnergy);
            const auto peak = std::max_element(energy.begin() + step, energy.end());
            return quantity == "peak" ? *peak : rows[peak - energy.begin()].t;
        }
        for (const Column& column : columnsOf(*problem))
            if (quantity.toStdString() == column.name)
                return column.of(rows[step]);
        return NAN;
    }

    /// The value of "−1.5×10⁻³" or "12 %", and half a unit of its last digit.
    static std::pair<double, double> quoted(QString text) {
        text = text.normalized(QString::NormalizationForm_KC).replace("−", "-");
        const QString digits = text.section("×", 0, 0).remove(" %");
        const double scale =
            text.endsWith('%') ? 0.01 : std::pow(10, text.section("×10", 1).toInt());
        const double value = digits.toDouble() * scale;
        return {value, std::min(0.5 * scale * std::pow(10, -digits.section('.', 1).size()),
                                std::abs(value) / 3)};
    }

    /// The numbers that a link sets or compares, without their signs.
    static QList<double> valuesIn(const QString& link) {
        QList<double> values;
        for (const QString& word : link.split(QRegularExpression("[=&,]")))
            if (const auto value = parseNumber(word.toStdString()))
                values << std::abs(*value);
        return values;
    }

private Q_SLOTS:
    void aNumberInALinksTextMustBeAWholeValue() {
        QCOMPARE(valuesIn("k=10&scheme=P1&compare=dt,0.15,-2"), QList({10.0, 0.15, 2.0}));
    }

    void everyLinkRunsAndEveryNumberHolds_data() {
        QTest::addColumn<QString>("text");
        for (const std::string& name : builtInNames(Resource::Scenario))
            QTest::newRow(name.c_str()) << QString::fromStdString(scenarioOf(name).lesson.text);
    }
    void everyLinkRunsAndEveryNumberHolds() {
        QFETCH(QString, text);
        m_runs.clear();
        QVERIFY(text.count("> Answer:") >= 2 && text.count("(try:") >= 2 && text.count('`') >= 2);
        const QRegularExpression link(R"(\[([^\]]*)\]\((try|check):([^)]*)\))");
        const QRegularExpression number(R"((?<![A-Za-z0-9-])\d+(\.\d+)?(?!π))");
        QStringList wrong;
        for (const auto& match : link.globalMatch(text)) {
            const QString target = match.captured(3);
            if (match.captured(2) == "try") {
                const Experiment experiment =
                    experimentOf(QTest::currentDataTag(), target.toStdString());
                for (const ProblemPtr& problem : experiment.problems())
                    Run(problem, {0, 0}).seek(10);
                QVERIFY(runOf(target.toStdString()).rows.size() > 1);
                for (const auto& said : number.globalMatch(match.captured(1)))
                    QVERIFY2(valuesIn(target).contains(said.captured().toDouble()) ||
                                 said.captured().toDouble() == experiment.scenario.space.cells,
                             qPrintable(match.captured()));
                continue;
            }
            const QString what = target.section('&', 0, 0);
            const double value = measure(what.section('@', 0, 0), what.section('@', 1),
                                         target.section('&', 1).toStdString());
            if (const auto [said, tolerance] = quoted(match.captured(1));
                !(std::abs(value - said) <= tolerance))
                wrong << match.captured() + " is " + QString::number(value);
        }
        for (const auto& loose :
             number.globalMatch(text.remove(link).remove(QRegularExpression("`[^`]*`"))))
            wrong << loose.captured() + " is not checked";
        QVERIFY2(wrong.isEmpty(), qPrintable(wrong.join("; ")));
    }
};

REGISTER_TEST(LessonsTest)

} // namespace vlasov::test

#include "lessons_test.moc"
