#include "app/outputs.h"

#include "core/io/run_file.h"

#include <iostream>
#include <set>

namespace vlasov::app {

void checkOutputs(const Arguments& arguments) {
    std::vector<std::filesystem::path> paths = arguments.figures;
    std::ranges::for_each(paths, ui::figureFormatOf);
    arguments.plan.page.check();
    if (arguments.movie)
        ui::checkMovie(arguments.moviePlan, *arguments.movie);
    for (const auto& path : {arguments.csv == "-" ? std::nullopt : arguments.csv, arguments.output,
                             arguments.plotData, arguments.movie})
        if (path)
            paths.push_back(*path);
    std::set<std::filesystem::path> taken;
    for (const auto& path : paths) {
        if (path == "-")
            throw InputError("", "", "only --csv can write to standard output");
        checkWritable(path);
        std::error_code ignored;
        if (!taken.insert(weakly_canonical(absolute(path), ignored)).second)
            throw InputError(path.string(), "", "is named for two outputs");
        // A run file may replace the one that it goes on from, and a figure the one whose recipe it
        // used.
        const bool renews = std::ranges::count(arguments.figures, path) > 0 ||
                            (path == arguments.output && looksLikeRunFile(path));
        if (equivalent(path, arguments.target, ignored) && !renews)
            throw InputError(path.string(), "", "is the input, and would be overwritten");
    }
}

CsvOutput::CsvOutput(const std::optional<std::filesystem::path>& path) : m_toTerminal(path == "-") {
    if (path && !m_toTerminal)
        m_file.emplace(*path);
}

void CsvOutput::write(const std::string& line) {
    if (m_file)
        m_file->write(line);
    if (m_toTerminal && !(std::cout << line))
        throw std::runtime_error("standard output could not be written");
}

void CsvOutput::commit() {
    if (m_file)
        m_file->commit();
}

} // namespace vlasov::app
