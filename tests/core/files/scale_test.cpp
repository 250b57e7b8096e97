#include "core/base/files.h"
#include "core/base/parallel.h"
#include "core/dsp/series.h"
#include "core/formats/csv_output.h"
#include "core/formats/dataset/dataset_writer.h"
#include "core/methods/lift_off/lift_off.h"
#include "core/methods/turns/turns.h"
#include "core/store/cache.h"
#include "core/store/pairing.h"
#include "core/store/study_store.h"
#include "core/store/trial_loader.h"
#include "core/workflows/batch.h"
#include "tests/support/support.h"

#include <atomic>
#include <barrier>
#include <thread>

namespace fogscope::test {
namespace {

class Caching : public testing::Test {
protected:
    void SetUp() override { ::setenv("FOGSCOPE_CACHE", (scratch / "cache").c_str(), 1); }
    void TearDown() override { ::unsetenv("FOGSCOPE_CACHE"); }

    Scratch scratch;
};

TEST_F(Caching, ALargeRecordingComesBackTheSameWhetherTheCacheIsWholeDamagedOrGone)
{
    const std::string csv = smallCsv(700'000);
    ASSERT_GT(csv.size(), 16 << 20);
    const fs::path file = scratch.write("day.csv", csv);
    const auto open = [&] { return openTrial(catalog().readers, {file}); };
    const OpenedTrial first = open();
    const auto expectSame = [&](const OpenedTrial& again) {
        const Stream a = placedStreams(first.trial).at(0);
        const Stream b = placedStreams(again.trial).at(0);
        EXPECT_EQ(std::tie(a.name, a.rateHz, a.stretches), std::tie(b.name, b.rateHz, b.stretches));
        EXPECT_TRUE(std::ranges::equal(a.timeS, b.timeS));
        EXPECT_TRUE(std::ranges::equal(a.channels, b.channels, [](const Channel& x, const Channel& y) {
            return std::tie(x.name, x.unit, x.role) == std::tie(y.name, y.unit, y.role) &&
                   std::ranges::equal(x.values, y.values);
        }));
        EXPECT_EQ(placedAnnotations(first.trial), placedAnnotations(again.trial));
        EXPECT_EQ(first.warnings, again.warnings);
        EXPECT_EQ(again.trial.recordings[0].hash, hashFile(file));
    };
    const Reader& reader = *readerFor(catalog().readers, file);
    const std::string key = cacheKey(reader, file, {});
    ASSERT_TRUE(readCached(key));
    expectSame(open());
    const fs::path cached = fs::directory_iterator(scratch / "cache")->path();
    replaceFile(cached, readBytes(cached, 100'000));
    EXPECT_FALSE(readCached(key));
    expectSame(open());
    const OpenedTrial mapped = open();
    fs::remove_all(scratch / "cache");
    expectSame(mapped);

    for (const auto& other : catalog().readers)
        EXPECT_EQ(cacheKey(*other, file, {}) == key, other.get() == &reader) << other->name();
    EXPECT_NE(cacheKey(reader, file, {.rateHz = 50}), key);
    fs::last_write_time(file, fs::last_write_time(file) + std::chrono::milliseconds(1));
    EXPECT_NE(cacheKey(reader, file, {}), key);
}

TEST_F(Caching, AColumnIsWholeWhetherOrNotItCanSpill)
{
    const std::vector<double> values = whiteNoise(300'001, 1);
    for (const bool hasFolder : {true, false}) {
        if (!hasFolder)
            ::setenv("FOGSCOPE_CACHE", scratch.write("a file", "").c_str(), 1);
        SampleWriter writer(true);
        for (const double value : values)
            writer.push(value);
        EXPECT_TRUE(std::ranges::equal(writer.finish(), values));
    }
}

TEST_F(Caching, ASpilledColumnIsKeptWithoutACopyAndItsLossIsNoticed)
{
    const std::vector<double> values = whiteNoise(300'001, 1);
    SampleWriter writer(true);
    for (const double value : values)
        writer.push(value);
    const Samples spilled = writer.finish();
    Stream stream = regularStream("day", values.size(), 128);
    stream.channels = {{.name = "a", .values = spilled}, {.name = "b", .values = whiteNoise(values.size(), 2)}};
    writeCached("key", {{.streams = {stream}}, "hash"});

    const fs::path own = scratch / "cache/key.1.recording";
    EXPECT_TRUE(fs::equivalent(own, fmt::format("/proc/self/fd/{}", ::fileno(spillFileOf(spilled).get()))));
    const Stream back = readCached("key").value().recording.streams.at(0);
    EXPECT_TRUE(std::ranges::equal(back.timeS, stream.timeS));
    EXPECT_TRUE(
        std::ranges::equal(back.channels, stream.channels, std::ranges::equal, &Channel::values, &Channel::values));
    EXPECT_FALSE(spillFileOf({spilled.span().first(10), nullptr}));

    replaceFile(own, readBytes(own, 100'000));
    EXPECT_FALSE(readCached("key"));
    fs::remove(own);
    EXPECT_FALSE(readCached("key"));
}

TEST(LongRecordings, ComeBackWholeFromFilesThatAreWrittenOrReadInPieces)
{
    const Scratch scratch;
    for (const std::size_t size : {1 << 16, (1 << 16) + 5}) {
        Stream stream = regularStream("walk", size, 128);
        stream.channels = {{.name = "a", .values = whiteNoise(size, 1)}, {.name = "b", .values = whiteNoise(size, 2)}};
        writeCsv(stream, scratch / "walk.csv");
        EXPECT_THAT(readColumns(scratch / "walk.csv").at("b"), Pointwise(DoubleNear(1e-10), whiteNoise(size, 2)));
        DatasetWriter writer(scratch / "walk.h5");
        writer.add(trialOf(stream), {}, {});
        writer.commit();
        const Stream back = placedStreams(openTrial(catalog().readers, {scratch / "walk.h5"}).trial).at(0);
        EXPECT_THAT(toVector(back.channels.at(1).values), Pointwise(DoubleNear(1e-6), whiteNoise(size, 2)));
    }
}

TEST(LongRecordings, SuggestionsShowNoSeamBetweenTheirPieces)
{
    // The signal repeats every 8 s, so away from its ends the probability must too.
    const std::size_t size = 2200 * 64;
    Stream stream = regularStream("simulated", size, 64);
    for (const Axis axis : {Axis::X, Axis::Y, Axis::Z}) {
        const std::vector<double> period = whiteNoise(8 * 64, std::uint64_t(axis));
        std::vector<double> values(size);
        for (std::size_t i = 0; i < size; ++i)
            values[i] = period[i % period.size()];
        stream.channels.push_back(
            {nameOf(axis), "rad/s", {Site::Shank, Side::Left, Quantity::AngularVelocity, axis}, values});
    }
    const Samples probability = analyze(trialOf(stream), "suggest").tracks.at(0).channels.at(0).values;
    for (std::size_t row = 8000; row < 8400; ++row)
        ASSERT_NEAR(probability[row], probability[1024 + row % 32], 1e-6) << row;
}

TEST(Parallel, EveryIndexRunsOnceAndAFailureOrAStopIsThrownOn)
{
    setThreadCount(3);
    std::vector<std::atomic<int>> runs(1000);
    forEachInParallel(100, [&](std::size_t i, const Progress& /*step*/) {
        forEachInParallel(10, [&](std::size_t j, const Progress& /*step*/) { ++runs[10 * i + j]; });
    });
    EXPECT_TRUE(std::ranges::all_of(runs, [](const auto& count) { return count == 1; }));
    EXPECT_EQ(errorOf([] {
                  forEachInParallel(50,
                                    [](std::size_t i, const Progress& /*step*/) { i == 7 ? fail("Seven.") : void(); });
              }),
              "Seven.");
    std::stop_source stop;
    const auto endless = [&](std::size_t /*index*/, const Progress& step) {
        for (stop.request_stop();;)
            step.check();
    };
    EXPECT_THROW(forEachInParallel(5, endless, {stop.get_token(), {}}), Cancelled);
    setThreadCount(0);
}

TEST(Parallel, AnInnerCallTakesIdleThreadsAndNoMore)
{
    setThreadCount(4);
    std::barrier together(2);
    std::atomic<int> busy = 0;
    forEachInParallel(2, [&](std::size_t outer, const Progress& /*step*/) {
        // This would never end on one thread.
        forEachInParallel(outer == 0 ? 2 : 0,
                          [&](std::size_t /*i*/, const Progress& /*step*/) { together.arrive_and_wait(); });
    });
    forEachInParallel(3, [&](std::size_t /*outer*/, const Progress& /*step*/) {
        forEachInParallel(50, [&](std::size_t /*inner*/, const Progress& /*step*/) {
            EXPECT_LE(++busy, 4);
            std::this_thread::yield();
            --busy;
        });
    });
    setThreadCount(0);
}

TEST(Parallel, PiecesShowNoSeams)
{
    const std::vector<double> noise = whiteNoise(3 * samplesPerPiece + 7, 1);
    const auto isHigh = [&](std::size_t i) { return noise[i] > -3; };
    const std::vector<IndexRange> runs = runsWhere({5, noise.size()}, isHigh);
    EXPECT_EQ(runsByPieces({5, noise.size()}, [&](IndexRange piece) { return runsWhere(piece, isHigh); }), runs);
    const auto smooth = [&](IndexRange part) { return movingAverage(part.of(noise), 21); };
    std::vector<double> whole(noise.size(), missing);
    for (const IndexRange& run : runs)
        std::ranges::copy(smooth(run), whole.data() + run.begin);
    EXPECT_THAT(toVector(filteredByPieces(noise.size(), runs, 10, smooth)),
                Pointwise(testing::NanSensitiveDoubleNear(1e-12), whole));
}

TEST(LongRecordings, TheYawRateInPiecesIsThatOfOnePass)
{
    const std::size_t size = 3 * samplesPerPiece;
    Stream stream = regularStream("simulated", size, 50);
    for (const Quantity quantity : {Quantity::Acceleration, Quantity::AngularVelocity}) {
        for (const Axis axis : {Axis::X, Axis::Y, Axis::Z}) {
            std::vector<double> values = whiteNoise(size, stream.channels.size());
            for (double& value : values)
                value += stream.channels.size() == 2 ? 9.81 : 0;
            stream.channels.push_back({nameOf(quantity) + nameOf(axis),
                                       quantity == Quantity::Acceleration ? "m/s^2" : "rad/s",
                                       {Site::Shank, Side::Left, quantity, axis},
                                       values});
        }
    }
    const std::vector<Sensor> sensors = sensorsOf({stream});
    EXPECT_THAT(toVector(analyze(trialOf(stream), "turns").tracks.at(0).channels.at(1).values),
                Pointwise(DoubleNear(1e-7),
                          smoothYawRate(yawRate(VectorView(sensors.at(0)), VectorView(sensors.at(1)), 50), 50)));
}

TEST(LongRecordings, TheMedianWeightIsThatOfAFullSort)
{
    for (const std::size_t size : {0, 1, 2, 7, 4096, 100'000, 100'001}) {
        for (const double spikeN : {0.0, 50.0, missing}) {
            std::vector<double> left = whiteNoise(size, size);
            const std::vector<double> right = whiteNoise(size, size + 1);
            // These fall on the very samples that the first guess is made from.
            for (std::size_t i = 0; i < size; i += 25)
                left[i] += spikeN;
            std::vector<double> total(size);
            std::ranges::transform(left, right, total.begin(), std::plus());
            EXPECT_THAT(medianTotalN(left, right), testing::NanSensitiveDoubleEq(median(total))) << size;
        }
    }
}

TEST(LongRecordings, ASpellOnTheGroundIsWholeAcrossPieces)
{
    const std::size_t size = 3 * samplesPerPiece;
    Stream stream = regularStream("simulated", size, 100);
    for (const Side side : {Side::Left, Side::Right}) {
        std::vector<double> forceN = whiteNoise(size, stream.channels.size());
        for (std::size_t i = 0; i < size; ++i)
            forceN[i] += i == 1000 || i == size - 1000 ? 0 : 350;
        stream.channels.push_back({nameOf(side), "N", {Site::Foot, side, Quantity::Force, Axis::Z}, forceN});
    }
    const Result result = analyze(trialOf(stream), "lift-off");
    ASSERT_THAT(result.events, SizeIs(3));
    EXPECT_NEAR(result.events[1].time.durationS(), double(size - 2001) / 100, 1e-6);
    EXPECT_EQ(toVector(result.tracks.at(0).channels.at(0).values),
              groundedSpellsS(stream.channels[0].values, stream.channels[1].values, 100, 100));
}

TEST(Parallel, NoMethodsResultDependsOnTheNumberOfThreads)
{
    const Trial trial = simulatedTrial(1, 200);
    for (const char* method : {"fi", "coherence", "pfog", "gait", "turns", "suggest"}) {
        setThreadCount(1);
        const Samples one = analyze(trial, method).tracks.at(0).channels.at(0).values;
        setThreadCount(3);
        EXPECT_THAT(toVector(analyze(trial, method).tracks.at(0).channels.at(0).values),
                    Pointwise(testing::NanSensitiveDoubleEq(), toVector(one)))
            << method;
    }
    setThreadCount(0);
}

class Batch : public testing::Test {
protected:
    void SetUp() override
    {
        fs::create_directory(study);
        for (int i = 1; i <= 5; ++i)
            scratch.write(fmt::format("study/P0{}_walk.csv", i), smallCsv(1000 + 100 * i));
        ASSERT_EQ(runCli({"study", study, "--output", study}).exitCode, 0);
    }

    Outcome batch(const std::string& output, std::vector<std::string> more = {}) const
    {
        more.insert(more.begin(), {"batch", study, "--json", "--method", "fi", "--output", scratch / output});
        return runCli(more);
    }

    /// Every name, attribute and number, in order.
    std::string contents(const std::string& name) const
    {
        return runPython(R"(
import hashlib
d, seen = h5py.File(sys.argv[1]), []
d.visititems(lambda name, item: seen.append((name, str(dict(item.attrs)), str(item[:].tolist()) if isinstance(item, h5py.Dataset) else '')))
print(json.dumps(' '.join(d['trials']) + ' ' + hashlib.sha1(str(seen).encode()).hexdigest())))",
                         {scratch / name});
    }

    Scratch scratch;
    fs::path study = scratch / "study";
};

TEST_F(Batch, ShardsJoinIntoTheDatasetOfOneRunAndOfExport)
{
    EXPECT_THAT(batch("one.h5").err, HasSubstr("[5/5]"));
    std::vector<std::string> join{"join", "--output", scratch / "joined.h5"};
    for (const char* shard : {"1", "2", "3"}) {
        ASSERT_EQ(batch(shard, {"--shard", std::string(shard) + "/3"}).exitCode, 0);
        join.push_back(scratch / shard);
    }
    ASSERT_EQ(runCli(join).exitCode, 0);
    runCli({"export", study, "--method", "fi", "--output", scratch / "exported.h5"});
    EXPECT_THAT(contents("one.h5"), AllOf(HasSubstr("P01_walk P02_walk P03_walk P04_walk P05_walk"),
                                          contents("joined.h5"), contents("exported.h5")));
    join.push_back(scratch / "2");
    EXPECT_THAT(runCli(join).err, HasSubstr("in an earlier dataset too"));
    EXPECT_EQ(batch("none", {"--shard", "4/3"}).exitCode, 2);
    EXPECT_THAT(batch("study/P01_walk.csv").err, HasSubstr("source"));
}

TEST_F(Batch, CarriesOnPastABadTrialAndThenComputesOnlyWhatChanged)
{
    scratch.write("study/P02_walk.csv", "\x01\x02");
    const Outcome first = batch("out.h5");
    EXPECT_EQ(first.exitCode, 1);
    EXPECT_THAT(first.err, HasSubstr("Left out of the dataset:\nP02_walk: "));
    EXPECT_THAT(contents("out.h5"), HasSubstr("P01_walk P03_walk"));
    scratch.write("study/P02_walk.csv", smallCsv(1200));
    scratch.write("study/P05_walk.csv", smallCsv(900));
    const Json second = Json::parse(batch("out.h5").out);
    EXPECT_EQ(second["computed"], 2);
    EXPECT_EQ(second["resumed"], 3);
    EXPECT_THAT(scratch.names(), ElementsAre("out.h5", "study"));
}

TEST_F(Batch, ResumesAfterAnInterruption)
{
    setThreadCount(1);
    std::stop_source stop;
    const auto run = [&](const Progress& progress) {
        return runBatch(
            catalog().readers, readStudy(study).trials, {}, scratch / "out.h5", {},
            [&](std::size_t done, std::size_t /*of*/, const std::string& /*trial*/) {
                done == 2 && stop.request_stop();
            },
            progress);
    };
    EXPECT_THROW(run({stop.get_token(), {}}), Cancelled);
    EXPECT_FALSE(fs::exists(scratch / "out.h5"));
    const BatchOutcome outcome = run({});
    EXPECT_EQ(std::pair(outcome.resumed, outcome.computed), (std::pair<std::size_t, std::size_t>(2, 3)));
    setThreadCount(0);
}

} // namespace
} // namespace fogscope::test
