#include "core/base/files.h"
#include "tests/benchmarks/bench.h"

#include <QFile>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace vlasov::bench {
namespace {

double secondsOf(const QString& program, const QString& arguments, const QTemporaryDir& folder,
                 const QString& input = {}) {
    QProcess process;
    auto environment = QProcessEnvironment::systemEnvironment();
    environment.insert("PATH", folder.filePath("bin") + ":" + environment.value("PATH"));
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder.path());
    process.setStandardInputFile(input.isEmpty() ? QProcess::nullDevice() : folder.filePath(input));
    const double start = secondsNow();
    process.start(program, QProcess::splitCommand(arguments));
    if (!process.waitForFinished(-1) || process.exitCode() != 0)
        throw std::runtime_error("it failed: " + process.readAllStandardError().toStdString());
    return secondsNow() - start;
}

} // namespace

// For ffmpeg's own time, a script in its place keeps its arguments and the frames.
void measureMovie() {
    const QString ffmpeg = QStandardPaths::findExecutable("ffmpeg");
    if (ffmpeg.isEmpty())
        return report("a movie: ffmpeg is missing", 0, "");
    const QTemporaryDir folder;
    const double run = secondsOf(PROGRAM, "run two-stream --csv run.csv", folder);
    const double movie = secondsOf(PROGRAM, "run two-stream --movie movie.mp4", folder);
    const std::filesystem::path script = folder.filePath("bin/ffmpeg").toStdString();
    create_directory(script.parent_path());
    writeFile(script, "#!/bin/sh\necho \"$@\" > arguments\ntee frames | " + ffmpeg.toStdString() +
                          " \"$@\"\n");
    permissions(script, std::filesystem::perms::owner_all);
    secondsOf(PROGRAM, "run two-stream --movie movie.mp4", folder);
    const QString arguments =
        QString::fromStdString(readFile(folder.filePath("arguments").toStdString(), 10'000));
    const double encoding = secondsOf(ffmpeg, arguments, folder, "frames");
    report("two-stream: its default movie, against its run", movie / run, "x time", "<= 3");
    report("two-stream: against ffmpeg's own time plus the run", movie / (encoding + run), "x time",
           "or <= 1");
    report("two-stream: ffmpeg alone, against the run", encoding / run, "x time");
}

} // namespace vlasov::bench
