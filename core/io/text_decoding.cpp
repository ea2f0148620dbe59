#include "core/io/text_decoding.h"

#include "core/base/errors.h"
#include "core/base/limits.h"
#include "core/base/text.h"

#include <algorithm>
#include <cstdint>
#include <iconv.h>

namespace vlasov {
namespace {

std::optional<std::string> convert(std::string_view bytes, const char* from,
                                   const char* to = "UTF-8") {
    iconv_t converter = iconv_open(to, from);
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        return std::nullopt;
    std::string input(bytes);
    std::string output(4 * input.size(), '\0');
    char* in = input.data();
    char* out = output.data();
    std::size_t inLeft = input.size();
    std::size_t outLeft = output.size();
    iconv(converter, &in, &inLeft, &out, &outLeft);
    iconv_close(converter);
    output.resize(output.size() - outLeft);
    return inLeft == 0 ? std::optional(output) : std::nullopt;
}

std::optional<std::string> toUtf8(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == 0))
        return convert(bytes, "UTF-16LE");
    if (bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0'))
        return convert(bytes, "UTF-16BE");
    if (convert(bytes, "UTF-8", "UTF-16LE"))
        return std::string(bytes);
    return convert(bytes, "WINDOWS-1252");
}

InputError errorAt(const std::string& file, std::string_view before, const std::string& cause) {
    return {file + ":" + std::to_string(1 + std::ranges::count(before, '\n')), "", cause};
}

class TomlTidier {
public:
    TomlTidier(std::string_view text, const std::string& file) : m_rest(text), m_file(file) {}

    std::string run() {
        while (!m_rest.empty()) {
            if (m_rest[0] == '#')
                copy(m_rest.find('\n'));
            else if (m_rest[0] == '"' || m_rest[0] == '\'')
                copyString();
            else if (!replace("\u00a0", " ") && !replace("−", "-") && !plainBoolean())
                copySyntax();
        }
        return m_result;
    }

private:
    void copy(std::size_t bytes) {
        m_result += m_rest.substr(0, bytes);
        m_rest.remove_prefix(std::min(bytes, m_rest.size()));
    }

    bool replace(std::string_view spelling, std::string_view plain) {
        if (lowerCase(m_rest.substr(0, spelling.size())) != spelling)
            return false;
        m_result += plain;
        m_rest.remove_prefix(spelling.size());
        return true;
    }

    bool plainBoolean() {
        return (m_result.ends_with('=') || m_result.ends_with("= ")) &&
               (replace("true", "true") || replace("false", "false"));
    }

    void copyString() {
        const char quote = m_rest[0];
        const std::string fence(m_rest.starts_with(std::string(3, quote)) ? 3 : 1, quote);
        copy(fence.size());
        while (!m_rest.empty() && !m_rest.starts_with(fence) &&
               (fence.size() == 3 || m_rest[0] != '\n'))
            copy(quote == '"' && m_rest[0] == '\\' ? 2 : 1);
        copy(fence.size() == 3 ? m_rest.find_first_not_of(quote) : 1);
    }

    void copySyntax() {
        const auto isDigit = [](char letter) { return letter >= '0' && letter <= '9'; };
        for (const std::string_view curly : {"“", "”", "„", "‘", "’", "«", "»"})
            if (m_rest.starts_with(curly))
                throw errorAt(m_file, m_result,
                              "curly quotes do not mark text; write straight ones: \"");
        const char letter = m_rest[0];
        if (letter == ',' && !m_brackets.ends_with('[') && m_rest.size() > 1 &&
            isDigit(m_rest[1]) && !m_result.empty() && isDigit(m_result.back()))
            throw errorAt(m_file, m_result, "a decimal comma; write a point, as in 0.5");
        if (letter == '[' || letter == '{')
            m_brackets += letter;
        else if ((letter == ']' || letter == '}') && !m_brackets.empty())
            m_brackets.pop_back();
        m_dots = letter == '.' ? m_dots + 1 : letter == ',' || letter == '\n' ? 0 : m_dots;
        if (m_dots > 16 || m_brackets.size() > 16)
            throw errorAt(m_file, m_result, "keys or brackets nest more than 16 deep");
        copy(1);
    }

    std::string_view m_rest;
    const std::string& m_file;
    std::string m_result;
    std::string m_brackets;
    int m_dots = 0;
};

} // namespace

std::string decodeText(std::string_view bytes, const std::string& file) {
    if (bytes.size() > limits::fileBytes)
        throw InputError(file, "", "is larger than the limit of 1 MB");
    const auto decoded = toUtf8(bytes);
    if (!decoded || decoded->find('\0') != std::string::npos)
        throw InputError(file, "", "is not text in UTF-8, UTF-16 or Windows-1252");
    std::string_view rest = *decoded;
    while (rest.starts_with("\uFEFF"))
        rest.remove_prefix(3);

    std::string text;
    std::size_t lineLength = 0;
    for (; !rest.empty(); rest.remove_prefix(1)) {
        if (rest.starts_with("\r\n"))
            continue;
        text += rest[0] == '\r' ? '\n' : rest[0];
        if (text.back() == '\n')
            lineLength = 0;
        else if ((static_cast<unsigned char>(rest[0]) & 0xC0) != 0x80 &&
                 ++lineLength > limits::lineCharacters)
            throw errorAt(file, text, "the line is longer than the limit of 10000 characters");
    }
    return text;
}

std::string tidyToml(std::string_view text, const std::string& file) {
    return TomlTidier(text, file).run();
}

} // namespace vlasov
