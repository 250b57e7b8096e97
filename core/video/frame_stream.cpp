#include "core/video/frame_stream.h"

#include "core/base/error.h"
#include "core/video/packet_scan.h"

#include <algorithm>

namespace fogscope {

FrameStream::FrameStream(std::shared_ptr<const VideoIndex> index)
    : m_index(std::move(index)), m_source(m_index->path), m_decoder(m_source.openDecoder())
{
}

void FrameStream::decodeThrough(std::size_t wanted, const Receiver& receive, const Progress& progress)
{
    const auto& keyframes = m_index->keyframes;
    const auto key = std::size_t(std::ranges::upper_bound(keyframes, wanted, {}, &VideoIndex::Keyframe::firstFrame) -
                                 keyframes.begin() - 1);
    // Some streams flag frames as keys that decoding cannot start from, so a miss tries the key before.
    for (std::size_t back = 0; back <= std::min<std::size_t>(key, 1); ++back) {
        const bool isAhead = back == 0 && m_next && *m_next <= wanted && keyframes[key].firstFrame <= *m_next + 4;
        if (!isAhead)
            startAt(key - back);
        while (m_next && *m_next <= wanted) {
            progress.check();
            auto frame = libav::decodeFrom([this] { return nextTagged(); }, *m_decoder);
            if (!frame) {
                m_next.reset();
                break;
            }
            // In an open group of pictures, frames shown before the keyframe need pictures that were skipped.
            const auto known = m_index->frameOfTag.find(frame->pts);
            if (known == m_index->frameOfTag.end() || known->second < m_firstCorrect)
                continue;
            m_next = known->second + 1;
            addStreamTags(*frame);
            receive(known->second, std::move(frame));
            if (known->second == wanted)
                return;
        }
    }
}

AVPacket* FrameStream::nextTagged()
{
    AVPacket* packet = m_source.next();
    if (!packet || !m_index->taggedByDecodeTime)
        return packet;
    if (const auto known = m_index->tagOfFingerprint.find(fingerprintOf(*packet));
        known != m_index->tagOfFingerprint.end())
        m_nextPacket = known->second;
    packet->pts = m_nextPacket ? (*m_nextPacket)++ : AV_NOPTS_VALUE;
    packet->flags &= ~AV_PKT_FLAG_DISCARD;
    return packet;
}

/// Leaves the decoder fed with one keyframe. Where a seek overshoots, it goes further back and reads on.
void FrameStream::startAt(std::size_t key)
{
    m_next.reset();
    avcodec_flush_buffers(m_decoder.get());
    const VideoIndex::Keyframe& wanted = m_index->keyframes[key];
    m_firstCorrect = wanted.firstFrame;
    for (std::size_t back = 0; back <= key; back = 2 * back + 1) {
        m_nextPacket.reset();
        if (m_source.seek(m_index->keyframes[key - back].seekTimestamp) && feedKeyframe(wanted))
            return;
    }
    m_source = libav::PacketSource(m_index->path);
    m_nextPacket = 0;
    if (!feedKeyframe(wanted))
        fail("{} has changed since it was opened. Open the trial again.", m_index->path.filename().string());
}

bool FrameStream::feedKeyframe(const VideoIndex::Keyframe& wanted)
{
    while (const AVPacket* packet = nextTagged()) {
        if (packet->pts == wanted.tag) {
            avcodec_send_packet(m_decoder.get(), packet);
            m_next = wanted.firstFrame;
            return true;
        }
        if ((m_index->taggedByDecodeTime || (packet->flags & AV_PKT_FLAG_KEY) != 0) && packet->pts > wanted.tag)
            break;
    }
    return false;
}

/// Some files state their fields and their transfer function only in the container.
void FrameStream::addStreamTags(AVFrame& frame) const
{
    const AVCodecParameters& stream = *m_source.stream().codecpar;
    if (frame.color_trc == AVCOL_TRC_UNSPECIFIED)
        frame.color_trc = stream.color_trc;
    const bool framesTell = stream.codec_id == AV_CODEC_ID_H264 || stream.codec_id == AV_CODEC_ID_HEVC ||
                            stream.codec_id == AV_CODEC_ID_MPEG2VIDEO;
    if (!framesTell && frame.interlaced_frame == 0 && stream.field_order > AV_FIELD_PROGRESSIVE) {
        frame.interlaced_frame = 1;
        frame.top_field_first = stream.field_order == AV_FIELD_TT || stream.field_order == AV_FIELD_TB ? 1 : 0;
    }
}

} // namespace fogscope
