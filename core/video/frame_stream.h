#pragma once

#include "core/video/libav.h"
#include "core/video/video_index.h"

#include <functional>
#include <optional>

namespace fogscope {

/// Seeks and decodes in one file. It keeps no frames.
class FrameStream {
public:
    using Receiver = std::function<void(std::size_t, libav::Owned<AVFrame>)>;

    explicit FrameStream(std::shared_ptr<const VideoIndex> index);

    const std::shared_ptr<const VideoIndex>& index() const { return m_index; }

    /// Decodes up to a frame, and hands over each correct frame on the way with its number. A damaged one is left out.
    void decodeThrough(std::size_t wanted, const Receiver& receive, const Progress& progress);

private:
    AVPacket* nextTagged();
    void startAt(std::size_t key);
    bool feedKeyframe(const VideoIndex::Keyframe& wanted);
    void addStreamTags(AVFrame& frame) const;

    std::shared_ptr<const VideoIndex> m_index;
    libav::PacketSource m_source;
    libav::Owned<AVCodecContext> m_decoder;
    /// The number of the next packet. After a seek it is unknown until a packet has been recognised.
    std::optional<std::int64_t> m_nextPacket = 0;
    /// The frame that the decoder will give next, if it is under way.
    std::optional<std::size_t> m_next;
    std::size_t m_firstCorrect = 0;
};

} // namespace fogscope
