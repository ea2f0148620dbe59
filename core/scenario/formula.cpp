#include "core/scenario/formula.h"

#include "core/base/text.h"
#include "core/numerics/axis.h"
#include "core/scenario/formula_syntax.h"

#include <algorithm>
#include <cmath>
#include <muParser.h>
#include <numbers>

namespace vlasov {
namespace {

const std::vector<std::string> unaryFunctions{
    "sin", "cos", "tan", "asin",  "acos", "atan", "sinh", "cosh",  "tanh", "sech",
    "exp", "log", "ln",  "log10", "sqrt", "abs",  "sign", "floor", "erf"};
const std::vector<std::string> listFunctions{"min", "max", "pow", "atan2", "wrap", "maxwellian"};
const std::vector<std::string> reservedNames{"x", "v", "t", "pi", "dx", "dv"};

bool listed(const std::vector<std::string>& names, const std::string& name) {
    return std::ranges::find(names, name) != names.end();
}

double maxwellian(double v, double drift, double thermalSpeed) {
    const double u = (v - drift) / thermalSpeed;
    return std::exp(-u * u / 2) / (std::sqrt(2 * std::numbers::pi) * thermalSpeed);
}

std::string functionNamed(const FormulaToken& token) {
    std::string name = lowerCase(token.text);
    if (listed(unaryFunctions, name) || listed(listFunctions, name))
        return name;
    auto all = unaryFunctions;
    all.insert(all.end(), listFunctions.begin(), listFunctions.end());
    throw FormulaError(unknownName("function", token.text, all) + "; to multiply, write " +
                           inQuotes(token.text + "*("),
                       token.position);
}

/// The letter case of a constant is free, unless two constants differ in nothing else.
double constantNamed(const FormulaToken& token, const Constants& constants,
                     std::string_view variables) {
    if (const auto exact = constants.find(token.text); exact != constants.end())
        return exact->second;
    const std::string lower = lowerCase(token.text);
    if (lower == "pi" || lower == "_pi")
        return std::numbers::pi;
    if (token.text == "e")
        return std::numbers::e;
    if (listed(unaryFunctions, lower) || listed(listFunctions, lower))
        throw FormulaError(inQuotes(token.text) + " needs its argument in brackets",
                           token.position);
    const auto alike = [&](const auto& entry) { return lowerCase(entry.first) == lower; };
    if (!listed(reservedNames, token.text) && std::ranges::count_if(constants, alike) == 1)
        return std::ranges::find_if(constants, alike)->second;

    auto allowed = namesOf(variables, [](char letter) { return std::string(1, letter); });
    for (const auto& [name, value] : constants)
        allowed.push_back(name);
    allowed.emplace_back("pi");
    throw FormulaError(unknownName("name", token.text, allowed), token.position);
}

} // namespace

// Names never reach muparser: constants become c0, c1, …, so they may be Greek and cannot clash.
Formula::Formula(std::string_view text, const Constants& constants, std::string_view variables)
    : m_code() {
    const auto tokens = tokenizeFormula(text);
    std::vector<std::size_t> starts;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const FormulaToken& token = tokens[i];
        starts.push_back(m_code.size());
        if (token.kind != FormulaToken::Kind::Name) {
            const auto number = parseNumber(token.text);
            m_code += number ? formatNumber(*number) : token.text;
        } else if (i + 1 < tokens.size() && tokens[i + 1].text == "(") {
            m_code += functionNamed(token);
        } else if (token.text.size() == 1 && variables.find(token.text) != std::string_view::npos) {
            m_code += token.text;
            m_used += token.text;
        } else {
            const double value = constantNamed(token, constants, variables);
            m_code += 'c' + std::to_string(m_constants.size());
            m_constants.push_back(value);
        }
    }
    try {
        Evaluator{*this}(0);
    } catch (const mu::ParserError& error) {
        const auto after = std::ranges::upper_bound(
            starts, static_cast<std::size_t>(std::max(error.GetPos() - 1, 0)));
        const FormulaToken& near = tokens[after - starts.begin() - 1];
        switch (error.GetCode()) {
        case mu::ecUNEXPECTED_EOF:
            throw FormulaError("the formula ends too early", tokens.back().position);
        case mu::ecTOO_FEW_PARAMS:
        case mu::ecTOO_MANY_PARAMS:
            throw FormulaError("wrong number of arguments for " + inQuotes(error.GetToken()),
                               near.position);
        case mu::ecEXPRESSION_TOO_LONG:
            throw FormulaError("the formula is too long", 0);
        default:
            throw FormulaError("the formula cannot be read near " + inQuotes(near.text),
                               near.position);
        }
    }
}

bool Formula::isZero() const {
    return m_used.empty() && Evaluator(*this)(0) == 0;
}

Evaluator::Evaluator(const Formula& formula) : m_parser(std::make_unique<mu::Parser>()) {
    m_parser->DefineFun(
        "sech", +[](double z) { return 1 / std::cosh(z); });
    m_parser->DefineFun(
        "floor", +[](double z) { return std::floor(z); });
    m_parser->DefineFun(
        "erf", +[](double z) { return std::erf(z); });
    m_parser->DefineFun(
        "pow", +[](double z, double n) { return std::pow(z, n); });
    m_parser->DefineFun(
        "wrap", +[](double z, double low, double high) {
            return Axis{low, high, 1}.wrap(z);
        });
    m_parser->DefineFun("maxwellian", maxwellian);
    m_parser->DefineVar("x", m_variables.data());
    m_parser->DefineVar("v", &m_variables[1]);
    m_parser->DefineVar("t", &m_variables[2]);
    for (std::size_t i = 0; i < formula.m_constants.size(); ++i)
        m_parser->DefineConst('c' + std::to_string(i), formula.m_constants[i]);
    m_parser->SetExpr(formula.m_code);
    m_parser->Eval(); // compiles, so that later calls allocate nothing
}

Evaluator::~Evaluator() = default;

double Evaluator::operator()(double x, double v, double t) {
    m_variables = {x, v, t};
    return m_parser->Eval();
}

bool isFreeName(const std::string& name) {
    try {
        const auto tokens = tokenizeFormula(name);
        const std::string lower = lowerCase(name);
        return tokens[0].kind == FormulaToken::Kind::Name && tokens[0].text == name &&
               !listed(reservedNames, name) && !listed(unaryFunctions, lower) &&
               !listed(listFunctions, lower);
    } catch (const FormulaError&) {
        return false;
    }
}

bool takesSeveralArguments(const std::string& function) {
    return !listed(unaryFunctions, lowerCase(function));
}

} // namespace vlasov
