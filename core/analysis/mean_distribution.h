#pragma once

#include "core/analysis/velocity_profile.h"
#include "core/numerics/grid.h"
#include "core/scenario/continued_formula.h"
#include "core/scenario/problem.h"

namespace vlasov {

/// A species' f0 averaged over x, at any velocity, from its formula.
class MeanDistribution {
public:
    /// `sampled` is f0 on the problem's mesh. The average takes at most `mostPlaces` values of x,
    /// and fewer if those give the same as the whole mesh.
    MeanDistribution(const Problem& problem, std::size_t species, const Grid& sampled,
                     int mostPlaces);

    /// On the real line.
    VelocityProfile profile(const Axis& mesh, const std::stop_token& stop = {}) const;
    /// Off it.
    Jet operator()(Complex v) const;
    /// Whether particles of this velocity are found in only a part of the box.
    bool isPatchyAt(double v) const;

private:
    Formula m_formula;
    ContinuedFormula m_continued;
    std::vector<double> m_places;
    double m_weight = 1;
};

} // namespace vlasov
