#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/dsp/series.h"
#include "core/formats/csv_output.h"
#include "core/methods/escape/pool.h"
#include "tests/support/support.h"

#include <numbers>

namespace fogscope::test {
namespace {

std::string verdictOf(const Result& result, std::size_t row)
{
    return std::get<std::string>(result.tables.at(0).rows.at(row).at(8));
}

std::vector<EscapePhase> phasesOfRuns(std::size_t count, const std::function<NullRun(std::uint64_t)>& simulate)
{
    std::vector<EscapePhase> phases;
    for (std::uint64_t seed = 1; seed <= count; ++seed) {
        const auto [embedding, transition] = analyzeRun(simulate(seed), {});
        phases.push_back(escapePhaseOf(embedding, transition));
    }
    return phases;
}

TEST(Escape, TheAnalyticSignalOfACosineTurnsOnTheUnitCircle)
{
    const auto analytic = analyticSignal(sine(1000, 100, 1), 100);
    for (const std::size_t i : {0, 37, 512})
        EXPECT_NEAR(std::abs(analytic[i] - std::polar(1.0, 2 * std::numbers::pi * (double(i) / 100 - 0.25))), 0, 1e-9);
}

TEST(Escape, ClassesAndTimesOfAChainWorkedByHand)
{
    // 0 leads into the loop 1, 2, 3, which is left for 4 and 5 on the second turn. From 3, t = 1 + (2 + t) / 2.
    const BoxPath path{0, 1, 2, 3, 1, 2, 3, 4, 5};
    const MarkovChain chain = MarkovChain::fromPaths({&path, 1}, {});
    EXPECT_EQ(chain.stateOf(0)->stateClass, StateClass::Initial);
    EXPECT_EQ(chain.stateOf(2)->stateClass, StateClass::Stepping);
    EXPECT_EQ(chain.stateOf(5)->stateClass, StateClass::Absorbing);
    EXPECT_NEAR(chain.stateOf(3)->escapeSteps, 4, 1e-9);
    EXPECT_NEAR(chain.lambda1, std::cbrt(0.5), 1e-9);
    EXPECT_EQ(chain.states.at(chain.weakest.value()).box, 3);
    EXPECT_EQ(chain.states.at(chain.entry.value()).box, 4);
}

TEST(Escape, PooledEventsAddCountsAndDoNotJoinEndToStart)
{
    const std::vector<BoxPath> paths{{1, 2, 1, 2, 9}, {1, 2, 1, 8}};
    const MarkovChain chain = MarkovChain::fromPaths(paths, {});
    EXPECT_EQ(chain.stateOf(1)->departures(), 4);
    EXPECT_EQ(chain.stateOf(9)->departures(), 0);
    EXPECT_EQ(chain.stateOf(9)->stateClass, StateClass::Absorbing);
}

TEST(Escape, ABoxDepthThatDoesNotDivideTheDiscRoundsTheRingsUp)
{
    EXPECT_EQ(PolarGrid::withBoxes(0.15, 5), (PolarGrid{7, 72}));
}

TEST(Escape, TheMeanEscapeTimeFromTheFirstBoxIsTheObservedTime)
{
    std::size_t checked = 0;
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        const EscapeTransition found = analyzeRun(simulateHopf({}, 100, seed), {}).second;
        if (found.verdict == Verdict::None)
            continue;
        const MarkovChain chain = MarkovChain::fromPaths({&found.path, 1}, {});
        EXPECT_NEAR(chain.stateOf(found.path.front())->escapeSteps, double(found.stepping.end), 1e-6);
        EXPECT_EQ(chain.weakestPoint().phaseDeg, found.psiMinDeg);
        ++checked;
    }
    EXPECT_GE(checked, 15);
}

TEST(Escape, SurrogatesRepeatWithTheirSeedAndEscapeAfterTheMeanTime)
{
    const EscapeTransition found = analyzeRun(simulateAbruptStop({}, 100, 1), {}).second;
    const MarkovChain chain = MarkovChain::fromPaths({&found.path, 1}, {});
    EXPECT_EQ(chain.surrogate(found.path[0], 500, 7), chain.surrogate(found.path[0], 500, 7));
    std::vector<double> steps;
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        const BoxPath walk = chain.surrogate(found.path[0], 20000, seed);
        steps.push_back(double(std::ranges::count_if(
            walk, [&](Box box) { return chain.stateOf(box)->stateClass != StateClass::Absorbing; })));
    }
    EXPECT_NEAR(mean(steps) / double(found.stepping.end), 1, 0.15);
}

TEST(Escape, OnTheHopfModelMetIsNearTheObservedTime)
{
    std::vector<double> ratios;
    for (std::uint64_t seed = 1; seed <= 100; ++seed) {
        const NullRun run = simulateHopf({}, 100, seed);
        const EscapeTransition found = analyzeRun(run, {.leadS = 120}).second;
        ratios.push_back(MarkovChain::fromPaths({&found.path, 1}, {}).meanEscapeSteps() / double(found.stepping.end));
    }
    RecordProperty("median", std::to_string(median(ratios)));
    EXPECT_NEAR(median(ratios), 0.97, 0.03);
}

