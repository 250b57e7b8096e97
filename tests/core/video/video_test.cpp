#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/video/video_decoder.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

class Clips : public testing::TestWithParam<std::pair<std::string, std::size_t>> {};

TEST_P(Clips, RandomSeeksAndStepsBothWaysGiveTheRightFrameUpright)
{
    REQUIRE_SHARED();
    const auto index = indexVideo(clip(GetParam().first));
    const std::size_t count = GetParam().second;
    ASSERT_EQ(index->frames.size(), count);
    EXPECT_THAT(index->warnings, IsEmpty());
    // A cache of a few frames makes nearly every seek a real one.
    VideoDecoder decoder(index, 4 << 20);
    const auto expectFrame = [&](std::size_t frame) {
        const Image image = decoder.image(frame);
        EXPECT_EQ(std::pair(image.width, image.height), std::pair(640, 360));
        EXPECT_EQ(indexShownIn(image), frame);
    };
    Random random(1);
    for (int i = 0; i < 60; ++i) {
        const std::size_t frame = 2 + random.index(count - 4);
        for (const std::size_t near : {frame, frame + 1, frame + 2, frame - 1, frame - 2})
            expectFrame(near);
    }
    for (std::size_t frame = count; frame-- > 0;) {
        const auto nearKey = [&](const auto& key) {
            return frame + 6 >= key.firstFrame && frame <= key.firstFrame + 2;
        };
        if (frame + 5 > count || std::ranges::any_of(index->keyframes, nearKey))
            expectFrame(frame);
    }
}

INSTANTIATE_TEST_SUITE_P(Video, Clips,
                         testing::ValuesIn(std::vector<std::pair<std::string, std::size_t>>{
                             {"h264_60.mp4", 1200},
                             {"h264_2997.mp4", 600},
                             {"camcorder_25.mts", 500},
                             {"mjpeg_30.avi", 600},
                             {"hevc_30.mov", 600},
                             {"variable_rate.mp4", 600},
                             {"phone_rotated.mp4", 600},
                             {"matroska.mkv", 600},
                             {"no_presentation_times.avi", 360},
                             {"mpeg2.mpg", 360},
                             {"open_gop.mp4", 360},
                             {"interlaced.mts", 360},
                             {"upside_down.mp4", 120}}),
                         [](const auto& test) { return fs::path(test.param.first).stem().string(); });

TEST(VideoIndex, TimesComeFromTheFileAndNotFromARate)
{
    REQUIRE_SHARED();
    const FrameTimes frames = indexVideo(clip("variable_rate.mp4"))->frames;
    for (std::size_t n = 0; n < frames.size(); ++n) {
        const std::size_t stalls = n / 45;
        // The filter that makes the clip rounds some times down by a tick.
        EXPECT_NEAR(frames.startS[n], double(n + 2 * stalls) / 30, 1.01 / 30);
    }
    EXPECT_EQ(frames.frameAt(45.5 / 30), 44);
    EXPECT_EQ(indexVideo(clip("camcorder_25.mts"))->frames.startS[0], 0);
}

TEST(VideoIndex, FramesThatAnEditListHidesAreNotCounted)
{
    REQUIRE_SHARED();
    VideoDecoder decoder(indexVideo(clip("trimmed.mp4")));
    EXPECT_EQ(indexShownIn(decoder.image(20)), 110);
    EXPECT_EQ(indexShownIn(decoder.image(0)), 90);
}

TEST(VideoIndex, AFileThatIsCutShortGivesWhatItHasOrACause)
{
    REQUIRE_SHARED();
    const Scratch scratch;
    const auto cut = [&](const std::string& name) {
        return scratch.write(name, readBytes(clip(name), fs::file_size(clip(name)) / 2));
    };
    EXPECT_THAT(errorOf([&] { indexVideo(cut("h264_60.mp4")); }),
                HasSubstr("h264_60.mp4 is not a video that can be read"));
    VideoDecoder decoder(indexVideo(cut("camcorder_25.mts")));
    EXPECT_EQ(indexShownIn(decoder.image(200)), 200);
    EXPECT_THAT(errorOf([&] { decoder.image(499); }), HasSubstr("has no frame 499"));
}

TEST(VideoIndex, WhereverAFileIsCutItWarnsAndEveryFrameThatIsLeftIsRight)
{
    REQUIRE_SHARED();
    const Scratch scratch;
    const fs::path listFirst = scratch / "list_first.mp4";
    run({"ffmpeg", "-v", "error", "-i", clip("open_gop.mp4"), "-c", "copy", "-movflags", "faststart", listFirst});
    Random random(1);
    for (const fs::path& whole :
         {listFirst, clip("matroska.mkv"), clip("camcorder_25.mts"), clip("mjpeg_30.avi"), clip("mpeg2.mpg")}) {
        for (int i = 0; i < 3; ++i) {
            const auto bytes = std::size_t(random.uniform(0.1, 0.9) * double(fs::file_size(whole)));
            SCOPED_TRACE(fmt::format("{} cut at {}", displayName(whole), bytes));
            const auto index = indexVideo(scratch.write("cut" + whole.extension().string(), readBytes(whole, bytes)));
            EXPECT_THAT(index->warnings, Contains(HasSubstr("cut short")));
            ASSERT_GT(index->frames.size(), 20);
            VideoDecoder decoder(index);
            for (std::size_t frame = index->frames.size() - 10; frame < index->frames.size(); ++frame)
                EXPECT_EQ(indexShownIn(decoder.image(frame)), frame);
        }
    }
}

TEST(VideoIndex, APlaylistIsNotFollowed)
{
    REQUIRE_SHARED();
    const Scratch scratch;
    scratch.copy(clip("upside_down.mp4"));
    const fs::path list = scratch.write("list.mp4", "ffconcat version 1.0\nfile upside_down.mp4\n");
    EXPECT_THAT(errorOf([&] { indexVideo(list); }), HasSubstr("not a video"));
}

TEST(VideoDecoder, RealVideosGiveTheSameFrameBySeekingAsByPlaying)
{
    REQUIRE_SHARED();
    for (const char* name : {"phone_floor.mp4", "outdoor_vp9.mp4"}) {
        const auto index = indexVideo(shared("data/video") / name);
        VideoDecoder playing(index, 0);
        for (std::size_t frame = 0; frame < 140; ++frame)
            playing.prepare(frame);
        EXPECT_TRUE(VideoDecoder(index, 0).image(140).pixels == playing.image(140).pixels) << name;
    }
}

} // namespace
} // namespace fogscope::test
