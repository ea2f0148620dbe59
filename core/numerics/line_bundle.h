#pragma once

#include "core/numerics/grid.h"

#include <array>

namespace vlasov {

/// Eight neighbouring lines f(v) of a grid, side by side in the lanes of SIMD vectors, and beside
/// each a draft of what collisions make of it. Velocities are counted in cells, from the first
/// cell's centre. It serves one thread, and allocates nothing once built.
class LineBundle {
public:
    static constexpr int lines = Grid::tileSide;
    using Each = std::array<double, lines>;

    struct Shape {
        Each mean{};
        Each variance{};
    };

    /// `origin` is the velocity about which sums are taken, and so the one they are most exact at.
    LineBundle(int cells, double origin);

    /// Takes one row of tiles. An empty line is left out of all that follows.
    void load(const Grid& f, int panel);
    const Shape& shape() const { return m_shape; }

    /// Drafts Gaussians with about the lines' sums.
    void draftGaussians(const Shape& shape);
    /// Drafts a line whose sum is 1, times each line's sum.
    void draft(std::span<const double> line);
    /// Drafts the solution of ∂f/∂τ = ∂ᵥ[(v − mean) f + variance ∂ᵥf] after the times `tau`, to
    /// second order and never below zero. The Gaussian is its exact equilibrium, and the Hermite
    /// mode `slowest` decays at its exact rate however long the time is.
    void draftDiffusion(const Shape& shape, const Each& tau, int slowest);

    /// Gives each draft its line's sum.
    void keepNumber();
    /// Gives it the mean and the variance too. A line that is the only one to have them, such as
    /// one within two cells, is left out. `reach` is as for tiltToMoments().
    void keepMoments(double reach);

    /// Moves each line the given share, from 0 to 1, of the way to its draft.
    void store(Each share, Grid& f, int panel) const;

    /// What the kernels work on. Each array has a row of eight values for every cell.
    struct Rows {
        int cells;
        Buffer given;
        Buffer draft;
        Buffer work; ///< three such arrays
    };
    /// Σ c^n g of the drafts g, and Σ c^n (f − g), with c = v − mean.
    struct Sums {
        std::array<Each, 5> draft;
        std::array<Each, 3> lack;
    };
    /// The factor 1 + Σ a_n c^n on a draft.
    using Correction = std::array<Each, 3>;

private:
    bool correct(int line, const Sums& sums);
    void tilt(int line, double reach);

    double m_origin;
    Rows m_rows;
    Each m_sum{};
    Shape m_shape;
    std::array<bool, lines> m_active{};
    Correction m_correction{};
};

namespace kernel {

/// Returns Σ (v − origin)^n f.
std::array<LineBundle::Each, 3> loadLines(const Grid& f, int panel, double origin,
                                          LineBundle::Rows& rows);
void drawGaussians(const LineBundle::Shape& shape, const LineBundle::Each& height,
                   LineBundle::Rows& rows);
/// With A = 1 − step·L for the drift and diffusion L, drafts A⁻¹[(1 − twice) f + twice A⁻¹f].
void diffuseLines(const LineBundle::Shape& shape, const LineBundle::Each& step,
                  const LineBundle::Each& twice, LineBundle::Rows& rows);
LineBundle::Sums sumLines(const LineBundle::Each& mean, const LineBundle::Rows& rows);
void storeLines(const LineBundle::Rows& rows, const LineBundle::Each& mean,
                const LineBundle::Correction& correction, const LineBundle::Each& share, Grid& f,
                int panel);

} // namespace kernel
} // namespace vlasov
