#pragma once

#include "core/video/sound.h"
#include "tests/support/support.h"

#include <algorithm>
#include <cmath>
#include <sstream>

/// Small videos that a test makes with ffmpeg.
namespace fogscope::test {

/// `options` are split at spaces.
inline void ffmpeg(const std::string& options, const fs::path& output, const fs::path& input = {})
{
    std::vector<std::string> command{"ffmpeg", "-v", "error", "-y"};
    if (!input.empty())
        command.insert(command.end(), {"-i", input.string()});
    std::istringstream words(options);
    for (std::string word; words >> word;)
        command.push_back(word);
    command.push_back(output.string());
    const Outcome outcome = run(command);
    ASSERT_EQ(outcome.exitCode, 0) << outcome.err;
}

/// Frames at 25 Hz that count from `first`: the top of number N has luma 16 + 4N. The noise below it spreads the frames
/// over a container's packets.
inline std::string countingInput(int first = 0, int frames = 50)
{
    return fmt::format(
        " -f lavfi -i color=s=32x64:r=25:d={},geq=lum='if(lt(Y,48),16+4*(N+{}),255*random(0))':cb=128:cr=128",
        frames / 25.0, first);
}

inline std::string clickInput(double atS, double durationS = 2)
{
    return fmt::format(" -f lavfi -i aevalsrc='between(t,{},{})*sin(6283*t)':s=48000:d={}", atS, atS + 0.02, durationS);
}

inline int greenOf(std::uint32_t pixel)
{
    return int(pixel >> 8 & 255);
}

inline std::size_t countShownIn(const Image& image, int row = 8)
{
    return std::size_t(std::lround((greenOf(image.at(8, row)) + 0.5) * 219 / 255 / 4));
}

inline double firstSoundS(const Sound& sound, double fromS = 0)
{
    auto sample = std::ptrdiff_t(fromS * Sound::rateHz);
    while (sample < std::ssize(sound.samples()) && std::abs(sound.at(sample)) < 10'000)
        ++sample;
    return double(sample) / Sound::rateHz;
}

} // namespace fogscope::test
