#include "core/numerics/axis.h"

#include <cmath>

namespace vlasov {

double Axis::wrap(double position) const {
    if (position >= min && position < max)
        return position;
    const double rest = std::fmod(position - min, length());
    return min + (rest < 0 ? rest + length() : rest);
}

} // namespace vlasov
