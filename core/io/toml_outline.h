#pragma once

#include <string>
#include <string_view>
#include <vector>

// Where things stand in a TOML text, so that it can be changed in place. toml++ drops comments.
namespace vlasov::tomlio {

/// Bytes of the text.
struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;

    std::string in(std::string_view text) const {
        return std::string(text.substr(begin, end - begin));
    }
    bool operator==(const Span&) const = default;
};

/// One part of a dotted key. A position in a list of tables is "#0", "#1", …, with an empty span.
struct Key {
    std::string name;
    Span span;
};
using Path = std::vector<Key>;

struct Item {
    enum class Kind {
        Header, ///< [table] or [[table]]
        Value,  ///< anything but the next
        Nest,   ///< an inline table or a list of them, whose contents follow as items
    };

    Kind kind;
    Path path; ///< from the document's root
    Span own;  ///< from its key to its value's end, or the header with its brackets
    Span value;
    Span lines;          ///< the whole lines of the statement that it is, or is part of
    bool nested = false; ///< inside a Nest
};

struct Outline {
    std::vector<Item> items;
    std::vector<Span> comments;
};

/// Of a text that parseDocument() accepts, after decodeText(). Of any other, it means nothing.
Outline outlineOf(std::string_view text);

struct Replacement {
    Span span;
    std::string text;
};

/// Insertions at one place keep their order. Of replacements that overlap, the first wins.
std::string withReplacements(std::string_view text, std::vector<Replacement> replacements);

} // namespace vlasov::tomlio
