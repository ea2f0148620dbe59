#pragma once

namespace vlasov::kernel {

/// Joins the transforms of a line's even and odd points, which lie one after the other in
/// `values`, into that of the whole line. `half` is a multiple of 8. `turns` holds cos(πm/half)
/// for m < half, then the sines; `sign` is that of the transform's exponent.
void joinHalves(double* values, int half, const double* turns, double sign);

} // namespace vlasov::kernel
