#include "ui/export/frame_queue.h"

#include "core/base/errors.h"

namespace vlasov::ui {

FrameQueue::FrameQueue(const std::filesystem::path& path, MovieFormat format, QSize size,
                       int framesPerSecond, const std::stop_token& stop)
    : m_thread([=, this](const std::stop_token& own) {
          try {
              MovieEncoder encoder(path, format, size, framesPerSecond, own);
              encode(encoder, own);
          } catch (...) {
              const std::scoped_lock lock(m_mutex);
              m_failure = std::current_exception();
              m_changed.notify_all();
          }
      }),
      m_onStop(stop, [source = m_thread.get_stop_source()]() mutable { source.request_stop(); }) {}

void FrameQueue::encode(MovieEncoder& encoder, const std::stop_token& stop) {
    while (true) {
        std::unique_lock lock(m_mutex);
        m_changed.wait(lock, stop, [this] { return !m_waiting.empty(); });
        throwIfStopped(stop);
        QImage frame = std::move(m_waiting.front());
        m_waiting.pop_front();
        lock.unlock();
        if (frame.isNull())
            return encoder.finish();
        encoder.add(frame);
        lock.lock();
        m_spare.push_back(std::move(frame));
        m_changed.notify_all();
    }
}

QImage FrameQueue::spare() {
    std::unique_lock lock(m_mutex);
    m_changed.wait(lock, [this] { return m_failure || !m_spare.empty(); });
    if (m_failure)
        std::rethrow_exception(m_failure);
    QImage frame = std::move(m_spare.front());
    m_spare.pop_front();
    return frame;
}

void FrameQueue::add(QImage frame) {
    const std::scoped_lock lock(m_mutex);
    m_waiting.push_back(std::move(frame));
    m_changed.notify_all();
}

void FrameQueue::finish() {
    add({});
    m_thread.join();
    if (m_failure)
        std::rethrow_exception(m_failure);
}

} // namespace vlasov::ui
