#include "core/history/row_log.h"

#include <algorithm>

namespace vlasov {

long RowLog::sharedWith(const RowLog& other) const {
    return (std::ranges::mismatch(m_full, other.m_full).in1 - m_full.begin()) * chunkRows;
}

void RowLog::append(const Diagnostics& row) {
    append(row, {});
}

void RowLog::append(const Diagnostics& row, std::span<const Amplitude> high) {
    m_tail.rows.push_back(row);
    m_tail.high.insert(m_tail.high.end(), high.begin(), high.end());
    m_tail.high.resize(m_tail.rows.size() * m_highModes);
    if (std::ssize(m_tail.rows) == chunkRows) {
        m_full.push_back(std::make_shared<const Chunk>(m_tail));
        m_tail.rows.clear();
        m_tail.high.clear();
    }
}

void RowLog::truncate(long rows) {
    if (rows >= size())
        return;
    if (const long chunk = rows / chunkRows; chunk < std::ssize(m_full)) {
        m_tail = *m_full[chunk];
        m_full.resize(chunk);
    }
    m_tail.rows.resize(rows % chunkRows);
    m_tail.high.resize(m_tail.rows.size() * m_highModes);
}

} // namespace vlasov
