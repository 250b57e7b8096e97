#include "core/base/files.h"
#include "core/dsp/series.h"
#include "core/methods/suggest/features.h"
#include "core/methods/suggest/lab.h"
#include "core/methods/suggest/method.h"
#include "core/methods/suggest/second_look.h"
#include "core/simulate/gait_script.h"
#include "core/store/rejections_file.h"
#include "core/workflows/suggest/model_file.h"
#include "tests/support/support.h"

#include <Eigen/Geometry>

#include <numbers>

namespace fogscope::test {
namespace {

using suggest::LabelledTrial;

const Samples& suggestedProbability(const Result& result)
{
    return result.tracks.at(0).channels.at(0).values;
}

template <typename Keeps>
Trial withChannelsWhere(const Trial& trial, Keeps keeps)
{
    Stream stream = placedStreams(trial)[0];
    std::erase_if(stream.channels, [&](const Channel& channel) { return !keeps(channel.role); });
    return trialOf(stream, methodInput(trial).events);
}

/// Each sensor is mounted in another way, drawn from the seed.
Trial remounted(const Trial& trial, std::uint64_t seed)
{
    Stream stream = placedStreams(trial)[0];
    for (std::size_t first = 0; first + 3 <= stream.channels.size(); first += 3) {
        const Eigen::Quaterniond rotation(Eigen::Vector4d(whiteNoise(4, 100 * seed + first).data()).normalized());
        Eigen::MatrixX3d values(stream.size(), 3);
        for (std::size_t axis = 0; axis < 3; ++axis)
            std::ranges::copy(stream.channels[first + axis].values, values.col(Eigen::Index(axis)).begin());
        values *= rotation.toRotationMatrix();
        for (std::size_t axis = 0; axis < 3; ++axis)
            stream.channels[first + axis].values = toVector({values.col(Eigen::Index(axis)).data(), stream.size()});
    }
    return trialOf(stream, methodInput(trial).events);
}

/// By straight lines between samples, with no filter: the crudest way in which a user would do it.
Trial atRate(const Trial& trial, double rateHz)
{
    const Stream stream = placedStreams(trial)[0];
    return trialOf(onTimesOf(regularStream("s", std::size_t(stream.timeS.back() * rateHz), rateHz), stream),
                   methodInput(trial).events);
}

LabelledTrial labelledAs(const Trial& trial, const std::string& subject)
{
    LabelledTrial labelled = suggest::labelledTrial(trial, placedAnnotations(trial).front());
    labelled.subject = subject;
    return labelled;
}

TEST(SuggestFeatures, TwoSinesGiveTheirPowersAndTheirRatio)
{
    const std::vector<double> stepping = sine(1280, 64, 1.5, 2);
    const std::vector<double> trembling = sine(1280, 64, 5, 1);
    std::vector<Vector3> signal(stepping.size());
    for (std::size_t i = 0; i < signal.size(); ++i)
        signal[i] = {stepping[i], trembling[i], 0};
    const suggest::Columns columns = suggest::localFeatures(signal, Quantity::AngularVelocity, 8);
    EXPECT_NEAR(columns.at("stepping_4s")[40], std::log10(2.0), 0.01);
    EXPECT_NEAR(columns.at("index_4s")[40], std::log10(0.5 / 2), 0.01);
    EXPECT_NEAR(columns.at("centroid_4s")[40], 0.8 * std::log2(1.5) + 0.2 * std::log2(5), 0.02);
    EXPECT_NEAR(columns.at("swing_2s")[40], std::log10(2 / std::pow(2 * std::numbers::pi * 1.5, 2)), 0.05);
    EXPECT_NEAR(columns.at("regularity")[40], 1, 0.03);
}

TEST(Suggest, OffersTheSimulatedTremblingAsFogTheStopAsVolAndTheTurn)
{
    const Trial trial = simulatedTrial();
    const std::vector<Event> truth = methodInput(trial).events;
    const Result result = analyze(trial, "suggest");
    const auto sharedWith = [&](Interval time, const char* label) {
        return coveredS(intersected({time}, intervalsOf(result.events, label))) / time.durationS();
    };
    EXPECT_GT(sharedWith(intervalsOf(truth, "FOG").front(), "FOG"), 0.7);
    EXPECT_GT(sharedWith(intervalsOf(truth, "VOL").front(), "VOL"), 0.7);
    EXPECT_EQ(sharedWith(intervalsOf(truth, "VOL").front(), "FOG"), 0);
    EXPECT_EQ(intervalsOf(result.events, "turn"), intervalsOf(analyze(trial, "turns").events, "turn"));
    EXPECT_THAT(toVector(suggestedProbability(result)), Each(AllOf(testing::Ge(0), testing::Le(1))));
    EXPECT_THAT(result.notes, IsEmpty());
    const Event& freeze = *std::ranges::find(result.events, "FOG", &Event::label);
    EXPECT_THAT(std::ranges::count(freeze.note, ';') + 1, testing::AnyOf(2, 3)) << freeze.note;
}

TEST(Suggest, WorksWithAnyOneSensorOnALeg)
{
    const Trial trial = simulatedTrial(2, 100);
    const std::vector<Event> truth = methodInput(trial).events;
    for (const Site site : {Site::Shank, Site::Foot}) {
        for (const Quantity quantity : {Quantity::Acceleration, Quantity::AngularVelocity}) {
            const Result result = analyze(withChannelsWhere(trial,
                                                            [&](const Role& role) {
                                                                return role.site == site && role.side == Side::Left &&
                                                                       role.quantity == quantity;
                                                            }),
                                          "suggest");
            const auto meanIn = [&](const char* label) {
                return mean(indicesIn(result.tracks[0].timeS, intervalsOf(truth, label).front())
                                .of(suggestedProbability(result)));
            };
            EXPECT_GT(meanIn("FOG"), 0.5) << nameOf(site) << " " << nameOf(quantity);
            EXPECT_LT(meanIn("VOL"), 0.1) << nameOf(site) << " " << nameOf(quantity);
        }
    }
}

TEST(Suggest, NoMountingChangesTheProbability)
{
    const Trial trial = simulatedTrial(3, 64);
    const Result upright = analyze(trial, "suggest", {"turns=off"});
    for (std::uint64_t seed = 1; seed <= 5; ++seed)
        EXPECT_THAT(toVector(suggestedProbability(analyze(remounted(trial, seed), "suggest", {"turns=off"}))),
                    Pointwise(DoubleNear(1e-3), toVector(suggestedProbability(upright))));
}

TEST(Suggest, ADroppedSampleNowAndThenChangesLittle)
{
    const Trial trial = simulatedTrial(1, 128);
    const auto thinned = [](std::span<const double> values) {
        std::vector<double> kept;
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (i % 200 != 100 && i % 200 != 101)
                kept.push_back(values[i]);
        }
        return kept;
    };
    Stream stream = placedStreams(trial)[0];
    stream.timeS = thinned(stream.timeS);
    stream.stretches = findStretches(stream.timeS, 128);
    ASSERT_GT(stream.stretches.size(), 40);
    for (Channel& channel : stream.channels)
        channel.values = thinned(channel.values);
    EXPECT_THAT(toVector(suggestedProbability(analyze(trialOf(stream), "suggest", {"turns=off"}))),
                Pointwise(DoubleNear(0.05), toVector(suggestedProbability(analyze(trial, "suggest", {"turns=off"})))));
}

TEST(Suggest, ALowerThresholdOnlyAddsTime)
{
    const Stream rows = regularStream("rows", 400, 4);
    for (std::uint64_t seed = 1; seed <= 50; ++seed) {
        const std::vector<double> probability = movingAverage(whiteNoise(rows.size(), seed), 5);
        const Intervals strict = suggest::suggestedFreezes(rows, probability, 0.4);
        const Intervals eager = suggest::suggestedFreezes(rows, probability, 0.2);
        EXPECT_THAT(subtracted(strict, eager), IsEmpty());
        EXPECT_GT(coveredS(eager), coveredS(strict));
    }
}

TEST(Suggest, SaysWhenATrialIsUnlikeItsTraining)
{
    // Degrees a second, said to be radians.
    Stream stream = placedStreams(simulatedTrial(1, 64))[0];
    for (Channel& channel : stream.channels) {
        std::vector<double> values = toVector(channel.values);
        for (double& value : values)
            value *= channel.role.quantity == Quantity::AngularVelocity ? 57.3 : 1;
        channel.values = values;
    }
    EXPECT_THAT(analyze(trialOf(stream), "suggest").notes, Contains(HasSubstr("unlike anything")));
}

TEST(Suggest, HealthyWalksGetNoFreezeFromEitherFootOrKindOfSensor)
{
    REQUIRE_SHARED();
    for (const std::vector<std::string>& files : {std::vector<std::string>{"mocap-walk/feet.csv"},
                                                  {"u-turn/2-2_lb.txt", "u-turn/2-2_lf.txt", "u-turn/2-2_rf.txt"},
                                                  {"u-turn/2-2_lf.txt"},
                                                  {"u-turn/2-2_rf.txt"}}) {
        for (const Quantity without : {Quantity::Force, Quantity::Acceleration, Quantity::AngularVelocity}) {
            MethodInput input = methodInput(sharedTrial(files));
            std::erase_if(input.sensors, [&](const Sensor& sensor) { return sensor.role().quantity == without; });
            const Result result = runMethod(*suggestMethod(), input, {});
            EXPECT_THAT(intervalsOf(result.events, "FOG"), IsEmpty()) << files[0] << " without " << nameOf(without);
            EXPECT_THAT(result.notes, Not(Contains(HasSubstr("unlike anything"))));
        }
    }
}

TEST(Suggest, RotatingOrResamplingRealTrialsMovesTheAucByLessThanAHundredth)
{
    REQUIRE_SHARED();
    for (const char* file :
         {"turning/SUB27_1.txt", "daphnet/S02R01.txt", "stanford/pt6_visit_6_tbc_walklr_0_trial_1.csv"}) {
        const Trial trial = withChannelsWhere(sharedTrial({file}), [](const Role& role) {
            return (role.site == Site::Shank || role.site == Site::Unknown) && role.quantity != Quantity::Other;
        });
        const auto aucOf = [](const Trial& changed) {
            const LabelledTrial labelled = labelledAs(changed, "");
            return suggest::evaluate(suggest::predict(*suggest::shippedModel(), {&labelled})).auc;
        };
        const double auc = aucOf(trial);
        EXPECT_NEAR(aucOf(remounted(trial, 1)), auc, 1e-4) << file;
        for (const double rateHz : {60, 100, 256})
            EXPECT_NEAR(aucOf(atRate(trial, rateHz)), auc, 0.01) << file << " at " << rateHz;
    }
}

/// A probability of 0.05 but where another is given.
std::vector<double> probabilityWith(const Stream& rows, const std::vector<std::pair<Interval, double>>& parts)
{
    std::vector<double> probability(rows.size(), 0.05);
    for (const auto& [time, value] : parts) {
        const IndexRange range = indicesIn(rows.timeS, time);
        std::fill_n(probability.data() + range.begin, range.size(), value);
    }
    return probability;
}

Stream hundredSecondsOfRows()
{
    Stream rows = regularStream("rows", 400, 4);
    std::vector<double> timeS = toVector(rows.timeS);
    for (double& each : timeS)
        each += 0.125;
    rows.timeS = timeS;
    return rows;
}

TEST(SuggestEvaluation, CountsWhatCanBeCountedByHand)
{
    const LabelledTrial trial{
        .legs = {.rows = hundredSecondsOfRows()}, .rated = {{0, 60}}, .freezes = {{10, 20}, {40, 45}}};
    const suggest::Evaluation scores = suggest::evaluate(
        {{&trial,
          probabilityWith(trial.legs.rows, {{{12, 22}, 0.9}, {{30, 33}, 0.6}, {{40, 45}, 0.3}, {{70, 90}, 1}})}});
    EXPECT_DOUBLE_EQ(scores.f1, 2 * 8.0 / (15 + 13));
    EXPECT_EQ(scores.found, 1);
    EXPECT_DOUBLE_EQ(scores.falsePerMinute, 1);
    EXPECT_DOUBLE_EQ(scores.watchShare, 18.0 / 60);
    EXPECT_NEAR(scores.auc, (8 * (43 + 2 / 2.0) + 5 * 40 + 2 * 40 / 2.0) / (15 * 45), 1e-12);
}

TEST(SuggestEvaluation, TheFoldsHoldEachSubjectWholeAndOnce)
{
    std::vector<LabelledTrial> trials;
    for (const double draw : whiteNoise(60, 1))
        trials.push_back({.subject = std::to_string(int(5 * draw))});
    for (const std::size_t most : {2, 5, 100}) {
        std::size_t count = 0;
        std::set<std::string> seen;
        for (const auto& fold : suggest::foldsBySubject(suggest::pointersTo(trials), most)) {
            count += fold.size();
            for (const std::string& subject : suggest::subjectsOf(fold))
                EXPECT_TRUE(seen.insert(subject).second);
        }
        EXPECT_EQ(count, trials.size());
    }
}

TEST(SecondLook, ListsOnlyConfidentDisagreementsInRatedTime)
{
    Stream tracks = hundredSecondsOfRows();
    tracks.channels = {
        {.values = probabilityWith(
             tracks, {{{10, 15.5}, 0.9}, {{20, 24}, 0.95}, {{30, 34}, 0.7}, {{50, 52}, 0.3}, {{80, 90}, 0.9}})},
        {.values = std::vector<double>(400, 1)}};
    const std::vector<Event> found = suggest::secondLook({.tracks = {tracks}},
                                                         {{.time = {0, 70}, .label = "task", .id = 1},
                                                          {.time = {10, 14}, .label = "FOG", .id = 2},
                                                          {.time = {40, 43}, .label = "FOG", .id = 3},
                                                          {.time = {50, 52}, .label = "FOG", .id = 4}},
                                                         {0, 100});
    EXPECT_EQ(intervalsOf(found, "FOG"), (Intervals{{20, 24}, {40, 43}}));
    EXPECT_THAT(found, ElementsAre(testing::Field(&Event::id, 0), testing::Field(&Event::id, 3)));
}

/// A lab that marks trembling only, with 4 s on either side, which the shipped model cannot know.
std::vector<LabelledTrial> labThatMarksWidely(std::uint64_t subjects)
{
    std::vector<LabelledTrial> trials;
    for (std::uint64_t seed = 1; seed <= subjects; ++seed) {
        const Trial trial = simulatedTrial(seed, 64);
        const Interval trembling = scriptTrial(seed).trembling;
        const std::vector<Event> marks{{{trembling.startS - 4, trembling.endS + 4}, "FOG"}};
        trials.push_back(labelledAs(trialOf(placedStreams(trial)[0], marks), std::to_string(seed)));
    }
    return trials;
}

TEST(LearningALab, PicksUpItsHabitsOnSubjectsLeftOutAndIsSeeded)
{
    const std::vector<LabelledTrial> trials = labThatMarksWidely(6);
    const auto all = suggest::pointersTo(trials);
    const suggest::Model& shipped = *suggest::shippedModel();
    const suggest::TrainedModel trained = suggest::learnLab(all, shipped);
    EXPECT_GT(trained.after.f1, trained.before.f1 + 0.1);
    EXPECT_EQ(trained.after.subjects, 6);
    EXPECT_EQ(suggest::fingerprintOf(trained.model), suggest::fingerprintOf(suggest::trainModel(all, 1, &shipped)));
    EXPECT_NE(suggest::fingerprintOf(trained.model), suggest::fingerprintOf(suggest::trainModel(all, 2, &shipped)));
    EXPECT_THAT(errorOf([&] { suggest::learnLab({all[0]}, shipped); }), HasSubstr("at least two subjects"));
}

TEST(LearningALab, ASubjectsOwnMarksNeverReachTheModelThatScoresThem)
{
    std::vector<LabelledTrial> trials = labThatMarksWidely(3);
    const auto modelsOfFolds = [&] {
        std::vector<std::string> fingerprints;
        suggest::forEachFold(
            suggest::foldsBySubject(suggest::pointersTo(trials), 3), 1, nullptr,
            [&](const auto&, const suggest::Model& model) { fingerprints.push_back(suggest::fingerprintOf(model)); });
        return fingerprints;
    };
    const std::vector<std::string> before = modelsOfFolds();
    trials[1].freezes = {{10, 20}};
    EXPECT_THAT(modelsOfFolds(), ElementsAre(Not(before[0]), before[1], Not(before[2])));
}

TEST(LearningALab, TakesTheConsensusOrElseFinishedRatersOrElseTheFilesOwnFreezes)
{
    const auto freezesLearnedFrom = [](const std::vector<AnnotationSet>& sets) {
        suggest::Lab lab;
        for (std::uint64_t seed = 1; seed <= 2; ++seed) {
            Trial trial = withChannelsWhere(simulatedTrial(seed, 64), [](const Role& role) {
                return role.site == Site::Shank && role.side == Side::Left;
            });
            trial.subject = std::to_string(seed);
            trial.annotationSets = sets;
            lab.add(trial);
        }
        return lab.learn("lab").after.freezes / 2;
    };
    const auto setOf = [](const char* rater, int freezes, bool finished) {
        AnnotationSet set{.rater = rater, .finished = finished};
        for (int i = 0; i < freezes; ++i)
            set.events.push_back({{15.0 + 3 * i, 17.0 + 3 * i}, "FOG"});
        return set;
    };
    EXPECT_EQ(freezesLearnedFrom({setOf("A", 3, true), setOf("B", 4, true), setOf("consensus", 5, true)}), 5);
    EXPECT_EQ(freezesLearnedFrom({setOf("A", 3, true), setOf("B", 4, true), setOf("consensus", 5, false)}), 3 + 4);
    EXPECT_EQ(freezesLearnedFrom({setOf("A", 3, false)}), 2);
}

TEST(Train, LearnsAStudyForAnalyzeAndLeavesOtherFilesAlone)
{
    REQUIRE_SHARED();
    const Scratch scratch;
    for (const std::string name : {"SUB11_1.txt", "SUB29_1.txt", "SUB33_1.txt"})
        scratch.write("lab/" + name, readBytes(shared("data/turning/" + name)));
    const Outcome trained = runCli({"train", scratch / "lab", "--output", scratch / "model.json", "--json"});
    ASSERT_EQ(trained.exitCode, 0) << trained.err;
    const Json report = Json::parse(trained.out);
    EXPECT_EQ(report["scores"]["after"]["subjects"], 3);
    EXPECT_EQ(report["scores"]["before"]["freezes"], report["scores"]["after"]["freezes"]);
    ASSERT_EQ(runCli({"analyze", scratch / "lab/SUB11_1.txt", "--method", "suggest", "--model", scratch / "model.json",
                      "--output", scratch / "out"})
                  .exitCode,
              0);
    EXPECT_THAT(readBytes(scratch / "out/summary.json"), HasSubstr(report["fingerprint"].get<std::string>()));
    EXPECT_THAT(runCli({"train", scratch / "lab", "--output", scratch / "lab/SUB11_1.txt"}).err,
                HasSubstr("is not a model, and is left as it is"));
    EXPECT_EQ(runCli({"train", "--output", scratch / "model.json"}).exitCode, 2);
}

TEST(ModelFile, ADamagedNewerOrForeignOneIsRefusedByName)
{
    const Scratch scratch;
    const Json good = Json::parse(suggest::modelText(*suggest::shippedModel()));
    const auto errorWith = [&](const std::string& pointer, const Json& value) {
        Json changed = good;
        changed[Json::json_pointer(pointer)] = value;
        return errorOf([&] { readModel(scratch.write("lab.json", changed.dump())); });
    };
    EXPECT_EQ(errorWith("/name", "lab"), "");
    EXPECT_THAT(errorWith("/format_version", 2), HasSubstr("lab.json has format version 2"));
    EXPECT_THAT(errorWith("/format", "other"), HasSubstr("is not a fogscope-model file"));
    EXPECT_THAT(errorWith("/acceleration/trees", "{}"), HasSubstr("do not match its fingerprint"));
    EXPECT_THAT(errorWith("/acceleration/features/0", "other"), HasSubstr("Train it again"));
    EXPECT_THAT(errorOf([&] { readModel(scratch.write("lab.json", good.dump().substr(0, 5000))); }),
                HasSubstr("lab.json is damaged"));
}

TEST(ModelFile, AdoptingAnotherKeepsTheOneBefore)
{
    const Scratch scratch;
    suggest::Model model = *suggest::shippedModel();
    for (const char* name : {"first", "second"}) {
        model.name = name;
        adoptModel(scratch.path(), &model);
    }
    EXPECT_EQ(readModel(adoptedModelFile(scratch.path()))->name, "second");
    adoptModel(scratch.path(), nullptr);
    EXPECT_FALSE(fs::exists(adoptedModelFile(scratch.path())));
    std::set<std::string> kept;
    for (const std::string& name : scratch.names())
        kept.insert(readModel(scratch / name)->name);
    EXPECT_THAT(kept, ElementsAre("first", "second"));
}

TEST(ModelFile, TheSamplesOfVersionOneStillOpen)
{
    const Result result =
        runMethod(*suggestMethod(readModel(sample("v1/suggest-model.json"))), methodInput(simulatedTrial(1, 64)), {});
    EXPECT_EQ(result.summaryValue("model"), Cell("simulated"));
    EXPECT_THAT(intervalsOf(result.events, "FOG"), Not(IsEmpty()));
    EXPECT_EQ(readRejections(sample("v1/walk.fogscope"), "Rater A"),
              (std::vector<Event>{{.time = {0.25, 0.75}, .label = "FOG", .clock = "recording1"}}));
}

} // namespace
} // namespace fogscope::test
