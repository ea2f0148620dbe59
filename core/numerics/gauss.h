#pragma once

#include <array>

namespace vlasov {

/// Gauss-Legendre quadrature on [−1, 1].
struct GaussRule {
    static constexpr int points = 16;
    using Values = std::array<double, points>;

    Values node;
    Values weight;
    /// P_n at each node, by n.
    std::array<Values, points> legendre;
};

const GaussRule& gaussRule();

} // namespace vlasov
