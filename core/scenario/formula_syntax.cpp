#include "core/scenario/formula_syntax.h"

#include "core/base/text.h"
#include "core/scenario/formula.h"

#include <algorithm>
#include <array>

namespace vlasov {
namespace {

using Kind = FormulaToken::Kind;
using Spelling = std::pair<std::string_view, std::string_view>;

// Longer spellings stand before their prefixes.
constexpr std::array<Spelling, 32> symbols{
    {{"**", "^"},  {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"&&", "&&"},
     {"||", "||"}, {"−", "-"},   {"–", "-"},   {"‐", "-"},   {"×", "*"},   {"·", "*"},
     {"⋅", "*"},   {"∗", "*"},   {"÷", "/"},   {"∕", "/"},   {"≤", "<="},  {"≥", ">="},
     {"+", "+"},   {"-", "-"},   {"*", "*"},   {"/", "/"},   {"^", "^"},   {"(", "("},
     {")", ")"},   {"[", "("},   {"]", ")"},   {",", ","},   {"<", "<"},   {">", ">"},
     {"?", "?"},   {":", ":"}}};
constexpr std::array<Spelling, 11> superscripts{{{"⁰", "0"},
                                                 {"¹", "1"},
                                                 {"²", "2"},
                                                 {"³", "3"},
                                                 {"⁴", "4"},
                                                 {"⁵", "5"},
                                                 {"⁶", "6"},
                                                 {"⁷", "7"},
                                                 {"⁸", "8"},
                                                 {"⁹", "9"},
                                                 {"⁻", "-"}}};
constexpr std::array<Spelling, 8> spaces{{{" ", ""},
                                          {"\t", ""},
                                          {"\n", ""},
                                          {"\r", ""},
                                          {"\u00a0", ""},
                                          {"\u2009", ""},
                                          {"\u202f", ""},
                                          {"\u200b", ""}}};
constexpr std::array<Spelling, 3> modules{{{"np.", ""}, {"numpy.", ""}, {"math.", ""}}};
constexpr std::array<Spelling, 3> namedSigns{{{"π", "pi"}, {"𝜋", "pi"}, {"√", "sqrt"}}};
constexpr std::array<Spelling, 6> exponents{
    {{"e-", "e-"}, {"e−", "e-"}, {"e+", "e"}, {"E-", "e-"}, {"E−", "e-"}, {"E+", "e"}}};

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

class Tokenizer {
public:
    explicit Tokenizer(std::string_view text) : m_rest(text) {}

    std::vector<FormulaToken> run() {
        while (!m_rest.empty())
            if (!take(spaces) && !take(modules))
                readToken();
        if (!m_brackets.empty())
            throw FormulaError("this bracket is never closed", m_brackets.back().position);
        if (m_tokens.empty())
            throw FormulaError("the formula is empty", 0);
        return m_tokens;
    }

private:
    struct Bracket {
        int position;
        bool ofFunction;
    };

    std::string_view skip(std::size_t bytes) {
        const std::string_view taken = m_rest.substr(0, bytes);
        m_position += static_cast<int>(std::ranges::count_if(
            taken, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0) != 0x80; }));
        m_rest.remove_prefix(taken.size());
        return taken;
    }

    template <class Table>
    std::optional<std::string_view> take(const Table& table) {
        for (const auto& [spelling, meaning] : table)
            if (m_rest.starts_with(spelling)) {
                skip(spelling.size());
                return meaning;
            }
        return std::nullopt;
    }

    bool digitAt(std::size_t index) const {
        return index < m_rest.size() && isDigit(m_rest[index]);
    }

    /// The bytes of a Latin or Greek letter at the front, or 0.
    std::size_t letterSize() const {
        if (m_rest.empty() || m_rest.starts_with("π"))
            return 0;
        const auto byte = static_cast<unsigned char>(m_rest[0]);
        if (byte == 0xCE || byte == 0xCF)
            return 2;
        return byte == '_' || ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') ? 1 : 0;
    }

    std::string readNumber() {
        std::string number;
        while (digitAt(0) || m_rest.starts_with('.'))
            number += skip(1);
        if (const auto exponent = take(exponents))
            number += *exponent;
        else if ((m_rest.starts_with('e') || m_rest.starts_with('E')) && digitAt(1))
            number += skip(1);
        while (digitAt(0))
            number += skip(1);
        return number;
    }

    void readToken() {
        const int start = m_position;
        if (digitAt(0) || (m_rest[0] == '.' && digitAt(1))) {
            const std::string number = readNumber();
            if (!parseNumber(number))
                throw FormulaError(inQuotes(number) + " is not a usable number", start);
            add({Kind::Number, number, start});
        } else if (const auto sign = take(namedSigns)) {
            add({Kind::Name, std::string(*sign), start});
        } else if (letterSize() > 0) {
            std::string name;
            while (letterSize() > 0 || digitAt(0))
                name += skip(std::max<std::size_t>(letterSize(), 1));
            add({Kind::Name, name, start});
        } else if (const auto symbol = take(symbols)) {
            add({Kind::Symbol, std::string(*symbol), start});
        } else {
            readExponent(start);
        }
    }

    void readExponent(int start) {
        std::string exponent;
        while (const auto digit = take(superscripts))
            exponent += *digit;
        if (exponent.empty())
            rejectCharacter();
        if (!parseNumber(exponent))
            throw FormulaError("this exponent is not a number", start);
        add({Kind::Symbol, "^", start});
        add({Kind::Number, exponent, start});
    }

    [[noreturn]] void rejectCharacter() const {
        if (m_rest.starts_with('='))
            throw FormulaError("a formula cannot assign; to compare, write '=='", m_position);
        std::size_t size = 1;
        while (size < m_rest.size() && (static_cast<unsigned char>(m_rest[size]) & 0xC0) == 0x80)
            ++size;
        throw FormulaError(inQuotes(m_rest.substr(0, size)) + " has no meaning in a formula",
                           m_position);
    }

    void add(const FormulaToken& token) {
        const FormulaToken last =
            m_tokens.empty() ? FormulaToken{Kind::Symbol, "", 0} : m_tokens.back();
        const bool call = last.kind == Kind::Name && token.text == "(";
        if ((last.kind != Kind::Symbol || last.text == ")") &&
            (token.kind != Kind::Symbol || token.text == "(") && !call)
            throw FormulaError("an operator is missing between " + inQuotes(last.text) + " and " +
                                   inQuotes(token.text) + "; to multiply, write " +
                                   inQuotes(last.text + "*" + token.text),
                               token.position);
        if (token.text == "(") {
            if (m_brackets.size() >= 100)
                throw FormulaError("brackets nest more than 100 deep", token.position);
            m_brackets.push_back({token.position, call && takesSeveralArguments(last.text)});
        } else if (token.text == ")") {
            if (m_brackets.empty())
                throw FormulaError("this bracket was never opened", token.position);
            m_brackets.pop_back();
        } else if (token.text == "," && (m_brackets.empty() || !m_brackets.back().ofFunction)) {
            throw FormulaError("a comma is not a decimal mark here; write 0.5, not 0,5",
                               token.position);
        }
        m_tokens.push_back(token);
    }

    std::string_view m_rest;
    int m_position = 0;
    std::vector<FormulaToken> m_tokens;
    std::vector<Bracket> m_brackets;
};

} // namespace

std::vector<FormulaToken> tokenizeFormula(std::string_view text) {
    return Tokenizer(text).run();
}

} // namespace vlasov
