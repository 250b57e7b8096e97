#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/video/sound.h"
#include "core/video/video_decoder.h"
#include "tests/support/made_video.h"

#include <algorithm>

namespace fogscope::test {
namespace {

void expectFiftyCountingFrames(const std::shared_ptr<const VideoIndex>& index)
{
    ASSERT_EQ(index->frames.size(), 50);
    EXPECT_THAT(index->warnings, IsEmpty());
    VideoDecoder decoder(index, 0);
    for (std::size_t n = 0; n < 50; ++n) {
        EXPECT_NEAR(index->frames.startS[n], double(n) / 25, 0.001) << n;
        EXPECT_EQ(countShownIn(decoder.image(n)), n);
    }
    for (std::size_t n = 50; n-- > 0;)
        EXPECT_EQ(countShownIn(decoder.image(n)), n);
    Random random(1);
    for (int i = 0; i < 20; ++i) {
        const std::size_t n = random.index(50);
        EXPECT_EQ(countShownIn(decoder.image(n)), n);
    }
}

TEST(FrameOrder, TimesInDecodingOrderGiveTheRightFrames)
{
    REQUIRE_SHARED();
    const auto index = indexVideo(shared("cases/video/remuxed_from_avi.mp4"));
    expectFiftyCountingFrames(index);
    EXPECT_THAT(index->changedReadings, ElementsAre(HasSubstr("order")));
}

TEST(FrameOrder, PacketsWithNoTimeGiveTheRightFrames)
{
    REQUIRE_SHARED();
    const auto index = indexVideo(shared("cases/video/h264_ps.mpg"));
    expectFiftyCountingFrames(index);
    EXPECT_THAT(index->changedReadings, ElementsAre("it has 50 frames, and not 1"));
}

struct Remuxing {
    std::string name;
    std::string codec;
    /// The file that is encoded, and then those that it is copied into.
    std::vector<std::string> endings;
    bool soundIsInStep = true;
};

class Remuxed : public testing::TestWithParam<Remuxing> {};

TEST_P(Remuxed, EveryFrameIsRightHoweverItIsReached)
{
    const Scratch scratch;
    fs::path file = scratch / ("made." + GetParam().endings.front());
    const bool hasSound = GetParam().soundIsInStep;
    ffmpeg(countingInput() + (hasSound ? clickInput(1) : "") + " -g 12 -c:v " + GetParam().codec, file);
    for (std::size_t i = 1; i < GetParam().endings.size(); ++i) {
        const fs::path copy = scratch / fmt::format("copy{}.{}", i, GetParam().endings[i]);
        ffmpeg("-c copy", copy, file);
        file = copy;
    }
    const auto index = indexVideo(file);
    expectFiftyCountingFrames(index);
    EXPECT_GE(index->keyframes.size(), 3);
    if (hasSound) {
        EXPECT_NEAR(firstSoundS(readSound(*index)), 1, 0.005);
    }
}

std::vector<Remuxing> remuxings()
{
    const std::string pyramid = "libx264 -crf 8 -x264-params scenecut=0:b-adapt=0:bframes=3";
    const std::string open = "libx264 -crf 8 -x264-params scenecut=0:b-adapt=0:bframes=2:open-gop=1";
    const std::string hevc = "libx265 -preset ultrafast -x265-params log-level=none:qp=8";
    const std::string older = " -q:v 2 -bf 2 -sc_threshold 1000000000";
    return {{"H264AviToMp4", pyramid, {"avi", "mp4"}, false},
            {"H264AviToMatroska", pyramid, {"avi", "mp4", "mkv"}, false},
            {"H264AviToTransportStream", open, {"avi", "mp4", "ts"}, false},
            {"H264AviToProgramStream", open, {"avi", "mp4", "ts", "vob"}, false},
            {"OpenGopAviToMp4", open, {"avi", "mp4"}, false},
            {"BareH264ToMp4", pyramid, {"h264", "mp4"}, false},
            {"BareHevcToMp4", hevc, {"hevc", "mp4"}, false},
            {"Mpeg4AviToMp4", "mpeg4" + older, {"avi", "mp4"}, false},
            {"Mpeg2AviToMp4", "mpeg2video" + older, {"avi", "mp4"}, false},
            {"H264ProgramStream", pyramid, {"mpg"}},
            {"OpenGopProgramStream", open, {"vob"}},
            {"Mpeg2ProgramStream", "mpeg2video" + older, {"mpg"}},
            {"Mpeg4ProgramStream", "mpeg4" + older, {"mpg"}},
            {"Mpeg2TransportStream", "mpeg2video" + older, {"ts"}},
            {"H264Asf", pyramid + " -c:a pcm_s16le", {"wmv"}}};
}

INSTANTIATE_TEST_SUITE_P(FrameOrder, Remuxed, testing::ValuesIn(remuxings()),
                         [](const auto& test) { return test.param.name; });

TEST(FrameOrder, APackedBitstreamGivesTheRightFrames)
{
    const Scratch scratch;
    ffmpeg(countingInput() + " -g 12 -c:v libxvid -q:v 2 -bf 1", scratch / "a.avi");
    ffmpeg("-c copy", scratch / "a.mp4", scratch / "a.avi");
    for (const char* name : {"a.avi", "a.mp4"}) {
        VideoDecoder decoder(indexVideo(scratch / name), 0);
        // This encoder leaves out the last frames.
        for (std::size_t n = 46; n-- > 0;)
            EXPECT_EQ(countShownIn(decoder.image(n)), n) << name;
    }
}

TEST(FrameOrder, AnOrdinaryFileIsNotDecodedToIndexItAndReadsAsBefore)
{
    const Scratch scratch;
    for (const std::string codec : {"libx264", "libx264 -bf 0", "libx264 -x264-params open-gop=1", "mpeg2video",
                                    "mpeg4", "mpeg4 -bf 2", "libx265 -preset ultrafast -x265-params log-level=none"}) {
        ffmpeg(countingInput() + " -g 12 -c:v " + codec, scratch / "a.mp4");
        const auto index = indexVideo(scratch / "a.mp4");
        EXPECT_FALSE(index->taggedByDecodeTime) << codec;
        EXPECT_THAT(index->changedReadings, IsEmpty()) << codec;
    }
    ffmpeg(countingInput() + clickInput(1) + " -c:v libx264", scratch / "a.avi");
    EXPECT_THAT(indexVideo(scratch / "a.avi")->changedReadings, IsEmpty());
}

TEST(Sound, OfAProgramStreamIsInStepWithTheSameTakeInMp4)
{
    REQUIRE_SHARED();
    const auto index = indexVideo(shared("cases/video/sound_mpeg2.mpg"));
    const Sound sound = readSound(*index);
    const Sound reference = readSound(*indexVideo(shared("cases/video/sound_ref.mp4")));
    std::vector<double> likeness;
    constexpr int reach = Sound::rateHz / 20;
    for (int lag = -reach; lag <= reach; ++lag) {
        double& sum = likeness.emplace_back();
        for (int i = 0; i < std::ssize(reference.samples()); i += 23)
            sum += reference.at(i) * sound.at(i + lag);
    }
    EXPECT_NEAR(double(std::ranges::max_element(likeness) - likeness.begin() - reach) / Sound::rateHz, 0, 0.002);
    EXPECT_EQ(index->frames.size(), 200);
    EXPECT_THAT(index->changedReadings, Not(IsEmpty()));
}

/// The pixels that differ much, and the same way, from both the one above and the one below.
int combedPixels(const Image& image)
{
    int count = 0;
    for (int y = 1; y + 1 < image.height; ++y) {
        for (int x = 0; x < image.width; ++x) {
            const int own = greenOf(image.at(x, y));
            count += (own - greenOf(image.at(x, y - 1))) * (own - greenOf(image.at(x, y + 1))) > 40 * 40 ? 1 : 0;
        }
    }
    return count;
}

TEST(Deinterlacing, LeavesNoCombingAndGivesOnePictureHoweverAFrameIsReached)
{
    REQUIRE_SHARED();
    const auto index = indexVideo(shared("cases/video/interlaced_50i.mts"));
    ASSERT_EQ(index->frames.size(), 25);
    EXPECT_THAT(index->changedReadings, IsEmpty());
    VideoDecoder playing(index);
    for (std::size_t n = 0; n < 25; ++n) {
        EXPECT_EQ(combedPixels(playing.image(n)), 0) << n;
        EXPECT_TRUE(VideoDecoder(index, 0).image(n).pixels == playing.image(n).pixels) << n;
    }
}

TEST(Deinterlacing, ShowsTheEarlierFieldWhicheverThatIs)
{
    const Scratch scratch;
    for (const auto& [scan, codec] : {std::pair{"tff", "libx264"},
                                      {"bff", "libx264"},
                                      {"bff", "mpeg2video -q:v 2"},
                                      {"tff", "prores_ks -pix_fmt yuv422p10le"}}) {
        ffmpeg(fmt::format("-f lavfi -i color=s=64x64:r=50:d=0.4,geq=lum=16+4*N:cb=128:cr=128,interlace={}:lowpass=0 "
                           "-flags +ildct+ilme -top {} -c:v {}",
                           scan, scan[0] == 't' ? 1 : 0, codec),
               scratch / "a.mov");
        const Image image = VideoDecoder(indexVideo(scratch / "a.mov")).image(5);
        EXPECT_EQ(countShownIn(image, 20), 10) << scan << " " << codec;
        EXPECT_EQ(countShownIn(image, 21), 10) << scan << " " << codec;
    }
}

TEST(Deinterlacing, LeavesProgressiveVideoAlone)
{
    const Scratch scratch;
    ffmpeg("-f lavfi -i color=s=64x64:d=0.1,geq=lum=16+200*mod(Y\\,2):cb=128:cr=128 -qp 0", scratch / "a.mp4");
    EXPECT_EQ(combedPixels(VideoDecoder(indexVideo(scratch / "a.mp4")).image(0)), 64 * 62);
}

double meanDifference(const Image& a, const Image& b)
{
    double sum = 0;
    for (std::size_t i = 0; i < a.pixels.size(); ++i) {
        for (const int shift : {0, 8, 16})
            sum += std::abs(int(a.pixels[i] >> shift & 255) - int(b.pixels.at(i) >> shift & 255));
    }
    return sum / 3 / double(a.pixels.size());
}

TEST(ToneMapping, HlgAndPqLookLikeTheSamePictureInSdr)
{
    REQUIRE_SHARED();
    const Scratch scratch;
    const fs::path sdr = shared("cases/video/sdr_709.mp4");
    const Image reference = VideoDecoder(indexVideo(sdr)).image(0);
    // The 75 % grey bar, which is shown as it is stored.
    EXPECT_NEAR(greenOf(reference.at(220, 100)), 191, 1);
    EXPECT_LT(meanDifference(VideoDecoder(indexVideo(shared("cases/video/hdr_hlg.mov"))).image(0), reference), 5);
    for (const std::string format : {"yuv420p10le", "yuv422p12le"}) {
        ffmpeg("-frames:v 1 -vf zscale=t=smpte2084:p=bt2020:m=bt2020nc:npl=203,format=" + format +
                   " -color_trc smpte2084 -color_primaries bt2020 -colorspace bt2020nc -c:v ffv1",
               scratch / "pq.mkv", sdr);
        EXPECT_LT(meanDifference(VideoDecoder(indexVideo(scratch / "pq.mkv")).image(0), reference), 5) << format;
    }
}

} // namespace
} // namespace fogscope::test
