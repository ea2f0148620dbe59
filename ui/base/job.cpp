#include "ui/base/job.h"

#include "core/base/arithmetic.h"
#include "core/base/errors.h"

#include <condition_variable>
#include <mutex>

namespace vlasov::ui {

Job::~Job() {
    m_stop.request_stop();
    for (const auto& thread : m_threads)
        thread->wait();
}

// Stops are requested on the main thread, so none can come while a posted action runs.
Task Job::makeTask() {
    Task task{m_stop.get_token()};
    task.post = [this, stop = task.stop](const Task::Action& action) {
        QMetaObject::invokeMethod(
            this,
            [stop, action] {
                if (!stop.stop_requested())
                    action();
            },
            Qt::QueuedConnection);
    };
    task.progress = [this, post = task.post, last = std::make_shared<int>(-1)](double fraction) {
        if (const int mark = static_cast<int>(fraction * 500); std::exchange(*last, mark) != mark)
            post([this, fraction] { Q_EMIT progressed(fraction); });
    };
    task.onMainThread = [stop = task.stop, post = task.post](const Task::Action& action) {
        struct Call {
            std::mutex mutex;
            std::condition_variable_any ended;
            bool done = false;
            std::exception_ptr error;
        };
        const auto call = std::make_shared<Call>();
        post([call, &action] {
            const std::scoped_lock lock(call->mutex);
            try {
                action();
            } catch (...) {
                call->error = std::current_exception();
            }
            call->done = true;
            call->ended.notify_all();
        });
        std::unique_lock lock(call->mutex);
        call->ended.wait(lock, stop, [&] { return call->done; });
        throwIfStopped(stop);
        if (call->error)
            std::rethrow_exception(call->error);
    };
    return task;
}

void Job::start(std::function<void(const Task&)> work) {
    m_stop.request_stop();
    m_stop = {};
    std::erase_if(m_threads,
                  [](const auto& thread) { return thread->isFinished() && thread->wait(); });
    m_threads
        .emplace_back(QThread::create([this, task = makeTask(), work = std::move(work)]() mutable {
            useUsualArithmetic();
            std::optional<QString> error;
            try {
                std::exchange(work, nullptr)(task);
            } catch (const std::exception& failure) {
                error = failure.what();
            }
            task.post([this, error] {
                setRunning(false);
                if (error)
                    Q_EMIT failed(*error);
                else
                    Q_EMIT succeeded();
            });
        }))
        ->start();
    setRunning(true);
}

void Job::cancel() {
    m_stop.request_stop();
    if (!m_running)
        return;
    setRunning(false);
    Q_EMIT cancelled();
}

void Job::setRunning(bool running) {
    if (std::exchange(m_running, running) != running)
        Q_EMIT runningChanged(running);
}

} // namespace vlasov::ui
