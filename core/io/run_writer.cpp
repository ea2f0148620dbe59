#include "core/base/files.h"
#include "core/io/netcdf_file.h"
#include "core/io/run_file.h"
#include "core/io/scenario_file.h"
#include "core/solver/diagnostician.h"
#include "core/version.h"

#include <algorithm>

namespace vlasov {
namespace {

void putCoordinate(NetcdfFile& file, const std::string& name, const std::vector<double>& values) {
    file.addDimension(name, values.size());
    file.addVariable(name, {name});
    file.put(name, values);
}

std::vector<double> centresOf(const Axis& axis) {
    std::vector<double> centres(axis.cells);
    for (int i = 0; i < axis.cells; ++i)
        centres[i] = axis.centre(i);
    return centres;
}

void putModes(NetcdfFile& file, const RowLog& rows, const std::string& coordinate, int first,
              int count) {
    putCoordinate(file, coordinate, centresOf({first - 0.5, first + count - 0.5, count}));
    for (const bool real : {true, false}) {
        const std::string name = "field_" + coordinate + (real ? "_real" : "_imag");
        file.addVariable(name, {"t", coordinate}, NetcdfFile::Precision::Single);
        std::vector<double> values;
        for (long step = 0; step < rows.size(); ++step)
            for (int m = first; m < first + count; ++m)
                values.push_back(real ? rows.amplitude(m, step).real()
                                      : rows.amplitude(m, step).imag());
        file.put(name, values);
    }
}

void putRows(NetcdfFile& file, const RunRecord& record) {
    for (const Column& column : columnsOf(*record.problem)) {
        if (column.member == &Diagnostics::t)
            continue;
        file.addVariable(column.name, {"t"});
        file.put(column.name, record.rows.column([&](const auto& row) { return column.of(row); }));
    }
    if (record.problem->model == Model::Vlasov)
        putModes(file, record.rows, "mode", 1, Diagnostics::modeCount);
    if (record.rows.highModes() > 0)
        putModes(file, record.rows, "high_mode", Diagnostics::modeCount + 1,
                 record.rows.highModes());
}

void putFrames(NetcdfFile& file, const RunRecord& record, const std::stop_token& stop) {
    const Problem& problem = *record.problem;
    ThreadPool pool(1);
    FieldSolver fields(problem);
    Diagnostician diagnostician(record.problem, pool);
    Profiles profiles = fields.emptyProfiles();
    file.addVariable("electric_field", {"frame_time", "x"});
    for (const auto& species : problem.species)
        file.addVariable("f_" + species.name, {"frame_time", "x", "v_" + species.name});

    for (std::size_t frame = 0; frame < record.frames.size(); ++frame) {
        throwIfStopped(stop);
        const State& state = *record.frames[frame];
        diagnostician.measureParticles(state, profiles);
        fields.solve(profiles, state.time);
        file.put("electric_field", profiles.field, {frame});
        for (std::size_t s = 0; s < state.f.size(); ++s) {
            const Grid& f = state.f[s];
            std::vector<double> values(static_cast<std::size_t>(f.nx()) * f.nv());
            for (int i = 0; i < f.nx(); ++i)
                f.copyLine(i, std::span(values).subspan(static_cast<std::size_t>(i) * f.nv()));
            file.put("f_" + problem.species[s].name, values, {frame});
        }
    }
}

void putTracers(NetcdfFile& file, const RunRecord& record) {
    const std::size_t count = record.frames.back()->tracers.size();
    if (count == 0)
        return;
    file.addDimension("tracer", count);
    file.addDimension("steps_ago", Tracer::trailLength);
    for (const auto member : {&PhasePoint::x, &PhasePoint::v}) {
        const std::string name = member == &PhasePoint::x ? "tracer_x" : "tracer_v";
        file.addVariable(name, {"frame_time", "tracer", "steps_ago"});
        for (std::size_t frame = 0; frame < record.frames.size(); ++frame) {
            std::vector<double> values;
            for (const Tracer& tracer : record.frames[frame]->tracers)
                for (const PhasePoint& point : tracer.trail)
                    values.push_back(point.*member);
            values.resize(count * Tracer::trailLength); // zero for those not yet dropped
            file.put(name, values, {frame});
        }
    }
}

} // namespace

long defaultFrameCount(const Problem& problem) {
    return std::clamp(static_cast<long>(256'000'000 / problem.stateBytes()), 1L, 11L);
}

void saveRun(const std::filesystem::path& path, const RunRecord& record,
             const std::stop_token& stop) {
    const Problem& problem = *record.problem;
    AtomicFile target(path);
    NetcdfFile file;
    file.setAttribute("format_version", runFileFormat);
    file.setAttribute("scenario", toToml(problem.scenario));
    file.setAttribute("source", std::string("Vlasov Lab ") + programVersion);

    std::vector<double> frameTimes;
    for (const StatePtr& frame : record.frames)
        frameTimes.push_back(frame->time);
    putCoordinate(file, "t", record.rows.column(&Diagnostics::t));
    putCoordinate(file, "frame_time", frameTimes);
    putCoordinate(file, "x", centresOf(problem.x));
    for (const auto& species : problem.species)
        putCoordinate(file, "v_" + species.name, centresOf(species.v));
    putRows(file, record);
    putFrames(file, record, stop);
    putTracers(file, record);
    file.finish([&](std::string_view bytes) { target.write(bytes); });
    throwIfStopped(stop);
    target.commit();
}

} // namespace vlasov
