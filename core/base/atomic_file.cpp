#include "core/base/errors.h"
#include "core/base/files.h"
#include "core/base/text.h"

#include <atomic>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace vlasov {
namespace {

namespace fs = std::filesystem;

/// Where a path leads through all links, also if nothing is there yet.
struct Destination {
    explicit Destination(const fs::path& given) {
        std::error_code error;
        const fs::path ownDescriptors = fs::canonical("/dev/fd", error);
        path = fs::absolute(given, error);
        for (int links = 0; links < 40; ++links) {
            const fs::path folder = fs::weakly_canonical(path.parent_path(), error);
            path = error ? path : folder / path.filename();
            if (const auto number = parseNumber(path.filename().string());
                number && *number >= 0 && *number < 1e6 && !error && folder == ownDescriptors) {
                descriptor = static_cast<int>(*number);
                return;
            }
            if (!fs::is_symlink(path, error))
                break;
            path = path.parent_path() / fs::read_symlink(path, error);
        }
        isDevice = fs::is_other(path, error);
    }

    fs::path path;
    int descriptor = -1; ///< if it names one that this process has open
    bool isDevice = false;
};

bool writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written >= 0)
            bytes.remove_prefix(written);
        else if (errno != EINTR)
            return false;
    }
    return true;
}

bool copyAll(int from, int to) {
    std::string block(1 << 20, '\0');
    for (off_t done = 0;;) {
        const ssize_t count = pread(from, block.data(), block.size(), done);
        if (count <= 0 || !writeAll(to, std::string_view(block).substr(0, count)))
            return count == 0;
        done += count;
    }
}

/// The room is taken first, so that a full disk still leaves the old contents whole.
bool copyInto(int from, const fs::path& path, int flags) {
    const int to = open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0600);
    if (to < 0)
        return false;
    const off_t size = lseek(from, 0, SEEK_END);
    const bool room =
        size == 0 || fallocate(to, FALLOC_FL_KEEP_SIZE, 0, size) == 0 || errno == EOPNOTSUPP;
    const bool copied = room && copyAll(from, to) && ftruncate(to, size) == 0 && fsync(to) == 0;
    const int cause = errno;
    close(to);
    if (!copied && (flags & O_CREAT) != 0)
        unlink(path.c_str());
    errno = cause;
    return copied;
}

} // namespace

fs::path sparePath(const fs::path& path, const fs::path& folder) {
    const std::string stem = path.stem().string().size() > 200 ? "result" : path.stem().string();
    for (int n = 1;; ++n) {
        fs::path spare = folder / (stem + ".rescued" + (n > 1 ? "-" + std::to_string(n) : "") +
                                   path.extension().string());
        if (std::error_code ignored; !fs::exists(fs::symlink_status(spare, ignored)))
            return spare;
    }
}

std::vector<fs::path> spareFolders() {
    std::error_code ignored;
    std::vector<fs::path> folders{fs::current_path(ignored), fs::temp_directory_path(ignored)};
    std::erase(folders, fs::path());
    return folders;
}

fs::path destinationOf(const fs::path& path) {
    return Destination(path).path;
}

void checkWritable(const fs::path& path) {
    try {
        if (!Destination(path).isDevice) // opening a pipe would end its reader's wait
            const AtomicFile trial(path);
    } catch (const std::runtime_error& error) {
        throw InputError("", "", error.what());
    }
}

AtomicFile::AtomicFile(fs::path path) : m_path(std::move(path)) {
    const Destination destination(m_path);
    m_target = destination.path;
    if (destination.descriptor >= 0 || destination.isDevice) {
        m_stream = destination.isDevice ? open(m_path.c_str(), O_WRONLY | O_CLOEXEC)
                                        : fcntl(destination.descriptor, F_DUPFD_CLOEXEC, 0);
        if (m_stream < 0)
            fail();
        return;
    }
    // By the given name, so that the system's own rules for following links hold.
    struct stat old {};
    const bool replaces = stat(m_path.c_str(), &old) == 0;
    if (replaces ? access(m_path.c_str(), W_OK) != 0 : errno != ENOENT)
        fail();
    if (S_ISDIR(old.st_mode) || !m_target.has_filename()) {
        errno = EISDIR;
        fail();
    }
    createTemporary(m_target.parent_path(), replaces);
}

