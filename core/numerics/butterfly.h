#pragma once

namespace vlasov::kernel {

/// Joins the transforms of a line's points 0, 1, … modulo `radix` (2, 4 or 8), which lie one after
/// the other in `values`, into that of the whole line. Each has `part` points, a multiple of 8.
///
/// For each q from 1 to radix − 1, `turns` holds cos(2πqm/(radix·part)) for m < part, then the
/// sines. `sign` is that of the transform's exponent.
void joinParts(double* values, int radix, int part, const double* turns, double sign);

/// How many values joinParts() handles at once on this processor.
int joinWidth();

/// Part of the released interface.
inline void joinHalves(double* values, int half, const double* turns, double sign) {
    joinParts(values, 2, half, turns, sign);
}

} // namespace vlasov::kernel
