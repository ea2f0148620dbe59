#pragma once

#include "core/base/files.h"

#include <QImage>
#include <QProcess>
#include <stop_token>

namespace vlasov::ui {

enum class MovieFormat { Mp4, Gif, Pictures };

/// On the search path, or else beside this program. Empty if there is none.
QString ffmpegProgram();

/// Feeds frames to ffmpeg, which writes beside the target until the movie is whole.
class MovieEncoder {
public:
    MovieEncoder(const std::filesystem::path& path, MovieFormat format, QSize size,
                 int framesPerSecond, std::stop_token stop);
    ~MovieEncoder();
    MovieEncoder(const MovieEncoder&) = delete;
    MovieEncoder& operator=(const MovieEncoder&) = delete;

    void add(const QImage& frame);
    void finish();

private:
    void send(QByteArrayView bytes);
    [[noreturn]] void fail();

    std::filesystem::path m_path;
    AtomicFile m_file;
    MovieFormat m_format;
    std::stop_token m_stop;
    std::vector<uchar> m_planes;
    QProcess m_process;
};

} // namespace vlasov::ui
