#include "app/application.h"

#include "core/base/desktop.h"
#include "core/version.h"

#include <clocale>

namespace vlasov::app {

std::unique_ptr<QApplication> startQt(Display display) {
    if (display == Display::None) {
        qputenv("QT_QPA_PLATFORM", os::drawingPlatform().c_str());
        qputenv("QT_QPA_PLATFORMTHEME", "none");
        qunsetenv("QT_SCALE_FACTOR");
        // Nothing is kept in the runtime folder, so Qt's complaint where there is none is noise.
        static const QtMessageHandler usual = qInstallMessageHandler(
            [](QtMsgType type, const QMessageLogContext& where, const QString& text) {
                if (!text.startsWith("QStandardPaths:"))
                    usual(type, where, text);
            });
    } else if (os::screenPlatforms().empty() && qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        throw std::runtime_error("there is no display to open a window on; the subcommands in "
                                 "'vlasovlab --help' work without one");
    }
    static int count = 1;
    static std::string name = "vlasovlab";
    static std::array<char*, 2> words{name.data()};
    auto application = std::make_unique<QApplication>(count, words.data());
    std::setlocale(LC_NUMERIC, "C"); // Qt has just set it from the environment
    QApplication::setApplicationVersion(programVersion);
    QApplication::setApplicationDisplayName("Vlasov Lab");
    QApplication::setDesktopFileName("org.vlasovlab.VlasovLab");
    return application;
}

} // namespace vlasov::app
