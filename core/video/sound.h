#pragma once

#include "core/video/video_index.h"

namespace fogscope {

/// A video's sound in one channel, on the video's clock: sample 0 sounds as the first frame appears. It is immutable.
class Sound {
public:
    /// Enough for speech and claps, at 115 MB an hour.
    static constexpr int rateHz = 16'000;

    Sound() = default;
    explicit Sound(std::vector<std::int16_t> samples);

    std::span<const std::int16_t> samples() const { return m_samples; }
    double durationS() const { return double(m_samples.size()) / rateHz; }
    /// Silence outside the sound.
    float at(std::ptrdiff_t sample) const
    {
        return sample >= 0 && sample < std::ssize(m_samples) ? float(m_samples[std::size_t(sample)]) : 0.0F;
    }
    /// The greatest magnitude within a time, as a share of the greatest in the whole sound.
    double loudness(Interval time) const;

private:
    static constexpr std::size_t blockSize = 128;

    std::vector<std::int16_t> m_samples;
    std::vector<int> m_blockPeaks;
    int m_peak = 1;
};

/// Decodes the sound that goes with a video's frames, placed by its timestamps: what is missing or damaged is silent.
/// Empty for a video with no sound. Throws Error if it has sound that cannot be decoded, or Cancelled.
Sound readSound(const VideoIndex& video, const Progress& progress = {});

} // namespace fogscope
