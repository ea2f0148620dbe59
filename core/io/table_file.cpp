#include "core/io/table_file.h"

#include "core/base/errors.h"
#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/base/text.h"
#include "core/io/text_decoding.h"

#include <algorithm>
#include <cmath>

namespace vlasov {
namespace {

using Cells = std::vector<std::string_view>;

/// With plain spaces and minus signs.
std::string plainTable(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, char>, 3> forms{
        {{"\u00a0", ' '}, {"\u202f", ' '}, {"−", '-'}}};
    std::string plain;
    while (!text.empty()) {
        if (text.size() > 2 && text.starts_with("\xEF\xBC")) { // the full-width forms of ASCII
            plain += static_cast<char>(static_cast<unsigned char>(text[2]) - 0x60);
            text.remove_prefix(3);
            continue;
        }
        const auto* form = std::ranges::find_if(
            forms, [&](const auto& one) { return text.starts_with(one.first); });
        plain += form == forms.end() ? text[0] : form->second;
        text.remove_prefix(form == forms.end() ? 1 : form->first.size());
    }
    return plain;
}

/// Empty cells at either end are left out, so a space stands for any run of blanks.
Cells cellsOf(std::string_view line, char separator) {
    Cells cells;
    bool quoted = false;
    for (std::size_t from = 0, at = 0; at <= line.size(); ++at) {
        if (at < line.size()) {
            quoted = quoted != (line[at] == '"');
            if (quoted || (line[at] != separator && !(separator == ' ' && line[at] == '\t')))
                continue;
        }
        std::string_view cell = trimmed(line.substr(from, at - from));
        if (cell.size() > 1 && cell.starts_with('"') && cell.ends_with('"'))
            cell = trimmed(cell.substr(1, cell.size() - 2));
        if (!cell.empty() || (separator != ' ' && !cells.empty()))
            cells.push_back(cell);
        from = at + 1;
    }
    while (!cells.empty() && cells.back().empty())
        cells.pop_back();
    return cells;
}

/// With a point or a comma, and Fortran's D for e.
std::optional<double> numberInCell(std::string_view cell) {
    if (cell.ends_with(',') || cell.starts_with(','))
        return std::nullopt;
    std::string text(cell.substr(cell.starts_with('+') ? 1 : 0));
    for (char& letter : text)
        letter = letter == ',' ? '.' : letter == 'D' || letter == 'd' ? 'e' : letter;
    return parseNumber(text);
}

/// As in 12,345 or 12.345.
bool mayGroupThousands(std::string_view cell) {
    cell.remove_prefix(cell.starts_with('-') ? 1 : 0);
    const std::size_t mark = cell.find_first_of(",.");
    return mark <= 3 && cell.size() == mark + 4 && cell[0] != '0' &&
           cell.find_first_not_of("0123456789,.") == std::string_view::npos;
}

/// As #N/A or #DIV/0!.
bool isSpreadsheetError(std::string_view text) {
    const std::string_view word = text.substr(0, text.find_first_of(",; \t\""));
    return word.starts_with('#') && word.size() > 2 &&
           std::isupper(static_cast<unsigned char>(word[1])) != 0 &&
           (word == "#N/A" || word == "#NV" || word.ends_with('!') || word.ends_with('?'));
}

std::string_view withoutComment(std::string_view line) {
    const std::size_t sign = line.find('#');
    return sign == std::string_view::npos || isSpreadsheetError(line.substr(sign))
               ? line
               : line.substr(0, sign);
}

/// A missing value, a fraction, a number among words or with O for 0; but no name, date or time.
bool isMeantAsNumber(std::string_view cell) {
    if (isSpreadsheetError(cell) ||
        std::ranges::count(split("nan -nan inf -inf na n/a", ' '), lowerCase(cell)) > 0)
        return true;
    const std::size_t digit = cell.find_first_of("0123456789");
    return digit != std::string_view::npos &&
           (digit == 0 || cell[digit - 1] == 'O' ||
            (std::isalpha(static_cast<unsigned char>(cell[digit - 1])) == 0 &&
             cell[digit - 1] != '_')) &&
           cell.find(':') == std::string_view::npos &&
           std::ranges::none_of(std::string_view("-/."), [&](char mark) {
               return std::ranges::count(cell.substr(1), mark) > 1;
           });
}

/// How often some numbers rise, and how often they fall.
std::pair<std::size_t, std::size_t> turnsOf(const std::vector<double>& numbers) {
    std::pair<std::size_t, std::size_t> turns;
    for (std::size_t n = 1; n < numbers.size(); ++n) {
        turns.first += numbers[n] > numbers[n - 1] ? 1 : 0;
        turns.second += numbers[n] < numbers[n - 1] ? 1 : 0;
    }
    return turns;
}

class TableReader {
public:
    TableReader(std::string_view text, const std::function<std::string(std::size_t)>& placeOf)
        : m_text(plainTable(text)), m_placeOf(placeOf) {}

