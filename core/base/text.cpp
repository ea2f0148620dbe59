#include "core/base/text.h"

#include "core/base/errors.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace vlasov {
namespace {

std::string foldedName(std::string_view name) {
    std::string folded = lowerCase(trimmed(name));
    for (const std::string_view dash : {"_", "–", "‑", "−"})
        for (auto at = folded.find(dash); at != std::string::npos; at = folded.find(dash, at))
            folded.replace(at, dash.size(), "-");
    return folded;
}

std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string formatNumber(double value) {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.begin(), text.end(), value).ptr};
}

std::string formatNumber(double value, int digits) {
    std::array<char, 40> text{};
    return {text.data(),
            std::to_chars(text.begin(), text.end(), value, std::chars_format::general, digits).ptr};
}

double roundToDigits(double value, int digits) {
    std::array<char, 40> text{};
    const char* end =
        std::to_chars(text.begin(), text.end(), value, std::chars_format::general, digits).ptr;
    std::from_chars(text.data(), end, value);
    return value;
}

std::optional<double> parseNumber(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    if (error != std::errc() || end != text.end() || !std::isfinite(value))
        return std::nullopt;
    return value;
}

std::string_view trimmed(std::string_view text) {
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : {" ", "\t", "\r", "\n", "\u00a0"}) {
            if (text.starts_with(space))
                text.remove_prefix(space.size());
            if (text.ends_with(space))
                text.remove_suffix(space.size());
        }
    }
    return text;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return lower;
}

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
    std::string text;
    for (const std::string& word : words) {
        if (&word != words.data())
            text += separator;
        text += word;
    }
    return text;
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (std::size_t start = 0; start <= text.size();) {
        const std::size_t end = std::min(text.find(separator, start), text.size());
        parts.emplace_back(trimmed(text.substr(start, end - start)));
        start = end + 1;
    }
    return parts;
}

std::string inQuotes(std::string_view text) {
    std::string result = "'";
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        if (result.size() > 60 && (byte & 0xC0) != 0x80)
            return result + "…'";
        result += byte < 0x20 || byte == 0x7F ? '?' : letter;
    }
    return result + "'";
}

bool sameName(std::string_view a, std::string_view b) {
    return foldedName(a) == foldedName(b);
}

std::string unknownName(std::string_view kind, std::string_view name,
                        const std::vector<std::string>& allowed) {
    std::string message = "unknown " + std::string(kind) + " " + inQuotes(name);
    if (allowed.empty())
        return message + "; there are none to choose from";
    const std::string folded = foldedName(name.substr(0, 100));
    const auto distance = [&](const std::string& other) {
        return editDistance(folded, foldedName(other));
    };
    const auto nearest = std::ranges::min_element(allowed, {}, distance);
    if (distance(*nearest) <= (folded.size() + 1) / 2 && distance(*nearest) < folded.size())
        message += " (did you mean " + inQuotes(*nearest) + "?)";
    return message + "; allowed: " + joined(allowed);
}

std::size_t chooseName(std::string_view kind, std::string_view name,
                       const std::vector<std::string>& allowed) {
    auto found = std::ranges::find(allowed, name);
    if (found == allowed.end())
        found =
            std::ranges::find_if(allowed, [&](const auto& other) { return sameName(name, other); });
    if (found == allowed.end())
        throw InputError("", "", unknownName(kind, name, allowed));
    return found - allowed.begin();
}

} // namespace vlasov
