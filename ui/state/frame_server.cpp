#include "ui/state/frame_server.h"

#include "ui/state/job_runner.h"

namespace fogscope::ui {
namespace {

QImage toQImage(Image image)
{
    auto* owner = new Image(std::move(image));
    return {reinterpret_cast<const uchar*>(owner->pixels.data()),   owner->width, owner->height, QImage::Format_RGB32,
            [](void* owned) { delete static_cast<Image*>(owned); }, owner};
}

} // namespace

FrameServer::FrameServer(std::shared_ptr<const VideoIndex> index, std::size_t cacheBytes)
    : m_index(std::move(index)), m_cacheBytes(cacheBytes),
      m_thread([this](const std::stop_token& stop) { serve(stop); })
{
}

void FrameServer::request(std::size_t frame)
{
    const std::lock_guard lock(m_mutex);
    m_request = frame;
    m_requested.notify_one();
}

std::optional<std::size_t> FrameServer::takeRequest(const std::stop_token& stop, bool wait)
{
    std::unique_lock lock(m_mutex);
    m_requested.wait(lock, stop, [&] { return m_request || !wait; });
    return std::exchange(m_request, std::nullopt);
}

void FrameServer::serve(const std::stop_token& stop)
{
    constexpr std::size_t framesAhead = 6;
    const Progress progress(stop, {});
    std::optional<VideoDecoder> decoder;
    IndexRange ahead;
    // After a step either way, the picture of the next step is made before it is asked for.
    std::size_t last = 0;
    std::optional<std::size_t> likely;
    std::pair<std::optional<std::size_t>, QImage> ready;
    while (!stop.stop_requested()) {
        const auto frame = takeRequest(stop, ahead.size() == 0 && !likely);
        const auto guess = std::exchange(likely, std::nullopt);
        QImage image;
        QString fault;
        try {
            if (!decoder)
                decoder.emplace(m_index, m_cacheBytes);
            if (frame) {
                image = ready.first == frame ? ready.second : toQImage(decoder->image(*frame, progress));
                ahead = {*frame + 1, std::min(*frame + 1 + framesAhead, m_index->frames.size())};
                if (*frame == last + 1 && ahead.size() > 0)
                    likely = *frame + 1;
                if (*frame + 1 == last && *frame > 0)
                    likely = *frame - 1;
                last = *frame;
            } else if (guess) {
                ready = {guess, toQImage(decoder->image(*guess, progress))};
            } else if (ahead.size() > 0) {
                decoder->prepare(ahead.begin++, progress);
            }
        } catch (...) {
            fault = failureText(std::current_exception());
            ahead = {};
        }
        if (frame)
            m_calls.post([=, this] { emit delivered(*frame, image, fault); });
    }
}

} // namespace fogscope::ui
