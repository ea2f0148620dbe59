#include "core/model/row_log.h"

#include <algorithm>

namespace vlasov {

long RowLog::sharedWith(const RowLog& other) const {
    return (std::ranges::mismatch(m_full, other.m_full).in1 - m_full.begin()) * chunkRows;
}

void RowLog::append(const Diagnostics& row) {
    m_tail.push_back(row);
    if (std::ssize(m_tail) == chunkRows) {
        m_full.push_back(std::make_shared<const Chunk>(m_tail));
        m_tail.clear();
    }
}

void RowLog::truncate(long rows) {
    if (rows >= size())
        return;
    if (const long chunk = rows / chunkRows; chunk < std::ssize(m_full)) {
        m_tail = *m_full[chunk];
        m_full.resize(chunk);
    }
    m_tail.resize(rows % chunkRows);
}

} // namespace vlasov
