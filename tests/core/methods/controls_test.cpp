#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/dsp/series.h"
#include "core/methods/analysis/causal_track.h"
#include "core/methods/analysis/controls.h"
#include "core/methods/analysis/derived_signal.h"
#include "core/methods/analysis/grouped_score.h"
#include "core/methods/analysis/onset_traces.h"
#include "core/methods/escape/embedding.h"
#include "core/store/annotation_json.h"
#include "core/store/lanes_file.h"
#include "tests/support/support.h"

#include <numbers>

namespace fogscope::test {
namespace {

TEST(Controls, LieInTheSamePersonsRatedTimeOfTheSameTaskAndClearOfFreezesAndStops)
{
    const Event walking{.time = {10, 100}, .label = label::task, .attributes = {{"name", "walk"}}};
    const Event sitting{.time = {100, 200}, .label = label::task, .attributes = {{"name", "sit"}}};
    const Intervals halts{{40, 43}, {70, 72}};
    const std::vector<MarkedTrial> trials{
        {"P1", "", {walking, sitting, {halts[0], label::fog}, {halts[1], label::vol}}, {0, 200}},
        {"P1", "walk", {}, {0, 30}},
        {"P2", "walk", {}, {0, 200}}};
    std::size_t inOtherTrial = 0;
    for (std::uint64_t seed = 1; seed <= 50; ++seed) {
        const std::vector<Intervals> controls = drawControls(trials, {.seed = seed});
        EXPECT_EQ(controls, drawControls(trials, {.seed = seed}));
        EXPECT_EQ(controls[0].size() + controls[1].size(), 5U);
        EXPECT_THAT(controls[2], IsEmpty());
        inOtherTrial += controls[1].size();
        for (const Interval& control : controls[0]) {
            EXPECT_NEAR(control.durationS(), 3, 1e-9);
            EXPECT_TRUE(control.startS >= 10 && control.endS <= 100);
            EXPECT_THAT(intersected({{control.startS - 5 + 1e-6, control.endS + 5 - 1e-6}}, halts), IsEmpty());
        }
    }
    EXPECT_GT(inOtherTrial, 20U);
}

TEST(Controls, OfAFreezeInATurnCanBeDrawnFromTurns)
{
    const MarkedTrial trial{
        "P1", "", {{{20, 24}, label::turn}, {{21, 23}, label::fog}, {{60, 64}, label::turn}}, {0, 100}};
    const Intervals controls = drawControls({trial}, {.matchesTurns = true}).front();
    ASSERT_THAT(controls, Not(IsEmpty()));
    for (const Interval& control : controls)
        EXPECT_NEAR(control.startS, 62, 3);
}

TEST(WithinPeople, DifferencesBetweenPeopleAreNoEffectButAShiftWithinThemIs)
{
    // Those with the highest values have the most events, which a pooled test would take for an effect.
    const auto pWithShift = [](double shift, std::uint64_t seed) {
        Random random(seed);
        std::vector<PersonValues> people(4);
        for (std::size_t person = 0; person < people.size(); ++person) {
            for (std::size_t i = 0; i < 12; ++i) {
                const bool isEvent = i <= 2 * person;
                (isEvent ? people[person].events : people[person].controls)
                    .push_back(10 * double(person) + random.normal() + (isEvent ? shift : 0));
            }
        }
        return compareWithinPeople(people, seed);
    };
    int rejected = 0;
    for (std::uint64_t seed = 1; seed <= 100; ++seed)
        rejected += pWithShift(0, seed).p < 0.05 ? 1 : 0;
    EXPECT_LE(rejected, 10);
    const GroupComparison shifted = pWithShift(2, 1);
    EXPECT_LT(shifted.p, 0.01);
    EXPECT_TRUE(shifted.difference.low < 2 && shifted.difference.high > 2 && shifted.difference.low > 0);
    EXPECT_TRUE(std::isnan(compareWithinPeople({{{5, 6, 7}, {1, 2, 1, 2, 1}}}, 1).p));
}

TEST(WithinPeople, APhaseThatControlsShareIsNoFinding)
{
    const auto pAt = [](double eventsDeg) {
        Random random(1);
        std::vector<PersonValues> people(3);
        for (PersonValues& person : people) {
            for (int i = 0; i < 8; ++i) {
                person.events.push_back(eventsDeg + 20 * random.normal());
                person.controls.push_back(350 + 20 * random.normal());
            }
        }
        return compareAnglesWithinPeople(people, MissingAngles::LeftOut, 1).p;
    };
    EXPECT_GT(pAt(-10), 0.05);
    EXPECT_LT(pAt(60), 0.001);
}

/// Looks ahead as far as can be: every value is the mean of the whole recording.
class Clairvoyant : public Method {
public:
    const MethodInfo& info() const override { return m_info; }