    TableFunction read() {
        findLines();
        m_separator = likeliestSeparator();
        for (const Line& line : m_lines)
            if (const Cells cells = cellsOf(line.text, m_separator);
                !m_places.empty() || !isTitle(line, cells))
                readRow(line.number, cells);
        if (m_places.size() < 2)
            fail(0, "needs at least two rows of two numbers each, but has " +
                        std::to_string(m_places.size()));
        // Between semicolons, a comma is decimal; and so is a point, if all of its column have one.
        if (const std::size_t line = m_separator != ';' ? m_firstComma
                                     : m_someLackPoint  ? m_firstPoint
                                                        : 0;
            line > 0 && !m_markIsDecimal)
            fail(line, std::string(m_separator == ';' ? "the point" : "the comma") +
                           " may mark decimals or thousands; save the numbers without grouping, or "
                           "with more decimals");
        if (columnsAreSwapped())
            std::swap(m_places, m_values);
        checkOrder();
        if (m_places[0] > m_places[1]) {
            std::ranges::reverse(m_places);
            std::ranges::reverse(m_values);
        }
        return {m_places, m_values};
    }

private:
    struct Line {
        std::size_t number;
        std::string_view text;
    };

    [[noreturn]] void fail(std::size_t line, const std::string& cause) const {
        throw InputError(m_placeOf(line), "", cause);
    }

    /// Those that hold more than separators and a comment.
    void findLines() {
        std::string_view rest = m_text;
        for (std::size_t number = 1; !rest.empty(); ++number) {
            std::string_view line = rest.substr(0, rest.find('\n'));
            rest.remove_prefix(std::min(line.size() + 1, rest.size()));
            line = withoutComment(line);
            const std::string_view start = trimmed(line);
            if (line.find_first_not_of(" \t,;\"\x1a") == std::string_view::npos ||
                start.starts_with('%') || start.starts_with('!') || start.starts_with("//"))
                continue;
            m_lines.push_back({number, line});
            if (m_lines.size() > limits::tableRows + 1000)
                failTooLong(number);
        }
    }

    [[noreturn]] void failTooLong(std::size_t line) const {
        fail(line, "a table may have at most " + std::to_string(limits::tableRows) + " rows");
    }

    /// The one that gives the most rows of two numbers, or else of any numbers.
    char likeliestSeparator() const {
        const auto score = [&](char separator) {
            std::array<int, 3> rows{};
            for (std::size_t n = 0; n < m_lines.size(); n += 1 + m_lines.size() / 500) {
                const Cells cells = cellsOf(m_lines[n].text, separator);
                const auto numbers = std::ranges::count_if(
                    cells, [](auto cell) { return numberInCell(cell).has_value(); });
                rows[0] += numbers == std::ssize(cells) && numbers > 1 ? 1 : 0;
                rows[1] += numbers == 2 ? 1 : 0;
                rows[2] += numbers > 0 ? 1 : 0;
            }
            return rows;
        };
        return std::ranges::max(std::string_view(";\t, "), {}, score);
    }

    /// Above the numbers. One that looks like a row with a bad cell is none.
    bool isTitle(const Line& line, const Cells& cells) const {
        if (cells.size() == 1)
            return !numberInCell(cells[0]) || m_separator == ' ' ||
                   line.text.find(m_separator) == std::string_view::npos;
        if (cells.size() > 2 && m_separator == ' ' && !numberInCell(cells[1]))
            return true;
        return !numberInCell(cells[0]) && !(isMeantAsNumber(cells[0]) && isMeantAsNumber(cells[1]));
    }

