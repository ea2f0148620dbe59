#pragma once

#include "core/io/experiment.h"

#include <QByteArray>
#include <filesystem>

class QImage;

namespace vlasov::ui {

/// What an exported PNG or SVG carries so that its run can be made again.
struct Recipe {
    Scenario scenario; ///< its views are the figure's
    Comparison comparison;
    double time = 0;

    void attachTo(QImage& image) const;
    QByteArray asSvgMetadata() const;

    /// Whether a path is meant as a figure, by its ending.
    static bool looksLikeFigure(const std::filesystem::path& path);
    /// From a figure's bytes. `file` names it in messages. Throws InputError.
    static Recipe parse(const QByteArray& bytes, const std::string& file);
    static Recipe load(const std::filesystem::path& path);
};

} // namespace vlasov::ui
