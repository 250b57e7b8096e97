#include "ui/state/camera_feed.h"

#include <utility>

namespace fogscope::ui {

CameraFeed::CameraFeed(std::shared_ptr<const VideoIndex> index, std::size_t cacheBytes)
    : m_index(std::move(index)), m_server(m_index ? std::make_unique<FrameServer>(m_index, cacheBytes) : nullptr)
{
    if (m_server)
        connect(m_server.get(), &FrameServer::delivered, this, &CameraFeed::receive);
}

std::optional<std::size_t> CameraFeed::frameAt(double timeS) const
{
    return m_index ? m_index->frames.frameAt(m_clock.toSource(timeS)) : std::nullopt;
}

bool CameraFeed::goTo(double timeS)
{
    m_wanted = frameAt(timeS);
    m_awaited.reset();
    Picture held = std::exchange(m_held, {});
    if (isCurrent())
        return false;
    if (m_wanted && m_wanted != held.frame) {
        m_server->request(*m_wanted);
        return false;
    }
    m_shown = m_wanted ? std::move(held) : Picture();
    return true;
}

void CameraFeed::prepare(double timeS)
{
    m_awaited = frameAt(timeS);
    if (m_awaited && !isPrepared())
        m_server->request(*m_awaited);
}

void CameraFeed::receive(std::size_t frame, const QImage& image, const QString& fault)
{
    // A frame that is no longer wanted is still shown during a scrub, but never in place of the right one.
    if (!isCurrent()) {
        m_shown = {frame, image, fault};
        emit arrived();
    } else if (m_awaited == frame) {
        m_held = {frame, image, fault};
        emit prepared();
    }
}

} // namespace fogscope::ui
