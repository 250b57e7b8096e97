#include "core/base/files.h"
#include "core/formats/elan/eaf_writer.h"
#include "core/formats/result_files.h"
#include "core/store/pairing.h"
#include "core/store/relink.h"
#include "core/store/trial_store.h"
#include "core/video/video_decoder.h"
#include "core/workflows/input_files.h"
#include "tests/support/made_video.h"

namespace fogscope::test {
namespace {

class Chapters : public testing::Test {
protected:
    /// Chapter `place`, from 0, of a video that counts its frames. It lasts 0.4 s, and has a click after 0.2 s.
    fs::path make(const std::string& name, int place, const std::string& options = "") const
    {
        fs::create_directories((scratch / name).parent_path());
        ffmpeg(countingInput(10 * place, 10) + clickInput(0.2, 0.4) + " -c:v libx264 -crf 8 " + options,
               scratch / name);
        return scratch / name;
    }
    static OpenedTrial open(const std::vector<fs::path>& files) { return openTrial(catalog().readers, files); }
    fs::path store(const std::vector<fs::path>& files) const
    {
        saveTrial(open(files).trial, scratch / "walk.fogscope");
        return scratch / "walk.fogscope";
    }
    static void expectOneVideoOf(std::size_t frames, const Trial& trial)
    {
        ASSERT_THAT(trial.videos, SizeIs(1));
        ASSERT_EQ(trial.videos[0].frames.size(), frames);
        VideoDecoder decoder(trial.videos[0].index, 0);
        for (std::size_t n = frames; n-- > 0;) {
            EXPECT_EQ(countShownIn(decoder.image(n)), n);
            EXPECT_NEAR(trial.videos[0].frames.startS[n], double(n) / 25, 1e-6);
        }
    }

