#include "core/dsp/series.h"
#include "core/methods/freeze_index/freeze_index.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

Trial accelerometerTrial(std::vector<double> values, std::vector<Event> events = {})
{
    Stream stream = regularStream("s", values.size(), 100);
    stream.channels.push_back({"a", "m/s^2", {.quantity = Quantity::Acceleration}, std::move(values)});
    return trialOf(stream, std::move(events));
}

/// Walking at 1 Hz, with trembling at 6 Hz from 20 to 30 s and standing from 40 to 50 s.
std::vector<double> walkTrembleStand()
{
    std::vector<double> values = whiteNoise(6000, 1);
    const std::vector<double> walking = sine(6000, 100, 1, 3);
    const std::vector<double> trembling = sine(6000, 100, 6, 3);
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = 9.8 + 0.05 * values[i] + (i / 1000 == 2 ? trembling[i] : i / 1000 == 4 ? 0 : walking[i]);
    return values;
}

TEST(FreezeIndex, MatchesTheExpectedValuesOnDaphnet)
{
    REQUIRE_SHARED();
    auto expected = readColumns(shared("reference/expected/fi_S02R01_ankle_vertical.csv"));
    const Result result = analyze(sharedTrial({"daphnet/S02R01.txt"}), "fi", {"channel=ankle_vertical", "smoothing=1"});
    EXPECT_THAT(toVector(result.tracks[0].timeS), Pointwise(DoubleNear(1e-6), expected["time_s"]));
    EXPECT_THAT(toVector(result.tracks[0].channels[0].values), Pointwise(DoubleNear(0.001), expected["fi"]));
}

TEST(FreezeIndex, MatchesTheReferenceAtOtherRatesAndSettings)
{
    REQUIRE_SHARED();
    for (const auto& [rateHz, settings] : {std::pair{204.8, MultitaperSettings{2, 1, 0.5, 2, 1}},
                                           {1000, {5, 4, 2.5, 3, 1}},
                                           {60, {7.3, 8, 10, 4, 1}},
                                           {17, {5, 4, 2.5, 3.3, 1}}}) {
        const Json reference = runPython(
            fmt::format(
                "sys.path.insert(0, sys.argv[1]); import reference\n"
                "x = 1000 + np.random.default_rng(1).normal(size=int(12 * {0})).cumsum()\n"
                "print(json.dumps([x.tolist(), reference.freeze_index(x, {0}, {1}, {2}, {3}, {4})[1].tolist()]))",
                rateHz, settings.windowS, settings.tapers, settings.bandwidth, settings.splitHz),
            {shared("reference")});
        EXPECT_THAT(freezeIndex(reference[0].get<std::vector<double>>(), rateHz, settings).values,
                    Pointwise(DoubleNear(1e-6), reference[1].get<std::vector<double>>()))
            << rateHz;
    }
}

TEST(FreezeIndex, WhiteNoiseGivesTheRatioOfTheBandWidthsAtEveryRate)
{
    for (const double rateHz : {64, 100, 256}) {
        const FreezeIndex index = freezeIndex(whiteNoise(std::size_t(2000 * rateHz), 1), rateHz, {.smoothing = 1});
        EXPECT_NEAR(mean(index.values), std::log(100 * 5.0 / 2.5), 0.1);
        EXPECT_NEAR(standardDeviation(index.values), 0.34, 0.03);
    }
}

