#include "core/io/catalog.h"
#include "core/io/scenario_file.h"
#include "tests/support/testing.h"

#include <QStringEncoder>
#include <random>

namespace vlasov::test {

class ScenarioTest : public QObject {
    Q_OBJECT

    static QString plain() {
        return "format = 1\n"
               "title = \"Café\"\n"
               "[parameters]\n"
               "k = 0.5\n"
               "[space]\n"
               "min = \"-pi/k\"\n"
               "max = \"pi/k\"\n"
               "cells = 8\n"
               "[[species]]\n"
               "v_min = -7\n"
               "v_max = 7\n"
               "cells = 32\n"
               "f0 = \"(1 + 0.1*cos(k*x)) * exp(-v^2/2)\"\n"
               "[numerics]\n"
               "scheme = \"F22\"\n"
               "splitting = \"O6-4\"\n"
               "dt = 0.5\n"
               "t_end = 1\n";
    }

    static RunRecord runOf(const QByteArray& bytes) {
        return finished(resolve(parseScenario(bytes.toStdString(), "my.toml")));
    }

private Q_SLOTS:
    void givesTheSameRunHoweverItWasWritten_data() {
        QTest::addColumn<QByteArray>("bytes");
        const auto encoded = [](QStringEncoder::Encoding encoding, QStringEncoder::Flag flag) {
            return QByteArray(QStringEncoder(encoding, flag)(plain()));
        };
        QTest::newRow("UTF-8 with a mark") << "\xEF\xBB\xBF" + plain().toUtf8();
        QTest::newRow("UTF-16 LE")
            << encoded(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom);
        QTest::newRow("UTF-16 BE")
            << encoded(QStringEncoder::Utf16BE, QStringEncoder::Flag::WriteBom);
        QTest::newRow("UTF-16 without a mark")
            << encoded(QStringEncoder::Utf16LE, QStringEncoder::Flag::Default);
        QTest::newRow("UTF-32") << encoded(QStringEncoder::Utf32LE, QStringEncoder::Flag::WriteBom);
        QTest::newRow("a Greek key") << plain().replace("k", "κ₁").toUtf8();
        QTest::newRow("a fence") << "```toml\n" + plain().toUtf8() + "```";
        QTest::newRow("a fence in a chat")
            << "Here’s “one”:\n```sh\nls\n```\n~~~\n" + plain().toUtf8() +
                   "[lesson]\ntext = '''\n~~~\nx\n~~~\n'''\n~~~\nEnjoy, it's yours!\n";
        QTest::newRow("Windows-1252") << plain().replace("*", "×").replace("^2", "²").toLatin1();
        for (const auto& [from, to] :
             std::vector<std::pair<QString, QString>>{{"\n", "\r\n"},
                                                      {"\n", "\r"},
                                                      {"F22", "f22"},
                                                      {"O6-4", "o6-4"},
                                                      {"[numerics]", "[Numerics]"},
                                                      {"t_end", "T_END"},
                                                      {"= 32", "= 32.0"},
                                                      {"= 32", "= \"32\""},
                                                      {"pi", "π"},
                                                      {"(-v", "(−v"},
                                                      {"= -7", "= −7"},
                                                      {"^", "**"},
                                                      {"exp", "np.exp"},
                                                      {" ", "\u00a0"},
                                                      {"cos", "Cos"}})
            QTest::newRow(to.toUtf8().toPercentEncoding()) << plain().replace(from, to).toUtf8();
    }
    void givesTheSameRunHoweverItWasWritten() {
        QFETCH(QByteArray, bytes);
        const RunRecord record = runOf(bytes);
        QCOMPARE(record.problem->scenario.title, "Café");
        QVERIFY(*record.state == *runOf(plain().toUtf8()).state);
    }

