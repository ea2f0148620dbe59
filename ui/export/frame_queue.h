#pragma once

#include "ui/export/movie_encoder.h"

#include <condition_variable>
#include <deque>
#include <thread>

namespace vlasov::ui {

/// Feeds a MovieEncoder on a thread of its own, so that one frame is drawn while others are
/// encoded. Its functions throw what the encoder has thrown.
class FrameQueue {
public:
    FrameQueue(const std::filesystem::path& path, MovieFormat format, QSize size,
               int framesPerSecond, const std::stop_token& stop);

    /// A frame that has been encoded, to draw the next one into; null at first. It waits while the
    /// encoder is a few frames behind.
    QImage spare();
    void add(QImage frame);
    void finish();

private:
    void encode(MovieEncoder& encoder, const std::stop_token& stop);

    std::mutex m_mutex;
    std::condition_variable_any m_changed;
    std::deque<QImage> m_waiting; // a null one ends the movie
    std::deque<QImage> m_spare{3};
    std::exception_ptr m_failure;
    std::jthread m_thread; // without finish(), it leaves no file
    std::stop_callback<std::function<void()>> m_onStop;
};

} // namespace vlasov::ui
