#pragma once

#include "core/base/progress.h"
#include "core/formats/spill.h"
#include "core/model/stream.h"

#include <filesystem>

namespace fogscope::device {

/// How far a logger's timestamps may stray from its nominal rate without there being a gap.
struct BlockClock {
    double nominalHz = 0;
    /// The largest error of the rate, as a fraction.
    double rateTolerance = 0;
    /// The largest error of one timestamp.
    double slackS = 0;
};

/// Builds a stream from blocks of samples that each have one timestamp. Time is linear between timestamps. Only the
/// timestamps are held in memory if the stream is long.
class BlockStream {
public:
    /// `channels` have no values yet. `expectedSamples` only decides whether the samples go to the disk.
    BlockStream(std::vector<Channel> channels, BlockClock clock, double expectedSamples);

    /// Starts a block, which must get at least one sample. The clock read `timeS` at its sample `index`, which may lie
    /// outside it.
    void startBlock(double timeS, double index = 0);
    void push(std::size_t channel, double value) { m_columns[channel].push(value); }
    /// Puts a gap before the next block, whatever its timestamp.
    void interrupt() { m_interrupted = true; }

    std::size_t size() const { return m_columns.front().size(); }
    /// What the clock read at the first sample. There must be one.
    double startS() const;

    /// The stream, at its measured rate, with time 0 where the clock read `originS`. Adds a warning if the clock went
    /// back, and one if there are gaps.
    Stream finish(const std::filesystem::path& path, double originS, std::vector<std::string>& warnings,
                  const Progress& progress);

private:
    struct Stamp {
        double index = 0;
        double timeS = 0;
    };
    /// Its stamps rise in both index and time.
    struct Stretch {
        std::size_t begin = 0;
        std::vector<Stamp> stamps;
    };

    double startOf(const Stretch& stretch) const;
    double measuredRateHz() const;
    /// Returns the time of the last sample.
    double writeTimes(const Stretch& stretch, std::size_t end, double originS, double rateHz, const Progress& progress);

    std::vector<Channel> m_channels;
    BlockClock m_clock;
    std::vector<SampleWriter> m_columns;
    SampleWriter m_timeS;
    std::vector<Stretch> m_stretches;
    bool m_interrupted = true;
};

} // namespace fogscope::device
