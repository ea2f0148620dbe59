#pragma once

#include "core/base/text.h"
#include "core/scenario/settings.h"

#include <cmath>

namespace vlasov {

/// How a setting of one type is read from text and shown as text, without loss. read() throws
/// InputError without a place. A setting of a type that is not here does not compile.
template <class Value>
struct SettingText;

template <>
struct SettingText<Scheme> {
    static constexpr auto kind = Setting::Kind::Choice;
    static std::vector<std::string> choices() { return namesOf(Scheme::all(), &Scheme::name); }
    static std::string show(Scheme scheme) { return scheme.name(); }
    static Scheme read(std::string_view text) { return schemeNamed(text); }
};

template <>
struct SettingText<Splitting> {
    static constexpr auto kind = Setting::Kind::Choice;
    static std::vector<std::string> choices() {
        return namesOf(splittingTables(), &SplittingTable::name);
    }
    static std::string show(Splitting splitting) { return tableOf(splitting).name; }
    static Splitting read(std::string_view text) { return splittingNamed(text); }
};

template <>
struct SettingText<std::optional<CollisionOperator>> {
    static constexpr auto kind = Setting::Kind::Choice;
    static std::vector<std::string> choices() { return collisionOperatorNames(); }
    static std::string show(std::optional<CollisionOperator> chosen) {
        return chosen ? choices()[static_cast<std::size_t>(*chosen)] : "";
    }
    static std::optional<CollisionOperator> read(std::string_view text) {
        return static_cast<CollisionOperator>(chooseName("operator", text, choices()));
    }
};

template <>
struct SettingText<bool> {
    static constexpr auto kind = Setting::Kind::Switch;
    static std::vector<std::string> choices() { return {"off", "on"}; }
    static std::string show(bool on) { return on ? "on" : "off"; }
    static bool read(std::string_view text) { return chooseName("value", text, choices()) == 1; }
};

template <>
struct SettingText<double> {
    static constexpr auto kind = Setting::Kind::Number;
    static std::vector<std::string> choices() { return {}; }
    static std::string show(double value) { return formatNumber(value); }
    static double read(std::string_view text) {
        if (const auto value = parseNumber(text))
            return *value;
        throw InputError("", "", "must be a number, not " + inQuotes(text));
    }
};

/// 0 stands for a count that was not given.
template <>
struct SettingText<int> {
    static constexpr auto kind = Setting::Kind::Count;
    static std::vector<std::string> choices() { return {}; }
    static std::string show(int count) { return count == 0 ? "" : std::to_string(count); }
    static int read(std::string_view text) {
        const double value = SettingText<double>::read(text);
        if (value != std::floor(value) || std::abs(value) > 1e9)
            throw InputError("", "", "must be a whole number, not " + inQuotes(text));
        return static_cast<int>(value);
    }
};

template <>
struct SettingText<Expression> {
    static constexpr auto kind = Setting::Kind::Formula;
    static std::vector<std::string> choices() { return {}; }
    static std::string show(const Expression& expression) { return expression.text; }
    static Expression read(std::string_view text) {
        if (trimmed(text).empty())
            throw InputError("", "", "needs a number or a formula");
        const auto plain = parseNumber(text);
        return plain ? Expression::of(*plain) : Expression{std::string(trimmed(text))};
    }
};

} // namespace vlasov