AtomicFile::~AtomicFile() {
    if (!m_temporary.empty()) {
        std::error_code ignored;
        fs::resize_file(m_temporary, 0, ignored); // a library that has failed may keep it open
        fs::remove(m_temporary, ignored);
    }
    close(m_descriptor);
    close(m_stream);
}

void AtomicFile::createTemporary(const fs::path& folder, bool secret) {
    static std::atomic<int> serial = 0;
    fs::path path;
    do {
        path = folder / (".vlasovlab-" + std::to_string(getpid()) + "-" + std::to_string(serial++) +
                         ".part");
        m_descriptor =
            open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, secret ? 0600 : 0666);
    } while (m_descriptor < 0 && errno == EEXIST);
    if (m_descriptor < 0)
        fail();
    m_temporary = path;
}

fs::path AtomicFile::spool() {
    if (m_temporary.empty())
        createTemporary(fs::temp_directory_path(), true);
    const fs::path plain = "/proc/self/fd/" + std::to_string(m_descriptor);
    return access(plain.c_str(), W_OK) == 0 ? plain : m_temporary;
}

void AtomicFile::write(std::string_view bytes) {
    if (m_pending.size() + bytes.size() < (1 << 16)) {
        m_pending += bytes;
        return;
    }
    flush(std::exchange(m_pending, {}));
    flush(bytes);
}

void AtomicFile::flush(std::string_view bytes) {
    if (!writeAll(m_temporary.empty() ? m_stream : m_descriptor, bytes))
        fail();
}

void AtomicFile::commit() {
    flush(std::exchange(m_pending, {}));
    if (m_temporary.empty())
        return;
    if (m_stream < 0 && fsync(m_descriptor) != 0)
        fail();
    if (!(m_stream < 0 ? takePlace() : copyAll(m_descriptor, m_stream)))
        rescue();
}

// A file that cannot be given to the old one's owner is copied into the old one.
bool AtomicFile::takePlace() {
    struct stat old {};
    struct stat own {};
    if (stat(m_target.c_str(), &old) == 0 && S_ISREG(old.st_mode) &&
        fstat(m_descriptor, &own) == 0) {
        if ((own.st_uid != old.st_uid || own.st_gid != old.st_gid) &&
            fchown(m_descriptor, old.st_uid, old.st_gid) != 0)
            return copyInto(m_descriptor, m_target, O_NOFOLLOW);
        fchmod(m_descriptor, old.st_mode & 0777);
    }
    if (rename(m_temporary.c_str(), m_target.c_str()) != 0)
        return errno == EBUSY && copyInto(m_descriptor, m_target, O_NOFOLLOW); // a mounted file
    m_temporary.clear();
    return true;
}

void AtomicFile::rescue() {
    const std::string message = failure();
    const auto kept = [&](const fs::path& spare) {
        return KeptElsewhere(message + "; it is kept as " + spare.string());
    };
    if (const fs::path beside = sparePath(m_path, m_temporary.parent_path());
        rename(m_temporary.c_str(), beside.c_str()) == 0) {
        m_temporary.clear();
        throw kept(beside);
    }
    for (const fs::path& folder : spareFolders())
        if (const fs::path spare = sparePath(m_path, folder);
            copyInto(m_descriptor, spare, O_CREAT | O_EXCL))
            throw kept(spare);
    throw std::runtime_error(message);
}

std::string AtomicFile::failure() const {
    const std::string cause =
        errno == ENOENT ? "its folder does not exist" : std::generic_category().message(errno);
    return m_path.string() + ": cannot be written: " + cause;
}

void AtomicFile::fail() const {
    throw std::runtime_error(failure());
}

void writeFile(const fs::path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace vlasov
