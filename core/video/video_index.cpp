#include "core/video/video_index.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/video/frame_order.h"

#include <algorithm>
#include <cstring>

namespace fogscope {
namespace {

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

/// `ticks` are the frames' times, and never go back.
void setFrames(VideoIndex& index, const Ticks& tags, const Ticks& ticks, const PacketInfo& last, AVRational timeBase)
{
    if (tags.empty())
        fail("{} has no frame that can be shown.", index.path.filename().string());
    const auto toSeconds = [&](double tick) { return tick * timeBase.num / timeBase.den; };
    std::vector<double> startS;
    for (std::size_t i = 0; i < tags.size(); ++i) {
        if (i > 0 && ticks[i] == ticks[i - 1])
            continue;
        index.frameOfTag.emplace(tags[i], startS.size());
        startS.push_back(toSeconds(double(ticks[i] - ticks.front())));
    }
    if (startS.size() < tags.size())
        index.warnings.push_back(say("{}: {} frames repeat another's timestamp, and are not shown.",
                                     index.path.filename().string(), tags.size() - startS.size()));
    index.firstFrameS = toSeconds(double(ticks.front()));
    const double lastS = startS.size() > 1 ? startS.back() - startS[startS.size() - 2]
                                           : std::max(toSeconds(double(last.duration)), 0.04);
    index.frames = {.endS = startS.back() + lastS};
    index.frames.startS = std::move(startS);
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

void indexByPackets(VideoIndex& index, const std::vector<PacketInfo>& packets, AVRational timeBase, bool cutShort)
{
    Ticks tags = tagsByPackets(packets);
    if (cutShort && tags.size() > 1) {
        // The last packet may be only part of a frame, and it goes with all that is shown after it.
        tags.erase(std::ranges::find(tags, packets.back().pts), tags.end());
        dropAfterHole(tags);
    }
    setFrames(index, tags, tags, packets.back(), timeBase);
    for (const PacketInfo& packet : packets) {
        if ((packet.flags & AV_PKT_FLAG_KEY) == 0)
            continue;
        const auto shown = std::ranges::lower_bound(tags, packet.pts);
        if (shown != tags.end() || index.keyframes.empty())
            index.keyframes.push_back({packet.pts, packet.dts != noTick ? packet.dts : packet.pts,
                                       index.keyframes.empty() ? 0 : index.frameOfTag.at(*shown)});
    }
}

/// Tags the frames by their packets' numbers, and lists where decoding can start.
void indexByNumbers(VideoIndex& index, const std::vector<DecodedFrame>& frames, const std::vector<PacketInfo>& packets,
                    AVRational timeBase)
{
    Ticks tags;
    Ticks ticks;
    std::vector<bool> isIntra(packets.size());
    for (const DecodedFrame& frame : frames) {
        tags.push_back(packets[frame.packet].number);
        ticks.push_back(frame.tick);
        isIntra[frame.packet] = frame.isIntra;
    }
    index.taggedByDecodeTime = true;
    setFrames(index, tags, ticks, packets.back(), timeBase);

    std::vector<std::uint64_t> ambiguous{0};
    std::int64_t timestamp = ticks.front();
    for (std::size_t i = 0; i < packets.size(); ++i) {
        const PacketInfo& packet = packets[i];
        if (!index.tagOfFingerprint.emplace(packet.fingerprint, packet.number).second)
            ambiguous.push_back(packet.fingerprint);
        timestamp = packet.dts != noTick ? packet.dts : packet.pts != noTick ? packet.pts : timestamp;
        const auto shown = index.frameOfTag.find(packet.number);
        if (i == 0)
            index.keyframes.push_back({packet.number, timestamp, 0});
        else if ((packet.flags & AV_PKT_FLAG_KEY) != 0 && isIntra[i] && shown != index.frameOfTag.end() &&
                 shown->second > index.keyframes.back().firstFrame)
            index.keyframes.push_back({packet.number, timestamp, shown->second});
    }
    for (const std::uint64_t fingerprint : ambiguous)
        index.tagOfFingerprint.erase(fingerprint);
}

void indexByDecoding(VideoIndex& index, const std::vector<PacketInfo>& packets, const libav::PacketSource& source,
                     bool cutShort, const Progress& progress)
{
    std::vector<DecodedFrame> frames = framesByDecoding(index.path, packets, progress);
    timeFrames(frames, packets, source);
    // The last packet may be only part of a frame, and it goes with all that is shown after it.
    if (cutShort && frames.size() > 1)
        frames.erase(std::ranges::max_element(frames, {}, &DecodedFrame::packet), frames.end());
    indexByNumbers(index, frames, packets, source.stream().time_base);
    index.changedReadings = changedFrameReadings(frames, packets, source, index.hasSound);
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

    index->storedWidth = stream.codecpar->width;
    index->storedHeight = stream.codecpar->height;

    const PacketScan scan = scanPackets(source, progress.part(0, 0.5));
    const std::vector<PacketInfo>& packets = scan.packets;
    if (packets.empty())
        fail("{} has no frame that can be shown.", name);
    checkTimestamps(packets, stream.time_base, name);
    const bool cutShort = isCutShort(path, source, packets);
    if (scan.orderInDoubt || mayHoldFieldPackets(stream) || std::ranges::count(packets, noTick, &PacketInfo::pts) > 0)
        indexByDecoding(*index, packets, source, cutShort, progress.part(0.5, 1));
    else
        indexByPackets(*index, packets, stream.time_base, cutShort);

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
