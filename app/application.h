#pragma once

#include <QApplication>
#include <memory>

namespace vlasov::app {

enum class Display { Screen, None };

/// Starts Qt, which drawing needs even without a window. Throws if a screen is wanted and there
/// is none. If it cannot be opened, says so and ends the program with status 1.
std::unique_ptr<QApplication> startQt(Display display);

} // namespace vlasov::app
