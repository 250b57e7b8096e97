#include "core/video/frame_order.h"

#include "core/base/translation.h"

#include <algorithm>
#include <cmath>
#include <string_view>

namespace fogscope {
namespace {

static_assert(noTick == AV_NOPTS_VALUE);

double statedTicksPerFrame(const libav::PacketSource& source)
{
    const double rateHz = av_q2d(av_guess_frame_rate(&source.format(), &source.stream(), nullptr));
    return std::max(1.0, 1 / ((rateHz > 0 ? rateHz : 25) * av_q2d(source.stream().time_base)));
}

bool isShownAsStored(const std::vector<DecodedFrame>& frames)
{
    return std::ranges::is_sorted(frames, {}, &DecodedFrame::packet);
}

/// One tick for each frame, in any order. Where the packets' times are in decoding order, they are the right times on
/// the wrong frames.
Ticks ticksOfFrames(const std::vector<DecodedFrame>& frames, const std::vector<PacketInfo>& packets,
                    const libav::PacketSource& source)
{
    const std::string_view format = source.format().iformat->name;
    const bool hasOnlyDecodeTimes = format == "avi" || format == "asf" ||
                                    std::ranges::count(packets, noTick, &PacketInfo::pts) == std::ssize(packets);
    const auto ticksOf = [&](const std::vector<DecodedFrame>& listed) {
        Ticks ticks;
        ticks.reserve(listed.size());
        for (const DecodedFrame& frame : listed)
            ticks.push_back(hasOnlyDecodeTimes ? packets[frame.packet].dts : packets[frame.packet].pts);
        return ticks;
    };
    std::vector<DecodedFrame> stored = frames;
    std::ranges::sort(stored, {}, &DecodedFrame::packet);
    const Ticks asShown = ticksOf(frames);
    const Ticks asStored = ticksOf(stored);
    const double step = statedTicksPerFrame(source);
    const bool inDecodingOrder =
        hasOnlyDecodeTimes ||
        (knownTicksRise(asStored) &&
         (!knownTicksRise(asShown) || unsteadyTicks(asStored, step) < unsteadyTicks(asShown, step)));
    return filledTicks(inDecodingOrder ? asStored : asShown, step);
}

} // namespace

std::vector<DecodedFrame> framesByDecoding(const std::filesystem::path& path, const std::vector<PacketInfo>& packets,
                                           const Progress& progress)
{
    libav::PacketSource source(path);
    const auto decoder = source.openDecoder();
    decoder->skip_loop_filter = AVDISCARD_ALL;
    for (std::int64_t number = 0; number < packets.front().number; ++number)
        source.next();
    std::int64_t place = 0;
    const auto nextPacket = [&] {
        progress.report(fractionRead(source));
        AVPacket* packet = source.next();
        if (packet) {
            packet->pts = place++;
            packet->flags &= ~AV_PKT_FLAG_DISCARD;
        }
        return packet;
    };
    std::vector<DecodedFrame> frames;
    std::vector<bool> isListed(packets.size());
    while (const auto frame = libav::decodeFrom(nextPacket, *decoder)) {
        const auto packet = std::size_t(frame->pts);
        if (packet >= packets.size() || isListed[packet])
            continue;
        isListed[packet] = true;
        frames.push_back({packet, frame->key_frame != 0 || frame->pict_type == AV_PICTURE_TYPE_I});
    }
    return frames;
}

void timeFrames(std::vector<DecodedFrame>& frames, const std::vector<PacketInfo>& packets,
                const libav::PacketSource& source)
{
    Ticks ticks = ticksOfFrames(frames, packets, source);
    std::ranges::sort(ticks);
    Ticks hidden;
    for (const PacketInfo& packet : packets) {
        if ((packet.flags & AV_PKT_FLAG_DISCARD) != 0)
            hidden.push_back(packet.pts);
    }
    std::ranges::sort(hidden);

    // Decode times run ahead of the picture by the decoder's delay. ASF keeps that lead against the sound. In MP4, an
    // edit list that hides just so many packets is there to take it out, and not to trim the video.
    const auto delay = std::size_t(isShownAsStored(frames) ? 0 : source.stream().codecpar->video_delay);
    const bool hidesTheLead = delay > 0 && hidden.size() >= delay && ticks.size() > delay &&
                              std::ranges::is_sorted(packets, {}, &PacketInfo::pts) &&
                              hidden[delay - 1] == ticks[delay - 1] &&
                              !std::ranges::binary_search(hidden, ticks[delay]);
    const bool keepsTheLead = std::string_view(source.format().iformat->name) == "asf" && ticks.size() > delay;
    const std::int64_t lead = hidesTheLead || keepsTheLead ? ticks[delay] - ticks.front() : 0;
    for (std::size_t i = 0; i < frames.size(); ++i)
        frames[i].tick = ticks[i] + lead;
    std::erase_if(frames, [&](const DecodedFrame& frame) { return std::ranges::binary_search(hidden, frame.tick); });
}

bool mayHoldFieldPackets(const AVStream& stream)
{
    return stream.codecpar->field_order > AV_FIELD_PROGRESSIVE && stream.codecpar->codec_id == AV_CODEC_ID_H264;
}

std::vector<std::string> changedFrameReadings(const std::vector<DecodedFrame>& frames,
                                              const std::vector<PacketInfo>& packets, const libav::PacketSource& source,
                                              bool hasSound)
{
    // That release took whichever kind of timestamp more packets had, and left out the frames without one. It decoded
    // to find the order only if a presentation time was missing or the stream was interlaced.
    const auto untimed = std::ranges::count(packets, noTick, &PacketInfo::pts);
    const bool byDecodeTime = untimed > std::ranges::count(packets, noTick, &PacketInfo::dts);
    Ticks earlier;
    for (const DecodedFrame& frame : frames) {
        const PacketInfo& packet = packets[frame.packet];
        const std::int64_t tick = byDecodeTime ? packet.dts : packet.pts;
        if (tick != noTick && (packet.flags & AV_PKT_FLAG_DISCARD) == 0)
            earlier.push_back(tick);
    }
    if (untimed == 0 && !mayHoldFieldPackets(source.stream()) && !knownTicksRise(earlier))
        return {say("its frames are in the order in which they were filmed")};
    std::ranges::sort(earlier);
    earlier.erase(std::unique(earlier.begin(), earlier.end()), earlier.end());
    Ticks now(frames.size());
    std::ranges::transform(frames, now.begin(), &DecodedFrame::tick);
    now.erase(std::unique(now.begin(), now.end()), now.end());
    if (earlier.size() != now.size() || now.empty())
        return {say("it has {} frames, and not {}", now.size(), earlier.size())};

    std::vector<std::string> clauses;
    const double msPerTick = 1000 * av_q2d(source.stream().time_base);
    const auto movedMs = [&](std::size_t i) { return (double(now[i]) - double(earlier[i])) * msPerTick; };
    double mostMs = 0;
    for (std::size_t i = 0; i < now.size(); ++i)
        mostMs = std::max(mostMs, std::abs(movedMs(i) - movedMs(0)));
    if (mostMs >= 1)
        clauses.push_back(say("its frames' times differ by up to {:.0f} ms", mostMs));
    if (hasSound && std::abs(movedMs(0)) >= 1)
        clauses.push_back(say("its sound is moved by {:.0f} ms, into step with the picture", std::abs(movedMs(0))));
    return clauses;
}

} // namespace fogscope
