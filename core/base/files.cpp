#include "core/base/files.h"

#include "core/base/errors.h"

#include <atomic>
#include <fcntl.h>
#include <fstream>
#include <sys/stat.h>
#include <unistd.h>

namespace vlasov {
namespace {

namespace fs = std::filesystem;

std::string lastError() {
    return std::generic_category().message(errno);
}

bool isStream(const fs::path& path) {
    std::error_code ignored;
    return fs::is_other(path, ignored);
}

std::string readUpTo(std::ifstream& file, std::size_t bytes, std::size_t expected) {
    std::string content;
    content.reserve(std::min(bytes, expected));
    std::string block(1 << 16, '\0');
    while (file && content.size() < bytes) {
        file.read(block.data(),
                  static_cast<std::streamsize>(std::min(block.size(), bytes - content.size())));
        content.append(block, 0, file.gcount());
    }
    return content;
}

} // namespace

std::string readFile(const fs::path& path, std::size_t limit) {
    const auto fail = [&](const std::string& cause) {
        return InputError(path.string(), "", cause);
    };
    std::error_code noSize;
    if (fs::is_directory(path, noSize))
        throw fail("is a folder, not a file");
    std::ifstream file(path, std::ios::binary);
    if (!file)
        throw fail("cannot be read: " + lastError());
    const std::size_t size = isStream(path) ? 0 : fs::file_size(path, noSize);
    std::string content = size > limit ? "" : readUpTo(file, limit + 1, size);
    if (size > limit || content.size() > limit)
        throw fail("is larger than the limit of " + std::to_string(limit >> 20) + " MB");
    if (file.bad())
        throw fail("cannot be read: " + lastError());
    return content;
}

std::string readStart(const fs::path& path, std::size_t bytes) {
    if (isStream(path)) // looking would use it up
        return {};
    std::ifstream file(path, std::ios::binary);
    return readUpTo(file, bytes, bytes);
}

void checkWritable(const fs::path& path) {
    try {
        if (!isStream(path))
            const AtomicFile trial(path);
    } catch (const std::runtime_error& error) {
        throw InputError("", "", error.what());
    }
}

AtomicFile::AtomicFile(fs::path path) : m_path(std::move(path)) {
    if (isStream(m_path)) {
        m_descriptor = open(m_path.c_str(), O_WRONLY | O_CLOEXEC);
        if (m_descriptor < 0)
            fail();
        return;
    }
    std::error_code error;
    m_target = fs::weakly_canonical(fs::absolute(m_path, error), error); // through links
    if (error || fs::is_directory(m_target, error) || !m_target.has_filename()) {
        errno = m_target.empty() ? error.value() : EISDIR;
        fail();
    }
    struct stat old {};
    const bool replaces = stat(m_target.c_str(), &old) == 0;
    if (replaces && access(m_target.c_str(), W_OK) != 0)
        fail();
    static std::atomic<int> serial = 0;
    do {
        m_temporary = m_target.parent_path() / (".vlasovlab-" + std::to_string(getpid()) + "-" +
                                                std::to_string(serial++) + ".part");
        m_descriptor = open(m_temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (m_descriptor < 0 && errno == EEXIST);
    if (m_descriptor < 0)
        fail();
    if (replaces)
        fchmod(m_descriptor, old.st_mode & 0777);
}

AtomicFile::~AtomicFile() {
    close(m_descriptor);
    if (!m_temporary.empty())
        unlink(m_temporary.c_str());
}

void AtomicFile::write(std::string_view bytes) {
    if (m_pending.size() + bytes.size() < (1 << 16)) {
        m_pending += bytes;
        return;
    }
    flush(m_pending);
    m_pending.clear();
    flush(bytes);
}

void AtomicFile::flush(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(m_descriptor, bytes.data(), bytes.size());
        if (written >= 0)
            bytes.remove_prefix(written);
        else if (errno != EINTR)
            fail();
    }
}

void AtomicFile::commit() {
    flush(m_pending);
    m_pending.clear();
    if (m_temporary.empty())
        return;
    if (fsync(m_descriptor) != 0 || rename(m_temporary.c_str(), m_target.c_str()) != 0)
        fail();
    m_temporary.clear();
}

void AtomicFile::fail() const {
    const std::string cause = errno == ENOENT ? "its folder does not exist" : lastError();
    throw std::runtime_error(m_path.string() + ": cannot be written: " + cause);
}

void writeFile(const fs::path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace vlasov
