#include "app/application.h"
#include "app/commands.h"
#include "core/io/catalog.h"
#include "ui/window/main_window.h"

namespace vlasov::app {

void openWindow(const Arguments& arguments) {
    const auto source = ui::Source::load(
        arguments.target.empty() ? builtInNames(Resource::Scenario).front() : arguments.target,
        arguments.overrides);
    const auto application = startQt(Display::Screen);
    const QString settings = ui::Preferences::defaultPath();
    if (arguments.resetSettings)
        ui::Preferences().save(settings);
    ui::MainWindow window(source, settings, arguments.threads);
    window.show();
    QApplication::exec();
}

} // namespace vlasov::app
