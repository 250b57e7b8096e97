#include "core/video/encoding.h"

#include "core/base/error.h"
#include "core/video/libav.h"

#include <algorithm>
#include <array>

namespace fogscope {
namespace {

void checkEncoding(int status)
{
    if (status < 0)
        fail("The picture cannot be written: {}.", libav::errorText(status));
}

libav::Owned<AVCodecContext> encoderFor(const AVCodec* codec, const Image& image, AVPixelFormat format, int rate)
{
    checkEncoding(codec ? 0 : AVERROR_ENCODER_NOT_FOUND);
    libav::Owned<AVCodecContext> encoder(avcodec_alloc_context3(codec));
    encoder->width = image.width;
    encoder->height = image.height;
    encoder->pix_fmt = format;
    encoder->time_base = {1, rate};
    return encoder;
}

class FrameConverter {
public:
    explicit FrameConverter(const AVCodecContext& encoder)
        : m_scaler(sws_getContext(encoder.width, encoder.height, AV_PIX_FMT_RGB32, encoder.width, encoder.height,
                                  encoder.pix_fmt, SWS_BILINEAR, nullptr, nullptr, nullptr))
    {
        m_frame->width = encoder.width;
        m_frame->height = encoder.height;
        m_frame->format = encoder.pix_fmt;
        checkEncoding(av_frame_get_buffer(m_frame.get(), 0));
    }

    const AVFrame* operator()(const Image& image, std::size_t number)
    {
        checkEncoding(av_frame_make_writable(m_frame.get()));
        const std::array<const std::uint8_t*, 4> planes{reinterpret_cast<const std::uint8_t*>(image.pixels.data())};
        const std::array<int, 4> strides{image.width * 4};
        sws_scale(m_scaler.get(), planes.data(), strides.data(), 0, image.height, m_frame->data, m_frame->linesize);
        m_frame->pts = std::int64_t(number);
        return m_frame.get();
    }

private:
    libav::Owned<SwsContext> m_scaler;
    libav::Owned<AVFrame> m_frame{av_frame_alloc()};
};

struct CloseOutput {
    void operator()(AVFormatContext* output) const
    {
        avio_closep(&output->pb);
        avformat_free_context(output);
    }
};

/// An opened encoder, and the stream of a file that its packets go to.
class EncodedStream {
public:
    EncodedStream(AVFormatContext& output, libav::Owned<AVCodecContext> encoder)
        : m_output(output), m_encoder(std::move(encoder)), m_stream(avformat_new_stream(&output, nullptr))
    {
        m_stream->time_base = m_encoder->time_base;
        checkEncoding(avcodec_parameters_from_context(m_stream->codecpar, m_encoder.get()));
    }

    const AVCodecContext& encoder() const { return *m_encoder; }

