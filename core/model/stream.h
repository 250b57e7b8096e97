#pragma once

#include "core/base/samples.h"
#include "core/model/interval.h"
#include "core/model/role.h"

#include "core/model/table.h"
#include <string>
#include <vector>

namespace fogscope {

/// One signal. A missing sample is NaN.
struct Channel {
    std::string name;
    std::string unit;
    Role role;
    Samples values;
};

/// Channels that share timestamps. It has at least one sample, and its time never goes back.
struct Stream {
    std::string name;
    double rateHz = 0;
    Samples timeS;
    /// The runs of samples between gaps, in order. Together they hold every sample.
    std::vector<IndexRange> stretches;
    std::vector<Channel> channels;

    std::size_t size() const { return timeS.size(); }
    /// From the first sample to one period after the last.
    Interval span() const { return {timeS.front(), timeS.back() + 1 / rateHz}; }
    /// The time at a position that may lie between two samples.
    double timeAt(double index) const;
    /// The time that some samples of one stretch cover, to the sample after them.
    Interval spanOf(IndexRange samples) const;
};

/// A stream with no channels yet: `size` samples at a steady rate, from time 0.
Stream regularStream(std::string name, std::size_t size, double rateHz);

/// A stream with no channels yet, with its rate fitted over the whole time column and its gaps found.
/// Timestamps that differ from a steady rate only by their rounding are put back on it. Time starts at 0.
/// The timestamps must not go back, and the last must be later than the first.
Stream fittedStream(std::string name, std::span<const double> timestamps, double secondsPerUnit);

/// `time_s`, and a column for each channel.
Table tableOfStream(const Stream& stream);

/// The runs between the gaps in a time column with a known rate.
std::vector<IndexRange> findStretches(std::span<const double> timeS, double rateHz);

/// The parts of `stretches` in which none of the series is missing.
std::vector<IndexRange> completeRuns(const std::vector<IndexRange>& stretches,
                                     const std::vector<std::span<const double>>& series);

/// The time that the samples with a true flag cover.
Intervals flaggedIntervals(const Stream& stream, const std::vector<bool>& flags);

/// A channel's value at a time, by linear interpolation. It is missing outside the stream and in its gaps.
double valueAt(const Stream& stream, std::size_t channel, double timeS);

/// A stream's channels at another stream's times, by `valueAt`.
Stream onTimesOf(const Stream& times, Stream stream);

} // namespace fogscope
