#include "core/formats/device/block_stream.h"

#include "core/base/files.h"
#include "core/formats/device/warnings.h"

#include <algorithm>
#include <cmath>

namespace fogscope::device {

BlockStream::BlockStream(std::vector<Channel> channels, BlockClock clock, double expectedSamples)
    : m_channels(std::move(channels)), m_clock(clock)
{
    // Twice the size, since a column in memory is copied as it grows.
    const bool spills = shouldSpill(2 * expectedSamples * double(m_channels.size() + 1));
    m_timeS = SampleWriter(spills);
    for (std::size_t i = 0; i < m_channels.size(); ++i)
        m_columns.emplace_back(spills);
}

void BlockStream::startBlock(double timeS, double index)
{
    const Stamp stamp{double(size()) + index, timeS};
    if (!m_interrupted) {
        std::vector<Stamp>& stamps = m_stretches.back().stamps;
        const double expectedS = (stamp.index - stamps.back().index) / m_clock.nominalHz;
        const double errorS = std::abs(timeS - stamps.back().timeS - expectedS);
        const double driftS = m_clock.rateTolerance * std::abs(expectedS);
        if (expectedS > 0 && errorS <= driftS)
            stamps.push_back(stamp);
        if (errorS <= driftS + m_clock.slackS)
            return;
    }
    m_stretches.push_back({size(), {stamp}});
    m_interrupted = false;
}

double BlockStream::startOf(const Stretch& stretch) const
{
    const Stamp& first = stretch.stamps.front();
    return first.timeS + (double(stretch.begin) - first.index) / m_clock.nominalHz;
}

double BlockStream::startS() const
{
    return startOf(m_stretches.front());
}

double BlockStream::measuredRateHz() const
{
    double samples = 0;
    double durationS = 0;
    for (const Stretch& stretch : m_stretches) {
        samples += stretch.stamps.back().index - stretch.stamps.front().index;
        durationS += stretch.stamps.back().timeS - stretch.stamps.front().timeS;
    }
    const double rateHz = durationS > 0 ? samples / durationS : m_clock.nominalHz;
    // A nominal rate is rounded: 85.7 Hz stands for 600/7.
    return std::abs(rateHz / m_clock.nominalHz - 1) < 2e-4 ? m_clock.nominalHz : rateHz;
}

double BlockStream::writeTimes(const Stretch& stretch, std::size_t end, double originS, double rateHz,
                               const Progress& progress)
{
    Stamp from{double(stretch.begin), startOf(stretch)};
    double timeS = from.timeS - originS;
    for (std::size_t next = 0; m_timeS.size() < end; ++next) {
        const bool isTail = next == stretch.stamps.size();
        const Stamp to = isTail ? Stamp{double(end)} : stretch.stamps[next];
        if (to.index <= from.index)
            continue;
        const double stepHz = isTail ? rateHz : (to.index - from.index) / (to.timeS - from.timeS);
        for (std::size_t i = m_timeS.size(); i < end && double(i) < to.index; ++i) {
            timeS = std::max(timeS, from.timeS - originS + (double(i) - from.index) / stepHz);
            m_timeS.push(timeS);
            if (i % (1 << 16) == 0)
                progress.report(double(i) / double(size()));
        }
        from = to;
    }
    return timeS;
}

Stream BlockStream::finish(const std::filesystem::path& path, double originS, std::vector<std::string>& warnings,
                           const Progress& progress)
{
    Stream stream{.name = path.stem().string(), .rateHz = measuredRateHz()};
    std::vector<double> stepsBackS;
    double lastS = 0;
    for (std::size_t i = 0; i < m_stretches.size(); ++i) {
        const Stretch& stretch = m_stretches[i];
        if (const double overlapS = lastS - (startOf(stretch) - originS); i > 0 && overlapS > -1e-6) {
            stepsBackS.push_back(lastS);
            originS -= overlapS + gapAtStepBackS;
        }
        const std::size_t end = i + 1 < m_stretches.size() ? m_stretches[i + 1].begin : size();
        stream.stretches.push_back({stretch.begin, end});
        lastS = writeTimes(stretch, end, originS, stream.rateHz, progress);
    }
    stream.timeS = m_timeS.finish();
    stream.channels = std::move(m_channels);
    for (std::size_t i = 0; i < m_columns.size(); ++i)
        stream.channels[i].values = m_columns[i].finish();
    if (!stepsBackS.empty())
        warnings.push_back(stepBackWarning(displayName(path), stepsBackS.size(), stepsBackS.front()));
    if (stream.stretches.size() > 1)
        warnings.push_back(gapWarning(displayName(path), stream));
    return stream;
}

} // namespace fogscope::device
