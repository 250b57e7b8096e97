#include "core/video/sound.h"

#include "core/base/error.h"
#include "core/video/libav.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace fogscope {
namespace {

constexpr double longestSoundS = 12 * 3600;
/// Timestamps are rounded, so samples follow on from each other until they are this far from where they belong.
constexpr double soundSlackS = 0.012;

/// Turns decoded frames of any format into the samples of a Sound.
class Downmixer {
public:
    /// How long the samples that it still holds back last.
    double heldS() const { return m_resampler ? double(swr_get_delay(m_resampler.get(), 1'000'000)) / 1e6 : 0; }

    /// Empty for a frame that cannot be converted.
    std::span<const std::int16_t> convert(const AVFrame& frame)
    {
        const auto shape = std::tuple(frame.format, frame.sample_rate, frame.ch_layout.nb_channels);
        if (std::exchange(m_shape, shape) != shape)
            restart(frame);
        if (!m_resampler)
            return {};
        m_converted.resize(std::size_t(std::max(0, swr_get_out_samples(m_resampler.get(), frame.nb_samples))));
        auto* out = reinterpret_cast<std::uint8_t*>(m_converted.data());
        const int count = swr_convert(m_resampler.get(), &out, int(m_converted.size()),
                                      const_cast<const std::uint8_t**>(frame.extended_data), frame.nb_samples);
        return std::span(m_converted).first(std::size_t(std::max(0, count)));
    }

private:
    void restart(const AVFrame& frame)
    {
        AVChannelLayout mono{};
        AVChannelLayout given{};
        av_channel_layout_default(&mono, 1);
        av_channel_layout_default(&given, frame.ch_layout.nb_channels);
        SwrContext* made = nullptr;
        swr_alloc_set_opts2(&made, &mono, AV_SAMPLE_FMT_S16, Sound::rateHz, &given, AVSampleFormat(frame.format),
                            frame.sample_rate, 0, nullptr);
        m_resampler.reset(made);
        if (made && swr_init(made) < 0)
            m_resampler.reset();
    }

    libav::Owned<SwrContext> m_resampler;
    std::tuple<int, int, int> m_shape;
    std::vector<std::int16_t> m_converted;
};

Sound soundOfChapters(const VideoIndex& video, const Progress& progress)
{
    std::vector<std::int16_t> samples;
    samples.reserve(std::size_t(std::min(video.frames.endS, longestSoundS) * Sound::rateHz) + 1);
    for (std::size_t i = 0; i < video.chapters.size() && video.chapters[i].startS < longestSoundS; ++i) {
        try {
            const Sound part = readSound(*video.chapters[i].index, progress.step(i, video.chapters.size()));
            samples.resize(std::size_t(std::llround(video.chapters[i].startS * Sound::rateHz)));
            samples.insert(samples.end(), part.samples().begin(), part.samples().end());
        } catch (const Error&) {
            // A chapter whose sound is damaged is silent, unless none has any.
            if (samples.empty() && i + 1 == video.chapters.size())
                throw;
        }
    }
    return Sound(std::move(samples));
}

} // namespace

Sound::Sound(std::vector<std::int16_t> samples)
    : m_samples(std::move(samples)), m_blockPeaks(m_samples.size() / blockSize + 1)
{
    for (std::size_t i = 0; i < m_samples.size(); ++i)
        m_blockPeaks[i / blockSize] = std::max(m_blockPeaks[i / blockSize], std::abs(int(m_samples[i])));
    m_peak = std::max(1, std::ranges::max(m_blockPeaks));
}

double Sound::loudness(Interval time) const
{
    const auto sampleAt = [this](double sample) {
        return std::size_t(std::clamp(sample, 0.0, double(m_samples.size())));
    };
    const std::size_t end = sampleAt(std::ceil(time.endS * rateHz));
    int peak = 0;
    for (std::size_t i = sampleAt(time.startS * rateHz); i < end;) {
        const bool wholeBlock = i % blockSize == 0 && i + blockSize <= end;
        peak = std::max(peak, wholeBlock ? m_blockPeaks[i / blockSize] : std::abs(int(m_samples[i])));
        i += wholeBlock ? blockSize : 1;
    }
    return double(peak) / m_peak;
}

Sound readSound(const VideoIndex& video, const Progress& progress)
{
    if (!video.hasSound)
        return {};
    if (!video.chapters.empty())
        return soundOfChapters(video, progress);
    libav::PacketSource source(video.path, AVMEDIA_TYPE_AUDIO);
    const auto decoder = source.openDecoder();
    const double wantedS = std::min(video.frames.endS, longestSoundS);
    const auto wanted = std::ptrdiff_t(wantedS * Sound::rateHz);
    std::vector<std::int16_t> samples;
    samples.reserve(std::size_t(wanted));
    Downmixer downmixer;
    std::optional<std::ptrdiff_t> next;
    while (const auto frame = libav::decodeNext(source, *decoder, false)) {
        progress.report(double(samples.size()) / double(wanted + 1));
        if (frame->pts != AV_NOPTS_VALUE) {
            const double dueS =
                double(frame->pts) * av_q2d(source.stream().time_base) - video.firstFrameS - downmixer.heldS();
            if (std::abs(dueS) > longestSoundS)
                continue;
            if (!next || std::abs(dueS - double(*next) / Sound::rateHz) > soundSlackS)
                next = std::lround(dueS * Sound::rateHz);
        }
        const auto converted = downmixer.convert(*frame);
        const std::ptrdiff_t first = next.value_or(0);
        next = first + std::ssize(converted);
        const std::ptrdiff_t begin = std::max<std::ptrdiff_t>(first, 0);
        if (const std::ptrdiff_t end = std::min(*next, wanted); begin < end) {
            samples.resize(std::max(samples.size(), std::size_t(end)));
            std::copy_n(converted.begin() + (begin - first), end - begin, samples.begin() + begin);
        }
    }
    if (samples.empty())
        fail("The sound of {} is damaged, or lies outside its frames.", video.path.filename().string());
    return Sound(std::move(samples));
}

} // namespace fogscope
