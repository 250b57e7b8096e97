#include "core/video/libav.h"

#include "core/base/error.h"

#include <algorithm>
#include <array>
#include <fstream>

namespace fogscope::libav {
namespace {

bool beginsAsMp4(const std::filesystem::path& path)
{
    std::array<char, 8> start{};
    std::ifstream(path, std::ios::binary).read(start.data(), start.size());
    return std::string_view(&start[4], 4) == "ftyp";
}

} // namespace

std::string errorText(int code)
{
    std::array<char, AV_ERROR_MAX_STRING_SIZE> text{};
    av_strerror(code, text.data(), text.size());
    return text.data();
}

std::string fileUrl(const std::filesystem::path& path)
{
    static const bool quiet = (av_log_set_level(AV_LOG_QUIET), true);
    static_cast<void>(quiet);
    return "file:" + path.string();
}

PacketSource::PacketSource(const std::filesystem::path& path, AVMediaType type) : m_name(path.filename().string())
{
    // Playlists and manifests are left out: they would open other files, or the network.
    AVDictionary* options = nullptr;
    av_dict_set(&options, "protocol_whitelist", "file", 0);
    av_dict_set(&options, "format_whitelist", "mov,matroska,avi,mpegts,mpeg,asf,flv,mxf,dv,ogg,nut", 0);
    AVFormatContext* format = nullptr;
    int status = avformat_open_input(&format, fileUrl(path).c_str(), nullptr, &options);
    av_dict_free(&options);
    m_format.reset(format);
    if (status >= 0)
        status = avformat_find_stream_info(format, nullptr);
    if (status < 0 && beginsAsMp4(path))
        fail("{} is not a video that can be read: its list of frames is missing or damaged. A camera writes that last, "
             "so the file was cut short or not copied in full. Copy it again.",
             m_name);
    if (status == AVERROR_INVALIDDATA || status == AVERROR(EINVAL) || status == AVERROR_EOF)
        fail("{} is not a video that can be read. It may be damaged, or not copied in full.", m_name);
    if (status < 0)
        fail("{} cannot be opened: {}.", m_name, errorText(status));

    const int best = av_find_best_stream(format, type, -1, -1, nullptr, 0);
    if (best < 0 || (format->streams[best]->disposition & AV_DISPOSITION_ATTACHED_PIC) != 0)
        fail("{} has no {}.", m_name, type == AVMEDIA_TYPE_VIDEO ? "picture" : "sound");
    m_stream = format->streams[best];
    for (unsigned i = 0; i < format->nb_streams; ++i)
        format->streams[i]->discard = int(i) == best ? AVDISCARD_DEFAULT : AVDISCARD_ALL;
}

AVPacket* PacketSource::next()
{
    while (true) {
        av_packet_unref(m_packet.get());
        if (const int status = av_read_frame(m_format.get(), m_packet.get()); status < 0) {
            m_endedEarly = status != AVERROR_EOF;
            return nullptr;
        }
        if (const std::int64_t start = std::max(m_packet->pts, m_packet->dts); start != AV_NOPTS_VALUE)
            m_latestS = std::max(m_latestS, (double(start) + double(m_packet->duration)) *
                                                av_q2d(m_format->streams[m_packet->stream_index]->time_base));
        m_packetsRead += m_packet->stream_index == m_stream->index ? 1 : 0;
        if (m_packet->stream_index == m_stream->index && m_packet->size > 0)
            return m_packet.get();
    }
}

bool PacketSource::seek(std::int64_t timestamp)
{
    return av_seek_frame(m_format.get(), m_stream->index, timestamp, AVSEEK_FLAG_BACKWARD) >= 0;
}

Owned<AVCodecContext> PacketSource::openDecoder(int threads) const
{
    const AVCodec* codec = avcodec_find_decoder(m_stream->codecpar->codec_id);
    Owned<AVCodecContext> decoder(codec ? avcodec_alloc_context3(codec) : nullptr);
    if (decoder && avcodec_parameters_to_context(decoder.get(), m_stream->codecpar) >= 0) {
        decoder->pkt_timebase = m_stream->time_base;
        decoder->thread_count = threads;
        if (avcodec_open2(decoder.get(), codec, nullptr) >= 0)
            return decoder;
    }
    fail("{} uses the codec {}, which cannot be decoded here.", m_name, avcodec_get_name(m_stream->codecpar->codec_id));
}

Owned<AVFrame> decodeNext(PacketSource& source, AVCodecContext& decoder, bool tagByDecodeTime)
{
    const auto nextPacket = [&] {
        AVPacket* packet = source.next();
        if (packet && tagByDecodeTime)
            packet->pts = packet->dts;
        return packet;
    };
    return decodeFrom(nextPacket, decoder);
}

Owned<AVFrame> decodeFrom(const std::function<AVPacket*()>& nextPacket, AVCodecContext& decoder)
{
    Owned<AVFrame> frame(av_frame_alloc());
    for (int drains = 0; drains < 64;) {
        const int status = avcodec_receive_frame(&decoder, frame.get());
        if (status >= 0)
            return frame;
        if (status == AVERROR_EOF)
            break;
        const AVPacket* packet = nextPacket();
        drains += packet ? 0 : 1;
        avcodec_send_packet(&decoder, packet);
    }
    return nullptr;
}

} // namespace fogscope::libav