TEST(Escape, AnAbruptStopFakesTwoOppositeLobes)
{
    for (const auto& [timeConstantS, secondMoment] : {std::pair{0.05, 0.79}, {0.15, 0.52}, {0.5, 0.22}}) {
        std::vector<double> anglesDeg;
        std::vector<double> missesDeg;
        for (std::uint64_t seed = 1; seed <= 300; ++seed) {
            const NullRun run = simulateAbruptStop({.timeConstantS = timeConstantS}, 100, seed);
            anglesDeg.push_back(analyzeRun(run, {}).second.psiMinDeg);
            missesDeg.push_back(std::abs(turnDeg(run.phaseDeg, anglesDeg.back())));
        }
        RecordProperty(fmt::format("median miss at {}", timeConstantS), std::to_string(median(missesDeg)));
        const Complex moment = circularMoment(present(anglesDeg), 2);
        RecordProperty(std::to_string(timeConstantS),
                       fmt::format("{:.2f} at {:.0f}", std::abs(moment), std::arg(moment) * 90 / std::numbers::pi));
        EXPECT_NEAR(std::abs(moment), secondMoment, 0.15) << timeConstantS;
        if (timeConstantS < 0.1) {
            EXPECT_NEAR(std::arg(moment) * 90 / std::numbers::pi, 45, 15);
        }
    }
}

TEST(Escape, TheHopfModelHasNoPreferredPhase)
{
    const auto phases = phasesOfRuns(200, [](auto seed) { return simulateHopf({}, 100, seed); });
    // Few of its slow escapes are stable, so the test is made on the fragile ones too.
    for (const bool includesFragile : {false, true}) {
        const PhasePreference found = testPreference(phases, {}, {includesFragile});
        RecordProperty(includesFragile ? "all" : "stable", toCsv(preferenceTable(found)));
        EXPECT_GT(found.summary.n, includesFragile ? 180 : 2);
        EXPECT_GT(found.p, 0.01);
    }
}

TEST(Escape, AnAbruptStopAtARandomMomentHasNoPreferredPhase)
{
    for (const double timeConstantS : {0.05, 0.15, 0.5}) {
        const PhasePreference found = testPreference(
            phasesOfRuns(200,
                         [&](auto seed) { return simulateAbruptStop({.timeConstantS = timeConstantS}, 100, seed); }),
            {});
        RecordProperty(std::to_string(timeConstantS), toCsv(preferenceTable(found)));
        EXPECT_NEAR(found.timeConstantS / timeConstantS, 1, 0.3);
        EXPECT_GT(found.p, 0.01) << timeConstantS;
    }
}

TEST(Escape, FortyStopsAtOnePhaseShowAPreference)
{
    for (const double plantedDeg : {0.0, 45.0, 135.0, 270.0}) {
        const PhasePreference found = testPreference(
            phasesOfRuns(40, [&](auto seed) { return simulateAbruptStop({.plantedDeg = plantedDeg}, 100, seed); }), {});
        RecordProperty(std::to_string(plantedDeg), toCsv(preferenceTable(found)));
        EXPECT_LT(found.p, 0.001) << plantedDeg;
        EXPECT_LT(std::abs(turnDeg(plantedDeg, found.summary.meanDeg)), 60);
    }
}

TEST(Escape, TheRayleighTestMatchesZarsExample)
{
    // Zar, Biostatistical Analysis: eight directions with a mean of 99° and r = 0.8252.
    const CircularSummary summary = summarizeAngles(std::array{45.0, 55.0, 81.0, 96.0, 110.0, 117.0, 132.0, 154.0});
    EXPECT_NEAR(summary.meanDeg, 99, 0.1);
    EXPECT_NEAR(summary.resultant, 0.8252, 1e-4);
    EXPECT_THAT(summary.rayleighP, AllOf(testing::Gt(0.001), testing::Lt(0.002)));
}

TEST(Escape, ACycleUnfoldsInTwoDimensionsAndNoiseDoesNot)
{
    const std::vector<double> cycle = sine(1500, 100, 0.8743);
    EXPECT_NEAR(powerSpectrum(cycle, 100).steppingHz(), 0.8743, 0.02);
    const std::vector<double> shares = falseNeighbours(cycle, 28, 3);
    EXPECT_GT(shares[0], 0.2);
    EXPECT_LT(shares[1], 0.01);
    EXPECT_GT(falseNeighbours(whiteNoise(1500, 1), 1, 3)[1], 0.3);
}

TEST(Escape, TheRealFreezeEscapesAtItsOnsetForAnyEnd)
{
    REQUIRE_SHARED();
    const Trial trial = sharedTrial({"stepping/sip_stim075.csv"});
    for (const char* end : {"end=14.0", "end=14.35", "end=14.7", "end=15.0", "end=15.3"}) {
        const Result result = analyze(trial, "escape", {"start=2", end});
        EXPECT_THAT(columnOf(result, "escapes", "escape_s"), ElementsAre(DoubleNear(13.87, 0.02))) << end;
        EXPECT_THAT(columnOf(result, "escapes", "psi_min_deg"), ElementsAre(DoubleNear(322.5, 10))) << end;
        EXPECT_THAT(columnOf(result, "escapes", "met_s"), ElementsAre(DoubleNear(11.46, 0.06))) << end;
    }
    EXPECT_EQ(verdictOf(analyze(trial, "escape", {"start=2", "end=14.7"}), 0), "stable");
}

