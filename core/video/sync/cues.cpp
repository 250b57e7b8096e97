#include "core/video/sync/cues.h"

#include "core/base/error.h"
#include "core/dsp/series.h"
#include "core/model/units.h"
#include "core/video/sync/activity.h"
#include "core/video/video_decoder.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace fogscope {
namespace {

constexpr std::size_t mostSensors = 24;

/// A stream's first channel, sampled evenly over a time.
std::vector<double> evenlySampled(Stream stream, Interval time)
{
    Samples& values = stream.channels.front().values;
    values = movingAverage(values, std::size_t(stream.rateHz / activityRateHz) | 1U);
    std::vector<double> even(std::size_t(time.durationS() * activityRateHz));
    for (std::size_t i = 0; i < even.size(); ++i)
        even[i] = valueAt(stream, 0, time.startS + double(i) / activityRateHz);
    return even;
}

/// The mean change of brightness, less that of the whole picture and what noise gives.
double pictureChange(const std::vector<std::uint8_t>& before, const std::vector<std::uint8_t>& after)
{
    constexpr double noiseLevels = 6;
    const auto pixels = double(after.size());
    const double overall =
        (std::accumulate(after.begin(), after.end(), 0) - std::accumulate(before.begin(), before.end(), 0)) / pixels;
    double change = 0;
    for (std::size_t i = 0; i < after.size(); ++i)
        change += std::max(0.0, std::abs(after[i] - before[i] - overall) - noiseLevels);
    return change / pixels;
}

/// The length of the vector of a sensor's axes, each of them first put through a filter.
template <typename Filter>
std::vector<double> magnitudeOf(const Sensor& sensor, Filter filter)
{
    std::vector<double> lengths(sensor.stream.size());
    for (const Channel& channel : sensor.stream.channels) {
        const std::vector<double> filtered = filter(channel.values.span());
        for (std::size_t i = 0; i < lengths.size(); ++i)
            lengths[i] += filtered[i] * filtered[i];
    }
    for (double& length : lengths)
        length = std::sqrt(length);
    return lengths;
}

double sumOfKnown(double a, double b)
{
    return std::isnan(a) ? b : std::isnan(b) ? a : a + b;
}

std::vector<double> lessItsTrend(std::span<const double> values, double rateHz)
{
    std::vector<double> rest = movingAverage(values, std::size_t(2 * rateHz) | 1U);
    std::ranges::transform(values, rest, rest.begin(), std::minus());
    return rest;
}

std::vector<double> roughVelocity(std::span<const double> acceleration, double rateHz)
{
    std::vector<double> velocity = lessItsTrend(acceleration, rateHz);
    double sum = 0;
    for (double& value : velocity) {
        if (std::isfinite(value))
            value = (sum += value / rateHz) - value / rateHz / 2;
    }
    return lessItsTrend(velocity, rateHz);
}

/// The sensors of some quantities, those on the legs first. If there are none, any might be one whose role is not set.
std::vector<Sensor> sensorsFor(const std::vector<Sensor>& sensors, std::initializer_list<Quantity> quantities)
{
    std::vector<Sensor> chosen = sensors;
    std::erase_if(chosen, [&](const Sensor& s) { return std::ranges::count(quantities, s.role().quantity) == 0; });
    if (chosen.empty())
        chosen = sensors;
    std::ranges::stable_sort(chosen, {}, [](const Sensor& sensor) { return relevanceRank(sensor.role().site); });
    chosen.resize(std::min(chosen.size(), mostSensors));
    return chosen;
}

} // namespace

Onsets soundOnsets(const Sound& sound)
{
    constexpr std::ptrdiff_t hop = Sound::rateHz / 500;
    std::vector<double> timeS;
    std::vector<double> level;
    for (std::ptrdiff_t start = 0; start < std::ssize(sound.samples()); start += hop) {
        // Pre-emphasis: subtracting most of the previous sample attenuates hum and voices.
        double energy = 0;
        for (std::ptrdiff_t i = start; i < start + 2 * hop; ++i)
            energy += std::pow(sound.at(i) - 0.9F * sound.at(i - 1), 2);
        timeS.push_back(double(start + hop) / Sound::rateHz);
        level.push_back(1 + std::sqrt(energy / (2 * hop)));
    }
    return findOnsets(timeS, level, double(Sound::rateHz) / hop);
}

Trace soundTrace(const Sound& sound, const Progress& progress)
{
    constexpr std::size_t hop = Sound::rateHz / 100;
    constexpr std::array centresHz{250.0, 500.0, 1000.0, 2000.0, 4000.0};
    const std::span<const std::int16_t> samples = sound.samples();
    Trace trace{0, double(Sound::rateHz) / hop};
    for (const double centreHz : centresHz) {
        progress.report(double(trace.channels.size()) / centresHz.size());
        // A second-order band-pass, an octave wide.
        const double angle = 2 * std::numbers::pi * centreHz / Sound::rateHz;
        const double width = std::sin(angle) / (2 * std::numbers::sqrt2);
        const double gain = width / (1 + width);
        const double a1 = -2 * std::cos(angle) / (1 + width);
        const double a2 = (1 - width) / (1 + width);
        std::vector<double> energy(samples.size() / hop);
        double state1 = 0;
        double state2 = 0;
        for (std::size_t i = 0; i < energy.size() * hop; ++i) {
            // The tiny constant keeps silence from decaying into denormal numbers, which are slow.
            const double out = gain * samples[i] + state1;
            state1 = state2 - a1 * out + 1e-9;
            state2 = -gain * samples[i] - a2 * out;
            energy[i / hop] += out * out / hop;
        }
        std::vector<double>& rise = trace.channels.emplace_back(energy.size());
        // Every recording fades in and out, which says nothing of when it was made.
        constexpr std::size_t edge = 25;
        for (std::size_t i = edge; i + edge < energy.size(); ++i)
            rise[i] = std::log((1 + energy[i] + energy[i + 1]) / (1 + energy[i - 2] + energy[i - 1]));
    }
    return trace;
}

