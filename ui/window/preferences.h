#pragma once

#include "core/analysis/units.h"

#include <QStringList>

namespace vlasov::ui {

/// What the window remembers between starts.
struct Preferences {
    static constexpr int format = 1;

    QByteArray geometry;
    QByteArray layout;
    bool dark = false;
    bool rawCells = false;
    bool siAxes = false;
    PlasmaUnits units;
    int timelineMegabytes = 512;
    QStringList recent;

    static QString defaultPath();
    /// Whatever is missing or damaged in the file keeps its default.
    static Preferences load(const QString& path);
    void save(const QString& path) const;

    bool operator==(const Preferences&) const = default;
};

} // namespace vlasov::ui
