#include "core/dsp/series.h"
#include "core/methods/coherence/coherence.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

TEST(Coherence, MatchesTheExpectedValuesOnStanford)
{
    REQUIRE_SHARED();
    auto expected = readColumns(shared("reference/expected/coherence_pt6_visit_6_tbc_walklr_0_trial_1.csv"));
    const Result result = analyze(sharedTrial({"stanford/pt6_visit_6_tbc_walklr_0_trial_1.csv"}), "coherence");
    EXPECT_THAT(toVector(result.tracks[0].channels[0].values), Pointwise(DoubleNear(0.001), expected["coherence"]));
}

TEST(Coherence, TheSltIsFoundBeforeMostRealFreezesAtOrderEightAndFewAtOrderOne)
{
    REQUIRE_SHARED();
    std::map<std::string, std::vector<double>> leadsS;
    for (const std::string& file : sharedFiles("stanford", ".csv")) {
        const Trial trial = sharedTrial({file});
        for (const char* order : {"order=1", "order=8"})
            std::ranges::copy(columnOf(analyze(trial, "coherence", {order}), "slt", "lead_s"),
                              std::back_inserter(leadsS[order]));
    }
    ASSERT_THAT(leadsS["order=8"], SizeIs(16));
    EXPECT_GE(present(leadsS["order=8"]).size(), 13);
    EXPECT_LE(present(leadsS["order=1"]).size(), 5);
    EXPECT_NEAR(median(leadsS["order=8"]), 0.1, 0.5);
}

/// Straight lines through (time, value) points, at 100 Hz.
std::vector<double> throughPoints(const std::vector<std::pair<double, double>>& points)
{
    std::vector<double> values;
    for (std::size_t p = 1; p < points.size(); ++p) {
        const auto steps = std::lround(100 * (points[p].first - points[p - 1].first));
        for (long i = 0; i < steps; ++i)
            values.push_back(std::lerp(points[p - 1].second, points[p].second, double(i) / double(steps)));
    }
    return values;
}

TEST(Coherence, OnlyALongAndSteepEnoughFallIsADrop)
{
    const auto drops =
        sustainedDrops(throughPoints({{0, 0.9}, {2, 0.8}, {2.3, 0.6}, {3, 0.6}, {4, 0.3}, {5, 0.3}}), 100);
    ASSERT_THAT(drops, SizeIs(1));
    EXPECT_NEAR(drops[0].begin, 300, 1);
}

TEST(Coherence, ASharpFallIsAStopAHesitantOneAFreezeAndASmoothOneNothing)
{
    const auto kindOf = [](double durationS, double ripple) {
        std::vector<double> index(1000);
        for (std::size_t i = 0; i < index.size(); ++i) {
            const double t = double(i) / 100 - 5;
            index[i] = 0.4 - 0.3 * std::tanh(t / durationS) + ripple * std::sin(12 * t);
        }
        return classifyTransitions(index, 100).at(0).kind;
    };
    EXPECT_EQ(kindOf(0.2, 0), Transition::Kind::Vol);
    EXPECT_EQ(kindOf(2, 0.005), Transition::Kind::Fog);
    EXPECT_EQ(kindOf(2, 0), Transition::Kind::Smooth);
}

TEST(Coherence, TheMapPeaksAtTheSharedFrequency)
{
    const std::vector<double> swing = sine(3000, 100, 2);
    const CrossWaveletPower power = crossWaveletPower(swing, swing, 100, 8, 100);
    const auto middle = std::span(power.map).subspan(15 * 32, 32);
    EXPECT_NEAR(waveletFrequenciesHz().at(std::ranges::max_element(middle) - middle.begin()), 2, 0.2);
}

TEST(Coherence, SettingTurnsAsideDropsOnlyTheFallsInThem)
{
    const Trial trial = simulatedTrial();
    const Intervals turns = intervalsOf(methodInput(trial).events, "turn");
    const Trial unmarked = trialOf(placedStreams(trial)[0]);
    std::vector<Event> outside = analyze(unmarked, "coherence", {}).events;
    EXPECT_EQ(std::erase_if(outside, [&](const Event& event) { return event.time.overlaps(turns[0]); }), 1);
    EXPECT_EQ(analyze(unmarked, "coherence", {"skip_turns=on"}).events, outside);
    EXPECT_THAT(columnOf(analyze(trial, "coherence"), "slt", "lead_s"), AllOf(SizeIs(3), Each(testing::Gt(0))));
}

} // namespace
} // namespace fogscope::test
