#pragma once

#include "core/history/run.h"
#include "core/io/experiment.h"

namespace vlasov::ui {

/// Whatever can be opened: a built-in case, a scenario file, a run file or an exported figure.
struct Source {
    Experiment experiment;
    std::shared_ptr<const RunRecord> record; ///< a run file's history
    std::optional<double> time;              ///< a figure's
    std::string text;           ///< of a scenario file or a built-in case, as it is written
    std::filesystem::path file; ///< a scenario file's whole path
    bool unsaved = false;       ///< whether the scenario is work that is nowhere else

    /// Of a run file, only the end time can be overridden. Throws InputError.
    static Source load(const std::string& nameOrPath, const Overrides& overrides = {});
};

} // namespace vlasov::ui
