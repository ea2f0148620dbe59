#pragma once

#include "core/model/diagnostics.h"

#include <functional>

namespace vlasov {

/// The diagnostics of steps 0, 1, 2, … Copies share all but their last few rows, so a snapshot
/// of a long history is cheap and later rows never disturb it.
class RowLog {
public:
    long size() const { return std::ssize(m_full) * chunkRows + std::ssize(m_tail); }
    const Diagnostics& operator[](long step) const {
        const long chunk = step / chunkRows;
        return (chunk < std::ssize(m_full) ? *m_full[chunk] : m_tail)[step % chunkRows];
    }
    const Diagnostics& back() const { return (*this)[size() - 1]; }

    /// How many rows at the start the two hold in the same memory, and so are sure to agree on.
    long sharedWith(const RowLog& other) const;

    void append(const Diagnostics& row);
    void truncate(long rows);

    /// One value from every row.
    template <class Projection>
    std::vector<double> column(Projection value) const {
        std::vector<double> values(size());
        for (long step = 0; step < std::ssize(values); ++step)
            values[step] = std::invoke(value, (*this)[step]);
        return values;
    }

private:
    static constexpr long chunkRows = 256;
    using Chunk = std::vector<Diagnostics>;

    std::vector<std::shared_ptr<const Chunk>> m_full;
    Chunk m_tail;
};

} // namespace vlasov
