#include "core/base/files.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

TEST(Cli, ExitsWithTwoOnBadUsageAndOneOnBadInput)
{
    const Scratch scratch;
    const std::string walk = scratch.write("walk.csv", smallCsv());
    const std::string out = scratch / "out";
    EXPECT_THAT(runCli({"--version"}).out, testing::StartsWith("FogScope "));
    EXPECT_THAT(runCli({"--help"}).out, HasSubstr("simulate"));
    const std::vector<std::pair<std::vector<std::string>, int>> cases{
        {{}, 2},
        {{"dance"}, 2},
        {{"info"}, 2},
        {{"info", walk, "--rate", "0"}, 2},
        {{"analyze", walk, "--method", "magic", "--output", out}, 2},
        {{"analyze", walk, "--method", "fi", "--set", "window=-1", "--output", out}, 2},
        {{"analyze", walk, "--method", "fi", "--channel", "nose", "--output", out}, 1},
        {{"info", scratch / "absent.csv"}, 1},
        {{"info", scratch.path()}, 1},
        {{"frame", walk, "--index", "0", "--output", out}, 1},
        {{"export", walk, "--output", scratch / "absent/out.h5"}, 1},
        {{"export", walk, "--output", walk}, 1}};
    for (const auto& [arguments, code] : cases) {
        const Outcome outcome = runCli(arguments);
        EXPECT_EQ(outcome.exitCode, code) << outcome.err;
        EXPECT_THAT(outcome.out, IsEmpty());
        EXPECT_THAT(outcome.err, Not(IsEmpty()));
    }
    EXPECT_THAT(scratch.names(), ElementsAre("walk.csv"));
}

TEST(Cli, InfoGivesTheFixedNames)
{
    const Scratch scratch;
    const Json info = Json::parse(runCli({"info", scratch.write("walk.csv", smallCsv()), "--json"}).out);
    EXPECT_EQ(info["duration_s"], 3.0);
    EXPECT_EQ(info["streams"][0]["rate_hz"], 100.0);
    EXPECT_EQ(info["streams"][0]["samples"], 300);
    EXPECT_EQ(info["streams"][0]["channels"][0], Json::parse(R"({"name": "shank_l_acc_x", "unit": "g", "site": "shank",
        "side": "left", "quantity": "acceleration", "axis": "x"})"));
    EXPECT_EQ(
        info["events"][0],
        Json::parse(
            R"({"start_s": 1.0, "end_s": 2.0, "label": "FOG", "rater": "imported", "attributes": {}, "note": ""})"));
    EXPECT_EQ(info["warnings"], Json::array());
}

TEST(Cli, IsToldWhatAFileDoesNotSay)
{
    const Scratch scratch;
    const std::string bare = scratch.write("bare.csv", "gyrX,gyrY\n1,2\n3,4\n");
    EXPECT_EQ(runCli({"info", bare}).err, "bare.csv has no time column. Give its sample rate with --rate.\n");
    const Json stream = Json::parse(
        runCli({"info", "--rate", "60", "--site", "foot", "--unit", "angular_velocity=deg/s", bare, "--json"})
            .out)["streams"][0];
    EXPECT_EQ(stream["rate_hz"], 60.0);
    EXPECT_EQ(stream["channels"][1]["site"], "foot");
    EXPECT_EQ(stream["channels"][1]["unit"], "deg/s");
}

TEST(Cli, AnalyzeWritesWhatMethodsDeclares)
{
    const Scratch scratch;
    const Outcome outcome = runCli({"analyze", "--set", "window=2", scratch.write("walk.csv", smallCsv()), "--method",
                                    "fi", "--channel", "shank_l_acc_y [g]", "--output", scratch / "out"});
    ASSERT_EQ(outcome.exitCode, 0) << outcome.err;
    EXPECT_THAT(readBytes(scratch / "out/tracks.csv"), testing::StartsWith("time_s,fi,"));
    EXPECT_THAT(readBytes(scratch / "out/events.csv"), testing::StartsWith("start_s,end_s,label\n"));
    const Json summary = Json::parse(readBytes(scratch / "out/summary.json"));
    EXPECT_EQ(summary["parameters"]["window"], 2);
    EXPECT_EQ(summary["sources"][0]["name"], "walk.csv");
    const Json declared = Json::parse(runCli({"methods", "--json"}).out)[0];
    EXPECT_EQ(declared["name"], "fi");
    for (const Json& parameter : declared["parameters"])
        EXPECT_TRUE(summary["parameters"].contains(parameter["name"]));
}

TEST(Cli, ExportsSeveralTrialsAndReadsThemBack)
{
    const Scratch scratch;
    const std::string both = scratch / "both.h5";
    ASSERT_EQ(runCli({"export", scratch.write("a/walk.csv", smallCsv(300)), scratch.write("b/walk.csv", smallCsv(400)),
                      "--output", both})
                  .exitCode,
              0);
    EXPECT_EQ(Json::parse(runCli({"info", both, "--trial", "walk (2)", "--json"}).out)["duration_s"], 4.0);
    EXPECT_THAT(runCli({"analyze", both, "--method", "fi", "--output", scratch / "out"}).err,
                HasSubstr("Choose one with --trial: walk, walk (2)."));
    EXPECT_EQ(Json::parse(runCli({"export", both, "--output", scratch / "again.h5", "--json"}).out)["trials"].size(),
              2);
    runCli({"export", both, "--trial", "walk", "--output", scratch / "events.csv"});
    EXPECT_EQ(
        readBytes(scratch / "events.csv"),
        "start_s,end_s,label,rater,type,trigger,festination,unsure,side,angle,name,note\n1,2,FOG,imported,,,,,,,,\n");
}

TEST(Cli, FrameWritesAnUprightPicture)
{
    REQUIRE_SHARED();
    const Scratch scratch;
    ASSERT_EQ(runCli({"frame", clip("phone_rotated.mp4"), "--index", "333", "--output", scratch / "f.png"}).exitCode,
              0);
    const std::string pixels =
        run({"ffmpeg", "-v", "error", "-i", scratch / "f.png", "-f", "rawvideo", "-pix_fmt", "bgra", "-"}).out;
    Image image(640, 360);
    ASSERT_EQ(pixels.size(), 4 * image.pixels.size());
    std::memcpy(image.pixels.data(), pixels.data(), pixels.size());
    EXPECT_EQ(indexShownIn(image), 333);
}

} // namespace
} // namespace fogscope::test
