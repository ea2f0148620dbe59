#include "core/io/netcdf_file.h"

#include "core/base/child_process.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <netcdf.h>
#include <netcdf_mem.h>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace vlasov {
namespace {

std::mutex libraryMutex;

void check(int status, const std::string& subject = "") {
    if (status != NC_NOERR)
        throw std::runtime_error((subject.empty() ? "" : subject + ": ") + nc_strerror(status));
}

/// The start and count of the part of a variable at some leading indices.
struct Slab {
    Slab(std::vector<std::size_t> shape, std::vector<std::size_t> at)
        : start(std::move(at)), count(std::move(shape)) {
        std::fill_n(count.begin(), start.size(), 1);
        start.resize(count.size());
    }
    std::vector<std::size_t> start;
    std::vector<std::size_t> count;
};

} // namespace

NetcdfFile::NetcdfFile() : m_lock(libraryMutex) {
    check(nc_create_mem("run", NC_NETCDF4, 0, &m_id));
}

NetcdfFile::NetcdfFile(std::string& bytes) : NetcdfFile(bytes, std::unique_lock(libraryMutex)) {}

NetcdfFile::NetcdfFile(std::string& bytes, std::unique_lock<std::mutex> lock)
    : m_lock(std::move(lock)) {
    check(nc_open_mem("run", NC_NOWRITE, bytes.size(), bytes.data(), &m_id));
}

NetcdfFile::~NetcdfFile() {
    if (m_id >= 0)
        nc_close(m_id);
}

void NetcdfFile::probe(std::string& bytes, const std::function<void(const NetcdfFile&)>& read) {
    std::unique_lock lock(libraryMutex);
    tryInChildProcess([&] { read(NetcdfFile(bytes, std::move(lock))); },
                      std::chrono::seconds(4 + bytes.size() / 20'000'000),
                      "the netCDF library fails on it");
}

void NetcdfFile::addDimension(const std::string& name, std::size_t size) {
    int id = 0;
    check(nc_def_dim(m_id, name.c_str(), size, &id), name);
}

void NetcdfFile::addVariable(const std::string& name, const std::vector<std::string>& dimensions,
                             Precision precision) {
    std::vector<int> ids(dimensions.size());
    std::vector<std::size_t> chunk(dimensions.size());
    std::size_t room = 1 << 17; // values in a chunk
    for (auto k = std::ssize(dimensions) - 1; k >= 0; --k) {
        check(nc_inq_dimid(m_id, dimensions[k].c_str(), &ids[k]), dimensions[k]);
        std::size_t length = 0;
        check(nc_inq_dimlen(m_id, ids[k], &length));
        const std::size_t parts =
            k == 0 && dimensions.size() == 3 ? length : (length + room - 1) / room;
        chunk[k] = (length + parts - 1) / parts;
        room = std::max<std::size_t>(room / chunk[k], 1);
    }
    int id = 0;
    check(nc_def_var(m_id, name.c_str(), precision == Precision::Double ? NC_DOUBLE : NC_FLOAT,
                     static_cast<int>(ids.size()), ids.data(), &id),
          name);
    check(nc_def_var_chunking(m_id, id, NC_CHUNKED, chunk.data()), name);
    check(nc_def_var_fletcher32(m_id, id, NC_FLETCHER32), name);
}

void NetcdfFile::setAttribute(const std::string& name, const std::string& text) {
    check(nc_put_att_text(m_id, NC_GLOBAL, name.c_str(), text.size(), text.data()), name);
}

void NetcdfFile::setAttribute(const std::string& name, int value) {
    check(nc_put_att_int(m_id, NC_GLOBAL, name.c_str(), NC_INT, 1, &value), name);
}

void NetcdfFile::put(const std::string& name, std::span<const double> values,
                     const std::vector<std::size_t>& at) {
    const Slab slab(shapeOf(name), at);
    check(nc_put_vara_double(m_id, variable(name), slab.start.data(), slab.count.data(),
                             values.data()),
          name);
}

void NetcdfFile::finish(const std::function<void(std::string_view)>& take) {
    NC_memio image{};
    check(nc_close_memio(std::exchange(m_id, -1), &image));
    const std::unique_ptr<void, decltype(&free)> owner(image.memory, &free);
    take({static_cast<const char*>(image.memory), image.size});
}

std::optional<std::string> NetcdfFile::textAttribute(const std::string& name,
                                                     std::size_t limit) const {
    nc_type type = NC_NAT;
    std::size_t length = 0;
    if (nc_inq_att(m_id, NC_GLOBAL, name.c_str(), &type, &length) != NC_NOERR)
        return std::nullopt;
    if (type == NC_STRING && length == 1) { // as Python writes text that is not ASCII
        char* pointer = nullptr;
        check(nc_get_att_string(m_id, NC_GLOBAL, name.c_str(), &pointer), name);
        std::string text = pointer ? pointer : "";
        nc_free_string(1, &pointer);
        return text;
    }
    if (length > limit)
        throw std::runtime_error(name + " is larger than the limit of " +
                                 std::to_string(limit >> 20) + " MB");
    std::string text(length, '\0');
    check(nc_get_att_text(m_id, NC_GLOBAL, name.c_str(), text.data()), name);
    return text;
}

std::optional<double> NetcdfFile::numberAttribute(const std::string& name) const {
    std::size_t length = 0;
    double value = 0;
    if (nc_inq_attlen(m_id, NC_GLOBAL, name.c_str(), &length) != NC_NOERR || length != 1 ||
        nc_get_att_double(m_id, NC_GLOBAL, name.c_str(), &value) != NC_NOERR)
        return std::nullopt;
    return value;
}

int NetcdfFile::variable(const std::string& name) const {
    int id = 0;
    check(nc_inq_varid(m_id, name.c_str(), &id), name);
    return id;
}

bool NetcdfFile::has(const std::string& variable) const {
    int id = 0;
    return nc_inq_varid(m_id, variable.c_str(), &id) == NC_NOERR;
}

std::vector<std::size_t> NetcdfFile::shapeOf(const std::string& name) const {
    int rank = 0;
    check(nc_inq_varndims(m_id, variable(name), &rank), name);
    std::vector<int> ids(rank);
    check(nc_inq_vardimid(m_id, variable(name), ids.data()), name);
    std::vector<std::size_t> shape(rank);
    for (int k = 0; k < rank; ++k)
        check(nc_inq_dimlen(m_id, ids[k], &shape[k]), name);
    return shape;
}

std::vector<double> NetcdfFile::get(const std::string& name, const std::vector<std::size_t>& shape,
                                    const std::vector<std::size_t>& at) const {
    if (shapeOf(name) != shape)
        throw std::runtime_error(name + " does not have the shape that the scenario gives it");
    const Slab slab(shape, at);
    std::vector<double> values(
        std::reduce(slab.count.begin(), slab.count.end(), std::size_t{1}, std::multiplies()));
    check(nc_get_vara_double(m_id, variable(name), slab.start.data(), slab.count.data(),
                             values.data()),
          name);
    if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); }))
        throw std::runtime_error(name + " holds values that are not finite");
    return values;
}

} // namespace vlasov
