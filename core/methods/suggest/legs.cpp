#include "core/methods/suggest/legs.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/dsp/series.h"
#include "core/methods/suggest/features.h"
#include "core/model/units.h"

#include <algorithm>
#include <cmath>

namespace fogscope::suggest {
namespace {

struct LegSensor {
    Sensor sensor;
    /// Those that are long enough for the longest window.
    std::vector<IndexRange> runs;
    bool isSpare = false;
};

bool hasKnownUnit(const Sensor& sensor)
{
    const auto unit = findUnit(sensor.unit());
    return unit && unit->quantity == sensor.role().quantity;
}

Interval timeOfRun(const Stream& stream, IndexRange run)
{
    return {stream.timeS[run.begin], stream.timeS[run.end - 1] + 1 / stream.rateHz};
}

/// A wireless sensor drops a sample now and then, which the resampling does not mind.
Stream withBriefGapsClosed(Stream stream)
{
    constexpr double briefGapS = 0.025;
    std::vector<IndexRange> stretches;
    for (const IndexRange& stretch : stream.stretches) {
        if (!stretches.empty() && stream.timeS[stretch.begin] - stream.timeS[stretch.begin - 1] <= briefGapS)
            stretches.back().end = stretch.end;
        else
            stretches.push_back(stretch);
    }
    stream.stretches = std::move(stretches);
    return stream;
}

std::vector<LegSensor> chooseLegSensors(const std::vector<Sensor>& sensors, Spares spares,
                                        std::vector<std::string>& notes)
{
    std::vector<Mount> mounts = mountsFor(legNeed(), sensors);
    const auto isUnplaced = [](const Mount& mount) { return mount.role().site == Site::Unknown; };
    if (!std::ranges::all_of(mounts, isUnplaced))
        std::erase_if(mounts, isUnplaced);
    if (!mounts.empty() && std::ranges::none_of(mounts, [](const Mount& m) { return hasKnownUnit(m.sensors[0]); }))
        fail("The unit of {} is not known. Set the unit and try again.", mounts.front().sensors[0].title());

    std::vector<LegSensor> chosen;
    for (const Mount& mount : mounts) {
        LegSensor leg{mount.sensors.front()};
        leg.isSpare = std::ranges::any_of(chosen, [&](const LegSensor& better) {
            const Role& role = better.sensor.role();
            return role.quantity == mount.role().quantity &&
                   (role.side == mount.role().side ||
                    (role.side != Side::Unknown && mount.role().side == Side::Unknown));
        });
        if (leg.isSpare && spares == Spares::Skip)
            continue;
        if (!hasKnownUnit(leg.sensor)) {
            notes.push_back(say("The unit of {} is not known, so it is not used.", leg.sensor.title()));
            continue;
        }
        const Stream stream = withBriefGapsClosed(mount.stream());
        if (stream.rateHz < 16) {
            notes.push_back(say("At {:.3g} Hz, {} is too slow to show trembling, so it is not used.", stream.rateHz,
                                leg.sensor.title()));
            continue;
        }
        leg.runs = liveRuns(stream);
        std::erase_if(leg.runs, [&](IndexRange run) { return timeOfRun(stream, run).durationS() < longestWindowS; });
        if (!leg.isSpare)
            std::ranges::copy(motionNotes(stream, leg.runs.empty() && mounts.size() > 1 ? 0 : longestWindowS),
                              std::back_inserter(notes));
        if (leg.runs.empty() && mounts.size() > 1)
            notes.push_back(say("There is no result from {}: its unbroken stretches are shorter than {} s.",
                                leg.sensor.title(), longestWindowS));
        if (!leg.runs.empty())
            chosen.push_back(std::move(leg));
    }
    return chosen;
}

/// Rows over all the time that some sensor covers.
Stream rowsOver(const std::vector<LegSensor>& legs)
{
    Intervals covered;
    for (const LegSensor& leg : legs) {
        for (const IndexRange& run : leg.isSpare ? std::vector<IndexRange>() : leg.runs)
            covered.push_back(timeOfRun(leg.sensor.stream, run));
    }
    Stream rows{.name = "tracks", .rateHz = rowRateHz};
    std::vector<double> timeS;
    for (const Interval& time : united(covered)) {
        const std::size_t first = timeS.size();
        for (int i = 0; i + 1 <= (time.durationS() + sameMomentS) * rowRateHz; ++i)
            timeS.push_back(time.startS + (i + 0.5) / rowRateHz);
        rows.stretches.push_back({first, timeS.size()});
    }
    rows.timeS = std::move(timeS);
    return rows;
}

std::vector<std::string> sensorDoubts(const Sensor& sensor)
{
    std::vector<std::string> notes;
    if (sensor.role().site == Site::Unknown)
        notes.emplace_back("The sensor's place is not known. It is taken to be on a shank.");
    if (sensor.role().site == Site::Foot)
        notes.emplace_back("The sensors are on the feet. The shipped model learned mostly from shanks.");
    if (sensor.stream.rateHz < 40)
        notes.push_back(
            say("At {:.3g} Hz, this trial is sampled more slowly than any that the shipped model learned from.",
                sensor.stream.rateHz));
    if (sensor.role().quantity == Quantity::Acceleration) {
        if (const double g = median(normsOf(VectorView(sensor))) / standardGravity; g < 0.7 || g > 2)
            notes.push_back(say("{} is typically {:.2g} g, but the model was trained on about 1 g. Check its unit.",
                                capitalized(sensor.title()), g));
    }
    return notes;
}

/// Puts in the local features of some rows that one run covers. A long run is taken in pieces, to bound the memory.
void measureRun(const Sensor& sensor, IndexRange run, const Stream& rows, IndexRange own, Columns& columns,
                const Progress& progress)
{
    constexpr std::size_t pieceRows = 8192;
    // The filters forget a piece's edge within this many rows.
    constexpr std::size_t marginRows = 160;
    const Stream& stream = sensor.stream;
    for (std::size_t first = own.begin; first < own.end; first += pieceRows) {
        const IndexRange kept{first, std::min(first + pieceRows, own.end)};
        const IndexRange wide{first - std::min(first - own.begin, marginRows),
                              std::min(kept.end + marginRows, own.end)};
        const double startS = rows.timeS[wide.begin] - 0.5 / rowRateHz;
        const IndexRange near = indicesIn(run.of(stream.timeS), {startS - 1, rows.timeS[wide.end - 1] + 1});
        const IndexRange samples{run.begin + near.begin, run.begin + near.end};
        const auto signal = resampled(vectorsInSi(sensor, samples), samples.of(stream.timeS), stream.rateHz, startS,
                                      wide.size() * rowStep);
        const Progress part =
            progress.part(double(kept.begin) / double(rows.size()), double(kept.end) / double(rows.size()));
        for (const auto& [name, series] : localFeatures(signal, sensor.role().quantity, rowStep / 2, part))
            std::copy_n(series.data() + (kept.begin - wide.begin), kept.size(),
                        columns.try_emplace(name, rows.size(), missing).first->second.data() + kept.begin);
    }
}

SensorFeatures measureSensor(const LegSensor& leg, const Stream& rows, const Progress& progress)
{
    const Stream& stream = leg.sensor.stream;
    const Quantity quantity = leg.sensor.role().quantity;
    Columns columns;
    for (const IndexRange& run : leg.runs) {
        const Interval time = timeOfRun(stream, run);
        for (const IndexRange& stretch : rows.stretches) {
            const IndexRange own = indicesIn(stretch.of(rows.timeS), time);
            if (double(own.size()) >= longestWindowS * rowRateHz)
                measureRun(leg.sensor, run, rows, {stretch.begin + own.begin, stretch.begin + own.end}, columns,
                           progress);
        }
    }

    const std::vector<Feature>& features = featuresOf(quantity);
    SensorFeatures measured{leg.sensor.role(), std::vector<float>(rows.size() * features.size(), NAN),
                            std::vector<double>(rows.size(), missing)};
    if (columns.empty())
        return measured;
    addRelativeFeatures(columns, quantity);
    measured.logPower = columns.at(powerColumn);
    for (std::size_t k = 0; k < features.size(); ++k) {
        const std::vector<double>& column = columns.at(features[k].name);
        for (std::size_t row = 0; row < column.size(); ++row)
            measured.values[row * features.size() + k] = float(column[row]);
    }
    return measured;
}

} // namespace

bool SensorFeatures::knows(std::size_t row) const
{
    return std::isfinite(logPower[row]);
}

std::span<const float> SensorFeatures::at(std::size_t row) const
{
    const std::size_t width = values.size() / logPower.size();
    return std::span(values).subspan(row * width, width);
}

Need legNeed()
{
    return {.quantities = {Quantity::AngularVelocity, Quantity::Acceleration},
            .sites = {Site::Shank, Site::Foot, Site::Unknown},
            .leastAxes = 3};
}

Legs measureLegs(const std::vector<Sensor>& sensors, Spares spares, const Progress& progress)
{
    Legs legs;
    const std::vector<LegSensor> chosen = chooseLegSensors(sensors, spares, legs.notes);
    legs.rows = rowsOver(chosen);
    std::vector<SensorFeatures> measured(chosen.size());
    std::vector<std::vector<std::string>> doubts(chosen.size());
    const auto measure = [&](std::size_t i, const Progress& step) {
        measured[i] = measureSensor(chosen[i], legs.rows, step);
        if (!chosen[i].isSpare)
            doubts[i] = sensorDoubts(chosen[i].sensor);
    };
    forEachInParallel(chosen.size(), measure, progress);
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        (chosen[i].isSpare ? legs.spares : legs.sensors).push_back(std::move(measured[i]));
        std::ranges::copy(doubts[i], std::back_inserter(legs.notes));
    }
    return legs;
}

} // namespace fogscope::suggest
