#include "core/dsp/correlation.h"
#include "core/dsp/random.h"
#include "core/simulate/camera.h"
#include "core/simulate/sensors.h"
#include "core/video/sync/auto_sync.h"
#include "tests/support/support.h"

#include <algorithm>
#include <cmath>

namespace fogscope::test {
namespace {

constexpr double frameS = 1.0 / 30;

/// A simulated walk whose camera starts up to a minute before or after its sensors.
struct FilmedWalk {
    FilmedWalk(std::uint64_t seed, const fs::path& file)
    {
        Random random(seed);
        offsetS = random.uniform(-60, 60);
        const GaitScript script = scriptTrial(seed, std::max(0.0, offsetS));
        sensors = sensorsOf({simulateSensors(script, seed % 2 == 0 ? 100 : 128, seed + 100)});
        writeSimulatedVideo(file, script,
                            {.startS = offsetS,
                             .view = {.width = 128},
                             .pictureNoise = 3,
                             .compression = 30,
                             .soundNoise = random.uniform(0.005, 0.04),
                             .seed = seed + 200});
        video = indexVideo(file);
        sound = readSound(*video);
    }

    double offsetS;
    std::vector<Sensor> sensors;
    std::shared_ptr<const VideoIndex> video;
    Sound sound;
};

/// Knocks at given times, in noise.
Sound knocks(const std::vector<double>& timesS, double durationS, std::uint64_t seed)
{
    Random random(seed);
    std::vector<std::int16_t> samples(std::size_t(durationS * Sound::rateHz));
    std::uint32_t state = seed;
    for (std::int16_t& sample : samples)
        sample = std::int16_t(int((state = state * 1664525 + 1013904223) >> 24) - 128);
    for (const double timeS : timesS) {
        for (std::size_t i = 0; i < 800; ++i)
            samples.at(std::size_t(timeS * Sound::rateHz) + i) +=
                std::int16_t(15'000 * std::exp(-double(i) / 150) * random.uniform(-1, 1));
    }
    return Sound(std::move(samples));
}

/// An accelerometer at 100 Hz that lies still but for spikes.
std::vector<Sensor> spikes(const std::vector<double>& timesS, double durationS)
{
    std::vector<double> values = whiteNoise(std::size_t(durationS * 100), 5);
    std::vector<double> timeS(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        timeS[i] = double(i) / 100;
        values[i] = 9.81 + 0.03 * values[i];
    }
    for (const double spikeS : timesS)
        values.at(std::size_t(std::ceil(spikeS * 100))) += 20;
    const Channel channel{
        .name = "acc", .unit = "m/s^2", .role = {.quantity = Quantity::Acceleration}, .values = values};
    return sensorsOf({Stream{"sensor", 100, timeS, {{0, timeS.size()}}, {channel}}});
}

std::shared_ptr<const VideoIndex> videoLasting(double durationS)
{
    return std::make_shared<VideoIndex>(VideoIndex{.frames = {.endS = durationS}});
}

TEST(Correlation, IsTheSumOfProductsAtEachLag)
{
    // numpy.correlate([4, 5, 6], [1, 2], "full")
    EXPECT_THAT(crossCorrelation(std::vector{1.0, 2.0}, std::vector{4.0, 5.0, 6.0}),
                Pointwise(DoubleNear(1e-9), {8.0, 14.0, 17.0, 6.0}));
}

TEST(AutoSync, SimulatedTrialsAreSyncedWithinAFrameAndUnrelatedOnesDeclined)
{
    const Scratch scratch;
    std::map<SyncCue, int> right;
    std::vector<Sensor> others = sensorsOf({simulateSensors(scriptTrial(99), 100, 99)});
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
        const FilmedWalk walk(seed, scratch / "walk.mp4");
        for (const SyncCue cue : {SyncCue::Any, SyncCue::Motion}) {
            const SyncProposal found = syncToSensors(walk.video, walk.sound, walk.sensors, cue);
            const double errorS = found.clock ? std::abs(found.clock->offsetS - walk.offsetS) : 0;
            EXPECT_LT(errorS, 2 * frameS) << "A wrong proposal is worse than none. Seed " << seed;
            right[cue] += found.clock && errorS <= frameS ? 1 : 0;
        }
        const SyncProposal unrelated = syncToSensors(walk.video, walk.sound, std::exchange(others, walk.sensors));
        EXPECT_FALSE(unrelated.clock) << "Seed " << seed << ": " << unrelated.account;
    }
    EXPECT_GE(right[SyncCue::Any], 19);
    EXPECT_GE(right[SyncCue::Motion], 19);
}

TEST(AutoSync, TwoTakesThatMoveAlikeAreToldApartByTheirTaps)
{
    const Scratch scratch;
    const FilmedWalk walk(117, scratch / "walk.mp4");
    const FilmedWalk twin(116, scratch / "twin.mp4");
    ASSERT_TRUE(syncToSensors(walk.video, walk.sound, twin.sensors, SyncCue::Motion).clock);
    EXPECT_THAT(syncToSensors(walk.video, walk.sound, twin.sensors).account, HasSubstr("different takes"));
}

TEST(AutoSync, TapsAtBothEndsOfAnHourCorrectADriftOf100Ppm)
{
    const ClockMap truth{37.25, 1.0001};
    const std::vector<double> heardS{10, 11.3, 12.1, 14.6, 3580, 3580.9, 3582.7, 3584};
    std::vector<double> feltS(heardS.size());
    std::ranges::transform(heardS, feltS.begin(), [&](double timeS) { return truth.toTrial(timeS); });
    const SyncProposal found =
        syncToSensors(videoLasting(3600), knocks(heardS, 3600, 1), spikes(feltS, 3700), SyncCue::Taps);
    ASSERT_TRUE(found.clock) << found.account;
    EXPECT_TRUE(found.measuresDrift);
    for (const double timeS : {0.0, 1800.0, 3600.0})
        EXPECT_NEAR(found.clock->toTrial(timeS), truth.toTrial(timeS), frameS / 2);
}

TEST(AutoSync, TapsThatFitInTwoPlacesAreDeclined)
{
    const Sound sound = knocks({5, 6.3, 7.1, 9.4}, 20, 1);
    const auto syncTo = [&](const std::vector<double>& feltS) {
        return syncToSensors(videoLasting(20), sound, spikes(feltS, 120), SyncCue::Taps).clock;
    };
    EXPECT_NEAR(syncTo({25, 26.3, 27.1, 29.4}).value().offsetS, 20, 0.01);
    EXPECT_FALSE(syncTo({25, 26.3, 27.1, 29.4, 85, 86.3, 87.1, 89.4}));
    EXPECT_FALSE(syncTo({}));
}

TEST(AutoSync, CamerasAreSyncedToEachOtherByTheirSound)
{
    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
        const GaitScript script = scriptTrial(seed);
        const double startS = Random(seed).uniform(-40, 30);
        const Sound first = simulateSound(script, {.startS = 1.5, .soundNoise = 0.02, .seed = 1});
        const SyncProposal found =
            syncToSound(simulateSound(script, {.startS = startS, .soundNoise = 0.03, .seed = 2}), first, {1.5});
        ASSERT_TRUE(found.clock) << seed;
        EXPECT_NEAR(found.clock->offsetS, startS, 0.005);
        EXPECT_FALSE(syncToSound(simulateSound(scriptTrial(seed + 50), {.seed = 3}), first, {}).clock) << seed;
    }
    EXPECT_THAT(syncToSound({}, knocks({1}, 5, 1), {}).account, HasSubstr("one of them has none"));
}

TEST(AutoSync, RealSensorsAndRealVideosOfOtherThingsAreDeclined)
{
    REQUIRE_SHARED();
    const auto outdoor = indexVideo(shared("data/video/outdoor_vp9.mp4"));
    const Sound silence = readSound(*outdoor);
    EXPECT_FALSE(syncToSound(silence, readSound(*indexVideo(shared("data/video/phone_floor.mp4"))), {}).clock);
    const Scratch scratch;
    const FilmedWalk walk(1, scratch / "walk.mp4");
    for (const std::string& file : {sharedFiles("daphnet", "S0").at(0), std::string("devices/xio_foot_walk.csv")}) {
        const std::vector<Sensor> sensors = sensorsOf(placedStreams(sharedTrial({file})));
        EXPECT_FALSE(syncToSensors(walk.video, walk.sound, sensors).clock) << file;
    }
}

TEST(ManualSync, TwoMomentsMatchedToTheNearestFrameCorrectADriftOf100PpmOverAnHour)
{
    Random random(1);
    for (int i = 0; i < 200; ++i) {
        const ClockMap truth{random.uniform(-60, 60), i % 2 == 0 ? 1.0001 : 0.9999};
        const auto seenAt = [&](double videoS) {
            return MatchedMoment{std::round(videoS / frameS) * frameS, truth.toTrial(videoS)};
        };
        const ClockMap found = clockThrough(seenAt(random.uniform(0, 120)), seenAt(random.uniform(3480, 3600)));
        for (const double timeS : {0.0, 3600.0})
            EXPECT_NEAR(found.toTrial(timeS), truth.toTrial(timeS), frameS);
    }
    EXPECT_THAT(errorOf([] { clockThrough({1, 5}, {1.2, 9}); }), HasSubstr("less than a second apart"));
    EXPECT_THAT(errorOf([] { clockThrough({1, 5}, {9, 2}); }), HasSubstr("not in the same order"));
}

TEST(ManualSync, ACameraMovesWithTheOneThatItWasSyncedTo)
{
    Trial trial;
    trial.videos = {{{.id = "a"}}, {{.id = "b"}}, {{.id = "c", .clock = {7}}}};
    syncCamera(trial, 1, {2}, "a");
    syncCamera(trial, 0, {10, 1.5});
    EXPECT_EQ(trial.videos[1].clock, (ClockMap{13, 1.5}));
    EXPECT_EQ(trial.videos[2].clock, ClockMap{7});
    syncCamera(trial, 0, {4}, "b");
    EXPECT_EQ(trial.videos[1].clock, (ClockMap{13, 1.5}));
    EXPECT_EQ(trial.videos[1].follows, "");
}

} // namespace
} // namespace fogscope::test
