#include "core/dsp/series.h"
#include "core/methods/gait/features.h"
#include "core/simulate/gait_script.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

TEST(Gait, MatchesMotionCapture)
{
    REQUIRE_SHARED();
    auto truth = readColumns(shared("data/mocap-walk/strides.csv"));
    const Result result = analyze(sharedTrial({"mocap-walk/feet.csv"}), "gait");
    std::map<std::string, std::vector<double>> found;
    for (const char* column : {"side", "start_s", "end_s", "length_m", "toe_off_s"})
        found[column] = columnOf(result, "strides", column);
    std::map<std::string, std::vector<double>> errors;
    for (std::size_t t = 0; t < truth["side"].size(); ++t) {
        for (std::size_t f = 0; f < found["side"].size(); ++f) {
            const auto error = [&](const std::string& column) { return std::abs(found[column][f] - truth[column][t]); };
            if (error("side") > 0 || error("start_s") > 0.1 || error("end_s") > 0.1)
                continue;
            for (const auto& column : found)
                errors[column.first].push_back(error(column.first));
        }
    }
    EXPECT_GE(present(errors["length_m"]).size(), 55);
    EXPECT_LE(median(errors["start_s"]), 0.030);
    EXPECT_LE(median(errors["toe_off_s"]), 0.030);
    EXPECT_LE(mean(errors["length_m"]), 0.045);
}

TEST(Gait, FindsTheSimulatedStridesFromFeetOrShanks)
{
    const GaitScript script = scriptTrial(1);
    const Step& step = script.steps.at(8);
    const double strideS = step.swing.endS - script.steps.at(6).swing.endS;
    for (const auto& [setting, toleranceM] :
         {std::pair{"site=foot", 0.02}, {"site=shank", 0.06}, {"leg_length=0.93", 0.25}}) {
        SCOPED_TRACE(setting);
        const Result result = analyze(simulatedTrial(), "gait", {setting});
        const std::vector<double> endsS = columnOf(result, "strides", "end_s");
        const auto row = std::ranges::lower_bound(endsS, step.swing.endS - 0.1) - endsS.begin();
        EXPECT_NEAR(endsS.at(row), step.swing.endS, 0.05);
        EXPECT_NEAR(columnOf(result, "strides", "length_m").at(row), step.lengthM(), toleranceM);
        const auto feature = [&](const char* name) { return valueAt(*result.track(name), 0, 11); };
        EXPECT_NEAR(feature("stride_duration"), strideS, 0.04);
        EXPECT_NEAR(feature("cadence"), 120 / strideS, 4);
        EXPECT_NEAR(feature("d_rl"), strideS / 2, 0.04);
        EXPECT_NEAR(feature("d_lr"), strideS / 2, 0.04);
        EXPECT_NEAR(feature("stance_phase_percent"), 50, 3);
        // Toe-off is taken from the fastest backward rotation, which comes earlier in a shank than in a foot.
        EXPECT_NEAR(feature("stance_time"), strideS - step.swing.durationS() - 0.08, 0.1);
        // Each lift of the heel takes half a cycle, so its acceleration is strongest at the second harmonic.
        EXPECT_NEAR(valueAt(*result.track("dominant_frequency"), 0, script.trembling.middleS()), 2 * script.tremblingHz,
                    0.2);
    }
}

TEST(Gait, TheRatersHeelStrikesChangeTheStrides)
{
    MethodInput input = methodInput(simulatedTrial());
    const auto strides = [&] { return runMethod(*catalog().method("gait"), input); };
    const StrikeMark strike = strides().strikes.at(4);
    input.strikeEdits = {{strike.side, strike.timeS, false}, {strike.side, strike.timeS + 0.2, true}};
    for (const char* column : {"start_s", "end_s"})
        EXPECT_THAT(columnOf(strides(), "strides", column),
                    AllOf(Contains(DoubleNear(strike.timeS + 0.2, 1e-6)), Not(Contains(strike.timeS))));
}

TEST(Gait, ATriangularPeakHasItsBaseAsItsWidth)
{
    std::vector<double> density(100);
    for (int bin = 0; bin < 100; ++bin)
        density[bin] = std::max(0.0, 6 - 0.8 * std::abs(bin - 20));
    const DominantPeak peak = dominantPeak(density, 0.1);
    EXPECT_DOUBLE_EQ(peak.frequencyHz, 2);
    EXPECT_DOUBLE_EQ(peak.amplitude, 6);
    EXPECT_NEAR(peak.inverseSlope, 1.5 / 6, 1e-12);
}

double overlapOverUnion(Interval a, Interval b)
{
    return coveredS(intersected({a}, {b})) / coveredS({a, b});
}

TEST(Turns, TheRealUTurnIsTheOnlyOneFromTheBackOrTheFeet)
{
    REQUIRE_SHARED();
    for (const auto& files :
         {std::vector<std::string>{"u-turn/2-2_lb.txt"}, {"u-turn/2-2_lf.txt", "u-turn/2-2_rf.txt"}}) {
        const std::vector<Event> turns = analyze(sharedTrial(files), "turns").events;
        ASSERT_THAT(turns, SizeIs(1));
        EXPECT_GE(overlapOverUnion(turns[0].time, {14.69, 16.61}), 0.5);
        EXPECT_NEAR(std::stod(turns[0].attributes.at("angle")), 180, 15);
    }
}

TEST(Turns, TheSimulatedTurnHasItsSideAndAngleHoweverTheSensorIsMounted)
{
    const Trial trial = simulatedTrial();
    Stream upsideDown = placedStreams(trial)[0];
    for (Channel& channel : upsideDown.channels) {
        std::vector<double> values = toVector(channel.values);
        for (double& value : values)
            value *= channel.role.axis == Axis::X ? 1 : -1;
        channel.values = values;
    }
    for (const Trial& mounted : {trial, trialOf(upsideDown)}) {
        const std::vector<Event> turns = analyze(mounted, "turns").events;
        ASSERT_THAT(turns, SizeIs(1));
        EXPECT_EQ(turns[0].attributes.at("side"), "left");
        EXPECT_NEAR(std::stod(turns[0].attributes.at("angle")), 180, 8);
        EXPECT_GT(overlapOverUnion(turns[0].time, intervalsOf(methodInput(trial).events, "turn")[0]), 0.7);
    }
}

TEST(LiftOff, AgreesWithTheLabelsInEachSteppingTrial)
{
    REQUIRE_SHARED();
    const std::vector<std::string> files = sharedFiles("stepping", "sip_");
    ASSERT_THAT(files, SizeIs(7));
    for (const std::string& file : files) {
        auto columns = readColumns(shared("data/" + file));
        const auto found =
            maskOf(columns["time_s"], intervalsOf(analyze(sharedTrial({file}), "lift-off").events, "FOG"));
        const double agreed = std::transform_reduce(found.begin(), found.end(), columns["freeze"].begin(), 0.0,
                                                    std::plus(), std::equal_to());
        EXPECT_GE(std::round(100 * agreed / double(found.size())), 83) << file;
    }
}

} // namespace
} // namespace fogscope::test
