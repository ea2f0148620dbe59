#include "core/io/overrides.h"

#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/scenario_file.h"

#include <algorithm>
#include <cmath>

namespace vlasov {
namespace {

[[noreturn]] void refuse(const std::string& cause) {
    throw InputError("", "", cause);
}

int cellsFrom(std::string_view text) {
    const auto value = parseNumber(text);
    if (!value || *value != std::floor(*value) || *value < limits::leastCells ||
        *value > limits::axisCells)
        refuse("must be a whole number from 4 to 16384, not " + inQuotes(text));
    return static_cast<int>(*value);
}

Expression expressionFrom(std::string_view text) {
    if (trimmed(text).empty())
        refuse("needs a number or a formula");
    const auto plain = parseNumber(text);
    return plain ? Expression::of(*plain) : Expression{std::string(trimmed(text))};
}

/// Blames a flag for whatever InputError an action throws.
template <class Action>
void asFlag(const std::string& flag, Action action) {
    try {
        action();
    } catch (const InputError& error) {
        throw InputError(flag, error.key(), error.cause());
    }
}

} // namespace

const std::vector<std::string>& Overrides::names() {
    static const std::vector<std::string> names{"setup",   "set",         "scheme", "splitting",
                                                "nx",      "nv",          "dt",     "t-end",
                                                "limiter", "filter-sigma"};
    return names;
}

void Overrides::set(std::string_view given, std::string_view value) {
    const std::string& name = names()[chooseName("setting", given, names())];
    asFlag("--" + name, [&] {
        if (name == "setup") {
            setup = value;
        } else if (name == "set") {
            const auto sign = value.find('=');
            if (sign == std::string_view::npos)
                refuse("must be PARAMETER=VALUE, not " + inQuotes(value));
            parameters.emplace_back(trimmed(value.substr(0, sign)),
                                    expressionFrom(value.substr(sign + 1)));
        } else if (name == "scheme") {
            scheme = schemeNamed(value);
        } else if (name == "splitting") {
            splitting = splittingNamed(value);
        } else if (name == "nx" || name == "nv") {
            (name == "nx" ? nx : nv) = cellsFrom(value);
        } else if (name == "dt" || name == "t-end") {
            (name == "dt" ? dt : tEnd) = expressionFrom(value);
        } else if (name == "limiter") {
            limiter = chooseName("value", value, {"off", "on"}) == 1;
        } else {
            filterSigma = parseNumber(value);
            if (!filterSigma || *filterSigma < 0)
                refuse("must be a number above 0, or 0 for no filter, not " + inQuotes(value));
        }
    });
}

void Overrides::assign(std::string_view name, std::string_view value) {
    if (std::ranges::any_of(names(), [&](const auto& known) { return sameName(name, known); }))
        set(name, value);
    else
        set("set", std::string(name) + "=" + std::string(value));
}

Scenario Overrides::appliedTo(Scenario scenario) const {
    if (setup)
        asFlag("--setup", [&] { scenario = withSetup(scenario, *setup); });
    for (const auto& assignment : parameters)
        asFlag("--set", [&] {
            auto& parameter = scenario.parameter(assignment.first);
            parameter.value = assignment.second;
            scenario.origin.places["parameters." + parameter.name] = "--set";
        });
    const auto apply = [&](const auto& given, auto& target, const std::string& key,
                           const char* flag) {
        if (given) {
            target = *given;
            scenario.origin.places[key] = flag;
        }
    };
    auto& numerics = scenario.numerics;
    apply(scheme, numerics.method.scheme, "numerics.scheme", "--scheme");
    apply(splitting, numerics.splitting, "numerics.splitting", "--splitting");
    apply(limiter, numerics.method.limiter, "numerics.limiter", "--limiter");
    apply(filterSigma, numerics.method.filterSigma, "numerics.filter_sigma", "--filter-sigma");
    apply(dt, numerics.dt, "numerics.dt", "--dt");
    apply(tEnd, numerics.tEnd, "numerics.t_end", "--t-end");
    apply(nx, scenario.space.cells, "space.cells", "--nx");
    for (std::size_t s = 0; s < scenario.species.size(); ++s)
        apply(nv, scenario.species[s].v.cells, entryKey("species", s) + ".cells", "--nv");
    return scenario;
}

} // namespace vlasov
