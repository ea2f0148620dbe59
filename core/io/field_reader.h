#pragma once

#include "core/io/toml_reader.h"

// The tables [field] and [walls], laid over what a scenario has.
namespace vlasov {

void readField(const tomlio::Value& table, Scenario::Field& field);
/// Also gives the scheme and the splitting defaults that suit them.
void readWalls(const tomlio::Value& table, Scenario& scenario, bool isSetup);
/// Adds notes on keys of the field that have no effect.
void noteIdleKeys(Scenario& scenario);

} // namespace vlasov
