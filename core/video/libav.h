#pragma once

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libswresample/swresample.h>
#include <libswscale/swscale.h>
}

#include <filesystem>
#include <functional>
#include <memory>
#include <string>

/// Owners for FFmpeg's objects. Only core/video includes this.
namespace fogscope::libav {

struct Release {
    void operator()(AVFormatContext* input) const { avformat_close_input(&input); }
    void operator()(AVCodecContext* codec) const { avcodec_free_context(&codec); }
    void operator()(AVFrame* frame) const { av_frame_free(&frame); }
    void operator()(AVPacket* packet) const { av_packet_free(&packet); }
    void operator()(SwsContext* scaler) const { sws_freeContext(scaler); }
    void operator()(SwrContext* resampler) const { swr_free(&resampler); }
};

template <typename T>
using Owned = std::unique_ptr<T, Release>;

std::string errorText(int code);

/// FFmpeg's name for a local file, which it cannot mistake for a protocol or an address.
std::string fileUrl(const std::filesystem::path& path);

/// The packets of a file's main video or sound stream. It opens that one file and nothing that the file refers to.
class PacketSource {
public:
    /// Throws Error if the file is not a video, or has no such stream.
    explicit PacketSource(const std::filesystem::path& path, AVMediaType type = AVMEDIA_TYPE_VIDEO);

    AVFormatContext& format() const { return *m_format; }
    AVStream& stream() const { return *m_stream; }

    /// The next packet, valid until the next call, or null at the end.
    AVPacket* next();
    /// Whether the end came as a fault rather than as the end of the file.
    bool endedEarly() const { return m_endedEarly; }
    /// How many packets of the stream have been read, and the latest time in any stream that is not discarded.
    std::int64_t packetsRead() const { return m_packetsRead; }
    double latestS() const { return m_latestS; }
    /// Goes to about the keyframe at or before a timestamp. Some formats overshoot.
    bool seek(std::int64_t timestamp);

    /// Throws Error if there is no decoder for the stream. With no number of threads, it takes what suits the machine.
    Owned<AVCodecContext> openDecoder(int threads = 0) const;

private:
    std::string m_name;
    Owned<AVFormatContext> m_format;
    AVStream* m_stream = nullptr;
    Owned<AVPacket> m_packet{av_packet_alloc()};
    bool m_endedEarly = false;
    std::int64_t m_packetsRead = 0;
    double m_latestS = 0;
};

/// Feeds a decoder until it gives a frame. Null at the end. With `tagByDecodeTime`, the frame's `pts` is the decode
/// timestamp of its packet. A packet that cannot be decoded is passed over.
Owned<AVFrame> decodeNext(PacketSource& source, AVCodecContext& decoder, bool tagByDecodeTime);

/// The same, with the packets that a function gives until it gives null.
Owned<AVFrame> decodeFrom(const std::function<AVPacket*()>& nextPacket, AVCodecContext& decoder);

} // namespace fogscope::libav
