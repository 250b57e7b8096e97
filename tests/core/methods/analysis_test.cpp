#include "core/dsp/series.h"
#include "core/methods/analysis/alignment.h"
#include "core/methods/analysis/score.h"
#include "core/methods/freeze_index/comparison.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

/// A track at 10 Hz whose value is its time.
Stream clockTrack(std::size_t seconds)
{
    Stream track = regularStream("tracks", 10 * seconds, 10);
    track.channels.push_back({.name = "t", .values = track.timeS});
    return track;
}

TEST(Scorer, CountsTimeSecondsAndEventsInsideTheTask)
{
    const std::vector<Event> marks{{{0, 50}, "task"},
                                   {{10, 20}, "FOG", {{"type", "trembling"}}},
                                   {{40, 50}, "FOG", {{"type", "akinetic"}}},
                                   {{29, 33}, "VOL"}};
    Scorer scorer({});
    scorer.add({.tracks = {clockTrack(100)}, .events = eventsFrom({{12, 22}, {30, 33}, {70, 90}}, "FOG")}, marks,
               {0, 100});
    EXPECT_DOUBLE_EQ(scorer.truePositiveRate(), 8.0 / 20);
    EXPECT_DOUBLE_EQ(scorer.falseAlarmRate(), 5.0 / 50);
    EXPECT_DOUBLE_EQ(scorer.seconds().specificity().value, 25.0 / 30);
    EXPECT_DOUBLE_EQ(scorer.auc(), (10 * 10 + 10 * 30) / (20 * 30.0));
    EXPECT_EQ(scorer.found().at("type trembling").hits, 1);
    EXPECT_EQ(scorer.found().at("type akinetic").hits, 0);
    EXPECT_EQ(scorer.found().at("other VOL").hits, 1);
}

TEST(Scorer, GivesThePrototypesAreasOnRealData)
{
    REQUIRE_SHARED();
    const auto auc = [](const std::string& folder, const std::string& ending, const std::string& method,
                        const std::vector<std::string>& settings) {
        Scorer scorer(catalog().method(method)->info());
        for (const std::string& file : sharedFiles(folder, ending)) {
            const Trial trial = sharedTrial({file});
            scorer.add(analyze(trial, method, settings), methodInput(trial).events, trial.span());
        }
        return scorer.auc();
    };
    EXPECT_NEAR(auc("daphnet", ".txt", "fi", {"input=vertical"}), 0.77, 0.02);
    EXPECT_NEAR(auc("stanford", ".csv", "fi", {}), 0.78, 0.04);
    EXPECT_NEAR(auc("turning", ".txt", "fi", {}), 0.70, 0.02);
    EXPECT_NEAR(auc("stanford", ".csv", "coherence", {}), 0.89, 0.02);
}

TEST(Alignment, KeepsOnlyCleanWalkingAndSummarisesAcrossEvents)
{
    const std::vector<Event> marks{{{20, 22}, "FOG"}, {{24, 25}, "FOG"}, {{30, 34}, "turn"}, {{40, 41}, "FOG"}};
    const Alignment aligned = alignAtOnsets(clockTrack(60), marks, "FOG", {0, 60});
    ASSERT_THAT(aligned.traces, SizeIs(2));
    EXPECT_EQ(aligned.excluded, 1);
    const std::size_t early = indicesIn(aligned.lagS, {-8, 0}).begin;
    const std::size_t late = indicesIn(aligned.lagS, {-1, 0}).begin;
    EXPECT_TRUE(std::isnan(aligned.traces[1].values[early]));
    EXPECT_NEAR(aligned.mean[early], 12.05, 1e-9);
    EXPECT_NEAR(aligned.mean[late], 29.05, 1e-9);
    EXPECT_NEAR(aligned.coefficientOfVariation[late], std::sqrt(200) / 29.05, 1e-9);
    EXPECT_NEAR(aligned.traces[0].change, 6, 1e-9);
    EXPECT_NEAR(aligned.traces[1].change, 3, 1e-9);
    EXPECT_THAT(alignAtOnsets(clockTrack(60), marks, "FOG", {0, 60}, {.cleanOnly = false}).traces, SizeIs(3));
}