    void namesThePlaceAndTheCause_data() {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("place");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char* name, const QString& from, const QString& to, int line,
                            const QString& cause) {
            QTest::newRow(name) << plain().replace(from, to)
                                << (line > 0 ? QString("my.toml:%1:").arg(line) : "my.toml")
                                << cause;
        };
        row("decimal comma", "dt = 0.5", "dt = 0,5", 17, "comma");
        row("comma in a formula", "0.1*", "0,1*", 13, "comma");
        row("curly quotes", "\"F22\"", "“F22”", 15, "quote");
        row("LaTeX", "exp(", "\\exp(", 13, "LaTeX");
        row("LaTeX that TOML takes", "0.1*", "\\frac12*", 13, "LaTeX");
        QTest::newRow("in a fence") << "Try:\n```\n" + plain().replace("cos", "cso") + "```\n"
                                    << "my.toml:15:"
                                    << "cso";
        QTest::newRow("two fences") << ("```\n" + plain() + "```\n").repeated(2) << "my.toml:22:"
                                    << "second scenario";
        QTest::newRow("a piece in a later fence")
            << "```\n" + plain() + "```\nAdd:\n```\n[field]\nexternal = 1\n```\n"
            << "my.toml:22:"
            << "further block";
        row("2x", "k*x", "2x", 13, "*");
        row("assignment", "k*x", "x=5", 13, "=");
        row("unknown key", "t_end", "t_ned", 18, "did you mean 't_end'");
        row("unknown name", "cos", "cso", 13, "did you mean 'cos'");
        row("unknown scheme", "F22", "F23", 15, "allowed: P2");
        row("wrong type", "cells = 8", "cells = true", 8, "must be a number");
        row("fraction of a cell", "cells = 8", "cells = 8.5", 8, "whole number");
        row("a key twice", "t_end = 1", "t_end = 1\nT_End = 2", 0, "twice");
        row("missing key", "dt = 0.5", "", 14, "numerics.dt: is missing");
        row("time in f0", "k*x", "k*t", 13, "'t'");
        row("negative f0", "0.1*", "3*", 13, "negative at x = ");
        row("f0 not finite", "exp(-v^2/2)", "sqrt(v)", 13, "not finite at x = ");
        row("f0 all zero", "exp(-v^2/2)", "0", 13, "zero");
        row("newer format", "format = 1", "format = 2\nnovelty = 1", 1, "newer");
        row("circular parameter", "k = 0.5", "k = \"2*k\"", 4, "parameters.k");
        row("a mistake in a setup", "t_end = 1", "t_end = 1\n[setups.a]\nspace.cels = 4", 20,
            "did you mean 'cells'");
        row("a lesson from elsewhere", "t_end = 1", "t_end = 1\n[lesson]\nfile = \"../notes.md\"",
            20, "scenario's folder");
        row("too few cells", "cells = 8", "cells = 3", 8, "from 4 to 16384");
        row("too many on an axis", "cells = 8", "cells = 16385", 8, "from 4 to 16384");
        row("too many steps", "dt = 0.5", "dt = 1e-8", 17, "10000000");
        row("too many species", "[numerics]", QString("[[species]]\n").repeated(8) + "[numerics]",
            21, "at most 8");
        row("a long line", "Café", QString(10'001, 'a'), 2, "10000");
        row("a large file", "[space]", QString("#\n").repeated(600'000) + "[space]", 0, "1 MB");
        row("deep keys", "[space]", "[" + QString("a.").repeated(4000) + "a]\n[space]", 5, "deep");
        QTest::newRow("too many cells")
            << plain().replace("= 8", "= 16384").replace("= 32", "= 8192") << "my.toml:8:"
            << "2^26";
    }
    void namesThePlaceAndTheCause() {
        QFETCH(QString, text);
        QFETCH(QString, place);
        QFETCH(QString, cause);
        const QString message = refusal([&] { runOf(text.toUtf8()); });
        VERIFY_CONTAINS(message, place);
        VERIFY_CONTAINS(message, cause);
    }

    void anUnknownEncodingIsNamed() {
        const QByteArray greek = plain().toLatin1().replace("0.1*", "\xE5*"); // ε in Windows-1253
        VERIFY_CONTAINS(refusal([&] { runOf(greek); }), "unknown encoding");
        VERIFY_CONTAINS(runOf(plain().toLatin1()).problem->scenario.origin.notes.at(0).c_str(),
                        "Windows-1252");
        QVERIFY(runOf(plain().toUtf8()).problem->scenario.origin.notes.empty());
    }

    void formulasFollowMathematics() {
        for (const auto& [text, value] :
             std::vector<std::pair<std::string, double>>{{"pi", M_PI},
                                                         {"-2^2", -4},
                                                         {"2^3^2", 512},
                                                         {"2^-1", 0.5},
                                                         {"2⁻¹", 0.5},
                                                         {"log(exp(2))", 2},
                                                         {"1e-2×3", 0.03},
                                                         {"wrap(2.25, -1, 1)", 0.25}})
            VERIFY_NEAR(Evaluator(Formula(text, {}, ""))(0), value, 1e-15);
    }

    void everyBuiltInReadsBackFromItsText() {
        for (const std::string& name : builtInNames(Resource::Scenario)) {
            const Scenario scenario = loadScenario(name);
            QVERIFY2(parseScenario(toToml(scenario), name) == scenario, name.c_str());
            for (const auto& setup : scenario.setups)
                QCOMPARE(refusal([&] { resolve(withSetup(scenario, setup.name)); }), "");
        }
    }

    void anyTextSurvivesSaving() {
        const QStringList pieces{"\"", "'''",    "\"\"\"", "\\", "\n",   "\r",
                                 "\t", " ",      "#",      "é",  "“",    "0,5",
                                 "−",  "\u00a0", "\x01",   "😀",  "True", QString(3000, 'w')};
        std::mt19937 random(3);
        for (int trial = 0; trial < 300; ++trial) {
            Scenario scenario = scenarioOf("landau");
            scenario.title.clear();
            for (auto count = random() % 12; count > 0; --count)
                scenario.title += pieces[static_cast<int>(random() % pieces.size())].toStdString();
            scenario.lesson = {"", scenario.title};
            scenario.parameters[0].help = scenario.title;
            QVERIFY(parseScenario(toToml(scenario), "saved") == scenario);
        }
    }

    void theFormat1FixtureOpensWhole() {
        const Scenario scenario = loadScenario(fixture("format-1.toml").toStdString());
        QCOMPARE(scenario.events.size(), 5);
        QCOMPARE(withSetup(scenario, "fine").species[1].v.cells, 48);
        QVERIFY(parseScenario(toToml(scenario), "saved") == scenario);
        QCOMPARE(finished(resolve(scenario)).state->tracers.size(), 1);
    }

    void theManualsExampleRuns() {
        const QString manual = contentsOf(SOURCE_FOLDER "/docs/scenarios.md");
        const QByteArray example = manual.section("```toml\n", 1, 1).section("```", 0, 0).toUtf8();
        QVERIFY(runOf(example).rows.size() > 1);
    }
};

REGISTER_TEST(ScenarioTest)

} // namespace vlasov::test

#include "scenario_test.moc"
