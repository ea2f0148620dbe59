#include "ui/prose/math_reader.h"

#include "core/base/errors.h"
#include "ui/prose/math_symbols.h"

#include <QHash>
#include <QRegularExpression>
#include <QScopedValueRollback>

namespace vlasov::ui::math {
namespace {

struct Style {
    double em;
    bool display = false;
    bool tight = false; ///< as in scripts
    bool upright = false;
    bool bold = false;
};

struct Atom {
    Box box;
    Kind kind = Kind::Ordinary;
    bool takesLimits = false;
};
using Atoms = std::vector<Atom>;

/// In em.
double spaceBetween(Kind left, Kind right, bool tight) {
    const auto either = [&](Kind kind) { return left == kind || right == kind; };
    if (either(Kind::Space) || left == Kind::Open || right == Kind::Punctuation ||
        right == Kind::Close)
        return 0;
    if (either(Kind::Relation))
        return tight || left == right ? 0 : 0.28;
    if (either(Kind::Binary))
        return tight ? 0 : 0.2;
    return left == Kind::Punctuation || right == Kind::Function || either(Kind::Large) ||
                   (left == Kind::Function && right != Kind::Open)
               ? 0.17
               : 0;
}

/// If `breaks`, a piece ends after each relation and wide space, and after signs outside brackets.
std::vector<Box> inARow(Atoms atoms, const Style& style, bool breaks) {
    Kind before = Kind::Open;
    for (Atom& atom : atoms) { // a sign without a left operand belongs to what follows
        if (atom.kind == Kind::Binary && before != Kind::Ordinary && before != Kind::Close)
            atom.kind = Kind::Ordinary;
        before = atom.kind == Kind::Space ? before : atom.kind;
    }
    std::vector<Box> pieces(1);
    int depth = 0;
    for (std::size_t n = 0; n < atoms.size(); ++n) {
        const Kind kind = atoms[n].kind;
        depth += kind == Kind::Open ? 1 : kind == Kind::Close ? -1 : 0;
        pieces.back().append(atoms[n].box);
        if (n + 1 == atoms.size())
            break;
        pieces.back().width += style.em * spaceBetween(kind, atoms[n + 1].kind, style.tight);
        if (breaks && depth <= 0 &&
            (kind == Kind::Relation || kind == Kind::Binary ||
             (kind == Kind::Space && atoms[n].box.width > 0.9 * style.em)))
            pieces.emplace_back();
    }
    return pieces;
}

class Reader {
public:
    Reader(QString text, double em) : m_text(std::move(text)), m_em(em) {
        // What a TOML string in double quotes leaves of \frac, \beta, \theta and \rho.
        m_text.replace('\f', "\\f").replace('\b', "\\b").replace('\r', "\\r");
        m_text.replace(QRegularExpression("\t(?=heta|au|imes|ext|anh?\\b|ilde|frac|o\\b)"), "\\t");
    }

    std::vector<Box> run(bool display) {
        const Style style{m_em, display};
        const qsizetype start = m_next;
        Atoms all = atoms(style);
        if (sees("\\\\") || sees("&")) {
            m_next = start;
            all = {{table(style, m_text.contains('&') ? Columns::Paired : Columns::Centred)}};
        }
        if (!sees(""))
            fail("'" + token() + "' closes nothing");
        return inARow(all, style, true);
    }

private:
    [[noreturn]] static void fail(const QString& cause) {
        throw InputError("", "", cause.toStdString());
    }

    /// A character, or a command with its backslash. Empty at the end.
    QString token() {
        static const QRegularExpression pattern(R"(\s*(\\[A-Za-z]+|\\.|\X|$))",
                                                QRegularExpression::DotMatchesEverythingOption);
        const auto found = pattern.match(m_text, m_next, QRegularExpression::NormalMatch,
                                         QRegularExpression::AnchorAtOffsetMatchOption);
        m_next = found.hasMatch() ? found.capturedEnd() : m_text.size();
        return found.captured(1);
    }
    QString peek() {
        const QScopedValueRollback back(m_next);
        return token();
    }
    bool sees(const QString& word) { return peek() == word; }
    bool take(const QString& word) { return sees(word) && token() == word; }
    void expect(const QString& word) {
        if (!take(word))
            fail("a '" + word + "' is missing");
    }

