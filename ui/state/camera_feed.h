#pragma once

#include "core/model/trial.h"
#include "ui/state/frame_server.h"

namespace fogscope::ui {

/// One camera's picture at the playhead. It can hold the next one back, so that all cameras change together.
class CameraFeed : public QObject {
    Q_OBJECT

public:
    /// A null index, of a video that cannot be read, gives no frames.
    CameraFeed(std::shared_ptr<const VideoIndex> index, std::size_t cacheBytes);

    const std::shared_ptr<const VideoIndex>& index() const { return m_index; }
    const ClockMap& clock() const { return m_clock; }
    /// It takes effect at the next `goTo`.
    void setClock(const ClockMap& clock) { m_clock = clock; }

    /// The frame at the playhead, if the video covers it.
    std::optional<std::size_t> frame() const { return m_wanted; }
    bool isCurrent() const { return m_shown.frame == m_wanted; }
    /// Null where there is no video, or where `fault` says why not.
    const QImage& picture() const { return m_shown.image; }
    const QString& fault() const { return m_shown.fault; }

    /// Moves to a trial time, and returns whether the picture changed at once. If it lags, `arrived` follows.
    bool goTo(double timeS);
    /// Decodes the frame of a later time, without showing it.
    void prepare(double timeS);
    bool isPrepared() const { return !m_awaited || m_awaited == m_shown.frame || m_awaited == m_held.frame; }

signals:
    /// The picture has changed since `goTo` returned.
    void arrived();
    void prepared();

private:
    struct Picture {
        std::optional<std::size_t> frame;
        QImage image;
        QString fault;
    };

    std::optional<std::size_t> frameAt(double timeS) const;
    void receive(std::size_t frame, const QImage& image, const QString& fault);

    std::shared_ptr<const VideoIndex> m_index;
    ClockMap m_clock;
    std::unique_ptr<FrameServer> m_server;
    std::optional<std::size_t> m_wanted;
    std::optional<std::size_t> m_awaited;
    Picture m_shown;
    Picture m_held;
};

} // namespace fogscope::ui