TEST(FreezeIndex, OlderVariantsGiveTheirTheoreticalValuesOnWhiteNoise)
{
    // A ratio of noisy powers lies a little above the ratio of their means, the more so in a short window.
    for (const auto& [variant, theory] :
         {std::pair{"moore", 5.99}, {"zach", 5.99}, {"bachlin", 2.0}, {"cockx", 5.78}}) {
        const FreezeIndex index = FreezeIndexEstimator(olderDefinition(variant, 100))(whiteNoise(200'000, 2));
        EXPECT_NEAR(median(index.values), theory, 0.15) << variant;
    }
    const FreezeIndex later = FreezeIndexEstimator(olderDefinition("moore2013", 100))(whiteNoise(200'000, 2));
    EXPECT_NEAR(median(later.values), std::pow(5.0 / 3, 2), 0.3);
}

TEST(FreezeIndex, DoesNotDependOnScaleOffsetOrSlope)
{
    const std::vector<double> plain = whiteNoise(3000, 4);
    std::vector<double> changed = plain;
    for (std::size_t i = 0; i < changed.size(); ++i)
        changed[i] = 1e-3 * plain[i] + 981 + 0.01 * double(i);
    EXPECT_THAT(freezeIndex(changed, 100).values, Pointwise(DoubleNear(1e-6), freezeIndex(plain, 100).values));
}

TEST(FreezeIndexMethod, FindsTremblingAndNotStanding)
{
    for (const char* variant : {"multitaper", "bachlin", "moore2013", "cockx"}) {
        const Result result =
            analyze(accelerometerTrial(walkTrembleStand()), "fi", {std::string("variant=") + variant});
        ASSERT_THAT(result.events, SizeIs(1)) << variant;
        EXPECT_NEAR(result.events[0].time.startS, 20, 1.5);
        EXPECT_NEAR(result.events[0].time.endS, 30, 1.5);
    }
    EXPECT_GT(analyze(accelerometerTrial(walkTrembleStand()), "fi", {"floor=0"}).events.size(), 1);
}

TEST(FreezeIndexMethod, MooresPersonalThresholdComesFromMarkedStanding)
{
    const std::vector<std::string> settings{"variant=moore", "personal=true"};
    const Result result = analyze(accelerometerTrial(walkTrembleStand(), {{{43.5, 46.5}, "VOL"}}), "fi", settings);
    const auto standing = indicesIn(result.tracks[0].timeS, {43.5, 46.5}).of(result.tracks[0].channels[0].values);
    EXPECT_DOUBLE_EQ(std::get<double>(*result.summaryValue("threshold")),
                     mean(standing) + 0.1 * standardDeviation(standing));

    const Result unmarked = analyze(accelerometerTrial(walkTrembleStand()), "fi", settings);
    EXPECT_EQ(std::get<double>(*unmarked.summaryValue("threshold")), 2.3);
    EXPECT_THAT(unmarked.notes, Contains(HasSubstr("mark a voluntary stop")));
}

TEST(FreezeIndexMethod, FlatMissingAndShortDataGiveNoNumberAndAReason)
{
    const Result flat = analyze(accelerometerTrial(std::vector(1000, 9.81)), "fi");
    EXPECT_THAT(toVector(flat.tracks[0].channels[0].values), AllOf(Not(IsEmpty()), Each(testing::IsNan())));
    EXPECT_THAT(flat.notes, Contains(HasSubstr("flat")));

    const Result brief = analyze(accelerometerTrial(whiteNoise(300, 1)), "fi");
    EXPECT_EQ(brief.tracks[0].size(), 0);
    EXPECT_THAT(brief.notes, Contains(HasSubstr("shorter than the 5.01 s window")));

    std::vector<double> holed = whiteNoise(3000, 1);
    std::fill_n(holed.begin() + 1490, 21, missing);
    const Stream track = analyze(accelerometerTrial(holed), "fi").tracks[0];
    for (std::size_t i = 0; i < track.size(); ++i)
        EXPECT_EQ(std::isnan(track.channels[0].values[i]), std::abs(track.timeS[i] - 15) <= 2.6 + 1e-9);
}

TEST(FreezeIndexMethod, NoWindowSpansAGap)
{
    std::vector<double> timeS = toVector(regularStream("s", 2000, 100).timeS);
    std::for_each(timeS.begin() + 1000, timeS.end(), [](double& t) { t += 60; });
    Stream stream = fittedStream("s", timeS, 1);
    stream.channels.push_back({"a", "g", {.quantity = Quantity::Acceleration}, whiteNoise(2000, 1)});
    const Stream track = analyze(trialOf(stream), "fi").tracks[0];
    ASSERT_THAT(track.stretches, SizeIs(2));
    EXPECT_LE(track.timeS[track.stretches[0].end - 1], 7.5);
    EXPECT_NEAR(track.timeS[track.stretches[1].begin], 72.5, 1e-9);
}

TEST(FreezeIndexMethod, TheVerticalFollowsGravityOnATiltedSensor)
{
    const std::vector<double> upward = walkTrembleStand();
    const std::vector<double> sideways = sine(upward.size(), 100, 5, 1);
    Stream stream = regularStream("s", upward.size(), 100);
    for (const auto& [axis, up, side] : {std::tuple{Axis::X, 0.6, 0.8}, {Axis::Y, 0.0, 0.0}, {Axis::Z, 0.8, -0.6}}) {
        std::vector<double> values(upward.size());
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = up * upward[i] + side * sideways[i];
        stream.channels.push_back({nameOf(axis), "m/s^2", {.quantity = Quantity::Acceleration, .axis = axis}, values});
    }
    const auto walkingIndex = [](const Result& result) { return result.tracks[0].channels[0].values[50]; };
    EXPECT_NEAR(walkingIndex(analyze(trialOf(stream), "fi", {"input=vertical"})),
                walkingIndex(analyze(accelerometerTrial(upward), "fi")), 0.05);
}

TEST(Method, BadParametersAndMissingSensorsAreNamed)
{
    const Trial trial = accelerometerTrial(whiteNoise(1000, 1));
    EXPECT_THAT(errorOf([&] { analyze(trial, "fi", {"window=0"}); }), HasSubstr("Give a number from 1 to 30 s"));
    EXPECT_THAT(errorOf([&] { analyze(trial, "fi", {"tapers=2.5"}); }), HasSubstr("whole number"));
    EXPECT_THAT(errorOf([&] { analyze(trial, "fi", {"windw=3"}); }), HasSubstr("no parameter \"windw\""));
    EXPECT_THAT(errorOf([&] { analyze(trial, "fi", {"channel=b"}); }), HasSubstr("The channels are a."));

    Stream stream = regularStream("s", 10, 100);
    stream.channels.push_back({"g", "rad/s", {Site::Shank, Side::Left, Quantity::AngularVelocity}, whiteNoise(10, 1)});
    const MethodInfo info{.title = "Coherence", .needs = {{{Quantity::AngularVelocity}, false, {Site::Shank}, true}}};
    EXPECT_EQ(whyUnavailable(info, sensorsOf({stream})),
              "Coherence needs a gyroscope on both shanks. This trial has one on the left only.");
}

TEST(Method, StopsWhenAsked)
{
    std::stop_source stop;
    const Progress progress(stop.get_token(), [&](double fraction) { fraction > 0.2 && stop.request_stop(); });
    EXPECT_THROW(
        runMethod(*catalog().method("fi"), methodInput(accelerometerTrial(whiteNoise(200'000, 1))), {}, progress),
        Cancelled);
}

} // namespace
} // namespace fogscope::test
