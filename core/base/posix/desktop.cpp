#include "core/base/desktop.h"

#include <cstdlib>

namespace vlasov::os {

std::string screenPlatforms() {
    const auto isSet = [](const char* name) {
        const char* value = std::getenv(name);
        return value != nullptr && *value != 0;
    };
    if (isSet("WAYLAND_DISPLAY"))
        return isSet("DISPLAY") ? "wayland;xcb" : "wayland";
    return isSet("DISPLAY") ? "xcb" : "";
}

std::string drawingPlatform() {
    return "offscreen";
}

std::string howToGetFfmpeg() {
    return "Install it with your system's packages, as in 'sudo apt install ffmpeg'";
}

} // namespace vlasov::os
