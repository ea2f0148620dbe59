#include "core/solver/given_field.h"

#include "core/base/text.h"
#include "core/numerics/interpolation.h"

#include <cmath>

namespace vlasov {

GivenField::GivenField(const Problem& problem)
    : m_x(problem.x), m_external(problem.external.value_or(Formula())),
      m_potential(problem.potential.value_or(Formula())),
      m_hasPotential(problem.potential.has_value()),
      m_changes(problem.external && problem.external->uses('t')), m_mesh(m_x.cells) {
    for (int i = 0; i < m_x.cells; ++i) {
        const double x = m_x.centre(i);
        m_mesh[i] = at(x, 0);
        if (std::isfinite(m_mesh[i] + m_potential(x)))
            continue;
        const char* key = problem.model != Model::Vlasov ? "flow.a"
                          : std::isfinite(m_external(x)) ? "field.potential"
                                                         : "field.external";
        throw problem.scenario.origin.error(key, "is not finite at x = " + formatNumber(x, 4) +
                                                     ", t = 0");
    }
}

double GivenField::at(double x, double t) {
    const double external = m_external(x, 0, t);
    if (!m_hasPotential)
        return external;
    // This step balances truncation against round-off, at about 1e-13 for smooth potentials.
    return external - derivative(m_potential, x, m_x.length() / 1024);
}

std::span<const double> GivenField::onMesh(double t) {
    if (m_changes)
        for (int i = 0; i < m_x.cells; ++i)
            m_mesh[i] = at(m_x.centre(i), t);
    return m_mesh;
}

} // namespace vlasov