    /// Null ends the stream.
    void write(const AVFrame* frame)
    {
        checkEncoding(avcodec_send_frame(m_encoder.get(), frame));
        while (avcodec_receive_packet(m_encoder.get(), m_packet.get()) >= 0) {
            m_packet->duration = std::max<std::int64_t>(m_packet->duration, 1);
            m_packet->stream_index = m_stream->index;
            av_packet_rescale_ts(m_packet.get(), m_encoder->time_base, m_stream->time_base);
            checkEncoding(av_interleaved_write_frame(&m_output, m_packet.get()));
        }
    }

private:
    AVFormatContext& m_output;
    libav::Owned<AVCodecContext> m_encoder;
    AVStream* m_stream;
    libav::Owned<AVPacket> m_packet{av_packet_alloc()};
};

libav::Owned<AVCodecContext> openPictureEncoder(const Image& first, int framesPerSecond, int compression)
{
    const AVCodec* h264 = avcodec_find_encoder_by_name("libx264");
    auto encoder =
        encoderFor(h264 ? h264 : avcodec_find_encoder(AV_CODEC_ID_MPEG4), first, AV_PIX_FMT_YUV420P, framesPerSecond);
    encoder->gop_size = framesPerSecond;
    encoder->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
    // The bytes depend on the number of threads, so that is fixed.
    encoder->thread_count = 2;
    encoder->bit_rate = h264 ? 0 : 2'000'000;
    AVDictionary* options = nullptr;
    av_dict_set(&options, "preset", "superfast", 0);
    av_dict_set_int(&options, "crf", compression, 0);
    const int opened = avcodec_open2(encoder.get(), nullptr, &options);
    av_dict_free(&options);
    checkEncoding(opened);
    return encoder;
}

libav::Owned<AVCodecContext> openSoundEncoder()
{
    const AVCodec* aac = avcodec_find_encoder_by_name("aac");
    checkEncoding(aac ? 0 : AVERROR_ENCODER_NOT_FOUND);
    libav::Owned<AVCodecContext> encoder(avcodec_alloc_context3(aac));
    encoder->sample_fmt = AV_SAMPLE_FMT_FLTP;
    encoder->sample_rate = Sound::rateHz;
    encoder->time_base = {1, Sound::rateHz};
    encoder->bit_rate = 32'000;
    encoder->flags |= AV_CODEC_FLAG_GLOBAL_HEADER;
    av_channel_layout_default(&encoder->ch_layout, 1);
    AVDictionary* options = nullptr;
    av_dict_set(&options, "aac_coder", "fast", 0);
    const int opened = avcodec_open2(encoder.get(), nullptr, &options);
    av_dict_free(&options);
    checkEncoding(opened);
    return encoder;
}

libav::Owned<AVFrame> soundFrame(const AVCodecContext& encoder, const Sound& sound, std::ptrdiff_t start)
{
    libav::Owned<AVFrame> frame(av_frame_alloc());
    frame->format = encoder.sample_fmt;
    frame->nb_samples = encoder.frame_size;
    frame->pts = start;
    av_channel_layout_default(&frame->ch_layout, 1);
    checkEncoding(av_frame_get_buffer(frame.get(), 0));
    for (int i = 0; i < frame->nb_samples; ++i)
        reinterpret_cast<float*>(frame->data[0])[i] = sound.at(start + i) / 32768;
    return frame;
}

} // namespace

std::string encodePng(const Image& image)
{
    const auto encoder = encoderFor(avcodec_find_encoder(AV_CODEC_ID_PNG), image, AV_PIX_FMT_RGB24, 1);
    checkEncoding(avcodec_open2(encoder.get(), nullptr, nullptr));
    FrameConverter convert(*encoder);
    const libav::Owned<AVPacket> packet(av_packet_alloc());
    checkEncoding(avcodec_send_frame(encoder.get(), convert(image, 0)));
    checkEncoding(avcodec_send_frame(encoder.get(), nullptr));
    checkEncoding(avcodec_receive_packet(encoder.get(), packet.get()));
    return {reinterpret_cast<const char*>(packet->data), std::size_t(packet->size)};
}

void writeVideo(const std::filesystem::path& path, int framesPerSecond, std::size_t count,
                const std::function<Image(std::size_t)>& draw, const VideoEncoding& encoding)
{
    const std::string url = libav::fileUrl(path);
    const Image first = draw(0);
    AVFormatContext* allocated = nullptr;
    checkEncoding(avformat_alloc_output_context2(&allocated, nullptr, "mp4", nullptr));
    const std::unique_ptr<AVFormatContext, CloseOutput> output(allocated);
    EncodedStream pictures(*output, openPictureEncoder(first, framesPerSecond, encoding.compression));
    std::optional<EncodedStream> sound;
    if (!encoding.sound.samples().empty())
        sound.emplace(*output, openSoundEncoder());
    checkEncoding(avio_open(&output->pb, url.c_str(), AVIO_FLAG_WRITE));
    checkEncoding(avformat_write_header(output.get(), nullptr));

    FrameConverter convert(pictures.encoder());
    std::ptrdiff_t sample = 0;
    for (std::size_t i = 0; i < count; ++i) {
        pictures.write(convert(i == 0 ? first : draw(i), i));
        for (; sound && sample * framesPerSecond < std::ptrdiff_t(i + 1) * Sound::rateHz;
             sample += sound->encoder().frame_size)
            sound->write(soundFrame(sound->encoder(), encoding.sound, sample).get());
    }
    pictures.write(nullptr);
    if (sound)
        sound->write(nullptr);
    checkEncoding(av_write_trailer(output.get()));
    checkEncoding(avio_closep(&output->pb));
}

} // namespace fogscope
