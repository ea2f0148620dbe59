#pragma once

#include "core/base/child_process.h"

#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace vlasov {

/// A netCDF file for reading, in memory. Only one is open at a time, and the library never sees a
/// path, which it could take for a URL. Failures are std::runtime_error.
class NetcdfFile {
public:
    /// A variable's dimension, and the part of it to read.
    struct Extent {
        std::string dimension;
        std::size_t size = 0;
        std::size_t first = 0;
        std::size_t count = size;
    };

    /// The bytes must outlive it.
    explicit NetcdfFile(std::string& bytes);
    ~NetcdfFile();
    NetcdfFile(const NetcdfFile&) = delete;
    NetcdfFile& operator=(const NetcdfFile&) = delete;

    /// Damaged bytes can crash the library, make it leak or send it into a loop. This tries a way
    /// of reading on them in a child process, and throws here what it threw there. It is a constant
    /// outside any function, as a ChildTask is.
    class Probe {
    public:
        using Read = void (*)(const NetcdfFile& file, const ChildTask::Words& words);

        Probe(std::string name, Read read);
        void tryOn(std::string& bytes, const ChildTask::Words& words) const;

    private:
        ChildTask m_task;
    };

    std::optional<std::string> textAttribute(const std::string& name, std::size_t limit) const;
    /// Of a variable, or else of the file.
    std::optional<double> numberAttribute(const std::string& name,
                                          const std::string& owner = {}) const;
    bool has(const std::string& variable) const;
    std::vector<std::string> variablesOtherThan(const std::vector<std::string>& names) const;
    std::vector<Extent> extentsOf(const std::string& name) const;
    std::vector<std::size_t> shapeOf(const std::string& name) const;
    bool holdsWholeNumbers(const std::string& name) const;
    /// Whether it has single precision, or has been rounded for compression.
    bool isRounded(const std::string& name) const;
    /// In the order of `extents`, whichever the file has. Packed and missing values are refused,
    /// and infinite ones unless they are allowed.
    std::vector<double> get(const std::string& name, const std::vector<Extent>& extents,
                            bool allowInfinite = false) const;

private:
    NetcdfFile(std::string& bytes, std::unique_lock<std::mutex> lock);
    int variable(const std::string& name) const;
    int typeOf(const std::string& name) const;
    void checkValues(const std::string& name, const std::vector<double>& values,
                     bool allowInfinite) const;

    std::unique_lock<std::mutex> m_lock;
    int m_id = -1;
};

} // namespace vlasov
