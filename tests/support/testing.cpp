#include "tests/support/testing.h"

#include "core/base/files.h"
#include "core/io/scenario_file.h"

#include <QProcess>

namespace vlasov::test {

Experiment experimentOf(const std::string& name, const std::string& changes) {
    return Experiment::from(name, loadScenario(name)).following("try:" + changes);
}

Scenario scenarioOf(const std::string& name, const std::string& changes) {
    return experimentOf(name, changes).scenario;
}

ProblemPtr problemOf(const std::string& name, const std::string& changes) {
    return resolve(scenarioOf(name, changes));
}

Scenario broughtCase(const std::string& name) {
    return loadScenario(SOURCE_FOLDER "/tests/cases/" + name + ".toml");
}

double misfit(const std::vector<Root>& roots, const Root& wanted) {
    double least = INFINITY;
    for (const Root& root : roots)
        least = std::min(least, std::abs(root.complex() / wanted.complex() - 1.0));
    return least;
}

RunRecord finished(const ProblemPtr& problem, int threads) {
    Run run(problem, {threads, 0});
    run.seek(problem->clock.steps());
    return run.record();
}

double largest(const RowLog& rows, double Diagnostics::*value) {
    return std::ranges::max(
        rows.column([&](const Diagnostics& row) { return std::abs(row.*value); }));
}

bool sameRows(const RowLog& a, const RowLog& b) {
    bool same = a.size() == b.size();
    for (long step = 0; same && step < a.size(); ++step) {
        same = a[step] == b[step];
        for (int m = Diagnostics::modeCount + 1; m <= std::max(a.modeCount(), b.modeCount()); ++m)
            same = same && a.amplitude(m, step) == b.amplitude(m, step);
    }
    return same;
}

QString refusal(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

QByteArray contentsOf(const QString& path) {
    return QByteArray::fromStdString(readFile(path.toStdString(), 1 << 30));
}

void put(const QString& path, const QByteArray& bytes) {
    writeFile(path.toStdString(), bytes.toStdString());
}

QString fixture(const QString& name) {
    return SOURCE_FOLDER "/tests/fixtures/" + name;
}

Outcome execute(const QString& program, const QStringList& arguments, const QString& folder) {
    QProcess process;
    process.setWorkingDirectory(folder);
    process.start(program, arguments);
    const bool ended =
        process.waitForFinished(600'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput(),
            process.readAllStandardError()};
}

} // namespace vlasov::test
