#include "core/model/stream.h"

#include "core/base/parallel.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace fogscope {
namespace {

std::vector<double> stepsOf(std::span<const double> time)
{
    std::vector<double> steps(time.size() - 1);
    for (std::size_t i = 0; i < steps.size(); ++i)
        steps[i] = time[i + 1] - time[i];
    return steps;
}

double ranked(std::vector<double>& values, std::size_t rank)
{
    std::nth_element(values.begin(), values.begin() + std::ptrdiff_t(rank), values.end());
    return values[rank];
}

/// The longest step that is not a gap: half a step over the usual one, or more on a clock that jitters.
double longestUsualStep(std::span<const double> time, double leastUsual)
{
    std::vector<double> steps = stepsOf(time);
    std::erase(steps, 0.0);
    if (steps.empty())
        return 0;
    const double usual = ranked(steps, (steps.size() - 1) / 2);
    // Steps shorter than the usual one cannot be gaps, so they show the jitter alone.
    const double jitter = usual - ranked(steps, steps.size() / 20);
    return std::max(1.5 * std::max(usual, leastUsual), usual + 2.5 * jitter);
}

std::vector<IndexRange> splitAtSteps(std::span<const double> time, double longestStep)
{
    std::vector<IndexRange> stretches{{0, time.size()}};
    for (std::size_t i = 1; i < time.size(); ++i) {
        if (time[i] - time[i - 1] > longestStep) {
            stretches.back().end = i;
            stretches.push_back({i, time.size()});
        }
    }
    return stretches;
}

/// The least-squares step from sample to sample, with an intercept for each stretch.
double fitPeriod(std::span<const double> time, const std::vector<IndexRange>& stretches)
{
    long double covariance = 0;
    long double variance = 0;
    for (const IndexRange& stretch : stretches) {
        const double middle = double(stretch.size() - 1) / 2;
        for (std::size_t i = 0; i < stretch.size(); ++i) {
            covariance += (double(i) - middle) * (time[stretch.begin + i] - time[stretch.begin]);
            variance += (double(i) - middle) * (double(i) - middle);
        }
    }
    return double(covariance / variance);
}

/// The coarsest power of ten of which every timestamp is a multiple, or what a double can resolve.
double resolutionOf(std::span<const double> timestamps)
{
    const double finest = 1e-15 * std::max(std::abs(timestamps.front()), std::abs(timestamps.back()));
    for (int digits = 0; std::pow(10, -digits) > 20 * finest; ++digits) {
        const double scale = std::pow(10, digits);
        if (std::ranges::all_of(
                timestamps, [&](double t) { return std::abs(t * scale - std::round(t * scale)) <= finest * scale; }))
            return 1 / scale;
    }
    return 20 * finest;
}

/// Whether the time of a stretch strays from a steady rate by no more than rounding would make it.
bool isSteady(std::span<const double> timeS, double rateHz, double resolutionS)
{
    double early = 0;
    double late = 0;
    for (std::size_t i = 0; i < timeS.size(); ++i) {
        const double residual = timeS[i] - timeS[0] - double(i) / rateHz;
        early = std::min(early, residual);
        late = std::max(late, residual);
    }
    return late - early <= 1.1 * resolutionS;
}

/// The rate with the fewest digits that rounded timestamps cannot tell from the fitted one.
double plainestRate(double fittedHz, std::span<const double> longestStretchS, double resolutionS)
{
    const double lengthS = longestStretchS.back() - longestStretchS.front();
    for (int decimals = 0; decimals <= 3; ++decimals) {
        const double scale = std::pow(10, decimals);
        const double plainHz = std::round(fittedHz * scale) / scale;
        if (std::abs(plainHz / fittedHz - 1) * lengthS <= resolutionS &&
            isSteady(longestStretchS, plainHz, resolutionS))
            return plainHz;
    }
    return fittedHz;
}

} // namespace

double Stream::timeAt(double index) const
{
    const auto before = std::min(std::size_t(std::max(index, 0.0) + 1e-9), size() - 1);
    return timeS[before] + (index - double(before)) / rateHz;
}

Interval Stream::spanOf(IndexRange samples) const
{
    const auto stretch = std::ranges::lower_bound(stretches, samples.end, {}, &IndexRange::end);
    const bool endsStretch = stretch == stretches.end() || stretch->end == samples.end;
    return {timeS[samples.begin], endsStretch ? timeS[samples.end - 1] + 1 / rateHz : timeS[samples.end]};
}

Stream regularStream(std::string name, std::size_t size, double rateHz)
{
    std::vector<double> timeS(size);
    for (std::size_t i = 0; i < size; ++i)
        timeS[i] = double(i) / rateHz;
    return {.name = std::move(name), .rateHz = rateHz, .timeS = std::move(timeS), .stretches = {{0, size}}};
}

