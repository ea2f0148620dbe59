#pragma once

#include "core/numerics/axis.h"
#include "core/numerics/grid.h"
#include "core/numerics/thread_pool.h"

#include <array>

namespace vlasov {

/// Sums over all cells of a grid, without the cell's area.
struct Moments {
    double absolute = 0; ///< Σ |f|
    double square = 0;   ///< Σ f²
    double entropy = 0;  ///< Σ f ln f, over f > 0
    double first = 0;    ///< Σ f v
    double second = 0;   ///< Σ f v²
    double minimum = 0;
};

/// Takes all moments in one pass, with compensated sums in an order that does not depend on the
/// number of threads. Allocates nothing once built.
class MomentMeter {
public:
    MomentMeter(int nx, const Axis& v, ThreadPool& pool);

    /// `lineSums` receives Σ_j f(i, j) for each i.
    Moments measure(const Grid& f, std::span<double> lineSums);

private:
    ThreadPool& m_pool;
    Buffer m_velocity;
    std::vector<Moments> m_panels;
};

/// Of one line along v: Σ f, its mean velocity, and Σ (v − mean)² f and Σ (v − mean)³ f.
using CentralSums = std::array<double, 4>;
std::vector<CentralSums> centralSumsOf(const Grid& f, const Axis& v);

namespace kernel {
CentralSums sumLine(const Grid& f, int line, const double* velocity);
/// The moments of one row of tiles.
Moments measurePanel(const Grid& f, int panel, const double* velocity, double* lineSums);
} // namespace kernel

} // namespace vlasov
