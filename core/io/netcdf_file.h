#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace vlasov {

/// A netCDF file in memory. The library is not thread-safe, so only one is open at a time; and
/// it never sees a path, which it could take for a URL or fail to write and then crash at exit.
/// Failures are std::runtime_error.
class NetcdfFile {
public:
    /// A new, empty file.
    NetcdfFile();
    /// Opens bytes, which must outlive it.
    explicit NetcdfFile(std::string& bytes);
    ~NetcdfFile();
    NetcdfFile(const NetcdfFile&) = delete;
    NetcdfFile& operator=(const NetcdfFile&) = delete;

    /// Damaged bytes can crash the library, make it leak or send it into a loop. This tries `read`
    /// on them in a child process, and throws here what it threw there.
    static void probe(std::string& bytes, const std::function<void(const NetcdfFile&)>& read);

    enum class Precision { Double, Single };
    void addDimension(const std::string& name, std::size_t size);
    /// Its data carry a checksum.
    void addVariable(const std::string& name, const std::vector<std::string>& dimensions,
                     Precision precision = Precision::Double);
    void setAttribute(const std::string& name, const std::string& text);
    void setAttribute(const std::string& name, int value);
    /// Writes the whole variable, or the part at the given leading indices.
    void put(const std::string& name, std::span<const double> values,
             const std::vector<std::size_t>& at = {});
    /// Closes the file and hands over its bytes.
    void finish(const std::function<void(std::string_view)>& take);

    std::optional<std::string> textAttribute(const std::string& name, std::size_t limit) const;
    std::optional<double> numberAttribute(const std::string& name) const;
    bool has(const std::string& variable) const;
    std::vector<std::size_t> shapeOf(const std::string& name) const;
    /// Reads like put(). The variable must have the given shape and finite values.
    std::vector<double> get(const std::string& name, const std::vector<std::size_t>& shape,
                            const std::vector<std::size_t>& at = {}) const;

private:
    NetcdfFile(std::string& bytes, std::unique_lock<std::mutex> lock);
    int variable(const std::string& name) const;

    std::unique_lock<std::mutex> m_lock;
    int m_id = -1;
};

} // namespace vlasov
