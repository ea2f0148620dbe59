#pragma once

#include <span>

namespace vlasov {

/// Multiplies a line by exp(a + bc + dc²), with c the distance in cells from `mean`, so that its
/// sum is 1 and it has that mean and that variance. A Gaussian thus becomes the line of greatest
/// entropy that has them. The factor levels off beyond `reach` standard deviations, so that a
/// line's distant noise is not raised to carry the variance; `reach` may be infinite.
///
/// Returns false, with the line as it was, if no such factor is found. Allocates nothing.
bool tiltToMoments(std::span<double> line, double mean, double variance, double reach);

} // namespace vlasov
