#include "core/base/progress.h"

namespace fogscope {

Progress::Progress(std::stop_token stop, std::function<void(double)> listener)
    : m_stop(std::move(stop)), m_listener(std::move(listener))
{
}

void Progress::report(double fraction) const
{
    if (m_listener)
        m_listener(m_from + m_width * fraction);
    check();
}

void Progress::check() const
{
    if (m_stop.stop_requested())
        throw Cancelled();
}

Progress Progress::part(double from, double to) const
{
    Progress inner = *this;
    inner.m_from = m_from + m_width * from;
    inner.m_width = m_width * (to - from);
    return inner;
}

Progress Progress::step(std::size_t index, std::size_t count) const
{
    return part(double(index) / double(count), double(index + 1) / double(count));
}

} // namespace fogscope