    QString plainArgument() {
        expect("{");
        const qsizetype start = m_next;
        for (int depth = 1; depth > 0;) {
            const QString next = token();
            if (next.isEmpty())
                expect("}");
            depth += next == "{" ? 1 : next == "}" ? -1 : 0;
        }
        return m_text.mid(start, m_next - 1 - start).replace("\\ ", " ").remove('\\');
    }

    Style smaller(Style style, double factor) const {
        style.em = std::max(factor * style.em, 0.62 * m_em);
        style.display = false;
        style.tight = true;
        return style;
    }

    Atoms atoms(Style style, const QString& until = {}) {
        static const QStringList ends{"", "}", "&", "\\\\", "\\right", "\\end"};
        Atoms all;
        while (!ends.contains(peek()) && !sees(until)) {
            if (take("\\displaystyle"))
                style.display = true;
            else if (take("\\textstyle"))
                style.display = false;
            else if (take("\\rm"))
                style.upright = true;
            else if (take("\\bf"))
                style.upright = style.bold = true;
            else
                all.push_back(scripted(style));
        }
        return all;
    }

    Box row(const Style& style, const QString& until = {}) {
        return inARow(atoms(style, until), style, false)[0];
    }

    Box argument(const Style& style) {
        if (sees("") || sees("}"))
            fail("an argument is missing");
        return nucleus(style).box;
    }

    Atom scripted(const Style& style) {
        Atom atom = sees("_") || sees("^") ? Atom() : nucleus(style);
        atom.takesLimits = take("\\limits") || (!take("\\nolimits") && atom.takesLimits);
        Box lower;
        Box upper;
        while (sees("_") || sees("^")) {
            Box& script = token() == "_" ? lower : upper;
            script.append(argument(smaller(style, 0.74)));
        }
        if (!lower.empty() || !upper.empty())
            atom.box =
                (atom.takesLimits ? withLimits : withScripts)(atom.box, lower, upper, style.em);
        return atom;
    }

    static Atom atomOf(const Symbol& symbol, const Style& style) {
        if (symbol.kind != Kind::Large)
            return {text(symbol.text, style.em, symbol.italic && !style.upright, style.bold),
                    symbol.kind,
                    style.display && QStringList{"lim", "min", "max"}.contains(symbol.text)};
        const bool sum = QString("∑∏").contains(symbol.text);
        const double height = !style.display ? 1.2 : sum ? 1.4 : 2.1;
        return {tall(symbol.text, style.em * (style.display ? 1.25 : 1), height * style.em),
                Kind::Large, sum && style.display};
    }

    Atom nucleus(const Style& style) {
        const QScopedValueRollback deeper(m_depth, m_depth + 1);
        if (m_depth > 30)
            fail("it nests more than 30 deep");
        const QString word = token();
        if (word == "{") {
            const Box inside = row(style);
            expect("}");
            return {inside};
        }
        if (word == "~")
            return {{0.3 * style.em}, Kind::Space};
        if (!word.startsWith('\\'))
            return atomOf(symbolOf(word), style);
        const QString name = word.mid(1);
        if (const auto symbol = symbolNamed(name))
            return atomOf(*symbol, style);
        for (const auto read : {&Reader::spacing, &Reader::lettering, &Reader::structure})
            if (const auto atom = (this->*read)(name, style))
                return *atom;
        fail(word + " is not known");
    }

    std::optional<Atom> spacing(const QString& name, const Style& style) {
        static const QHash<QString, double> widths{
            {",", 0.17},  {":", 0.22}, {";", 0.28},  {" ", 0.3},      {"\n", 0.3},
            {"!", -0.12}, {"quad", 1}, {"qquad", 2}, {"nonumber", 0}, {"notag", 0}};
        if (name == "label")
            plainArgument();
        else if (!widths.contains(name))
            return std::nullopt;
        return Atom{{widths.value(name) * style.em}, Kind::Space};
    }

    std::optional<Atom> lettering(const QString& name, const Style& given) {
        static const QHash<QString, QString> accents{
            {"bar", ""},    {"overline", ""},   {"vec", "→"}, {"hat", "^"},  {"widehat", "^"},
            {"tilde", "~"}, {"widetilde", "~"}, {"dot", "."}, {"ddot", ".."}};
        Style style = given;
        if (accents.contains(name))
            return Atom{withAccent(argument(style), accents[name], style.em)};
        if (name.startsWith("text") || name == "mbox" || name == "operatorname")
            return Atom{text(plainArgument(), style.em, name == "textit", name == "textbf"),
                        name == "operatorname" ? Kind::Function : Kind::Ordinary};
        if (!QStringList{"mathrm", "mathbf", "mathit", "mathsf", "mathtt", "mathcal", "mathbb",
                         "boldsymbol", "bm"}
                 .contains(name))
            return std::nullopt;
        style.bold = name.contains('b');
        style.upright = name.startsWith("math") && name != "mathit" && name != "mathcal";
        return Atom{argument(style)};
    }

