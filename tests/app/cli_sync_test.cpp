#include "core/simulate/camera.h"
#include "core/workflows/simulate.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

Json syncedCameras(std::vector<std::string> arguments)
{
    arguments.insert(arguments.begin(), {"sync", "--json"});
    const Outcome outcome = runCli(arguments);
    EXPECT_EQ(outcome.exitCode, 0) << outcome.err;
    return Json::parse(outcome.out).at("cameras");
}

TEST(SyncCommand, ProposesAndChangesAStoredTrialOnlyWhenToldTo)
{
    const Scratch scratch;
    writeSimulatedTrial(scratch.path(), {.rateHz = 100, .withVideo = false});
    const std::string trial = simulatedTrialFolder(scratch.path());
    const std::string video = scratch / "camera.mp4";
    writeSimulatedVideo(video, scriptTrial(1), {.startS = -4.2, .framesPerSecond = 10, .view = {.width = 64}});
    const auto stored = [&] { return openTrial(catalog().readers, {trial}).trial.videos; };

    const Json found = syncedCameras({trial, video}).at(0);
    EXPECT_NEAR(found["offset_s"], -4.2, 0.02);
    EXPECT_EQ(found["by"], "taps");
    EXPECT_THAT(stored(), IsEmpty());
    syncedCameras({trial, video, "--apply"});
    EXPECT_NEAR(stored().at(0).clock.offsetS, -4.2, 0.02);
    syncedCameras({trial, "--match", "10=12", "--match", "60=62.005", "--apply"});
    EXPECT_NEAR(stored().at(0).clock.rate, 1.0001, 1e-9);

    const Json unrelated = syncedCameras({scratch.write("still.csv", smallCsv(3000)), video}).at(0);
    EXPECT_EQ(unrelated["declined"], true);
    EXPECT_TRUE(unrelated["offset_s"].is_null());
    EXPECT_EQ(runCli({"sync", trial, "--by", "magic"}).exitCode, 2);
    EXPECT_EQ(runCli({"sync", trial, "--match", "3"}).exitCode, 2);
    EXPECT_THAT(runCli({"sync", trial, "--camera", "2"}).err, HasSubstr("has no camera 2"));
    EXPECT_THAT(runCli({"sync", scratch / "still.csv"}).err, HasSubstr("has no video"));
}

TEST(SyncCommand, TheRealPhoneHasNoTapsAndTooLittleMotionAndIsDeclined)
{
    REQUIRE_SHARED();
    const Json found =
        syncedCameras({shared("data/video/phone_floor_acceleration.csv"), shared("data/video/phone_floor.mp4")}).at(0);
    EXPECT_EQ(found["declined"], true) << found;
}

} // namespace
} // namespace fogscope::test