TEST(IndexComparison, AgreesWithNumPy)
{
    const Json expected = runPython(R"(
import itertools
rng = np.random.default_rng(1); x = rng.normal(size=200) + rng.normal(size=(4, 200)) * [[.3], [.6], [1], [2]]
z = (x - x.mean(1, keepdims=True)) / x.std(1, keepdims=True)
pairs = {p: [np.corrcoef(*x[list(p)])[0, 1], 1 - ((z[p[0]] - z[p[1]]) ** 2).mean(), abs(z[p[0]] - z[p[1]]).mean()]
         for p in itertools.combinations(range(4), 2)}
a, b = [[v[0] for p, v in pairs.items() if (1 in p) == side] for side in (True, False)]
print(json.dumps([x.tolist(), pairs[0, 2], (min(max(a), max(b)) - max(min(a), min(b))) / np.ptp(a + b)])))");
    Stream tracks = regularStream("s", 200, 1);
    for (const Json& values : expected[0])
        tracks.channels.push_back(
            {.name = std::to_string(tracks.channels.size()), .values = values.get<std::vector<double>>()});
    const IndexComparison comparison = compareTracks(tracks);
    for (std::size_t measure = 0; measure < 3; ++measure)
        EXPECT_NEAR(std::get<double>(comparison.pairs.rows.at(1).at(2 + measure)), expected[1][measure], 1e-9);
    EXPECT_NEAR(std::get<double>(comparison.overlaps.rows.at(1).at(1)), expected[2], 1e-9);
}

class EveryMethod : public testing::TestWithParam<const char*> {
protected:
    /// The simulated sensors and two force plates, with each channel changed by `change`.
    static Result runOn(const std::function<void(std::vector<double>&)>& change, double gapS = 0)
    {
        Stream whole = placedStreams(simulatedTrial(1, 100))[0];
        for (const Side side : {Side::Left, Side::Right}) {
            std::vector<double> force = sine(whole.size(), 100, 1, side == Side::Left ? 300 : -300);
            std::ranges::transform(force, force.begin(), [](double value) { return value + 300; });
            whole.channels.push_back({nameOf(side), "N", {.side = side, .quantity = Quantity::Force}, force});
        }
        for (Channel& channel : whole.channels) {
            std::vector<double> values = toVector(channel.values);
            change(values);
            channel.values = values;
        }
        std::vector<double> timeS = toVector(whole.timeS.span().first(whole.channels[0].values.size()));
        std::ranges::transform(timeS, timeS.begin(), [&](double t) { return t < 12 ? t : t + gapS; });
        whole.stretches = findStretches(timeS, 100);
        whole.timeS = timeS;
        const std::map<std::string, std::vector<std::string>> maps{{"fi", {"spectrogram=on"}},
                                                                   {"coherence", {"map=on", "skip_turns=on"}}};
        return analyze(trialOf(whole, {{{0.01, 0.02}, "FOG"}}), GetParam(),
                       maps.contains(GetParam()) ? maps.at(GetParam()) : std::vector<std::string>());
    }

    static void expectNothingIn(const Result& result, Interval time, const char* reason)
    {
        EXPECT_THAT(present(indicesIn(result.tracks[0].timeS, time).of(result.tracks[0].channels[0].values)),
                    IsEmpty());
        for (const Event& event : result.events)
            EXPECT_FALSE(event.time.overlaps(time));
        EXPECT_THAT(result.notes, Contains(HasSubstr(reason)));
    }
};

TEST_P(EveryMethod, GivesNothingAndAReasonWhereItCannotKnow)
{
    expectNothingIn(runOn([](auto&) {}, 30), {12.5, 41.5}, "1 gap");
    expectNothingIn(runOn([](auto& values) { std::fill_n(values.begin() + 1000, 1000, missing); }), {11.5, 19.5},
                    "lacks 1000 samples");
    expectNothingIn(runOn([](auto& values) { std::ranges::fill(values, missing); }), {0, 100}, "There is no result");
    expectNothingIn(runOn([](auto& values) { std::ranges::fill(values, 0); }), {0, 100}, "flat");
    for (const std::size_t size : {1, 2, 9})
        expectNothingIn(runOn([size](auto& values) { values.resize(size); }), {0, 100}, "shorter than");
}

TEST_P(EveryMethod, SaysWhatItNeeds)
{
    Stream stream = regularStream("s", 1000, 100);
    stream.channels.push_back({.name = "emg", .values = whiteNoise(1000, 1)});
    EXPECT_THAT(errorOf([&] { analyze(trialOf(stream), GetParam()); }),
                AllOf(HasSubstr(" needs "), HasSubstr("This trial has none.")));
}

INSTANTIATE_TEST_SUITE_P(Methods, EveryMethod,
                         testing::Values("fi", "pfog", "coherence", "gait", "turns", "lift-off", "escape", "suggest"));

} // namespace
} // namespace fogscope::test