Trace pictureMotion(const std::shared_ptr<const VideoIndex>& video, Interval time, const Progress& progress)
{
    const Samples& frameS = video->frames.startS;
    const IndexRange frames = indicesIn(frameS, time);
    const bool hasGroups = 4 * video->keyframes.size() < frameS.size();
    VideoDecoder decoder(video, 0);
    std::vector<double> timeS;
    std::vector<double> change;
    std::vector<std::uint8_t> before;
    for (std::size_t frame = frames.begin; frame < frames.end; ++frame) {
        progress.report(double(frame - frames.begin) / double(frames.size()));
        std::vector<std::uint8_t> now;
        try {
            now = decoder.brightness(frame, 128, 96, progress);
        } catch (const Error&) {
            // A damaged frame leaves a hole, which is bridged like a keyframe's.
        }
        // A keyframe redraws everything, which looks like motion.
        const bool isKey = std::ranges::binary_search(video->keyframes, frame, {}, &VideoIndex::Keyframe::firstFrame);
        if (!before.empty() && !now.empty() && !(isKey && hasGroups)) {
            timeS.push_back((frameS[frame - 1] + frameS[frame]) / 2);
            change.push_back(pictureChange(before, now) / (frameS[frame] - frameS[frame - 1]));
        }
        before = std::move(now);
    }
    if (timeS.size() < 2)
        return {};
    const Interval seen{timeS.front(), timeS.back()};
    const Stream stream{"", double(timeS.size()) / seen.durationS(), timeS, {{0, timeS.size()}}, {{.values = change}}};
    return activityTrace(evenlySampled(stream, seen), seen.startS);
}

std::vector<Named<Onsets>> sensorOnsets(const std::vector<Sensor>& sensors, const Progress& progress)
{
    std::vector<Named<Onsets>> all;
    for (const Sensor& sensor : sensorsFor(sensors, {Quantity::Acceleration, Quantity::Force})) {
        progress.check();
        const Stream& stream = sensor.stream;
        // Over less than 5 ms, a change is mostly noise.
        const auto step = std::max<std::size_t>(1, std::lround(stream.rateHz / 200));
        std::vector<double> jerk = magnitudeOf(sensor, [&](std::span<const double> values) {
            std::vector<double> change(values.size(), missing);
            for (const IndexRange& stretch : stream.stretches) {
                for (std::size_t i = stretch.begin + step; i < stretch.end; ++i)
                    change[i] = values[i] - values[i - step];
            }
            return change;
        });
        Onsets onsets = findOnsets(stream.timeS, jerk, stream.rateHz);
        // What a sample first shows happened since the one before.
        for (Onset& onset : onsets.events)
            onset.timeS -= 0.5 / stream.rateHz;
        all.push_back({sensor.title(), std::move(onsets)});
    }
    return all;
}

std::vector<Named<Trace>> sensorMotion(const std::vector<Sensor>& sensors, const Progress& progress)
{
    const std::vector<Sensor> chosen =
        sensorsFor(sensors, {Quantity::Acceleration, Quantity::AngularVelocity, Quantity::Force});
    if (chosen.empty())
        return {};
    Interval whole = chosen.front().stream.span();
    for (const Sensor& sensor : chosen)
        whole = {std::min(whole.startS, sensor.stream.span().startS), std::max(whole.endS, sensor.stream.span().endS)};

    std::vector<Named<Trace>> all;
    // A picture changes with speed. That is turning for a limb, and for a whole body the sum of its accelerations,
    // unless these are shakes, which show as they are.
    enum class Measure { Turning, Speed, Shaking };
    for (const Measure measure : {Measure::Turning, Measure::Speed, Measure::Shaking}) {
        std::vector<double> total;
        std::vector<std::string> names;
        for (const Sensor& sensor : chosen) {
            progress.check();
            const bool turns = sensor.role().quantity == Quantity::AngularVelocity;
            if (turns != (measure == Measure::Turning))
                continue;
            Stream stream = sensor.stream;
            stream.channels.front().values = magnitudeOf(sensor, [&](std::span<const double> values) {
                return turns                       ? std::vector(values.begin(), values.end())
                       : measure == Measure::Speed ? roughVelocity(values, stream.rateHz)
                                                   : lessItsTrend(values, stream.rateHz);
            });
            const std::vector<double> amount = evenlySampled(stream, whole);
            const auto unit = findUnit(sensor.unit());
            total.resize(amount.size(), missing);
            for (std::size_t i = 0; i < amount.size(); ++i)
                total[i] = sumOfKnown(total[i], amount[i] * (unit ? unit->toSi : 1));
            names.push_back(sensor.title());
        }
        if (!total.empty())
            all.push_back({names.size() == 1             ? names.front()
                           : measure == Measure::Turning ? "gyroscopes"
                                                         : "sensors",
                           activityTrace(total, whole.startS)});
    }
    return all;
}

} // namespace fogscope
