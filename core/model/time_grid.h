#pragma once

#include "core/model/trial.h"

namespace fogscope {

/// The times that stepping and marking snap to: the leading camera's frames, another camera's where it has none, and
/// samples where there is no video. All times are trial time.
class TimeGrid {
public:
    TimeGrid() = default;
    TimeGrid(const Trial& trial, const std::vector<Stream>& placedStreams, std::size_t leadingCamera = 0);

    /// The start of the frame or sample that is showing at a time.
    double floor(double timeS) const;
    double nearest(double timeS) const;
    /// The moment `steps` after the one showing at a time, stopping at either end.
    double step(double timeS, std::ptrdiff_t steps) const;

    /// From the first moment to the end of the last frame or sample.
    Interval span() const { return m_span; }
    /// The start of the last frame or sample.
    double lastS() const { return step(m_span.endS, -1); }

private:
    /// The last moment up to a time, or else the first of all.
    double lastUpTo(double timeS) const;
    /// The first moment after a time, or else the end.
    double firstAfter(double timeS) const;

    Interval m_span{0, 1};
    /// The moments besides the span's ends, each list in order. Samples' times are shared, since a day has millions.
    std::vector<Samples> m_momentsS;
};

} // namespace fogscope
