#pragma once

#include "core/model/trial.h"

namespace fogscope {

/// The moments that stepping and marking can land on: the leading camera's frames, another's where it has
/// none, and samples where there is no video. All times are trial time.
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
    Interval span() const { return {m_momentsS.front(), m_momentsS.back()}; }
    /// The start of the last frame or sample.
    double lastS() const { return m_momentsS[m_momentsS.size() - 2]; }

private:
    std::size_t indexAt(double timeS) const;

    /// In order, and at least two. The last one is the end of the trial.
    std::vector<double> m_momentsS{0, 1};
};

} // namespace fogscope
