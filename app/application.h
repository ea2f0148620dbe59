#pragma once

#include <QApplication>
#include <memory>

namespace vlasov::app {

enum class Display { Screen, None };

/// Starts Qt, which drawing needs even without a window. Throws if a screen is wanted and there
/// is none.
std::unique_ptr<QApplication> startQt(Display display);

} // namespace vlasov::app
