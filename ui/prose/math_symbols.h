#pragma once

#include <QString>
#include <optional>

namespace vlasov::ui::math {

/// It decides the space around a sign, and where its scripts go.
enum class Kind { Ordinary, Function, Large, Binary, Relation, Open, Close, Punctuation, Space };

struct Symbol {
    QString text;
    Kind kind = Kind::Ordinary;
    bool italic = false;
};

/// Of a LaTeX command without its backslash.
std::optional<Symbol> symbolNamed(const QString& name);
Symbol symbolOf(const QString& character);

} // namespace vlasov::ui::math
