#include "app/terminal.h"

#include "ui/base/text.h"

#include <atomic>
#include <condition_variable>
#include <csignal>
#include <iostream>
#include <unistd.h>

namespace vlasov::app {
namespace {

using namespace std::chrono_literals;

constexpr std::array stopSignals{SIGINT, SIGTERM, SIGHUP, SIGXCPU, SIGUSR1, SIGUSR2, SIGALRM};
std::atomic<bool> signalled = false;

} // namespace

void ProgressLine::show(double fraction) {
    static const bool terminal = isatty(STDERR_FILENO) != 0;
    const auto now = std::chrono::steady_clock::now();
    if (!terminal || now < m_shown + 200ms || fraction <= 0)
        return;
    m_shown = now;
    m_visible = true;
    const double left =
        std::chrono::duration<double>(now - m_start).count() * (1 - fraction) / fraction;
    std::cerr << "\r\033[K" << m_what << ": " << static_cast<int>(100 * fraction) << " %, about "
              << ui::durationText(left).toStdString() << " left" << std::flush;
}

void ProgressLine::clear() {
    if (std::exchange(m_visible, false))
        std::cerr << "\r\033[K" << std::flush;
}

// A signal handler may not touch a stop source, so a thread watches for its flag.
Interruption::Interruption()
    : m_watcher([this](const std::stop_token& quit) {
          std::mutex mutex;
          std::unique_lock lock(mutex);
          std::condition_variable_any pause;
          while (!quit.stop_requested())
              if (pause.wait_for(lock, quit, 20ms, [] { return signalled.exchange(false); }))
                  m_stop.request_stop();
      }) {
    const auto handle = [this](int number, void (*handler)(int)) {
        struct sigaction before {};
        sigaction(number, nullptr, &before);
        if (before.sa_handler != SIG_IGN)
            m_before.emplace_back(number, std::signal(number, handler));
    };
    for (const int number : stopSignals)
        handle(number, [](int) { signalled = true; });
    handle(SIGPIPE, SIG_IGN);
}

Interruption::~Interruption() {
    for (const auto& [number, handler] : m_before)
        std::signal(number, handler);
}

std::string tableLine(const std::vector<std::string>& cells, const std::vector<int>& widths) {
    QString line = ui::toQt(cells[0]).leftJustified(widths[0]);
    for (std::size_t n = 1; n < cells.size(); ++n)
        line += "  " + ui::toQt(cells[n]).rightJustified(widths[n]);
    return line.toStdString() + "\n";
}

std::string alignedTable(const std::vector<std::vector<std::string>>& rows, int leastWidth) {
    std::vector<int> widths(rows.at(0).size() + 1, leastWidth);
    widths[0] = 0;
    for (const auto& row : rows)
        for (std::size_t n = 0; n < row.size(); ++n)
            widths[n + 1] = std::max(widths[n + 1], static_cast<int>(ui::toQt(row[n]).size()));
    std::string text;
    for (auto row : rows) {
        row.insert(row.begin(), "");
        text += tableLine(row, widths);
    }
    return text;
}

} // namespace vlasov::app
