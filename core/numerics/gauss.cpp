#include "core/numerics/gauss.h"

#include <cmath>
#include <numbers>

namespace vlasov {

const GaussRule& gaussRule() {
    static const GaussRule rule = [] {
        constexpr int points = GaussRule::points;
        GaussRule result{};
        for (int i = 0; i < points; ++i) {
            double x = -std::cos(std::numbers::pi * (i + 0.75) / (points + 0.5));
            double slope = 1;
            for (int iteration = 0; iteration < 8; ++iteration) {
                const double value = std::legendre(points, x);
                slope = points * (x * value - std::legendre(points - 1, x)) / (x * x - 1);
                x -= value / slope;
            }
            result.node[i] = x;
            result.weight[i] = 2 / ((1 - x * x) * slope * slope);
            for (int n = 0; n < points; ++n)
                result.legendre[n][i] = std::legendre(n, x);
        }
        return result;
    }();
    return rule;
}

} // namespace vlasov
