#include "core/video/video_index.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/video/libav.h"

#include <algorithm>
#include <cstring>

namespace fogscope {
namespace {

struct PacketInfo {
    std::int64_t pts;
    std::int64_t dts;
    std::int64_t duration;
    int flags;
};

double fractionRead(const libav::PacketSource& source)
{
    AVIOContext* file = source.format().pb;
    return std::min(1.0, double(avio_tell(file)) / double(std::max<std::int64_t>(1, avio_size(file))));
}

/// The packets from the first keyframe on. Those before it cannot be decoded.
std::vector<PacketInfo> scanPackets(libav::PacketSource& source, const Progress& progress)
{
    std::vector<PacketInfo> packets;
    // Sound is read too, as it counts towards the length that a file states.
    for (AVStream* stream : std::span(source.format().streams, source.format().nb_streams)) {
        if (stream->codecpar->codec_type == AVMEDIA_TYPE_AUDIO)
            stream->discard = AVDISCARD_DEFAULT;
    }
    while (const AVPacket* packet = source.next()) {
        if (packets.size() % 256 == 0)
            progress.report(fractionRead(source));
        if (!packets.empty() || (packet->flags & AV_PKT_FLAG_KEY) != 0)
            packets.push_back({packet->pts, packet->dts, packet->duration, packet->flags});
    }
    return packets;
}

/// The tags in the order in which the decoder gives the frames. Slow, but right where packets do not tell.
std::vector<std::int64_t> tagsByDecoding(const VideoIndex& index, const Progress& progress)
{
    libav::PacketSource source(index.path);
    const auto decoder = source.openDecoder();
    decoder->skip_loop_filter = AVDISCARD_ALL;
    std::vector<std::int64_t> tags;
    while (const auto frame = libav::decodeNext(source, *decoder, index.taggedByDecodeTime)) {
        progress.report(fractionRead(source));
        if (frame->pts != AV_NOPTS_VALUE)
            tags.push_back(frame->pts);
    }
    return tags;
}

/// Frames before the first keyframe's refer to pictures that the file lacks, and an edit list hides others.
std::vector<std::int64_t> tagsByPackets(const std::vector<PacketInfo>& packets)
{
    std::vector<std::int64_t> tags;
    for (const PacketInfo& packet : packets) {
        if (packet.pts >= packets.front().pts && (packet.flags & (AV_PKT_FLAG_DISCARD | AV_PKT_FLAG_CORRUPT)) == 0)
            tags.push_back(packet.pts);
    }
    std::ranges::sort(tags);
    return tags;
}

void setFrames(VideoIndex& index, const std::vector<std::int64_t>& tags, const std::vector<PacketInfo>& packets,
               AVRational timeBase)
{
    std::vector<std::int64_t> ticks;
    for (const std::int64_t tag : tags) {
        if (index.frameOfTag.emplace(tag, ticks.size()).second)
            ticks.push_back(tag);
    }
    if (ticks.size() < tags.size())
        index.warnings.push_back(say("{}: {} frames repeat another's timestamp, and are not shown.",
                                     index.path.filename().string(), tags.size() - ticks.size()));
    std::ranges::sort(ticks);
    const auto toSeconds = [&](std::int64_t tick) { return double(tick) * timeBase.num / timeBase.den; };
    index.firstFrameS = toSeconds(ticks.front());
    std::vector<double> startS(ticks.size());
    std::ranges::transform(ticks, startS.begin(), [&](std::int64_t tick) { return toSeconds(tick - ticks.front()); });
    const double lastS = startS.size() > 1 ? startS.back() - startS[startS.size() - 2]
                                           : std::max(toSeconds(packets.back().duration), 0.04);
    index.frames = {.endS = startS.back() + lastS};
    index.frames.startS = std::move(startS);

    for (const PacketInfo& packet : packets) {
        if ((packet.flags & AV_PKT_FLAG_KEY) == 0 || packet.pts == AV_NOPTS_VALUE)
            continue;
        const auto known = index.frameOfTag.find(packet.pts);
        const std::size_t first = known != index.frameOfTag.end()
                                      ? known->second
                                      : std::size_t(std::ranges::lower_bound(ticks, packet.pts) - ticks.begin());
        if (first >= ticks.size() && !index.keyframes.empty())
            continue;
        index.keyframes.push_back(
            {packet.pts, packet.dts != AV_NOPTS_VALUE ? packet.dts : packet.pts, index.keyframes.empty() ? 0 : first});
    }
}

Orientation orientationOf(const AVStream& stream)
{
    std::array<std::int32_t, 9> matrix{};
    std::size_t size = 0;
    const std::uint8_t* data = av_stream_get_side_data(&stream, AV_PKT_DATA_DISPLAYMATRIX, &size);
    if (!data || size < sizeof(matrix))
        return {};
    std::memcpy(matrix.data(), data, sizeof(matrix));
    // A stored point (p, q) is shown at (a p + c q, b p + d q).
    const double a = matrix[0];
    const double b = matrix[1];
    const double c = matrix[3];
    const double d = matrix[4];
    return std::abs(b) > std::abs(a) ? Orientation{true, c < 0, b < 0} : Orientation{false, a < 0, d < 0};
}

void checkTimestamps(const std::vector<PacketInfo>& packets, AVRational timeBase, const std::string& name)
{
    for (std::size_t i = 1; i < packets.size(); ++i) {
        if (packets[i].dts != AV_NOPTS_VALUE && packets[i - 1].dts != AV_NOPTS_VALUE &&
            double(packets[i - 1].dts - packets[i].dts) * av_q2d(timeBase) > 1)
            fail("{}: time goes back at frame {}, as when files are joined end to end. Open the parts, or join them "
                 "with a video tool.",
                 name, i);
    }
}

/// Whether the last group of pictures decodes with a fault. In a file that states no length, nothing else shows a cut.
bool endsInDamage(const std::filesystem::path& path, const std::vector<PacketInfo>& packets)
{
    std::vector<const PacketInfo*> keys;
    for (const PacketInfo& packet : packets) {
        if ((packet.flags & AV_PKT_FLAG_KEY) != 0 && packet.dts != AV_NOPTS_VALUE)
            keys.push_back(&packet);
    }
    libav::PacketSource source(path);
    if (keys.empty() || (keys.size() > 2 && !source.seek(keys[keys.size() - 2]->dts)))
        return false;
    const auto decoder = source.openDecoder(1);
    bool damaged = false;
    while (const auto frame = libav::decodeNext(source, *decoder, false))
        damaged = damaged || (frame->pts >= keys.back()->pts && frame->decode_error_flags != 0);
    return damaged;
}

/// Whether a file ends before it should, by whatever its format says of its length. It has been read to its end.
bool isCutShort(const std::filesystem::path& path, const libav::PacketSource& source,
                const std::vector<PacketInfo>& packets)
{
    AVStream& stream = source.stream();
    const std::string_view format = source.format().iformat->name;
    if (source.endedEarly() || (packets.back().flags & AV_PKT_FLAG_CORRUPT) != 0)
        return true;
    if (format == "mpegts" || format == "mpeg") {
        const std::int64_t bytes = avio_size(source.format().pb);
        const bool endsInPacket = format == "mpegts" && bytes % 188 != 0 && bytes % 192 != 0 && bytes % 204 != 0;
        return endsInPacket || endsInDamage(path, packets);
    }
    if (format.starts_with("mov"))
        return avformat_index_get_entries_count(&stream) > source.packetsRead() + 1;
    const double statedS = format == "avi" ? double(stream.nb_frames) * av_q2d(stream.time_base)
                                           : double(source.format().duration) / AV_TIME_BASE;
    return statedS > source.latestS() + 0.5;
}

/// Frames are stored out of order, so a cut leaves holes among the last ones. Those after the first hole go too.
void dropAfterHole(std::vector<std::int64_t>& tags)
{
    constexpr std::size_t mostReordered = 8;
    for (std::size_t i = std::max(tags.size(), mostReordered + 2) - mostReordered; i < tags.size(); ++i) {
        if (2 * (tags[i] - tags[i - 1]) > 3 * (tags[i - 1] - tags[i - 2]))
            tags.resize(i);
    }
}

} // namespace

std::shared_ptr<const VideoIndex> indexVideo(const std::filesystem::path& path, const Progress& progress)
{
    const std::string name = path.filename().string();
    libav::PacketSource source(path);
    source.openDecoder();
    AVStream& stream = source.stream();
    auto index = std::make_shared<VideoIndex>();
    index->path = path;
    index->codec = avcodec_get_name(stream.codecpar->codec_id);
    index->orientation = orientationOf(stream);
    index->hasSound = av_find_best_stream(&source.format(), AVMEDIA_TYPE_AUDIO, -1, -1, nullptr, 0) >= 0;
    if (const double aspect = av_q2d(av_guess_sample_aspect_ratio(&source.format(), &stream, nullptr));
        aspect > 0.1 && aspect < 10)
        index->pixelAspect = aspect;

    // An interlaced stream may hold a packet for each field, and only decoding shows which of them make frames.
    const bool interlaced =
        stream.codecpar->field_order > AV_FIELD_PROGRESSIVE && stream.codecpar->codec_id == AV_CODEC_ID_H264;
    std::vector<PacketInfo> packets = scanPackets(source, progress.part(0, 0.5));
    if (packets.empty())
        fail("{} has no frame that can be shown.", name);
    checkTimestamps(packets, stream.time_base, name);
    const bool cutShort = isCutShort(path, source, packets);
    const auto untimed = std::ranges::count(packets, AV_NOPTS_VALUE, &PacketInfo::pts);
    index->taggedByDecodeTime = untimed > std::ranges::count(packets, AV_NOPTS_VALUE, &PacketInfo::dts);
    for (PacketInfo& packet : packets)
        packet.pts = index->taggedByDecodeTime ? packet.dts : packet.pts;

    auto tags = untimed > 0 || interlaced ? tagsByDecoding(*index, progress.part(0.5, 1)) : tagsByPackets(packets);
    if (cutShort && tags.size() > 1) {
        // The last packet may be only part of a frame, and it goes with all that is shown after it.
        tags.erase(std::ranges::find(tags, packets.back().pts), tags.end());
        if (!index->taggedByDecodeTime)
            dropAfterHole(tags);
    }
    if (!tags.empty())
        setFrames(*index, tags, packets, stream.time_base);
    if (index->keyframes.empty())
        fail("{} has no frame that can be shown.", name);

    const bool corrupt =
        std::ranges::any_of(packets, [](const auto& p) { return (p.flags & AV_PKT_FLAG_CORRUPT) != 0; });
    if (cutShort || corrupt)
        index->warnings.push_back(say("{} is damaged or cut short. {} frames ({:.1f} s) can be read.", name,
                                      index->frames.size(), index->frames.endS));
    return index;
}

const std::vector<std::string>& videoExtensions()
{
    static const std::vector<std::string> extensions{"mp4",  "m4v", "mov", "avi",  "mts", "m2ts", "ts",  "mkv",
                                                     "webm", "wmv", "mpg", "mpeg", "3gp", "mxf",  "flv", "ogv"};
    return extensions;
}

bool hasVideoName(const std::filesystem::path& path)
{
    const std::string extension = lowered(path.extension().string());
    return std::ranges::any_of(videoExtensions(), [&](const std::string& known) { return extension == "." + known; });
}

bool looksLikeVideo(const std::filesystem::path& path)
{
    try {
        const libav::PacketSource source(path);
        return true;
    } catch (const Error&) {
        return false;
    }
}

} // namespace fogscope
