#pragma once

#include <CLI/CLI.hpp>

// What the command line needs beyond CLI11's own rules. The checks throw InputError.
namespace vlasov::app {

/// Before parsing: CLI11 would take the next word for a value that is missing, whatever it is.
void refuseMissingValues(const CLI::App& app, const std::vector<std::string>& words);
/// `--set a=1 b=2` is `--set a=1 --set b=2`. CLI11 takes the words last first.
std::vector<std::string> wordsForParser(const std::vector<std::string>& given);
/// After parsing: refuses what would have no effect.
void refuseIdleOptions(const CLI::App& app, const CLI::App& command);

} // namespace vlasov::app
