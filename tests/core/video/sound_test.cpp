#include "core/video/sound_stretcher.h"
#include "tests/support/support.h"

#include <algorithm>

namespace fogscope::test {
namespace {

TEST(Sound, LiesOnTheVideosClockInEveryContainer)
{
    const Scratch scratch;
    // The sound starts 0.4 s after the picture, and has a tone from 1 to 1.5 s of its own time.
    for (const auto& [name, codec] :
         {std::pair{"a.mp4", "aac"}, {"a.mts", "ac3"}, {"a.mkv", "flac"}, {"a.mov", "pcm_s16le"}}) {
        ASSERT_EQ(run({"ffmpeg",
                       "-v",
                       "error",
                       "-f",
                       "lavfi",
                       "-i",
                       "color=s=64x36:r=25:d=3",
                       "-itsoffset",
                       "0.4",
                       "-f",
                       "lavfi",
                       "-i",
                       "aevalsrc='0.5*sin(2*PI*1000*t)*between(t,1,1.5)':s=48000:d=2.5",
                       "-ac",
                       "2",
                       "-c:v",
                       "libx264",
                       "-c:a",
                       codec,
                       scratch / name})
                      .exitCode,
                  0);
        const Sound sound = readSound(*indexVideo(scratch / name));
        EXPECT_LT(sound.loudness({0, 1.395}), 0.2) << name;
        EXPECT_GT(sound.loudness({1.4, 1.405}), 0.7) << name;
        EXPECT_LT(sound.loudness({1.905, 3}), 0.2) << name;
    }
    EXPECT_THAT(readSound(*indexVideo(sample("v1/walk.mp4"))).samples(), IsEmpty());
}

TEST(SoundStretcher, KeepsThePitchAtEverySpeedAndTheSoundItselfAtFullSpeed)
{
    const std::vector<double> tone = sine(6 * Sound::rateHz, Sound::rateHz, 440, 10'000);
    const Sound sound(std::vector<std::int16_t>(tone.begin(), tone.end()));
    for (const double speed : {0.1, 0.5, 1.0, 2.0, 4.0}) {
        SoundStretcher stretcher;
        std::vector<std::int16_t> played;
        for (int i = 0; i < 50; ++i)
            std::ranges::copy(stretcher.pieceAt(sound, 1 + i * SoundStretcher::pieceS * speed),
                              std::back_inserter(played));
        int cycles = 0;
        for (std::size_t i = 1; i < played.size(); ++i)
            cycles += played[i - 1] < 0 && played[i] >= 0 ? 1 : 0;
        EXPECT_NEAR(cycles, 440, 3) << speed;
        if (speed == 1) {
            EXPECT_TRUE(std::ranges::equal(std::span(played).subspan(320), sound.samples().subspan(16'320, 15'680)));
        }
    }
}

} // namespace
} // namespace fogscope::test
