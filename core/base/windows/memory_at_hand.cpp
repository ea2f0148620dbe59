#include "core/base/limits.h"
#include "core/base/windows/api.h"

#include <algorithm>
#include <limits>
#include <psapi.h>

namespace vlasov::limits {

double memoryAtHand() {
    double bytes = std::numeric_limits<double>::infinity();
    if (MEMORYSTATUSEX system{.dwLength = sizeof system}; GlobalMemoryStatusEx(&system))
        bytes = static_cast<double>(std::min(system.ullAvailPhys, system.ullAvailPageFile));
    // A job is how containers and batch systems set a limit.
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION job{};
    PROCESS_MEMORY_COUNTERS own{};
    if (QueryInformationJobObject(nullptr, JobObjectExtendedLimitInformation, &job, sizeof job,
                                  nullptr) &&
        GetProcessMemoryInfo(GetCurrentProcess(), &own, sizeof own))
        for (const auto& [flag, limit] :
             {std::pair(JOB_OBJECT_LIMIT_PROCESS_MEMORY, job.ProcessMemoryLimit),
              {JOB_OBJECT_LIMIT_JOB_MEMORY, job.JobMemoryLimit}})
            if ((job.BasicLimitInformation.LimitFlags & flag) != 0)
                bytes = std::min(bytes, static_cast<double>(limit) -
                                            static_cast<double>(own.PagefileUsage));
    return std::max(bytes, 0.0);
}

} // namespace vlasov::limits
