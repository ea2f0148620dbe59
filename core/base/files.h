#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace vlasov {

/// A file's bytes. Throws InputError if it cannot be read or is larger than `limit`.
std::string readFile(const std::filesystem::path& path, std::size_t limit);
/// At most the first `bytes` of a file; nothing if it cannot be read.
std::string readStart(const std::filesystem::path& path, std::size_t bytes);

/// Throws InputError unless a file could be written at the path now.
void checkWritable(const std::filesystem::path& path);

/// Writes beside the target and takes its place only once everything is on disk, so that a full
/// disk or a kill leaves the old file whole. Failures are std::runtime_error with path and cause.
class AtomicFile {
public:
    explicit AtomicFile(std::filesystem::path path);
    ~AtomicFile();
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;

    void write(std::string_view bytes);
    /// For another program to write to, instead of write().
    const std::filesystem::path& temporaryPath() const { return m_temporary; }
    void commit();

private:
    void flush(std::string_view bytes);
    [[noreturn]] void fail() const;

    std::filesystem::path m_path;
    std::filesystem::path m_target;
    std::filesystem::path m_temporary; // empty for a device or pipe, which is written directly
    int m_descriptor = -1;
    std::string m_pending;
};

void writeFile(const std::filesystem::path& path, std::string_view bytes);

} // namespace vlasov
