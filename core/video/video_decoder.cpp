#include "core/video/video_decoder.h"

#include "core/base/error.h"
#include "core/video/chapters.h"
#include "core/video/deinterlace.h"
#include "core/video/frame_stream.h"
#include "core/video/tone_map.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>

namespace fogscope {

class VideoDecoder::Engine {
public:
    Engine(std::shared_ptr<const VideoIndex> index, std::size_t cacheBytes)
        : m_index(std::move(index)), m_cacheBytes(cacheBytes), m_chapters(chaptersOf(m_index)),
          m_stream(m_chapters.front().index)
    {
    }

    const AVFrame& decoded(std::size_t frame, const Progress& progress)
    {
        if (frame >= m_index->frames.size())
            fail("{} has no frame {}. Its frames are 0 to {}.", name(), frame, m_index->frames.size() - 1);
        if (!m_cache.contains(frame))
            decodeThrough(frame, progress);
        if (!m_cache.contains(frame))
            fail("Frame {} of {} is damaged, and cannot be shown.", frame, name());
        return *m_cache.at(frame);
    }

    Image toImage(const AVFrame& stored)
    {
        const auto progressive = stored.interlaced_frame != 0 ? deinterlaced(stored) : nullptr;
        const AVFrame& frame = progressive ? *progressive : stored;
        const int width = int(std::lround(frame.width * m_index->pixelAspect));
        Image image = isHdr(frame) ? m_toneMapper.toImage(frame, width) : scaled(frame, width);
        if (image.pixels.empty())
            fail("The pixel format of {} cannot be shown.", name());
        return upright(std::move(image), m_index->orientation);
    }

    std::vector<std::uint8_t> toBrightness(const AVFrame& frame, int width, int height)
    {
        const auto shape = std::tuple(frame.width, frame.height, frame.format, width, height);
        if (!m_shrinker || shape != m_shrinkerShape) {
            m_shrinker.reset(sws_getContext(frame.width, frame.height, AVPixelFormat(frame.format), width, height,
                                            AV_PIX_FMT_GRAY8, SWS_AREA, nullptr, nullptr, nullptr));
            if (!m_shrinker)
                fail("The pixel format of {} cannot be shown.", name());
            m_shrinkerShape = shape;
        }
        std::vector<std::uint8_t> grey(std::size_t(width) * (height + 1));
        const std::array<std::uint8_t*, 4> planes{grey.data()};
        const std::array<int, 4> strides{width};
        sws_scale(m_shrinker.get(), frame.data, frame.linesize, 0, frame.height, planes.data(), strides.data());
        grey.resize(std::size_t(width) * height);
        return grey;
    }

private:
    std::string name() const { return m_index->path.filename().string(); }

    Image scaled(const AVFrame& frame, int width)
    {
        const auto format = AVPixelFormat(frame.format);
        const auto shape = std::tuple(frame.width, frame.height, frame.format, frame.colorspace, frame.color_range);
        if (!m_scaler || shape != m_scalerShape) {
            m_scaler.reset(sws_getContext(frame.width, frame.height, format, width, frame.height, AV_PIX_FMT_RGB32,
                                          SWS_BILINEAR, nullptr, nullptr, nullptr));
            if (!m_scaler)
                fail("The pixel format of {} cannot be shown.", name());
            const int* matrix = sws_getCoefficients(frame.colorspace);
            sws_setColorspaceDetails(m_scaler.get(), matrix, frame.color_range == AVCOL_RANGE_JPEG, matrix, 1, 0,
                                     1 << 16, 1 << 16);
            m_scalerShape = shape;
        }
        // The scaler writes whole vectors, so its rows are padded.
        const int paddedWidth = (width + 31) / 32 * 32;
        Image image(paddedWidth, frame.height + 1);
        const std::array<std::uint8_t*, 4> planes{reinterpret_cast<std::uint8_t*>(image.pixels.data())};
        const std::array<int, 4> strides{paddedWidth * 4};
        sws_scale(m_scaler.get(), frame.data, frame.linesize, 0, frame.height, planes.data(), strides.data());
        for (int y = 1; paddedWidth != width && y < frame.height; ++y)
            std::memmove(&image.pixels[std::size_t(y) * width], &image.at(0, y), std::size_t(width) * 4);
        image.width = width;
        image.height = frame.height;
        image.pixels.resize(std::size_t(width) * frame.height);
        return image;
    }

    void decodeThrough(std::size_t wanted, const Progress& progress)
    {
        const VideoIndex::Chapter& chapter =
            *std::prev(std::ranges::upper_bound(m_chapters, wanted, {}, &VideoIndex::Chapter::firstFrame));
        if (m_stream.index() != chapter.index)
            m_stream = FrameStream(chapter.index);
        const auto receive = [&](std::size_t number, libav::Owned<AVFrame> frame) {
            keep(chapter.firstFrame + number, std::move(frame), wanted);
        };
        m_stream.decodeThrough(wanted - chapter.firstFrame, receive, progress);
    }

    void keep(std::size_t number, libav::Owned<AVFrame> frame, std::size_t wanted)
    {
        std::size_t bytes = 1;
        for (const AVBufferRef* buffer : frame->buf)
            bytes += buffer ? buffer->size : 0;
        m_cache[number] = std::move(frame);
        while (m_cache.size() > std::max<std::size_t>(m_cacheBytes / bytes, 2)) {
            const auto distance = [&](std::size_t other) { return std::abs(double(other) - double(wanted)); };
            const auto last = std::prev(m_cache.end());
            m_cache.erase(distance(last->first) > distance(m_cache.begin()->first) ? last : m_cache.begin());
        }
    }

    std::shared_ptr<const VideoIndex> m_index;
    std::size_t m_cacheBytes;
    std::vector<VideoIndex::Chapter> m_chapters;
    FrameStream m_stream;
    ToneMapper m_toneMapper;
    std::map<std::size_t, libav::Owned<AVFrame>> m_cache;
    libav::Owned<SwsContext> m_scaler;
    std::tuple<int, int, int, AVColorSpace, AVColorRange> m_scalerShape;
    libav::Owned<SwsContext> m_shrinker;
    std::tuple<int, int, int, int, int> m_shrinkerShape;
};

VideoDecoder::VideoDecoder(std::shared_ptr<const VideoIndex> index, std::size_t cacheBytes)
    : m_engine(std::make_unique<Engine>(std::move(index), cacheBytes))
{
}

VideoDecoder::~VideoDecoder() = default;

Image VideoDecoder::image(std::size_t frame, const Progress& progress)
{
    return m_engine->toImage(m_engine->decoded(frame, progress));
}

std::vector<std::uint8_t> VideoDecoder::brightness(std::size_t frame, int width, int height, const Progress& progress)
{
    return m_engine->toBrightness(m_engine->decoded(frame, progress), width, height);
}

void VideoDecoder::prepare(std::size_t frame, const Progress& progress)
{
    m_engine->decoded(frame, progress);
}

} // namespace fogscope
