#pragma once

#include "core/scenario/problem.h"

#include <functional>

namespace vlasov {

/// A value of a scenario that a file, a flag, a lesson's link, a comparison and a control can all
/// set. Each of them follows from the table, settings(), and meets the value as text.
struct Setting {
    enum class Table { Space, Species, Collisions, Numerics };
    enum class Kind { Choice, Switch, Count, Number, Formula };

    std::string name; ///< outside a scenario file
    Table table;
    std::string key;
    Kind kind;
    std::vector<std::string> choices; ///< of a Choice or a Switch

    /// `species` matters only in a species' tables.
    std::function<std::string(const Scenario&, std::size_t species)> show;
    /// Throws InputError, without a place, for text of another kind. Limits are left to resolve().
    std::function<void(Scenario&, std::size_t species, std::string_view text)> assign;
    /// Throws InputError, without a place, for text that no scenario could take.
    std::function<void(std::string_view text)> check;
    /// Whether it has any effect.
    bool (*appliesTo)(const Problem&);
    /// Why one of the choices cannot work in a scenario; empty if it can.
    std::function<std::string(const Scenario&, std::string_view choice)> whyUnfit;

    /// How many values a scenario has of it: one, or one for each species.
    std::size_t countIn(const Scenario& scenario) const;
    /// As messages give it: "species[2].cells".
    std::string path(std::size_t species) const;
};

const std::vector<Setting>& settings();
/// Null if there is none. The name's spelling is free.
const Setting* findSetting(std::string_view name);

} // namespace vlasov
