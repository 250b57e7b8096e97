#pragma once

#include "core/video/video_decoder.h"
#include "ui/state/call_queue.h"

#include <QImage>
#include <QObject>

#include <condition_variable>
#include <mutex>
#include <thread>

namespace fogscope::ui {

/// Decodes one video on a thread of its own. Its signals arrive on the thread that made it, and never after it is gone.
class FrameServer : public QObject {
    Q_OBJECT

public:
    explicit FrameServer(std::shared_ptr<const VideoIndex> index, std::size_t cacheBytes = usualFrameCacheBytes);

    /// Takes the place of any request that has not been started.
    void request(std::size_t frame);

signals:
    /// On a failure the image is null, and `fault` says why.
    void delivered(std::size_t frame, const QImage& image, const QString& fault);

private:
    void serve(const std::stop_token& stop);
    std::optional<std::size_t> takeRequest(const std::stop_token& stop, bool wait);

    std::shared_ptr<const VideoIndex> m_index;
    std::size_t m_cacheBytes;
    std::mutex m_mutex;
    std::condition_variable_any m_requested;
    std::optional<std::size_t> m_request;
    CallQueue m_calls;
    /// Last, so that it is joined before the rest goes.
    std::jthread m_thread;
};

} // namespace fogscope::ui
