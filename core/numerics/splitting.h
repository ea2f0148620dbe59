#pragma once

#include <array>
#include <string>
#include <vector>

namespace vlasov {

/// The direction of a sweep: a drift along x or a kick along v.
enum class Direction { X, V };

enum class Splitting { LF2, Y4, O6_4, O11_6, O14_6, VP5_6 };

/// A symmetric splitting method: sweeps that alternate between x and v, each over a share of Δt.
struct SplittingTable {
    struct Sweep {
        Direction direction;
        double weight;
    };

    Splitting id;
    std::string name;
    int order;
    std::vector<Sweep> sweeps;
    /// Empty, unless the method is made for one species in its own field alone. Then each sweep's
    /// weight has these terms in h, h² and h³, where h = ω_p²Δt².
    std::vector<std::array<double, 3>> corrections;

    double weightOf(std::size_t sweep, double h) const;

    /// The paper's measure of work: pairs of sweeps in a step.
    int stages() const { return static_cast<int>(sweeps.size()) / 2; }
};

const std::vector<SplittingTable>& splittingTables();
const SplittingTable& tableOf(Splitting splitting);

} // namespace vlasov
