#pragma once

#include <chrono>
#include <functional>
#include <string>

namespace vlasov {

/// Runs an action in a copy of this process, and throws here what it threw there. If it crashes or
/// runs out of time, throws std::runtime_error with the text `crashed`.
void tryInChildProcess(const std::function<void()>& action, std::chrono::seconds patience,
                       const std::string& crashed);

} // namespace vlasov
