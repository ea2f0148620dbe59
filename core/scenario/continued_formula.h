#pragma once

#include "core/numerics/jet.h"
#include "core/scenario/formula.h"

#include <functional>

namespace vlasov {

struct FormulaNode;

/// A formula of x and v, continued from real v straight into the complex plane. Whatever chooses
/// between pieces (abs, min, a comparison) chooses as it does at Re v. Threads may share it.
class ContinuedFormula {
public:
    /// A formula of x alone can be continued in x instead, which then takes the place of v.
    explicit ContinuedFormula(const Formula& formula, const std::string& variable = "v");

    /// The derivatives are by v.
    Jet operator()(double x, Complex v) const { return m_root(x, v); }

private:
    using Term = std::function<Jet(double x, Complex v)>;
    static Term compile(const FormulaNode& node, const Formula& formula,
                        const std::string& variable);

    Term m_root;
};

} // namespace vlasov
