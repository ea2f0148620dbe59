#pragma once

#include <string>
#include <string_view>
#include <vector>

// The parts of a lesson's Markdown that mean something to the program.
namespace vlasov::lesson {

/// Bytes of the text.
struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;

    std::string in(std::string_view text) const {
        return std::string(text.substr(begin, end - begin));
    }
    /// Of its beginning, from 1.
    std::size_t lineIn(std::string_view text) const;
};

/// Code or mathematics, within which Markdown has no meaning.
struct Verbatim {
    enum class Kind { Code, Math, DisplayMath };

    Kind kind;
    Span whole;
    Span content;
};
std::vector<Verbatim> verbatimIn(std::string_view text);

struct Link {
    bool isPicture = false;
    Span whole;
    Span label;
    Span target;

    /// Without percent-encoding.
    std::string targetIn(std::string_view text) const;
};
std::vector<Link> linksIn(std::string_view text);

/// So that it can stand between a link's brackets.
std::string encodedTarget(std::string_view target);
std::string decodedTarget(std::string_view target);

/// Something for a student to bring about, which a run shows to be done or not.
struct Task {
    struct Goal {
        Span formula;
        std::string otherwise; ///< what to say if it does not hold
    };

    Span whole;
    std::string question;
    std::vector<Goal> goals; ///< without any, it is an ordinary quote
    std::string hint;
    std::string answer;
};
std::vector<Task> tasksIn(std::string_view text);

/// The text with other text in the place of each span. The spans are in order; of two that overlap,
/// the first wins.
std::string replaced(std::string_view text,
                     const std::vector<std::pair<Span, std::string>>& replacements);

} // namespace vlasov::lesson
