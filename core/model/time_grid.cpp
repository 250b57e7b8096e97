#include "core/model/time_grid.h"

#include <algorithm>

namespace fogscope {

TimeGrid::TimeGrid(const Trial& trial, const std::vector<Stream>& placedStreams, std::size_t leadingCamera)
{
    const Interval whole = trial.span();
    if (whole.durationS() <= sameMomentS)
        return;

    m_span = whole;
    std::vector<double> moments;
    Intervals covered;
    const auto addFrames = [&](const VideoSource& video) {
        for (const Interval& uncovered : subtracted({video.span()}, covered)) {
            const Samples& framesS = video.frames.startS;
            for (const double frameS : indicesIn(framesS, video.clock.toSource(uncovered)).of(framesS))
                moments.push_back(video.clock.toTrial(frameS));
            moments.push_back(uncovered.endS);
        }
        covered.push_back(video.span());
    };
    if (leadingCamera < trial.videos.size())
        addFrames(trial.videos[leadingCamera]);
    std::ranges::for_each(trial.videos, addFrames);
    for (const Stream& stream : placedStreams) {
        for (const Interval& uncovered : subtracted({stream.span()}, covered)) {
            const auto samplesS = indicesIn(stream.timeS, uncovered).of(stream.timeS);
            m_momentsS.emplace_back(samplesS, std::make_shared<Samples>(stream.timeS));
        }
        covered.push_back(stream.span());
    }
    std::ranges::sort(moments);
    m_momentsS.emplace_back(std::move(moments));
}

double TimeGrid::lastUpTo(double timeS) const
{
    double lastS = timeS >= m_span.endS ? m_span.endS : m_span.startS;
    for (const Samples& moments : m_momentsS) {
        if (const double* after = std::ranges::upper_bound(moments, timeS); after != moments.begin())
            lastS = std::max(lastS, *(after - 1));
    }
    return lastS;
}

double TimeGrid::firstAfter(double timeS) const
{
    double firstS = m_span.endS;
    for (const Samples& moments : m_momentsS) {
        if (const double* after = std::ranges::upper_bound(moments, timeS); after != moments.end())
            firstS = std::min(firstS, *after);
    }
    return firstS;
}

double TimeGrid::floor(double timeS) const
{
    return lastUpTo(timeS + sameMomentS);
}

double TimeGrid::nearest(double timeS) const
{
    const double before = floor(timeS);
    const double after = step(timeS, 1);
    return timeS - before <= after - timeS ? before : after;
}

double TimeGrid::step(double timeS, std::ptrdiff_t steps) const
{
    double momentS = floor(timeS);
    for (; steps > 0 && momentS < m_span.endS; --steps)
        momentS = floor(firstAfter(momentS + 2 * sameMomentS));
    for (; steps < 0 && momentS > m_span.startS; ++steps)
        momentS = lastUpTo(momentS - 2 * sameMomentS);
    return momentS;
}

} // namespace fogscope
