#pragma once

#include "ui/document/source.h"

namespace vlasov::app {

/// As Source::load(), with what there is to say about the file on standard error.
ui::Source loadSource(const std::string& nameOrPath, const Overrides& overrides = {});

} // namespace vlasov::app
