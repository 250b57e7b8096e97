#include "plugins/apdm/apdm_hdf5.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/device/stated_rate.h"
#include "core/formats/spill.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/table_recording.h"
#include "core/formats/text/text_decoding.h"
#include "core/formats/text/timestamps.h"
#include "plugins/apdm/apdm_layout.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

struct Instrument {
    const char* name;
    const char* unit;
    Quantity quantity;
};

constexpr std::array apdmInstruments{Instrument{"Accelerometer", "m/s^2", Quantity::Acceleration},
                                     Instrument{"Gyroscope", "rad/s", Quantity::AngularVelocity},
                                     Instrument{"Magnetometer", "uT", Quantity::Other}};

std::vector<Channel> channelsOfSensor(const apdm::Monitor& sensor, const std::string& label, std::size_t samples,
                                      bool spills)
{
    std::vector<Channel> channels;
    for (const Instrument& instrument : apdmInstruments) {
        const auto found = sensor.instrument(instrument.name);
        if (!found)
            continue;
        const hdf5::Node& dataset = *found;
        const bool byRows = dataset.shape() == std::vector<std::size_t>{samples, 3};
        if (!byRows && dataset.shape() != std::vector<std::size_t>{3, samples})
            fail("the {} of {} does not have three axes for each of its {} times", instrument.name, label, samples);
        const std::vector<double> numbers = dataset.readNumbers();
        for (std::size_t axis = 0; axis < 3; ++axis) {
            SampleWriter values(spills);
            for (std::size_t i = 0; i < samples; ++i) {
                const double value = numbers[byRows ? 3 * i + axis : axis * samples + i];
                values.push(std::isfinite(value) ? value : missing);
            }
            Role role = sensor.place;
            role.quantity = instrument.quantity;
            role.axis = std::array{Axis::X, Axis::Y, Axis::Z}.at(axis);
            channels.push_back(
                {fmt::format("{} {} {}", label, instrument.name, "XYZ"[axis]), instrument.unit, role, values.finish()});
        }
    }
    return channels;
}

/// Button presses, triggers and notes. Each is a moment, so it is given the length of one sample.
void addAnnotations(Recording& recording, const hdf5::Node& table, double firstUs, const std::string& fileName)
{
    const std::vector<double> timeUs = table.readNumberField("Time");
    const std::vector<std::string> texts = table.readTextField("Annotation");
    std::vector<Event> events;
    std::size_t untimed = 0;
    for (std::size_t i = 0; i < std::min(timeUs.size(), texts.size()); ++i) {
        const double startS = (timeUs[i] - firstUs) * 1e-6;
        if (std::abs(startS) < 1e8)
            events.push_back(eventNamed(decodeName(texts[i]), {startS, startS + 1 / recording.streams.front().rateHz}));
        else if (!texts[i].empty())
            ++untimed;
    }
    if (untimed > 0)
        recording.warnings.push_back(
            say("{}: left out {} with no possible time.", fileName, counted(untimed, "annotation")));
    if (events.empty())
        return;
    sortByTime(events);
    recording.annotationSets.push_back({importedRater, std::move(events), true});
    recording.changedReadings.push_back(say("its annotations are read as events"));
}

Recording readSensors(const std::filesystem::path& path, const Progress& progress)
{
    const hdf5::Node file = hdf5::Node::openFile(path);
    const std::vector<apdm::Monitor> sensors = apdm::monitorsIn(file);
    double firstUs = HUGE_VAL;
    std::vector<Recording> parts;
    std::vector<std::vector<double>> timesOfParts;
    std::vector<std::string> labels;
    std::vector<std::string> warnings;
    for (const apdm::Monitor& sensor : sensors) {
        progress.report(double(labels.size()) / double(sensors.size()));
        const std::string label = labels.emplace_back(uniqueName(sensor.label, labels));
        std::vector<double> timeUs =
            sensor.group.has("Time") ? sensor.group.open("Time").readNumbers() : std::vector<double>();
        const std::vector<Channel> channels =
            timeUs.size() < 2 ? std::vector<Channel>()
                              : channelsOfSensor(sensor, label, timeUs.size(),
                                                 shouldSpill(double(9 * sensors.size() * timeUs.size())));
        if (channels.empty()) {
            warnings.push_back(say("{}: the sensor {} has no samples, and was left out.", displayName(path), label));
            continue;
        }
        if (!std::ranges::all_of(timeUs, [](double t) { return std::abs(t) < 1e19; }) ||
            !std::ranges::is_sorted(timeUs) || timeUs.back() - timeUs.front() < 1)
            fail("the time of the sensor {} goes back or stands still", label);
        if (sensor.place.site != placeIn(sensor.label).site)
            warnings.push_back(say("{}: the sensor {} is taken to be on the shank.", displayName(path), label));
        firstUs = std::min(firstUs, timeUs.front());
        const auto index = std::size_t(std::ranges::find(timesOfParts, timeUs) - timesOfParts.begin());
        if (index == parts.size()) {
            parts.push_back({.streams = {streamOfTimestamps(label, timeUs, 1e-6)},
                             .start = clockStartingAt(timeUs.front() * 1e-6)});
            timesOfParts.push_back(std::move(timeUs));
        }
        std::ranges::copy(channels, std::back_inserter(parts[index].streams.front().channels));
    }
    if (parts.empty())
        fail("none of its sensors has samples");
    if (parts.size() == 1)
        parts.front().streams.front().name = path.stem().string();
    Recording recording = joinedRecording(std::move(parts));
    recording.warnings = std::move(warnings);
    checkStreams(recording, displayName(path));
    try {
        if (file.has("Annotations"))
            addAnnotations(recording, file.open("Annotations"), firstUs, displayName(path));
    } catch (const Error& error) {
        recording.warnings.push_back(say("{}: its annotations were left out: {}.", displayName(path), error.what()));
    }
    return recording;
}

} // namespace

bool isApdmHdf5(const std::filesystem::path& path)
{
    try {
        return apdm::hasLayout(hdf5::Node::openFile(path));
    } catch (const Error&) {
        return false;
    }
}

Recording readApdmHdf5(const std::filesystem::path& path, const Progress& progress)
{
    try {
        return readSensors(path, progress);
    } catch (const Error& error) {
        fail("{} cannot be read: {}.", displayName(path), error.what());
    }
}

} // namespace fogscope