    double number(std::size_t line, std::string_view cell) {
        const bool comma = cell.find(',') != std::string_view::npos;
        const bool point = cell.find('.') != std::string_view::npos;
        const auto value = numberInCell(cell);
        if (!value && m_rowLines.empty())
            fail(line,
                 inQuotes(cell) + " is not a number; if this line is a title, put # before it");
        if (!value)
            fail(line, inQuotes(cell) + " is not a number" +
                           (comma && point ? "; write it without grouping its thousands" : ""));
        if (std::abs(*value) >= 1e100)
            fail(line, inQuotes(cell) + " is too large; rescale the units");
        if (const std::size_t other = comma ? m_firstPoint : point ? m_firstComma : 0; other > 0)
            fail(line, inQuotes(cell) + " is ambiguous, since line " + std::to_string(other) +
                           " has a decimal " + (comma ? "point" : "comma"));
        m_firstComma = comma && m_firstComma == 0 ? line : m_firstComma;
        m_firstPoint = point && m_firstPoint == 0 ? line : m_firstPoint;
        m_markIsDecimal = m_markIsDecimal || ((comma || point) && !mayGroupThousands(cell));
        return *value;
    }

    void readRow(std::size_t line, const Cells& cells) {
        if (cells.size() == 1)
            fail(line, "has only " + inQuotes(cells[0]) +
                           ", but a row needs two numbers; a comment starts with #");
        if (cells.size() != 2)
            fail(line,
                 "has " + std::to_string(cells.size()) +
                     " columns, but a table needs two: the argument and the value" +
                     (cells.size() == 3    ? ". Leave out an index or a column of errors"
                      : m_separator == ',' ? ". With decimal commas, separate them by semicolons"
                                           : ""));
        if (m_places.size() == limits::tableRows)
            failTooLong(line);
        const std::array hasPoint{cells[0].find('.') != std::string_view::npos,
                                  cells[1].find('.') != std::string_view::npos};
        m_firstHasPoint = m_places.empty() ? hasPoint : m_firstHasPoint;
        m_someLackPoint = m_someLackPoint || hasPoint != m_firstHasPoint;
        m_places.push_back(number(line, cells[0]));
        m_values.push_back(number(line, cells[1]));
        m_rowLines.push_back(line);
    }

    /// Only then can the file be read in no other way, as it could after a slip in one row.
    bool columnsAreSwapped() const {
        const auto [rises, falls] = turnsOf(m_places);
        const auto [valueRises, valueFalls] = turnsOf(m_values);
        return std::min(rises, falls) >= 3 &&
               std::max(valueRises, valueFalls) + 1 == m_values.size();
    }

    void checkOrder() const {
        for (std::size_t n = 1; n < m_places.size(); ++n) {
            const double place = m_places[n];
            if (place != m_places[n - 1] &&
                (place > m_places[n - 1]) == (m_places[1] > m_places[0]))
                continue;
            if (const std::size_t same = std::ranges::find(m_places, place) - m_places.begin();
                same < n)
                fail(m_rowLines[n], formatNumber(place) + " is repeated from line " +
                                        std::to_string(m_rowLines[same]) +
                                        ", but a function has one value for each argument");
            fail(m_rowLines[n],
                 formatNumber(place) + " is out of order after " + formatNumber(m_places[n - 1]) +
                     ". The first column is the argument, and must only rise or only fall");
        }
    }

    std::string m_text;
    const std::function<std::string(std::size_t)>& m_placeOf;
    std::vector<Line> m_lines;
    char m_separator = ' ';
    std::vector<double> m_places;
    std::vector<double> m_values;
    std::vector<std::size_t> m_rowLines;
    std::size_t m_firstComma = 0; // the lines with the first of each decimal mark
    std::size_t m_firstPoint = 0;
    bool m_markIsDecimal = false;
    std::array<bool, 2> m_firstHasPoint{}; // by column
    bool m_someLackPoint = false;
};

} // namespace

TableFunction parseTable(std::string_view text,
                         const std::function<std::string(std::size_t)>& placeOf) {
    return TableReader(text, placeOf).read();
}

TableFunction loadTable(const std::filesystem::path& path) {
    const std::string file = path.string();
    const std::string bytes = readFile(path, limits::tableBytes);
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError(file, "", "is a workbook or an archive; save its sheet as CSV");
    return parseTable(decodeText(bytes, file, limits::tableBytes), [&](std::size_t line) {
        return line > 0 ? file + ":" + std::to_string(line) : file;
    });
}

std::string rowsOf(const TableFunction& function) {
    std::string text;
    for (std::size_t n = 0; n < function.places().size(); ++n)
        text +=
            formatNumber(function.places()[n]) + " " + formatNumber(function.values()[n]) + "\n";
    return text;
}

} // namespace vlasov
