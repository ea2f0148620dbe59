#pragma once

#include <string>

namespace vlasov::os {

/// Qt's platforms for a window, in the order to try and with ; between. Empty without a display.
std::string screenPlatforms();
/// Qt's platform for drawing without a window.
std::string drawingPlatform();

/// A sentence without its full stop.
std::string howToGetFfmpeg();

} // namespace vlasov::os
