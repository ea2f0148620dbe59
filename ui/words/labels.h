#pragma once

#include "core/scenario/problem.h"

namespace vlasov {

/// A short label for each problem that names only what differs among them: "P4", "P6, k = 0.4".
std::vector<std::string> labelsByDifference(const std::vector<ProblemPtr>& problems);

} // namespace vlasov