TEST(Escape, TheAutomaticIntervalFindsTheFirstRealFreezeStableAndTheSecondNot)
{
    REQUIRE_SHARED();
    const Result result = analyze(sharedTrial({"stepping/sip_stim075.csv"}), "escape");
    EXPECT_NEAR(columnOf(result, "escapes", "escape_s").at(0), 13.87, 0.1);
    EXPECT_EQ(verdictOf(result, 0), "stable");
    EXPECT_NEAR(columnOf(result, "escapes", "onset_s").at(1), 23.6, 0.1);
    EXPECT_NE(verdictOf(result, 1), "stable");
}

TEST(Escape, ChainsMatchTheReference)
{
    REQUIRE_SHARED();
    const Scratch scratch;
    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
        const auto [embedding, found] =
            analyzeRun(seed % 2 == 0 ? simulateHopf({}, 100, seed) : simulateAbruptStop({}, 100, seed), {});
        const Json expected = runPython(R"(
sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])
import reference, scipy.signal
x = np.loadtxt(sys.argv[2], delimiter=",", skiprows=1)[:, 1]
print(json.dumps(reference.escape(scipy.signal.hilbert(x - x.mean())[int(sys.argv[3]):int(sys.argv[4])], 100)))
)",
                                        {shared("reference"), scratch.write("run.csv", toCsv(embedding.stream)),
                                         std::to_string(found.samples.begin), std::to_string(found.samples.end)});
        const MarkovChain chain = MarkovChain::fromPaths({&found.path, 1}, {});
        EXPECT_EQ(chain.weakestPoint().phaseDeg, expected.at("psi_min_deg").get<double>());
        EXPECT_NEAR(chain.weakestPoint().amplitude, expected.at("r_min").get<double>(), 1e-9);
        EXPECT_NEAR(chain.meanEscapeSteps() / 100, expected.at("met_s").get<double>(), 1e-3);
        EXPECT_NEAR(chain.mixingSteps() / 100, expected.at("mix_s").get<double>(), 1e-3);
        EXPECT_NEAR(double(found.stepping.end) / 100, expected.at("escape_after_s").get<double>(), 1e-9);
    }
}

TEST(Escape, SteadySteppingHasNoEscapeAndSaysWhatToTry)
{
    Stream stream = regularStream("plates", 2000, 100);
    stream.channels = {{"force", "N", {.side = Side::Left, .quantity = Quantity::Force}, sine(2000, 100, 1)}};
    const Result result = analyze(trialOf(stream), "escape", {"start=2", "end=15"});
    EXPECT_EQ(verdictOf(result, 0), "none");
    EXPECT_TRUE(std::isnan(columnOf(result, "escapes", "psi_min_deg").at(0)));
    EXPECT_THAT(result.notes, Contains(AllOf(HasSubstr("no absorbing set"), HasSubstr("Try"))));
    EXPECT_THAT(errorOf([&] { analyze(trialOf(stream), "escape", {"start=2"}); }), HasSubstr("both start and end"));
    EXPECT_THAT(errorOf([&] { analyze(trialOf(stream), "escape", {"start=50", "end=60"}); }), HasSubstr("no signal"));
}

TEST(Escape, ASimulatedNullRecordingGoesThroughTheCommandLineToTheDataset)
{
    const Scratch scratch;
    for (const char* model : {"hopf", "abrupt-stop"}) {
        const std::string recording = scratch / model / "simulated.csv";
        ASSERT_EQ(runCli({"simulate", "--model", model, "--seed", "3", "--output", scratch / model}).exitCode, 0);
        const Json info = Json::parse(runCli({"info", recording, "--json"}).out);
        ASSERT_EQ(runCli({"analyze", recording, "--method", "escape", "--output", scratch / "out"}).exitCode, 0);
        EXPECT_THAT(readBytes(scratch / "out/escapes.csv"),
                    HasSubstr("psi_min_deg,r_min,met_s,mix_s,escape_s,verdict"));
        ASSERT_EQ(runCli({"export", recording, "--method", "escape", "--output", scratch / "d.h5"}).exitCode, 0);
        const Json escapeS = runPython(
            "print(json.dumps(h5py.File(sys.argv[1])['trials/simulated/methods/escape/escapes/escape_s'][0]))",
            {scratch / "d.h5"});
        EXPECT_NEAR(escapeS.get<double>(), info.at("events").at(0).at("start_s").get<double>(), 4);
    }
    const Json phases = Json::parse(runCli({"phases", scratch / "hopf/simulated.csv",
                                            scratch / "abrupt-stop/simulated.csv", "--fragile", "--distant", "--json"})
                                        .out);
    EXPECT_EQ(phases.at("escapes"), 2);
    EXPECT_TRUE(phases.at("preference_p").is_null());
}

} // namespace
} // namespace fogscope::test
