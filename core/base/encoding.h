#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vlasov {

enum class Encoding { Utf8, Utf16Little, Utf16Big, Utf32Little, Utf32Big, Windows1252 };

/// Text in another encoding. Nothing if the bytes break the rules of the first, or the second
/// cannot hold them.
std::optional<std::string> recoded(std::string_view bytes, Encoding from, Encoding to);

} // namespace vlasov
