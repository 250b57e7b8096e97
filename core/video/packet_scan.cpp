#include "core/video/packet_scan.h"

#include <algorithm>
#include <span>
#include <string_view>

namespace fogscope {
namespace {

/// Compares packets' presentation times with the order that their picture headers give.
class OrderCheck {
public:
    explicit OrderCheck(const AVCodecParameters& stream)
        : m_countsPictures(stream.codec_id == AV_CODEC_ID_H264 || stream.codec_id == AV_CODEC_ID_HEVC),
          m_mayReorder(stream.video_delay > 0)
    {
        // MPEG-4 is not parsed: a packed bitstream hides a B-frame behind the picture that starts the packet.
        const bool hasPlainHeaders =
            m_countsPictures || stream.codec_id == AV_CODEC_ID_MPEG1VIDEO || stream.codec_id == AV_CODEC_ID_MPEG2VIDEO;
        if (hasPlainHeaders && m_codec && avcodec_parameters_to_context(m_codec.get(), &stream) >= 0)
            m_parser.reset(av_parser_init(stream.codec_id));
        if (m_parser)
            m_parser->flags |= PARSER_FLAG_COMPLETE_FRAMES;
    }

    void add(const AVPacket& packet)
    {
        if (m_parser && !m_contradicted) {
            std::uint8_t* data = nullptr;
            int size = 0;
            av_parser_parse2(m_parser.get(), m_codec.get(), &data, &size, packet.data, packet.size, packet.pts,
                             packet.dts, packet.pos);
            m_contradicted = m_lastPts != AV_NOPTS_VALUE && contradicts(packet);
            m_lastCount = m_parser->output_picture_number;
        }
        m_timesGoBack = m_timesGoBack || packet.pts < m_lastPts;
        m_lastPts = packet.pts;
        m_latestPts = std::max(m_latestPts, packet.pts);
    }

    bool isInDoubt() const { return m_parser ? m_contradicted : m_mayReorder && !m_timesGoBack; }

private:
    bool contradicts(const AVPacket& packet) const
    {
        if (!m_countsPictures)
            return m_parser->pict_type == AV_PICTURE_TYPE_B && packet.pts > m_latestPts;
        // The picture order count may start again at a keyframe.
        const int count = m_parser->output_picture_number;
        if ((packet.flags & AV_PKT_FLAG_KEY) != 0 || m_parser->key_frame == 1)
            return false;
        return (count < m_lastCount && packet.pts > m_lastPts) || (count > m_lastCount && packet.pts < m_lastPts);
    }

    bool m_countsPictures;
    bool m_mayReorder;
    libav::Owned<AVCodecContext> m_codec{avcodec_alloc_context3(nullptr)};
    std::unique_ptr<AVCodecParserContext, void (*)(AVCodecParserContext*)> m_parser{nullptr, av_parser_close};
    std::int64_t m_lastPts = AV_NOPTS_VALUE;
    std::int64_t m_latestPts = AV_NOPTS_VALUE;
    int m_lastCount = 0;
    bool m_timesGoBack = false;
    bool m_contradicted = false;
};

} // namespace

PacketScan scanPackets(libav::PacketSource& source, const Progress& progress)
{
    // Sound is read too, as it counts towards the length that a file states.
    for (AVStream* stream : std::span(source.format().streams, source.format().nb_streams)) {
        if (stream->codecpar->codec_type == AVMEDIA_TYPE_AUDIO)
            stream->discard = AVDISCARD_DEFAULT;
    }
    std::vector<PacketInfo> packets;
    OrderCheck order(*source.stream().codecpar);
    for (std::int64_t number = 0; const AVPacket* packet = source.next(); ++number) {
        if (number % 256 == 0)
            progress.report(fractionRead(source));
        if (packets.empty() && (packet->flags & AV_PKT_FLAG_KEY) == 0)
            continue;
        packets.push_back({packet->pts, packet->dts, packet->duration, packet->flags, number, fingerprintOf(*packet)});
        order.add(*packet);
    }
    return {std::move(packets), order.isInDoubt()};
}

std::uint64_t fingerprintOf(const AVPacket& packet)
{
    if (packet.pos < 0)
        return 0;
    constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
    const std::string_view start(reinterpret_cast<const char*>(packet.data), std::size_t(std::min(packet.size, 256)));
    return (std::uint64_t(packet.pos) * mixer + std::uint64_t(packet.size)) * mixer +
           std::hash<std::string_view>()(start);
}

double fractionRead(const libav::PacketSource& source)
{
    AVIOContext* file = source.format().pb;
    return std::min(1.0, double(avio_tell(file)) / double(std::max<std::int64_t>(1, avio_size(file))));
}

} // namespace fogscope
