#include "plugins/mobilised/mobilised_trial.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/device/stated_rate.h"
#include "core/formats/limits.h"
#include "core/formats/matlab/mat_file.h"
#include "core/formats/reader.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/table_recording.h"
#include "core/formats/text/timestamps.h"

#include <algorithm>
#include <cmath>

namespace fogscope::mobilised {
namespace {

struct InstrumentField {
    const char* name;
    const char* unit;
    Quantity quantity;
    std::size_t axes;
};

constexpr std::array instrumentFields{InstrumentField{"Acc", "g", Quantity::Acceleration, 3},
                                      InstrumentField{"Gyr", "deg/s", Quantity::AngularVelocity, 3},
                                      InstrumentField{"Mag", "uT", Quantity::Other, 3},
                                      InstrumentField{"Bar", "", Quantity::Other, 1}};

class TrialBuilder {
public:
    TrialBuilder(matlab::MatFile file, std::filesystem::path path, std::optional<double> givenHz)
        : m_file(std::move(file)), m_path(std::move(path)), m_givenHz(givenHz)
    {
    }

    void add(const SensorEntry& sensor)
    {
        const Role place = placeIn(sensor.name);
        // The convention is for the lower back. A sensor elsewhere keeps it if gravity shows that it does.
        const std::array axes = place.site == Site::Lumbar || isUpright(find(sensor.prefix + "Acc"))
                                    ? std::array{Axis::Vertical, Axis::Lateral, Axis::Forward}
                                    : std::array{Axis::X, Axis::Y, Axis::Z};
        for (const InstrumentField& instrument : instrumentFields) {
            matlab::Variable* variable = find(sensor.prefix + instrument.name);
            if (!variable)
                continue;
            const std::string name = sensor.name + " " + instrument.name;
            if (variable->columns.size() != instrument.axes || variable->samples < 2) {
                m_file.warnings.push_back(say("{}: {} is not a series with {}, and was left out.", displayName(m_path),
                                              name, counted(instrument.axes, "column")));
                continue;
            }
            Stream& stream = streamFor(sensor, instrument, variable->samples);
            for (std::size_t i = 0; i < instrument.axes; ++i) {
                std::vector<double>& values = variable->columns[i];
                std::ranges::replace_if(
                    values, [](double value) { return std::isinf(value); }, missing);
                const bool hasAxes = instrument.axes == 3;
                m_names.push_back(uniqueName(hasAxes ? fmt::format("{} {}", name, "XYZ"[i]) : name, m_names));
                stream.channels.push_back(
                    {m_names.back(),
                     instrument.unit,
                     {place.site, place.side, instrument.quantity, hasAxes ? axes.at(i) : Axis::Unknown},
                     std::move(values)});
            }
        }
    }

    Recording finish(const std::string& trialName)
    {
        if (m_parts.empty())
            fail("{}: {} has no sensor with samples on three axes.", displayName(m_path), trialName);
        if (m_parts.size() == 1)
            m_parts.front().streams.front().name = trialName;
        Recording recording = joinedRecording(std::move(m_parts));
        recording.warnings = std::move(m_file.warnings);
        checkStreams(recording, displayName(m_path));
        return recording;
    }

private:
    matlab::Variable* find(const std::string& name)
    {
        const auto found = std::ranges::find(m_file.variables, name, &matlab::Variable::name);
        return found == m_file.variables.end() || found->columns.front().empty() ? nullptr : &*found;
    }

    static bool isUpright(const matlab::Variable* acceleration)
    {
        if (!acceleration)
            return false;
        const auto upright = std::ranges::count_if(acceleration->columns.front(), [](double g) { return g > 0.7; });
        return 2 * std::size_t(upright) > acceleration->samples;
    }

    double statedRateHz(const SensorEntry& sensor, const InstrumentField& instrument)
    {
        const matlab::Variable* rate = find(sensor.prefix + "Fs." + instrument.name);
        rate = rate ? rate : find(sensor.prefix + "Fs");
        return rate && isDeviceRate(rate->columns[0][0]) ? rate->columns[0][0] : missing;
    }

    /// The times of an instrument: its sensor's timestamps if they fit it and its rate, and else its rate alone.
    Recording clockFor(const SensorEntry& sensor, const InstrumentField& instrument, std::size_t samples)
    {
        double rateHz = statedRateHz(sensor, instrument);
        const matlab::Variable* time = find(sensor.prefix + "Timestamp");
        std::optional<ClockReading> start;
        if (time && std::abs(time->columns[0][0]) < 1e10)
            start = clockStartingAt(time->columns[0][0]);
        if (time && time->samples == samples) {
            auto stream = streamOfStatedTimes(sensor.name, time->columns[0], rateHz);
            if (stream && !(std::abs(stream->rateHz / rateHz - 1) > 0.1))
                return {.streams = {std::move(*stream)}, .start = start};
            m_file.warnings.push_back(say("{}: the timestamps of {} {} do not fit its rate, and were not used.",
                                          displayName(m_path), sensor.name, instrument.name));
            start.reset();
        }
        rateHz = std::isnan(rateHz) ? m_givenHz.value_or(missing) : rateHz;
        if (std::isnan(rateHz))
            throw Question(
                Question::About::Rate, m_path,
                say("{} gives no sample rate for {} {}.", displayName(m_path), sensor.name, instrument.name));
        return {.streams = {regularStream(sensor.name, samples, rateHz)}, .start = start};
    }

    Stream& streamFor(const SensorEntry& sensor, const InstrumentField& instrument, std::size_t samples)
    {
        Recording clock = clockFor(sensor, instrument, samples);
        for (Recording& part : m_parts) {
            if (part.start.value_or(ClockReading()).seconds == clock.start.value_or(ClockReading()).seconds &&
                std::ranges::equal(part.streams.front().timeS, clock.streams.front().timeS))
                return part.streams.front();
        }
        return m_parts.emplace_back(std::move(clock)).streams.front();
    }

    matlab::MatFile m_file;
    std::filesystem::path m_path;
    std::optional<double> m_givenHz;
    std::vector<Recording> m_parts;
    std::vector<std::string> m_names;
};

} // namespace

Recording readTrial(const std::filesystem::path& path, const TrialEntry& trial, const ReadOptions& options,
                    const Progress& progress)
{
    if (10 * trial.sensors.size() > limits::columns)
        fail("{} has more than {} channels, which is the limit.", displayName(path), limits::columns);
    const auto isWanted = [&](const std::string& name) {
        return std::ranges::any_of(trial.sensors,
                                   [&](const SensorEntry& sensor) { return name.starts_with(sensor.prefix); });
    };
    TrialBuilder builder(matlab::readMatArrays(path, isWanted, progress), path, options.rateHz);
    for (const SensorEntry& sensor : trial.sensors)
        builder.add(sensor);
    Recording recording = builder.finish(trial.name);
    overruleGivenRate(recording, options, displayName(path));
    return recording;
}

} // namespace fogscope::mobilised
