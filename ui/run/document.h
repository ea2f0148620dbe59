#pragma once

#include "core/io/experiment.h"
#include "core/model/run.h"

namespace vlasov::ui {

/// Whatever can be opened: a built-in case, a scenario file, a run file or an exported figure.
struct Document {
    Experiment experiment;
    std::shared_ptr<const RunRecord> record; ///< a run file's history
    std::optional<double> time;              ///< a figure's

    /// Of a run file, only the end time can be overridden. Throws InputError.
    static Document load(const std::string& nameOrPath, const Overrides& overrides = {});
};

} // namespace vlasov::ui
