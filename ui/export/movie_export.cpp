#include "ui/export/movie_export.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "ui/base/text.h"
#include "ui/views/sheets.h"

#include <QFile>
#include <QProcess>
#include <QStandardPaths>

namespace vlasov::ui {
namespace {

enum class MovieFormat { Mp4, Gif, Pictures };

MovieFormat movieFormatOf(const std::filesystem::path& path) {
    const std::string ending = lowerCase(path.extension().string());
    if (ending == ".png")
        return MovieFormat::Pictures;
    if (ending != ".mp4" && ending != ".gif")
        throw InputError(
            path.string(), "",
            "a movie's name must end in .mp4 or .gif, or in .png for numbered pictures");
    return ending == ".mp4" ? MovieFormat::Mp4 : MovieFormat::Gif;
}

std::filesystem::path numbered(std::filesystem::path path, std::size_t frame) {
    return path.replace_filename(path.stem().string() +
                                 QString::asprintf("-%04zu", frame).toStdString() +
                                 path.extension().string());
}

/// Feeds frames to ffmpeg, which writes beside the target until the movie is whole.
class Encoder {
public:
    Encoder(const std::filesystem::path& path, QSize size, int framesPerSecond,
            std::stop_token stop)
        : m_path(path), m_file(path), m_stop(std::move(stop)) {
        // H.264 needs even sides. A GIF gets a palette for each frame, so none has to be held back.
        const QString encoding =
            movieFormatOf(path) == MovieFormat::Mp4
                ? "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white -pix_fmt yuv420p -crf 17 -preset "
                  "veryfast -movflags +faststart -f mp4"
                : "-vf "
                  "split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1:dither="
                  "none -f gif";
        QStringList arguments =
            QString("-y -loglevel error -xerror -f rawvideo -pix_fmt %1 -s %2x%3 -r %4 -i - %5")
                .arg(Q_BYTE_ORDER == Q_LITTLE_ENDIAN ? "bgra" : "argb")
                .arg(size.width())
                .arg(size.height())
                .arg(framesPerSecond)
                .arg(encoding)
                .split(' ');
        const std::filesystem::path target =
            m_file.temporaryPath().empty() ? path : m_file.temporaryPath();
        m_process.start("ffmpeg", arguments << "file:" + QFile::decodeName(target.c_str()));
        if (!m_process.waitForStarted())
            fail();
    }

    ~Encoder() {
        m_process.kill();
        m_process.waitForFinished();
    }
    Encoder(const Encoder&) = delete;
    Encoder& operator=(const Encoder&) = delete;

    void add(const QImage& frame) {
        m_process.write(reinterpret_cast<const char*>(frame.constBits()), frame.sizeInBytes());
        while (m_process.bytesToWrite() > 0 && m_process.state() == QProcess::Running) {
            throwIfStopped(m_stop);
            m_process.waitForBytesWritten(20);
        }
        if (m_process.state() != QProcess::Running)
            fail();
    }

    void finish() {
        m_process.closeWriteChannel();
        while (m_process.state() == QProcess::Running && !m_process.waitForFinished(20))
            throwIfStopped(m_stop);
        if (m_process.exitStatus() != QProcess::NormalExit || m_process.exitCode() != 0)
            fail();
        // ffmpeg reports some failed writes and still exits with 0.
        if (m_process.setReadChannel(QProcess::StandardError); m_process.bytesAvailable() > 0)
            fail();
        m_file.commit();
    }

private:
    [[noreturn]] void fail() {
        throwIfStopped(m_stop);
        const QString said = m_process.readAllStandardError().simplified().left(300);
        throw std::runtime_error(m_path.string() + ": ffmpeg could not write it: " +
                                 (said.isEmpty() ? m_process.errorString() : said).toStdString());
    }

    std::filesystem::path m_path;
    AtomicFile m_file;
    std::stop_token m_stop;
    QProcess m_process;
};

std::vector<long> frameSteps(const Problem& problem, const MoviePlan& movie) {
    const double interval =
        movie.interval > 0 ? movie.interval : problem.playbackSpeed / movie.framesPerSecond;
    const auto stride =
        static_cast<long>(std::clamp(std::round(interval / problem.clock.dt()), 1.0, 1e8));
    std::vector<long> steps;
    for (long tick = 0; tick <= problem.clock.tickOf(problem.clock.steps()); tick += stride)
        steps.push_back(problem.clock.stepOfTick(tick));
    return steps;
}

} // namespace

std::string missingFfmpeg() {
    if (!QStandardPaths::findExecutable("ffmpeg").isEmpty())
        return {};
    return "MP4 and GIF need the program ffmpeg. Install it with 'sudo apt install ffmpeg', or "
           "end the name in .png to get numbered pictures instead";
}

void checkMovie(const MoviePlan& movie, const std::filesystem::path& path) {
    const bool pictures = movieFormatOf(path) == MovieFormat::Pictures;
    if (const std::string advice = missingFfmpeg(); !pictures && !advice.empty())
        throw InputError(path.string(), "", advice);
    if (movie.framesPerSecond < 1 || movie.framesPerSecond > 60)
        throw InputError("fps", "", "must be from 1 to 60");
    if (movie.interval < 0)
        throw InputError("movie-interval", "", "must be above 0");
    checkWritable(pictures ? numbered(path, 0) : path);
}

void saveMovie(const FigurePlan& plan, const MoviePlan& movie, const std::filesystem::path& path,
               const Task& task) {
    checkPlan(plan, plan.scene.problem());
    checkMovie(movie, path);
    const std::vector<long> steps = frameSteps(plan.scene.problem(), movie);
    if (movieFormatOf(path) == MovieFormat::Pictures && exists(numbered(path, steps.size())))
        throw InputError(numbered(path, steps.size()).string(), "",
                         "belongs to a longer movie, and would seem part of this one; remove those "
                         "pictures or choose another name");
    const auto count = static_cast<double>(steps.size());
    constexpr double surveyShare = 0.2;

    // A first pass over some of the frames finds ranges that hold them all.
    SceneReplay replay(plan, task);
    Ranges ranges;
    for (const long frame : evenlySpacedSteps(0, std::ssize(steps) - 1, 40)) {
        sheetOf(replay.at(steps[frame]), plan.views).collect(ranges);
        task.progress(surveyShare * static_cast<double>(frame) / count);
    }

    std::optional<Encoder> encoder;
    if (movieFormatOf(path) != MovieFormat::Pictures)
        encoder.emplace(path, plan.page.pixels(), movie.framesPerSecond, task.stop);
    for (std::size_t frame = 0; frame < steps.size(); ++frame) {
        Scene scene = replay.at(steps[frame]);
        scene.options.zoom = ranges;
        FigureDraft draft{sheetOf(scene, plan.views), plan.page};
        draft.sheet.title = plan.title;
        if (encoder) {
            QImage image;
            task.onMainThread([&] { image = drawImage(draft.sheet, draft.page); });
            encoder->add(image);
        } else {
            saveFigure(draft, numbered(path, frame), task);
        }
        task.progress(std::lerp(surveyShare, 1.0, static_cast<double>(frame + 1) / count));
    }
    if (encoder)
        encoder->finish();
}

} // namespace vlasov::ui