    QString delimiter() {
        const QString word = token();
        const auto symbol = word.startsWith('\\') ? symbolNamed(word.mid(1)) : Symbol{word};
        if (word.isEmpty() || !symbol)
            fail("a bracket is missing after \\left, \\right or \\big");
        return word == "." ? "" : word == "<" ? "⟨" : word == ">" ? "⟩" : symbol->text;
    }

    std::optional<Atom> structure(const QString& name, const Style& style) {
        static const QRegularExpression big("^[Bb]igg?[lr]?$");
        if (QStringList{"frac", "dfrac", "tfrac", "binom"}.contains(name)) {
            Style part = name == "dfrac" || (style.display && name != "tfrac")
                             ? style
                             : smaller(style, 0.82);
            part.display = false;
            const Box above = argument(part);
            const Box both = fraction(above, argument(part), style.em, name != "binom");
            return Atom{name == "binom" ? fenced("(", both, ")", style.em) : both};
        }
        if (name == "stackrel" || name == "overset" || name == "underset") {
            const Box small = argument(smaller(style, 0.74));
            const bool below = name == "underset";
            return Atom{
                withLimits(argument(style), below ? small : Box(), below ? Box() : small, style.em),
                below ? Kind::Ordinary : Kind::Relation};
        }
        if (name == "boxed")
            return Atom{framed(argument(style), style.em, true)};
        if (name == "underbrace")
            return Atom{framed(argument(style), style.em, false), Kind::Ordinary, true};
        if (name == "sqrt") {
            Box index;
            if (take("[")) {
                index = row(smaller(style, 0.6), "]");
                expect("]");
            }
            return Atom{root(argument(style), index, style.em)};
        }
        if (name == "left") {
            const QString left = delimiter();
            const Box inside = row(style);
            expect("\\right");
            return Atom{fenced(left, inside, delimiter(), style.em)};
        }
        if (big.match(name).hasMatch()) {
            const double height = 1.25 + (name[0] == 'B' ? 0.5 : 0) + (name.count('g') - 1);
            const QString sign = delimiter();
            return Atom{tall(sign, style.em, height * style.em),
                        sign.isEmpty() ? Kind::Ordinary : symbolOf(sign).kind};
        }
        return name == "begin" ? std::optional(Atom{environment(style)}) : std::nullopt;
    }

    Box environment(Style style) {
        static const QHash<QString, QString> matrices{{"matrix", ""},    {"array", ""},
                                                      {"pmatrix", "()"}, {"bmatrix", "[]"},
                                                      {"vmatrix", "||"}, {"cases", "{"}};
        const QString name = plainArgument().remove('*');
        const bool paired = QStringList{"align", "aligned", "split", "eqnarray"}.contains(name);
        if (!paired && !matrices.contains(name) &&
            !QStringList{"equation", "gather", "gathered"}.contains(name))
            fail("the environment '" + name + "' is not known");
        if (name == "array")
            plainArgument();
        style.display = style.display && !matrices.contains(name);
        const Box inside = table(style, paired            ? Columns::Paired
                                        : name == "cases" ? Columns::Left
                                                          : Columns::Centred);
        expect("\\end");
        plainArgument();
        return fenced(matrices[name].left(1), inside, matrices[name].mid(1), style.em);
    }

    Box table(const Style& style, Columns columns) {
        std::vector<std::vector<Box>> rows(1);
        while (true) {
            rows.back().push_back(row(style));
            if (take("\\\\"))
                rows.emplace_back();
            else if (!take("&"))
                break;
        }
        return rows.size() == 1 && rows[0].size() == 1 ? rows[0][0] : grid(rows, columns, style.em);
    }

    QString m_text;
    double m_em;
    qsizetype m_next = 0;
    int m_depth = 0;
};

} // namespace

std::vector<Box> typeset(const QString& latex, double em, bool display) {
    return Reader(latex, em).run(display);
}

} // namespace vlasov::ui::math
