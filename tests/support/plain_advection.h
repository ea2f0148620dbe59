#pragma once

#include "core/numerics/scheme.h"

namespace vlasov::test {

/// One step of the Convected Scheme, slowly, and derived in another way than the solver's.
std::vector<double> plainAdvection(const std::vector<double>& line, double courant,
                                   const LineMethod& method);

} // namespace vlasov::test