    Scratch scratch;
};

TEST_F(Chapters, OfAGoProAreOneVideo)
{
    REQUIRE_SHARED();
    const Outcome outcome =
        runCli({"info", shared("cases/video/GH020042.MP4"), shared("cases/video/GH010042.MP4"), "--json"});
    const Json info = Json::parse(outcome.out);
    ASSERT_THAT(info["videos"], SizeIs(1));
    EXPECT_EQ(info["videos"][0]["frames"], 200);
    EXPECT_EQ(info["name"], "GH010042");
    EXPECT_NEAR(info["duration_s"], 40, 1e-9);
    EXPECT_THAT(info["warnings"].get<std::vector<std::string>>(), ElementsAre(HasSubstr("joined end to end")));
}

TEST_F(Chapters, JoinInAnyOrderWithTheirSoundAndCountAsOneCamera)
{
    std::vector<fs::path> files;
    for (const int place : {4, 2, 0, 3, 1})
        files.push_back(make(fmt::format("take/GX0{}0007.MP4", place + 1), place));
    const Trial trial = open(files).trial;
    expectOneVideoOf(50, trial);
    const Sound sound = readSound(*trial.videos[0].index);
    for (int place = 0; place < 5; ++place)
        EXPECT_NEAR(firstSoundS(sound, 0.4 * place), 0.4 * place + 0.2, 0.002);
    expectOneVideoOf(50, open({scratch / "take"}).trial);

    files.push_back(scratch.write("take/walk.csv", smallCsv()));
    expectOneVideoOf(50, open({scratch / "take"}).trial);
    EXPECT_THAT(groupByTrial(catalog().readers, files), SizeIs(1));
    EXPECT_THAT(proposeTrials(catalog().readers, scratch / "take"),
                ElementsAre(testing::Field(&ProposedTrial::videos, SizeIs(5))));
}

TEST_F(Chapters, OtherNamesAreKnownToo)
{
    expectOneVideoOf(20, open({make("GP010042.MP4", 1), make("GOPR0042.MP4", 0)}).trial);
    expectOneVideoOf(20, open({make("p1_DJI_0003_001.mp4", 0), make("p1_DJI_0003_002.mp4", 1)}).trial);
    const fs::path first = make("00000.MTS", 0, "-an -output_ts_offset 10");
    expectOneVideoOf(20, open({first, make("00001.MTS", 1, "-an -output_ts_offset 10.4")}).trial);
    EXPECT_THAT(open({first, make("00001.MTS", 1, "-an -output_ts_offset 10")}).trial.videos, SizeIs(2));
}

TEST_F(Chapters, OtherTakesAndOtherCamerasAreNotJoined)
{
    const fs::path first = make("GH010042.MP4", 0);
    for (const char* other : {"GH010043.MP4", "GH020043.MP4", "GX020042.MP4", "side/GH020042.MP4", "b_GH020042.MP4"})
        EXPECT_THAT(open({first, make(other, 1)}).trial.videos, SizeIs(2)) << other;
    EXPECT_THAT(open({make("cam1.mp4", 0), make("cam2.mp4", 1)}).trial.videos, SizeIs(2));
    const OpenedTrial unlike = open({first, make("GH020042.MP4", 1, "-s 64x64")});
    EXPECT_THAT(unlike.trial.videos, SizeIs(2));
    EXPECT_THAT(unlike.warnings, ElementsAre(HasSubstr("differ in picture")));
}

TEST_F(Chapters, OneThatIsMissingOrUnopenedIsSaidAndCanBeAddedLater)
{
    OpenedTrial opened = open({make("GH010042.MP4", 0), make("GH030042.MP4", 2)});
    EXPECT_THAT(opened.warnings, ElementsAre(HasSubstr("missing between GH010042.MP4 and GH030042.MP4")));
    EXPECT_THAT(open({scratch / "GH010042.MP4"}).warnings, ElementsAre(HasSubstr("unopened beside it: GH030042.MP4")));
    addSources(catalog().readers, opened, {make("GH020042.MP4", 1)});
    expectOneVideoOf(30, opened.trial);
    EXPECT_THAT(opened.warnings, ElementsAre(HasSubstr("joined end to end")));
}

TEST_F(Chapters, AnEarlierOneLeavesMarksOnTheirFrames)
{
    OpenedTrial opened = open({make("GH020042.MP4", 1)});
    Event mark;
    mark.time = {0.12, 0.2};
    mark.clock = opened.trial.videos[0].id;
    opened.trial.annotationSets.emplace_back().events = {mark};
    addSources(catalog().readers, opened, {make("GH010042.MP4", 0)});
    saveTrial(opened.trial, scratch / "walk.fogscope");
    Trial trial = open({scratch / "walk.fogscope"}).trial;
    expectOneVideoOf(20, trial);
    EXPECT_NEAR(placedEvent(trial, mark).time.startS, 0.12, 1e-9);
    syncCamera(trial, 0, {5});
    const VideoSource& video = trial.videos[0];
    EXPECT_EQ(video.frames.frameAt(video.clock.toSource(placedEvent(trial, mark).time.startS)), 13);
}

TEST_F(Chapters, AreStoredInVersion3AndGuardedAsSources)
{
    const fs::path first = make("GH010042.MP4", 0);
    EXPECT_EQ(Json::parse(readBytes(store({first}) / "trial.json"))["format_version"], 2);
    const fs::path second = make("GH020042.MP4", 1);
    const fs::path folder = store({first, second});
    EXPECT_EQ(Json::parse(readBytes(folder / "trial.json"))["format_version"], 3);
    const OpenedTrial opened = open({folder, second});
    expectOneVideoOf(20, opened.trial);
    EXPECT_THAT(opened.warnings, IsEmpty());
    EXPECT_EQ(findTrialFolder(second, ""), folder);
    EXPECT_THAT(errorOf([&] { refuseSourceAsOutput(opened.trial, second); }), HasSubstr("is a source"));
    EXPECT_NEAR(sourcesJson(opened.trial)[1]["offset_s"], 0.4, 1e-9);
    EXPECT_THAT(elan::writeEaf(opened.trial, {}, scratch / "a.eaf"), Contains(HasSubstr("cannot join chapters")));
    EXPECT_THAT(readBytes(scratch / "a.eaf"), AllOf(HasSubstr("GH010042"), Not(HasSubstr("GH020042"))));

    make("GH020042.MP4", 2);
    EXPECT_THAT(open({folder}).warnings, ElementsAre(HasSubstr("GH020042.MP4 has changed")));
}

TEST_F(Chapters, TheStoredSampleOpens)
{
    const OpenedTrial opened = open({sample("v3/chapters/GH010001.fogscope")});
    expectOneVideoOf(20, opened.trial);
    EXPECT_THAT(opened.warnings, IsEmpty());
}

TEST_F(Chapters, ThatHaveMovedAreRelinkedTogether)
{
    const fs::path folder = store({make("a/GH010042.MP4", 0), make("a/GH020042.MP4", 1)});
    fs::rename(scratch / "a", scratch / "b");
    for (const char* name : {"b/GH010042.MP4", "b/GH020042.MP4"})
        expectOneVideoOf(20, open({folder, scratch / name}).trial);

    fs::rename(scratch / "b", scratch / "a");
    fs::rename(scratch / "a/GH020042.MP4", scratch / "renamed.mp4");
    OpenedTrial opened = open({folder});
    EXPECT_THAT(opened.warnings, ElementsAre(HasSubstr("GH020042.MP4 is missing")));
    const Source chapter = opened.trial.videos[0].chapters.at(0);
    relinkSource(catalog().readers, opened.trial, chapter.id, findMovedSource(chapter, {scratch.path()}).value_or(""),
                 opened.warnings);
    expectOneVideoOf(20, opened.trial);
}

TEST_F(Chapters, ThatWereStoredAsTwoCamerasStaySo)
{
    Trial trial = open({make("GH010042.MP4", 0)}).trial;
    trial.videos.push_back(open({make("GH020042.MP4", 1)}).trial.videos.at(0));
    trial.videos[1].id = "video2";
    saveTrial(trial, scratch / "walk.fogscope");
    const OpenedTrial opened = open({scratch / "walk.fogscope", scratch / "GH020042.MP4"});
    EXPECT_THAT(opened.trial.videos, SizeIs(2));
    EXPECT_FALSE(opened.differsFromStored);
    EXPECT_THAT(opened.warnings, ElementsAre(HasSubstr("keeps them as two cameras")));
}

} // namespace
} // namespace fogscope::test
