#pragma once

#include "ui/window/menus.h"

namespace vlasov::ui {

/// Returns false if the window may close at once. Otherwise it asks the user, without waiting, and
/// calls `closeAnyway` once the work has been saved or given up.
bool askIfWorkWouldBeLost(const Workbench& bench, const FileActions& actions,
                          const std::function<void()>& closeAnyway);

} // namespace vlasov::ui
