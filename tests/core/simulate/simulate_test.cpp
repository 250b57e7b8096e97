#include "core/base/files.h"
#include "core/simulate/body.h"
#include "core/simulate/figure.h"
#include "core/simulate/sensors.h"
#include "core/store/trial_store.h"
#include "core/video/video_decoder.h"
#include "core/workflows/simulate.h"
#include "tests/support/support.h"

#include <Eigen/Geometry>

namespace fogscope::test {
namespace {

TEST(Simulation, IntegratingAFootSensorGivesTheStrideThatWasScripted)
{
    const GaitScript script = scriptTrial(3);
    const Stream stream = simulateSensors(script, 1000, 1);
    const Step& step =
        *std::find_if(script.steps.begin() + 4, script.steps.end(), [](const Step& s) { return s.side == Side::Left; });
    const IndexRange stride = indicesIn(stream.timeS, {step.swing.startS - 0.35, step.swing.endS + 0.25});
    Eigen::Quaterniond attitude = Eigen::Quaterniond::Identity();
    Eigen::Vector3d velocity = Eigen::Vector3d::Zero();
    Eigen::Vector3d travel = Eigen::Vector3d::Zero();
    for (std::size_t i = stride.begin; i < stride.end; ++i) {
        const auto at = [&](int c) {
            return Eigen::Vector3d(stream.channels[c].values[i], stream.channels[c + 1].values[i],
                                   stream.channels[c + 2].values[i]);
        };
        const Eigen::Quaterniond halfTurn(Eigen::AngleAxisd(at(3).norm() / 2000, at(3).normalized()));
        velocity += (attitude * halfTurn * at(0) - Eigen::Vector3d(0, 0, 9.80665)) / 1000;
        attitude = attitude * halfTurn * halfTurn;
        travel += velocity / 1000;
    }
    EXPECT_NEAR(travel.x(), step.lengthM(), 0.01);
    EXPECT_NEAR(travel.z(), 0, 0.01);
    EXPECT_LT(velocity.norm(), 0.02);
}

TEST(Simulation, TheLegsKeepTheirLengthAndTheFeetStayAboveTheFloor)
{
    for (const std::uint64_t seed : {1, 2, 3}) {
        const GaitScript script = scriptTrial(seed);
        for (int tick = 0; tick < 50 * script.durationS; ++tick) {
            for (const LegPose& leg : poseAt(script, tick / 50.0).legs) {
                ASSERT_NEAR((leg.knee - leg.foot.origin).norm(), 0.445, 0.01);
                ASSERT_GT(leg.foot.point(ankleToToeM, 0, -ankleHeightM).z(), -0.015);
            }
        }
    }
}

TEST(Simulation, WritesASeededTrialWhoseVideoIsInStepWithItsSignals)
{
    const Scratch scratch;
    writeSimulatedTrial(scratch / "a", {.seed = 5});
    writeSimulatedTrial(scratch / "b", {.seed = 5, .withVideo = false});
    writeSimulatedTrial(scratch / "c", {.seed = 6, .withVideo = false});
    EXPECT_EQ(hashFile(scratch / "a/simulated.csv"), hashFile(scratch / "b/simulated.csv"));
    EXPECT_NE(hashFile(scratch / "a/simulated.csv"), hashFile(scratch / "c/simulated.csv"));

    const OpenedTrial opened = openTrial(catalog().readers, {simulatedTrialFolder(scratch / "a")});
    EXPECT_THAT(opened.warnings, IsEmpty());
    EXPECT_TRUE(openTrial(catalog().readers, {scratch / "a/simulated.csv"}).trial.simulated);
    std::vector<std::string> told;
    for (const Event& event : allEvents(placedAnnotations(opened.trial)))
        told.push_back(event.attributes.contains("type") ? event.attributes.at("type") : event.label);
    EXPECT_THAT(told, ElementsAre("task", "VOL", "trembling", "turn", "akinetic"));

    const GaitScript script = scriptTrial(5);
    const Stream heel = findChannel(methodInput(opened.trial).sensors, "right_foot_acc_z")->first.stream;
    ASSERT_THAT(script.tapsS, SizeIs(3));
    for (const double tapS : script.tapsS) {
        const IndexRange around = indicesIn(heel.timeS, {tapS - 0.4, tapS + 0.4});
        const auto values = around.of(heel.channels[2].values);
        EXPECT_NEAR(heel.timeS[around.begin + (std::ranges::max_element(values) - values.begin())], tapS, 0.05);
    }

    const VideoSource& video = opened.trial.videos.at(0);
    const Image shown = VideoDecoder(video.index).image(300);
    const auto unlikeness = [&](double timeS) {
        const Image drawn = drawFigure(script, timeS);
        return std::transform_reduce(
            shown.pixels.begin(), shown.pixels.end(), drawn.pixels.begin(), 0.0, std::plus(),
            [](auto a, auto b) { return std::abs(int((a >> 8) & 0xFF) - int((b >> 8) & 0xFF)); });
    };
    const double timeS = video.clock.toTrial(video.frames.startS[300]);
    EXPECT_LT(unlikeness(timeS), std::min(unlikeness(timeS - 1.0 / 30), unlikeness(timeS + 1.0 / 30)));
}

TEST(Simulation, DoesNotReplaceSomeonesWork)
{
    const Scratch scratch;
    writeSimulatedTrial(scratch / "a", {.withVideo = false});
    saveAnnotationSet({"A", {{.time = {1, 2}, .label = "FOG", .id = 1}}}, simulatedTrialFolder(scratch / "a"));
    EXPECT_THAT(errorOf([&] { writeSimulatedTrial(scratch / "a"); }), HasSubstr("has marks by A"));
    scratch.write("b/truth.json", "{}");
    EXPECT_THAT(errorOf([&] { writeSimulatedTrial(scratch / "b"); }), HasSubstr("did not simulate"));
}

} // namespace
} // namespace fogscope::test