Stream fittedStream(std::string name, std::span<const double> timestamps, double secondsPerUnit)
{
    std::vector<double> timeS(timestamps.size());
    std::ranges::transform(timestamps, timeS.begin(), [&](double t) { return (t - timestamps[0]) * secondsPerUnit; });
    const double resolutionS = resolutionOf(timestamps) * secondsPerUnit;

    auto stretches = splitAtSteps(timeS, longestUsualStep(timeS, 0));
    // A coarsely rounded clock takes a double step every few samples. Those are not gaps.
    if (const std::vector<IndexRange> whole{{0, timeS.size()}};
        stretches.size() > 2 + timeS.size() / 20 && isSteady(timeS, 1 / fitPeriod(timeS, whole), resolutionS))
        stretches = whole;
    const IndexRange longest = *std::ranges::max_element(stretches, {}, &IndexRange::size);
    const double rateHz = plainestRate(1 / fitPeriod(timeS, stretches), longest.of(timeS), resolutionS);

    for (const IndexRange& stretch : stretches) {
        const double lastS = timeS[stretch.begin] + double(stretch.size() - 1) / rateHz;
        const bool keepsOrder = stretch.end == timeS.size() || lastS < timeS[stretch.end];
        if (!keepsOrder || !isSteady(stretch.of(timeS), rateHz, resolutionS))
            continue;
        for (std::size_t i = 1; i < stretch.size(); ++i)
            timeS[stretch.begin + i] = timeS[stretch.begin] + double(i) / rateHz;
    }
    return {.name = std::move(name), .rateHz = rateHz, .timeS = std::move(timeS), .stretches = std::move(stretches)};
}

Table tableOfStream(const Stream& stream)
{
    Table table{stream.name, {"time_s"}};
    std::ranges::transform(stream.channels, std::back_inserter(table.columns), &Channel::name);
    for (std::size_t i = 0; i < stream.size(); ++i) {
        std::vector<Cell>& row = table.rows.emplace_back(1, stream.timeS[i]);
        for (const Channel& channel : stream.channels)
            row.emplace_back(channel.values[i]);
    }
    return table;
}

std::vector<IndexRange> findStretches(std::span<const double> timeS, double rateHz)
{
    return splitAtSteps(timeS, timeS.size() < 3 ? 1.5 / rateHz : longestUsualStep(timeS, 1 / rateHz));
}

std::vector<IndexRange> completeRuns(const std::vector<IndexRange>& stretches,
                                     const std::vector<std::span<const double>>& series)
{
    const auto runsIn = [&](IndexRange piece) {
        std::vector<IndexRange> runs{piece};
        for (const std::span<const double> values : series) {
            for (const IndexRange& run : std::exchange(runs, {}))
                std::ranges::copy(runsWhere(run, [values](std::size_t i) { return std::isfinite(values[i]); }),
                                  std::back_inserter(runs));
        }
        return runs;
    };
    std::vector<IndexRange> all;
    for (const IndexRange& stretch : stretches)
        std::ranges::copy(runsByPieces(stretch, runsIn), std::back_inserter(all));
    return all;
}

Intervals flaggedIntervals(const Stream& stream, const std::vector<bool>& flags)
{
    Intervals intervals;
    for (const IndexRange& stretch : stream.stretches) {
        for (const IndexRange& run : runsWhere(stretch, [&](std::size_t i) { return flags[i]; }))
            intervals.push_back(stream.spanOf(run));
    }
    return intervals;
}

double valueAt(const Stream& stream, std::size_t channel, double timeS)
{
    const Samples& values = stream.channels[channel].values;
    const auto next = std::size_t(std::ranges::lower_bound(stream.timeS, timeS - sameMomentS) - stream.timeS.begin());
    if (next < stream.size() && stream.timeS[next] <= timeS + sameMomentS)
        return values[next];
    if (next == 0 || next == stream.size() ||
        std::ranges::binary_search(stream.stretches, next, {}, &IndexRange::begin))
        return missing;
    const double share = (timeS - stream.timeS[next - 1]) / (stream.timeS[next] - stream.timeS[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
}

Stream onTimesOf(const Stream& times, Stream stream)
{
    if (stream.timeS.data() == times.timeS.data())
        return stream;
    Stream resampled{stream.name, times.rateHz, times.timeS, times.stretches, stream.channels};
    for (std::size_t c = 0; c < stream.channels.size(); ++c) {
        std::vector<double> values(times.size());
        std::ranges::transform(times.timeS, values.begin(), [&](double t) { return valueAt(stream, c, t); });
        resampled.channels[c].values = std::move(values);
    }
    return resampled;
}

} // namespace fogscope
