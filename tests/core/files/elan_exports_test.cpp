#include "core/base/files.h"
#include "core/formats/elan/annotation_files.h"
#include "core/formats/elan/eaf_writer.h"
#include "core/store/trial_store.h"
#include "core/store/visit_folder.h"
#include "tests/support/cases.h"

namespace fogscope::test {
namespace {

std::vector<std::string> freezesOfCase(const std::string& name, std::vector<std::string> options = {})
{
    options.push_back(caseFile("elan/" + name));
    return eventsIn(infoOf(options), "FOG", {"type"});
}

Json infoOfExport(const std::string& text, std::vector<std::string> options = {})
{
    const Scratch scratch;
    options.push_back(scratch.write("marks.txt", text));
    return infoOf(options);
}

TEST(ElanExports, EachMediumHasItsOwnOrigin)
{
    REQUIRE_SHARED();
    const std::string document = caseFile("elan/elan_two_cameras.eaf");
    const Json both = infoOf({document, caseFile("elan/cam1.mp4"), caseFile("elan/cam2.mp4")});
    EXPECT_THAT(eventsIn(both, "FOG"), ElementsAre("3-5"));
    EXPECT_EQ(both["videos"][0]["offset_s"], 0);
    EXPECT_EQ(both["videos"][1]["offset_s"], -4);
    EXPECT_THAT(eventsIn(infoOf({document, caseFile("elan/cam2.mp4")}), "FOG"), ElementsAre("7-9"));
    EXPECT_THAT(warningsIn(infoOf({document, caseFile("video/sdr_709.mp4")})), HasSubstr("was made on cam2.mp4"));
}

TEST(ElanExports, MarksMadeOnALaterChapterStayOnIt)
{
    REQUIRE_SHARED();
    const Json info = infoOfExport("\"#file:///GH020042.MP4 -- offset: 0\"\nFOG\t\t1.0\t2.0\t1.0\tx\n",
                                   {caseFile("video/GH010042.MP4"), caseFile("video/GH020042.MP4")});
    const double firstS = info["videos"][0]["duration_s"].get<double>() / 2;
    EXPECT_THAT(eventsIn(info, "FOG"), ElementsAre(fmt::format("{}-{}", firstS + 1, firstS + 2)));
    EXPECT_THAT(warningsIn(info), Not(HasSubstr("not in this trial")));
}

TEST(ElanExports, AnOffsetIsAddedAndSaidToBe)
{
    const std::string later = "\"#file:///a.mp4 -- offset: 5000\"\nFOG\t\t12.0\t14.0\t2.0\t\n";
    EXPECT_THAT(warningsIn(infoOfExport(later)), HasSubstr("--read offset="));
    EXPECT_THAT(eventsIn(infoOfExport(later), "FOG"), ElementsAre("17-19"));
    EXPECT_THAT(eventsIn(infoOfExport(later, {"--read", "offset=included"}), "FOG"), ElementsAre("12-14"));

    REQUIRE_SHARED();
    EXPECT_THAT(freezesOfCase("elan_offset.eaf"), ElementsAre("7-9 trembling"));
    EXPECT_THAT(freezesOfCase("elan_offset.txt"), ElementsAre("7-9 trembling"));
    EXPECT_THAT(warningsIn(infoOf({caseFile("elan/elan_offset.txt")})), HasSubstr("assumed"));
}

TEST(ElanExports, SlicesAreJoinedButAnnotationsThatMeetAreNot)
{
    const std::string header = "Begin Time - msec\tEnd Time - msec\tFOG_Type\tturn\n";
    EXPECT_THAT(eventsIn(infoOfExport(header + "0\t1000\tTrembling\t\n1000\t2000\tTrembling\t\n"), "FOG"), SizeIs(2));
    EXPECT_THAT(
        eventsIn(infoOfExport(
                     header +
                     "0\t1000\tTrembling [a1]\t\n1000\t2000\tTrembling [a1]\tx [a3]\n2000\t3000\tTrembling [a2]\t\n"),
                 "FOG", {"type"}),
        ElementsAre("0-2 trembling", "2-3 trembling"));

    REQUIRE_SHARED();
    EXPECT_THAT(freezesOfCase("elan_sliced.txt"), ElementsAre("10-20 trembling"));
    EXPECT_THAT(eventsIn(infoOf({caseFile("elan/elan_sliced.txt")}), "task"), ElementsAre("0-30"));
}

TEST(ElanExports, DocumentsAreNotPooled)
{
    const std::string inRows = "\n\"#PD01.eaf\"\nFOG\t\t2.0\t4.0\t2.0\tx\n\n\"#PD02.eaf\"\nFOG\t\t6.0\t7.0\t1.0\tx\n";
    EXPECT_THAT(eventsIn(infoOfExport(inRows, {"--trial", "PD02"}), "FOG"), ElementsAre("6-7"));
    const std::string byRater = "FOG\t\t2.0\t4.0\t2.0\tx\t/a/PD01.eaf\nFOG\t\t3.0\t4.0\t1.0\tx\t/b/PD01.eaf\n";
    EXPECT_EQ(infoOfExport(byRater)["trials"], Json::array({"a/PD01", "b/PD01"}));

    REQUIRE_SHARED();
    const std::string file = caseFile("elan/elan_multifile.txt");
    EXPECT_EQ(infoOf({file})["trials"], Json::array({"PD01", "PD02"}));
    EXPECT_THAT(freezesOfCase("elan_multifile.txt", {"--trial", "PD01"}), ElementsAre("2-4 trembling"));
    const Scratch scratch;
    EXPECT_THAT(eventsIn(infoOf({scratch.write("PD02.csv", smallCsv()), file}), "FOG"), ElementsAre("1-2", "10-12"));
}

TEST(ElanExports, RowsWithMoreOrFewerCellsAreRead)
{
    EXPECT_THAT(
        eventsIn(infoOfExport("FOG_Type\t7\t2000\t4000\t2000\tAkinesia\tno movement\tPD01.eaf\n"), "FOG", {"type"}),
        ElementsAre("2-4 akinetic"));
    EXPECT_THAT(eventsIn(infoOfExport("2.0\t4.0\t2.0\tFOG\n6.0\t7.5\t1.5\tFOG\n"), "FOG"), ElementsAre("2-4", "6-7.5"));
    EXPECT_THAT(eventsIn(infoOfExport("FOG\t\t2\t4\t2\tx\n"), "FOG"), ElementsAre("2-4"));
    EXPECT_THAT(eventsIn(infoOfExport("FOG\t\t2\t4,5\t2,5\tx\nFOG\t\t200\t400\t200\tx\n"), "FOG"),
                ElementsAre("2-4.5", "200-400"));
    EXPECT_THAT(eventsIn(infoOfExport("FOG\t\t950\t7,250\t6,300\tx\n"), "FOG"), ElementsAre("0.95-7.25"));
    EXPECT_THAT(eventsIn(infoOfExport("FOG\t\t12.0\t5.0\tx\n"), "FOG"), ElementsAre("12-17"));

    REQUIRE_SHARED();
    EXPECT_THAT(freezesOfCase("elan_rows_filepath.txt"), ElementsAre("2-4 trembling"));
    EXPECT_THAT(freezesOfCase("elan_rows.csv"), ElementsAre("2-4 trembling", "6-8 shuffling", "9-10 shuffling"));
    EXPECT_THAT(warningsIn(infoOf({caseFile("elan/elan_rows_duration.txt")})), HasSubstr("--read second_time="));
    EXPECT_THAT(freezesOfCase("elan_rows_duration.txt", {"--read", "second_time=duration"}),
                ElementsAre("2-7 akinetic"));
}

TEST(ElanExports, HeadersInAnyLanguageAndEveryFormatOfTimeAreRead)
{
    for (const char* text : {"Anfangszeit - ss.msek\tDauer - ss.msek\tFOG\n1,5\t61,5\tx\n",
                             "开始时间 - 毫秒\t结束时间 - 毫秒\tFOG\n1500\t63000\tx\n",
                             "Alku - msec\tLoppu - msec\tKesto - msec\tFOG\n1.500\t63.000\t61.500\tx\n",
                             "Begin Time - PAL-50\tEnd Time - PAL-50\tFOG\n00:00:01:25\t00:01:03:00\tx\n",
                             "End Time - msec\tDuration - msec\tFOG\n63 000\t61 500\tx\n"})
        EXPECT_THAT(eventsIn(infoOfExport(text), "FOG"), ElementsAre("1.5-63")) << text;
    // A drop-frame code keeps to the clock within a frame.
    EXPECT_THAT(eventsIn(infoOfExport("Begin Time - NTSC\tEnd Time - NTSC\tFOG\n00:01:00:02\t00:10:00:00\tx\n"), "FOG"),
                ElementsAre("60.06-599.999"));

    REQUIRE_SHARED();
    EXPECT_THAT(freezesOfCase("elan_dutch.txt"), ElementsAre("2-4 trembling", "10-12 akinetic", "15-19 akinetic"));
    EXPECT_THAT(freezesOfCase("elan_thousands.txt"), ElementsAre("7.25-12.5 trembling"));
}

TEST(ElanExports, SensorsTablesThatOnlyLookLikeOneAreNot)
{
    const Scratch scratch;
    for (const char* text : {"IMU1,0.00,0.98,0.01,0.2\nIMU1,0.01,0.97,0.02,0.2\n", "0.00\t9.8\twalk\n0.01\t9.7\twalk\n",
                             "Time - ms,Acc - m/sec2,Gyro - deg/sec\n0,9.8,1\n10,9.7,2\n", "0,1,1\n1,2,1\n2,3,1\n"})
        EXPECT_FALSE(isAnnotationFile(scratch.write("sensor.txt", text))) << text;
}

TEST(ElanExports, LinksAreWrittenLiterallyAndFoundEitherWay)
{
    const Scratch scratch;
    const fs::path video = scratch.write("walk 1 é 50%25.mp4", "x");
    std::vector<std::string> warnings;
    const std::string document = elan::toEaf({}, {{video}}, scratch.path(), warnings);
    EXPECT_THAT(document, HasSubstr("RELATIVE_MEDIA_URL=\"./walk 1 é 50%25.mp4\""));
    EXPECT_THAT(linkedVideos(scratch.write("new.eaf", document)), ElementsAre(video));
    const std::string encoded = elan::toEaf({}, {{scratch / "walk%202.mp4"}}, scratch.path(), warnings);
    const fs::path spaced = scratch.write("walk 2.mp4", "x");
    EXPECT_THAT(linkedVideos(scratch.write("old.eaf", encoded)), ElementsAre(spaced));
}

TEST(ElanExports, AStoredTrialSaysWhatIsNowReadDifferentlyAndKeepsItsMarks)
{
    const Scratch scratch;
    const std::vector<fs::path> files{scratch.write("walk.csv", smallCsv()),
                                      scratch.write("rater.txt", "Freezing\t\t1.0\t2.5\t1.5\t\n")};
    Trial trial = openTrial(catalog().readers, files).trial;
    saveTrial(trial, scratch / "new.fogscope");
    EXPECT_THAT(warningsIn(infoOf({scratch / "new.fogscope"})), Not(HasSubstr("differently")));

    for (RecordingSource& source : trial.recordings)
        source.readBy.clear();
    saveTrial(trial, scratch / "old.fogscope");
    saveAnnotationSet({"A", {{.time = {0.5, 0.75}, .label = "VOL", .id = 1}}}, scratch / "old.fogscope");
    const Json old = infoOf({scratch / "old.fogscope"});
    EXPECT_THAT(warningsIn(old), AllOf(HasSubstr("rater.txt is read differently"),
                                       HasSubstr("the tier Freezing gives FOG"), Not(HasSubstr("walk.csv is read"))));
    EXPECT_THAT(eventsIn(old, "VOL"), ElementsAre("0.5-0.75"));

    trial.recordings[0].corrections["an earlier name"] = {"g"};
    saveTrial(trial, scratch / "old.fogscope");
    EXPECT_THAT(warningsIn(infoOf({scratch / "old.fogscope"})), HasSubstr("must be given again"));
}

} // namespace
} // namespace fogscope::test
