#include "plugins/apdm/apdm_hdf5.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/dataset/hdf5.h"
#include "core/formats/limits.h"
#include "core/formats/spill.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/table_recording.h"
#include "core/formats/text/text_decoding.h"
#include "core/formats/text/timestamps.h"
#include "core/formats/unit_inference.h"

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

/// The first label that names a place on the body, or else the first that is there.
std::string labelOfSensor(const hdf5::Node& sensor, const std::string& id)
{
    std::vector<std::string> labels;
    for (const char* key : {"Label 0", "Label 1"}) {
        if (sensor.has("Configuration") && sensor.open("Configuration").hasAttribute(key))
            labels.push_back(decodeName(sensor.open("Configuration").textAttribute(key)));
    }
    std::erase(labels, "");
    const auto placed = std::ranges::find_if(labels, [](const std::string& label) { return placeIn(label) != Role(); });
    return placed != labels.end() ? *placed : labels.empty() ? id : labels.front();
}

std::vector<Channel> channelsOfSensor(const hdf5::Node& sensor, const std::string& label, std::size_t samples,
                                      bool spills)
{
    std::vector<Channel> channels;
    for (const Instrument& instrument : apdmInstruments) {
        if (!sensor.has(instrument.name))
            continue;
        const hdf5::Node dataset = sensor.open(instrument.name);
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
            Role role = placeIn(label);
            role.quantity = instrument.quantity;
            role.axis = std::array{Axis::X, Axis::Y, Axis::Z}.at(axis);
            channels.push_back(
                {fmt::format("{} {} {}", label, instrument.name, "XYZ"[axis]), instrument.unit, role, values.finish()});
        }
    }
    return channels;
}

Recording readSensors(const std::filesystem::path& path, const Progress& progress)
{
    const hdf5::Node sensors = hdf5::Node::openFile(path).open("Sensors");
    const std::vector<std::string> ids = sensors.children();
    if (9 * ids.size() > limits::columns)
        fail("it has more than {} channels, which is the limit", limits::columns);
    std::vector<Recording> parts;
    std::vector<std::vector<double>> timesOfParts;
    std::vector<std::string> labels;
    std::vector<std::string> warnings;
    for (const std::string& id : ids) {
        progress.report(double(labels.size()) / double(ids.size()));
        const hdf5::Node sensor = sensors.open(id);
        const std::string label = labels.emplace_back(uniqueName(labelOfSensor(sensor, decodeName(id)), labels));
        std::vector<double> timeUs = sensor.has("Time") ? sensor.open("Time").readNumbers() : std::vector<double>();
        const std::vector<Channel> channels =
            timeUs.size() < 2
                ? std::vector<Channel>()
                : channelsOfSensor(sensor, label, timeUs.size(), shouldSpill(double(9 * ids.size() * timeUs.size())));
        if (channels.empty()) {
            warnings.push_back(say("{}: the sensor {} has no samples, and was left out.", displayName(path), label));
            continue;
        }
        if (!std::ranges::all_of(timeUs, [](double t) { return std::abs(t) < 1e19; }) ||
            !std::ranges::is_sorted(timeUs) || timeUs.back() - timeUs.front() < 1)
            fail("the time of the sensor {} goes back or stands still", label);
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
    for (Stream& stream : recording.streams) {
        std::ranges::copy(inferUnits(stream, displayName(path)), std::back_inserter(recording.warnings));
        if (stream.stretches.size() > 1)
            recording.warnings.push_back(say("{}: {} has {} in time.", displayName(path), stream.name,
                                             counted(stream.stretches.size() - 1, "gap")));
    }
    return recording;
}

} // namespace

bool isApdmHdf5(const std::filesystem::path& path)
{
    try {
        return hdf5::Node::openFile(path).has("Sensors");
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
