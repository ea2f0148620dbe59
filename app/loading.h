#pragma once

#include "app/arguments.h"
#include "ui/document/source.h"

namespace vlasov::app {

/// The target with its overrides, or its branch, with what there is to say about the file on
/// standard error.
ui::Source loadSource(const Arguments& arguments);
/// For a command that resumes nothing, so that a run file's settings are open to every override.
Scenario loadSettings(const Arguments& arguments);

} // namespace vlasov::app
