#include "core/model/time_grid.h"

#include <algorithm>

namespace fogscope {

TimeGrid::TimeGrid(const Trial& trial, const std::vector<Stream>& placedStreams, std::size_t leadingCamera)
{
    const Interval whole = trial.span();
    if (whole.durationS() <= sameMomentS)
        return;

    std::vector<double> moments{whole.startS};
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
            moments.reserve(moments.size() + samplesS.size() + 2);
            moments.insert(moments.end(), samplesS.begin(), samplesS.end());
        }
        covered.push_back(stream.span());
    }
    moments.push_back(whole.endS);
    if (!std::ranges::is_sorted(moments))
        std::ranges::stable_sort(moments);
    const auto same = [](double a, double b) { return b - a < 2 * sameMomentS; };
    moments.erase(std::unique(moments.begin(), moments.end(), same), moments.end());
    if (moments.size() >= 2)
        m_momentsS = std::move(moments);
}

std::size_t TimeGrid::indexAt(double timeS) const
{
    const auto begun = std::size_t(std::ranges::upper_bound(m_momentsS, timeS + sameMomentS) - m_momentsS.begin());
    return std::max<std::size_t>(begun, 1) - 1;
}

double TimeGrid::floor(double timeS) const
{
    return m_momentsS[indexAt(timeS)];
}

double TimeGrid::nearest(double timeS) const
{
    const double before = floor(timeS);
    const double after = step(timeS, 1);
    return timeS - before <= after - timeS ? before : after;
}

double TimeGrid::step(double timeS, std::ptrdiff_t steps) const
{
    const auto index =
        std::clamp<std::ptrdiff_t>(std::ptrdiff_t(indexAt(timeS)) + steps, 0, std::ssize(m_momentsS) - 1);
    return m_momentsS[std::size_t(index)];
}

} // namespace fogscope
