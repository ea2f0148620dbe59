#include "core/io/markdown_fence.h"

#include "core/base/errors.h"
#include "core/base/text.h"
#include "core/io/text_decoding.h"

#include <algorithm>
#include <toml++/toml.h>

namespace vlasov::tomlio {
namespace {

bool parsesAsToml(std::string_view text) {
    try {
        return toml::parse(tidyToml(text, "")).is_table();
    } catch (const std::runtime_error&) {
        return false;
    }
}

/// Whole lines, with their ends.
struct Landmarks {
    explicit Landmarks(std::string_view text) {
        for (Span line; line.end < text.size();) {
            line = {line.end, std::min(text.find('\n', line.end), text.size() - 1) + 1};
            const std::string content = lowerCase(trimmed(line.in(text)));
            if (content.starts_with("```") || content.starts_with("~~~"))
                fences.push_back(line);
            else if (content.starts_with("format") && trimmed(content.substr(6)).starts_with('='))
                formats.push_back(line);
        }
    }

    std::vector<Span> fences;
    std::vector<Span> formats;
};

} // namespace

Span tomlPartOf(std::string_view text, const std::string& file) {
    const auto [fences, formats] = Landmarks(text);
    auto closing = formats.empty()
                       ? fences.begin() + (fences.empty() ? 0 : 1)
                       : std::ranges::upper_bound(fences, formats[0].begin, {}, &Span::begin);
    if (closing == fences.begin() || parsesAsToml(text))
        return {0, text.size()};
    Span part{std::prev(closing)->end, closing == fences.end() ? text.size() : closing->begin};
    // A lesson's text may hold fences of its own.
    for (int tries = 0; tries < 20 && closing != fences.end(); ++tries, ++closing)
        if (const Span longer{part.begin, closing->begin}; parsesAsToml(longer.in(text))) {
            part = longer;
            break;
        }
    if (!formats.empty() && formats.back().begin > part.end)
        throw InputError(
            file + ":" +
                std::to_string(1 + std::ranges::count(text.substr(0, formats.back().begin), '\n')),
            "", "a second scenario begins here; a file holds one");
    return part;
}

} // namespace vlasov::tomlio