    Result compute(const MethodInput& input, const Parameters& /*parameters*/,
                   const Progress& /*progress*/) const override
    {
        Stream track = input.sensors.front().stream;
        track.channels = {{.name = "all", .values = std::vector(track.size(), mean(track.channels.front().values))}};
        return {.tracks = {track}};
    }

private:
    MethodInfo m_info{.name = "clairvoyant"};
};

TEST(BeforeAnEvent, NothingAfterTheOnsetChangesAnyMethodsTraceBeforeIt)
{
    MethodInput input = methodInput(simulatedTrial(1, 100));
    for (const Side side : {Side::Left, Side::Right}) {
        Stream plate = input.sensors.front().stream;
        std::vector<double> load = sine(plate.size(), plate.rateHz, 0.9, side == Side::Left ? 350 : -350);
        std::ranges::for_each(load, [](double& newtons) { newtons += 350; });
        plate.channels = {{nameOf(side) + "_force", "N", {Site::Foot, side, Quantity::Force, Axis::Vertical}, load}};
        input.sensors.push_back({plate});
    }
    const double onsetS = intervalsOf(input.events, label::fog).front().startS;
    MethodInput scrambled = input;
    Random random(1);
    for (Sensor& sensor : scrambled.sensors) {
        for (Channel& channel : sensor.stream.channels) {
            std::vector<double> values = toVector(channel.values);
            for (std::size_t i = indicesIn(sensor.stream.timeS, {onsetS, 1e9}).begin; i < values.size(); ++i)
                values[i] = 50 * random.normal();
            channel.values = std::move(values);
        }
    }
    const auto same = testing::NanSensitiveDoubleEq();
    auto methods = catalog().methods;
    methods.push_back(std::make_shared<Clairvoyant>());
    for (const auto& method : methods) {
        for (const Stream& tracks : runMethod(*method, input).tracks) {
            const TrackSource source{method, {}, tracks.channels.front().name};
            const Stream before = trackUpTo(source, input, onsetS, 12).value();
            EXPECT_EQ(before.timeS.back(), onsetS);
            EXPECT_THAT(toVector(trackUpTo(source, scrambled, onsetS, 12).value().channels.front().values),
                        Pointwise(same, toVector(before.channels.front().values)))
                << source.name;
            EXPECT_THAT(toVector(wholeTrack(source, scrambled).channels.front().values),
                        Not(Pointwise(same, toVector(tracks.channels.front().values))))
                << source.name;
        }
    }
}

TEST(BeforeAnEvent, UnitsAreConvertedBeforePoolingOrElseRefused)
{
    const auto inUnit = [](const char* unit, double value) {
        Stream stream = regularStream("s", 3000, 100);
        stream.channels = {{"acc", unit, {}, std::vector(3000, value)}};
        return trackUpTo({.name = "acc"}, {.sensors = sensorsOf({stream}), .span = stream.span()}, 20, 12).value();
    };
    TrackTraces pooled{"acc"};
    addTrace(pooled, {.kind = "FOG", .alignedAtS = 20}, inUnit("g", 1), 0, {});
    addTrace(pooled, {.kind = "FOG", .alignedAtS = 20}, inUnit("mg", 1000), 15, {});
    EXPECT_THAT(pooled.summaryOf("FOG").mean, Each(DoubleNear(9.80665, 1e-9)));
    EXPECT_EQ(pooled.summaryOf("FOG").count.front(), 1);
    EXPECT_EQ(pooled.summaryOf("FOG").count.back(), 2);
    EXPECT_THAT(errorOf([&] { addTrace(pooled, {.alignedAtS = 20}, inUnit("counts", 1), 0, {}); }),
                HasSubstr("cannot be converted"));
}

TEST(BeforeAnEvent, TheFreezeIndexRisesBeforeDaphnetsFreezesOnlyWhenItLooksAhead)
{
    REQUIRE_SHARED();
    const Scratch scratch;
    const auto summary = [&](std::vector<std::string> arguments) {
        arguments.insert(arguments.begin(), {"before", "--method", "fi", "--track", "fi", "--output", scratch.path()});
        for (const std::string& file : sharedFiles("daphnet", ".txt"))
            arguments.push_back(shared("data/" + file));
        EXPECT_EQ(runCli(arguments).exitCode, 0);
        return Json::parse(readBytes(scratch / "summary.json"));
    };
    const Json ahead = summary({"--look-ahead"});
    EXPECT_GT(ahead["low"], 0);
    EXPECT_TRUE(ahead["p"].is_null());
    EXPECT_GT(summary({})["p"], 0.05);
    EXPECT_THAT(readBytes(scratch / "traces.csv"), AllOf(testing::StartsWith("subject,trial,kind,onset_s,time_s,value"),
                                                         HasSubstr(",control,"), HasSubstr(",FOG,")));
    EXPECT_THAT(readColumns(scratch / "traces.csv")["time_s"], Each(testing::Le(0)));
}

TEST(Controls, ShamMarksInRealWalkingGiveNoFindingAndPlantedEffectsDo)
{
    REQUIRE_SHARED();
    const Json found = runPython("import runpy; sys.argv.pop(0); runpy.run_path(sys.argv[0], run_name='__main__')",
                                 {sample("../bench/controls.py"), cliProgram(), shared("data"), "2"});
    EXPECT_LT(found["planted_phase_p"].get<double>(), 0.05);
    EXPECT_LT(found["stop_in_stance_p"].get<double>(), 0.05);
    EXPECT_LT(found["planted_precursor_p"].get<double>(), 0.05);
    for (const char* set : {"stanford", "turning"}) {
        for (const char* measure : {"preference_p", "before_p"}) {
            EXPECT_GT(found[set][measure]["tested"], 0) << set << measure;
            EXPECT_EQ(found[set][measure]["under_0.05"], 0) << set << measure;
        }
    }
}

TEST(SteppingFrequency, IsNotTheSecondHarmonic)
{
    const auto foundWith = [](double strideAmplitude) {
        std::vector<double> signal = sine(1200, 100, 1.4);
        std::ranges::transform(signal, sine(1200, 100, 0.7, strideAmplitude), signal.begin(), std::plus());
        return powerSpectrum(signal, 100).steppingHz();
    };
    EXPECT_NEAR(foundWith(0.6), 0.7, 0.03);
    EXPECT_NEAR(foundWith(0), 1.4, 0.03);
}

TEST(EscapeSignal, IsTheNamedLateralAxisWithOneSignInEveryTurningTrial)
{
    REQUIRE_SHARED();
    for (const std::string& file : sharedFiles("turning", "SUB2")) {
        const Trial trial = sharedTrial({file});
        const Result found = analyze(trial, "escape");
        EXPECT_THAT(
            toVector(found.track("signal")->channels.front().values),
            Pointwise(DoubleNear(1e-9),
                      toVector(analyze(trial, "escape", {"channel=GYR ML"}).track("signal")->channels.front().values)))
            << file;
    }
}

TEST(GroupedScore, SplitsBySubjectAndTaskAndResamplesSubjects)
{
    // The track tells the freeze perfectly in two people, and backwards in the third.
    GroupedScorer scorer({.name = "m", .givesEvents = false});
    for (const std::string subject : {"A", "B", "C"}) {
        Stream track = regularStream("t", 20, 1);
        std::vector<double> values(20, 1);
        std::fill_n(values.begin(), 10, subject == "C" ? 0 : 2);
        track.channels = {{.name = "v", .values = values}};
        scorer.add(subject, subject == "C" ? "turn" : "walk", {.tracks = {track}}, {{{0, 10}, label::fog}}, {0, 20});
    }
    const Table table = scorer.table();
    std::map<std::string, double> aucs;
    for (std::size_t row = 0; row < table.rows.size(); ++row)
        aucs[toDisplayText(table.cell(row, "group"))] = table.number(row, "value");
    EXPECT_EQ(aucs,
              (std::map<std::string, double>{{"", 2.0 / 3}, {"walk", 1}, {"turn", 0}, {"A", 1}, {"B", 1}, {"C", 0}}));
    EXPECT_LT(table.number(0, "low"), 0.34);
    EXPECT_EQ(table.number(0, "high"), 1);
    EXPECT_TRUE(std::isnan(table.number(1, "low")));
}

TEST(GroupedScore, WarnsOnlyWhenAModelIsScoredOnWhatItLearnedFrom)
{
    REQUIRE_SHARED();
    const auto warningsOn = [](const char* file) { return runCli({"score", shared(file), "--method", "suggest"}).err; };
    EXPECT_THAT(warningsOn("data/turning/SUB03_1.txt"), HasSubstr("learned from 1 of these 1"));
    EXPECT_THAT(warningsOn("data/stanford-coarse/pt1_visit_50_tbc_walklr_0_trial_1.csv"),
                Not(HasSubstr("learned from")));
}

TEST(DerivedSignals, AFilterKeepsItsBandAndUnitsAreMatched)
{
    Stream stream = regularStream("s", 2000, 100);
    std::vector<double> mixed = sine(2000, 100, 5);
    std::ranges::for_each(mixed, [](double& value) { value += 7; });
    stream.channels = {
        {"a", "m/s^2", {}, mixed}, {"b", "g", {}, std::vector(2000, 1.0)}, {"c", "N", {}, std::vector(2000, 1.0)}};
    const std::vector<Sensor> sensors = sensorsOf({stream});
    const Samples kept =
        deriveSignal({.first = "a", .highPassHz = 0.5, .lowPassHz = 30}, sensors).channels.front().values;
    EXPECT_NEAR(mean(kept), 0, 0.01);
    EXPECT_NEAR(standardDeviation(kept), 1 / std::numbers::sqrt2, 0.01);
    EXPECT_NEAR(mean(deriveSignal({"", DerivedSignal::Kind::Difference, "a", "b"}, sensors).channels.front().values),
                7 - 9.80665, 1e-6);
    EXPECT_THAT(errorOf([&] {
                    deriveSignal({"", DerivedSignal::Kind::Together, "a", "c"}, sensors);
                }),
                HasSubstr("cannot be compared"));
}

TEST(StoredSamples, OfLanesAndOfTransitionIntervalsOpen)
{
    EXPECT_THAT(readLanes(sample("v3")), ElementsAre(DerivedSignal{"left minus right", DerivedSignal::Kind::Difference,
                                                                   "left_x", "right_x", 0.5, 8}));
    const AnnotationSet set = setFromJson(Json::parse(readBytes(sample("v3/rater.json"))));
    EXPECT_THAT(set.transitionEdits, ElementsAre(TransitionEdit{12, {4.5, 13.25}, "recording1"}));
    EXPECT_EQ(toJson(set)["format_version"], 3);
    EXPECT_EQ(setFromJson(toJson(set)), set);
}

} // namespace
} // namespace fogscope::test
