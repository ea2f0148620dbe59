#pragma once

#include <string>
#include <string_view>

namespace vlasov {

/// A text file's bytes as UTF-8 with \n line ends. Reads UTF-8 and UTF-16, with or without a
/// byte-order mark, and otherwise Windows-1252. Throws InputError, naming `file`, for what is not
/// text or exceeds the limits on size and line length.
std::string decodeText(std::string_view bytes, const std::string& file);

/// Prepares decoded text for the TOML parser. Outside strings, no-break spaces, typographic minus
/// signs and True or FALSE get their plain forms. Throws InputError for curly quotes and decimal
/// commas, and for keys nested so deeply that they would exhaust the parser's stack.
std::string tidyToml(std::string_view text, const std::string& file);

} // namespace vlasov
