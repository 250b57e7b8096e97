#pragma once

#include "core/base/progress.h"
#include "core/model/frame_times.h"
#include "core/video/image.h"

#include <filesystem>
#include <memory>
#include <string>
#include <unordered_map>

namespace fogscope {

/// Every frame of a video, found by reading it once. It is immutable, and shared by all its decoders.
///
/// A frame's tag is the timestamp that the decoder gives it: its presentation time or, where those are missing or out
/// of order, the number of its packet. Frames are recognised by their tags, never by counting them or by time × rate.
struct VideoIndex {
    struct Keyframe {
        std::int64_t tag = 0;
        std::int64_t seekTimestamp = 0;
        /// The first frame that decoding from here gives correctly.
        std::size_t firstFrame = 0;
    };

    struct Chapter {
        std::shared_ptr<const VideoIndex> index;
        std::size_t firstFrame = 0;
        double startS = 0;
    };

    std::filesystem::path path;
    FrameTimes frames;
    std::unordered_map<std::int64_t, std::size_t> frameOfTag;
    /// In order. The first one leads to frame 0.
    std::vector<Keyframe> keyframes;
    /// Whether the tags are packet numbers, which count in decoding order.
    bool taggedByDecodeTime = false;
    /// The file's own timestamp of frame 0, by which its sound is placed.
    double firstFrameS = 0;
    bool hasSound = false;

    Orientation orientation;
    /// A stored pixel's width over its height.
    double pixelAspect = 1;
    std::string codec;
    std::vector<std::string> warnings;
    /// See `Recording::changedReadings`.
    std::vector<std::string> changedReadings;

    /// Where tags are packet numbers: the packets that can be recognised after a seek, to count on from.
    std::unordered_map<std::uint64_t, std::int64_t> tagOfFingerprint;
    int storedWidth = 0;
    int storedHeight = 0;
    /// All the files of a video that is joined from several, and else empty. Such a video has no tags of its own.
    std::vector<Chapter> chapters;
};

/// Throws Error if the file is not a video that can be shown, or Cancelled.
std::shared_ptr<const VideoIndex> indexVideo(const std::filesystem::path& path, const Progress& progress = {});

/// The usual extensions of video files, such as "mp4".
const std::vector<std::string>& videoExtensions();
bool hasVideoName(const std::filesystem::path& path);

/// Whether a file's contents are video, whatever its name.
bool looksLikeVideo(const std::filesystem::path& path);

} // namespace fogscope
