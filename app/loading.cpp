#include "app/loading.h"

#include <iostream>

namespace vlasov::app {

ui::Source loadSource(const std::string& nameOrPath, const Overrides& overrides) {
    ui::Source source = ui::Source::load(nameOrPath, overrides);
    for (const std::string& note : source.experiment.base.origin.notes)
        std::cerr << "vlasovlab: " << note << '\n';
    return source;
}

} // namespace vlasov::app
