#pragma once

#include "core/scenario/figure_options.h"

namespace vlasov::app {

/// What the command line says of a figure's style.
class FigureFlags {
public:
    /// `value` is SUBJECT=TEXT for an option that has subjects. Throws InputError, without a place.
    void add(const figure::Option& option, const std::string& value);
    /// They apply in the order of the options' table.
    figure::Style over(figure::Style style) const;

private:
    struct Flag {
        std::string option;
        std::string subject;
        std::string text;
    };

    std::vector<Flag> m_flags;
};

} // namespace vlasov::app
