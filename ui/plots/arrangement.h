#pragma once

#include "ui/plots/chart.h"

namespace vlasov::ui {

/// One way to put a sheet's charts into rows and columns.
struct Arrangement {
    struct Cell {
        std::size_t chart = 0;
        int row = 0;
        int column = 0;
        Chart::Role role = Chart::Role::Free;
        bool xLabelled = true; ///< false where a neighbour shows the numbers
        bool yLabelled = true;
        int barRows = 0; ///< how many rows its colour bar spans; none if another has it
        bool operator==(const Cell&) const = default;
    };
    /// A grid whose rows and columns share their edges.
    struct Block {
        std::vector<double> rows; ///< their relative sizes
        std::vector<double> columns;
        std::vector<Cell> cells;

        const Cell* cellAt(int row, int column) const;
        bool operator==(const Block&) const = default;
    };

    Qt::Orientation flow = Qt::Horizontal; ///< how the blocks follow one another
    std::vector<Block> blocks;
    double oddness = 0; ///< the share of their area that the plots must gain to make up for it
    /// A chart whose caption would take more lines sends its legend and note below all charts.
    int captionLines = 4;

    bool operator==(const Arrangement&) const = default;
};

/// All that keep the order of reading.
std::vector<Arrangement> arrangementsOf(const Sheet& sheet);

} // namespace vlasov::ui
