#include "core/formats/text/timestamps.h"

#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// The median of the steps forward, from the first few thousand.
double usualStep(std::span<const double> time)
{
    std::vector<double> steps;
    for (std::size_t i = 1; i < time.size() && steps.size() < 5000; ++i) {
        if (time[i] > time[i - 1])
            steps.push_back(time[i] - time[i - 1]);
    }
    return median(steps);
}

std::optional<double> modulusBetween(double before, double after, double step)
{
    for (const double scale : {1.0, 1e-3, 1e3, 1e-6}) {
        for (const double count :
             {0x1p8, 0x1p10, 0x1p12, 0x1p15, 0x1p16, 0x1p24, 0x1p31, 0x1p32, 60.0, 3600.0, 86400.0}) {
            const double modulus = count * scale;
            const double across = after + modulus - before;
            const bool isAtItsEnds = after >= 0 ? before <= modulus : std::abs(before + after) <= 10 * step;
            if (modulus >= 50 && modulus > 20 * step && isAtItsEnds && across > 0.4 * step && across < 5.5 * step)
                return modulus;
        }
    }
    return std::nullopt;
}

/// The first sample of each run that shares a timestamp, by stretch. A last entry marks the stretch's end.
std::vector<std::vector<std::size_t>> runsOfRepeats(std::span<const double> time)
{
    // A logger that often repeats a timestamp is as often late with the next one. Such short delays are not gaps.
    const bool isHabit = 200 * countRepeats(time) > time.size();
    const double step = usualStep(time);
    const double period = (time.back() - time.front()) / double(time.size() - 1);
    const double longestStep = std::max(isHabit ? 10 * std::min(step, period) : 0, 2.5 * step);
    std::vector<std::vector<std::size_t>> stretches{{0}};
    for (std::size_t i = 1; i < time.size(); ++i) {
        if (time[i] > time[i - 1])
            stretches.back().push_back(i);
        if (time[i] - time[i - 1] > longestStep)
            stretches.push_back({i});
    }
    stretches.back().push_back(time.size());
    return stretches;
}

/// The first run of a stretch may have begun before the recording did, so it is passed over where there are others.
double periodOfRuns(std::span<const double> time, const std::vector<std::vector<std::size_t>>& stretches)
{
    double elapsed = 0;
    std::size_t samples = 0;
    for (const std::vector<std::size_t>& starts : stretches) {
        const std::size_t first = starts[starts.size() > 3 ? 1 : 0];
        const std::size_t last = starts[starts.size() - 2];
        elapsed += time[last] - time[first];
        samples += last - first;
    }
    return samples > 0 ? elapsed / double(samples) : (time.back() - time.front()) / double(time.size() - 1);
}

} // namespace

std::vector<std::size_t> unwrapTime(std::span<double> timestamps)
{
    std::vector<std::size_t> rows;
    if (std::ranges::is_sorted(timestamps))
        return rows;
    const double step = usualStep(timestamps);
    double added = 0;
    double before = timestamps.front();
    for (std::size_t i = 1; i < timestamps.size(); ++i) {
        const double read = timestamps[i];
        if (const auto modulus = read < before ? modulusBetween(before, read, step) : std::nullopt) {
            added += *modulus;
            rows.push_back(i);
        }
        timestamps[i] += added;
        before = read;
    }
    return rows;
}

std::size_t countRepeats(std::span<const double> timestamps)
{
    std::size_t repeats = 0;
    for (std::size_t i = 1; i < timestamps.size(); ++i)
        repeats += timestamps[i] == timestamps[i - 1] ? 1 : 0;
    return repeats;
}

Stream streamOfTimestamps(const std::string& name, std::span<const double> timestamps, double secondsPerUnit)
{
    Stream stream = fittedStream(name, timestamps, secondsPerUnit);
    // A clock that ticks only every few samples looks steady at many rates. Counting the samples of each tick is surer.
    const std::size_t repeats = countRepeats(timestamps);
    const bool isCoarse = 4 * repeats > 3 * timestamps.size();
    if (repeats == 0 ||
        (!isCoarse && stream.rateHz > 0 && stream.stretches.size() == 1 && countRepeats(stream.timeS) == 0))
        return stream;

    const auto stretches = runsOfRepeats(timestamps);
    const double period = periodOfRuns(timestamps, stretches);
    std::vector<double> timeS(timestamps.size());
    stream.stretches.clear();
    for (const std::vector<std::size_t>& starts : stretches) {
        stream.stretches.push_back({starts.front(), starts.back()});
        for (std::size_t run = 0; run + 1 < starts.size(); ++run) {
            const IndexRange rows{starts[run], starts[run + 1]};
            const double room = rows.end < timeS.size() ? timestamps[rows.end] - timestamps[rows.begin] : HUGE_VAL;
            const bool isLast = run + 2 == starts.size();
            const double step =
                isLast || run == 0 ? std::min(period, room / double(rows.size())) : room / double(rows.size());
            const double late = run == 0 && !isLast && rows.size() > 1 ? room - step * double(rows.size()) : 0;
            for (std::size_t i = 0; i < rows.size(); ++i)
                timeS[rows.begin + i] =
                    (timestamps[rows.begin] - timestamps[0] + late + double(i) * step) * secondsPerUnit;
        }
    }
    // Rounding must not let time go back.
    const double firstS = timeS.front();
    double latestS = 0;
    for (double& t : timeS)
        t = latestS = std::max(latestS, t - firstS);
    stream.timeS = std::move(timeS);
    stream.rateHz = 1 / (period * secondsPerUnit);
    return stream;
}

ClockReading clockStartingAt(double seconds)
{
    const bool isSince1970 = seconds > 946'684'800 && seconds < 4'102'444'800;
    return {isSince1970 ? ClockReading::Kind::Utc : ClockReading::Kind::Device, seconds};
}

} // namespace fogscope
