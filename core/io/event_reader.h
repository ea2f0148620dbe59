#pragma once

#include "core/scenario/scenario.h"

namespace vlasov::tomlio {

class Value;

/// One of a scenario's [[events]].
Scenario::Event readEvent(const Value& table);

} // namespace vlasov::tomlio
