#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

namespace vlasov::limits {

constexpr std::size_t fileBytes = 1 << 20;
/// Of a table's file.
constexpr std::size_t tableBytes = 16 << 20;
/// Of a lesson's pictures together.
constexpr std::size_t pictureBytes = 12 << 20;
/// Of a scenario that carries tables or pictures.
constexpr std::size_t scenarioBytes = 32 << 20;
constexpr std::size_t tableRows = 200'000;
constexpr std::size_t tables = 20;
constexpr std::size_t lineCharacters = 10'000;
constexpr int leastCells = 4;
constexpr int axisCells = 16'384;
constexpr std::size_t totalCells = std::size_t{1} << 26;
constexpr std::size_t species = 8;
constexpr std::size_t parameters = 100;
constexpr long steps = 10'000'000;
constexpr std::size_t stops = 10'000;
constexpr std::size_t tracers = 500;
/// The memory that writing or reading a run file takes beside the run itself.
constexpr double fileWorkBytes = 32e6;

/// What this process can still allocate: free memory, less under a container's or shell's limit.
double memoryAtHand();
/// On Linux, what the control groups of a process leave it, by its folder in /proc. Infinite
/// without a limit.
double roomInControlGroups(const std::filesystem::path& process);

/// Why `bytes` for `purpose` cannot be had, or nothing if they can.
std::string memoryShortage(double bytes, const std::string& purpose);

} // namespace vlasov::limits
