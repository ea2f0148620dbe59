#pragma once

#include "app/arguments.h"
#include "core/base/files.h"

namespace vlasov::app {

/// Throws InputError now for any output that could not be written after a long run.
void checkOutputs(const Arguments& arguments);

/// Where `--csv` goes: nowhere, standard output, or a file that is replaced at the end.
class CsvOutput {
public:
    explicit CsvOutput(const std::optional<std::filesystem::path>& path);

    bool wanted() const { return m_toTerminal || m_file; }
    bool toTerminal() const { return m_toTerminal; }
    void write(const std::string& line);
    void commit();

private:
    bool m_toTerminal;
    std::optional<AtomicFile> m_file;
};

} // namespace vlasov::app
