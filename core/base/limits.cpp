#include "core/base/limits.h"

#include "core/base/text.h"

#include <algorithm>
#include <fstream>
#include <limits>
#include <sys/resource.h>

namespace vlasov::limits {
namespace {

/// The number after `label` at the start of a line of a kernel's report.
std::optional<double> reported(const char* path, std::string_view label) {
    std::ifstream file(path);
    for (std::string line; std::getline(file, line);)
        if (line.starts_with(label)) {
            const std::string_view rest = trimmed(std::string_view(line).substr(label.size()));
            return parseNumber(rest.substr(0, rest.find(' ')));
        }
    return std::nullopt;
}

} // namespace

double memoryAtHand() {
    double bytes = std::numeric_limits<double>::infinity();
    if (const auto free = reported("/proc/meminfo", "MemAvailable:"))
        bytes = *free * 1024;
    if (const auto container = reported("/sys/fs/cgroup/memory.max", ""))
        bytes = std::min(bytes,
                         *container - reported("/sys/fs/cgroup/memory.stat", "anon ").value_or(0));
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = std::min(bytes, static_cast<double>(limit.rlim_cur) -
                                    reported("/proc/self/status", "VmSize:").value_or(0) * 1024);
    return std::max(bytes, 0.0);
}

std::string memoryShortage(double bytes, const std::string& purpose) {
    const double atHand = memoryAtHand();
    if (bytes <= atHand)
        return {};
    const auto megabytes = [](double size) {
        return std::to_string(static_cast<long>(size / 1e6)) + " MB";
    };
    return purpose + " needs " + megabytes(bytes) + " of memory, but only " + megabytes(atHand) +
           " are at hand";
}

} // namespace vlasov::limits
