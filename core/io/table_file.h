#pragma once

#include "core/numerics/table_function.h"

#include <filesystem>
#include <functional>
#include <string>

namespace vlasov {

/// Reads two columns of numbers from decoded text, as spreadsheets and programs write them.
/// `placeOf` names a line in messages, or the whole for 0. Throws InputError.
TableFunction parseTable(std::string_view text,
                         const std::function<std::string(std::size_t)>& placeOf);
TableFunction loadTable(const std::filesystem::path& path);

/// Text that parseTable() reads back to an equal function.
std::string rowsOf(const TableFunction& function);

} // namespace vlasov
