#include "core/dsp/series.h"
#include "tests/support/foreign_files.h"

#include <cmath>

namespace fogscope::test {
namespace {

/// 2024-02-01 09:30:00.
constexpr double wearableStartS = 1'706'779'800;

class WearableFiles : public ForeignFiles {
public:
    WearableFiles() : ForeignFiles("make_wearables.py") {}
};

Recording wearableCase(const std::string& name)
{
    return readRecording(catalog().readers, shared("cases/devices/" + name));
}

double clockAtStartS(const Recording& recording)
{
    return recording.start.value_or(ClockReading()).seconds;
}

std::vector<double> sampleOfStream(const Stream& stream, std::size_t index)
{
    std::vector<double> values;
    values.reserve(stream.channels.size());
    for (const Channel& channel : stream.channels)
        values.push_back(channel.values[index]);
    return values;
}

auto hasValues(const std::vector<double>& expected, double tolerance = 1e-9)
{
    return Pointwise(DoubleNear(tolerance), expected);
}

// The values are those of GGIRread's test_readAxivity.R, whose clock is an hour ahead of UTC.
TEST(Axivity, RealAx3FileGivesTheValuesOfGgirRead)
{
    REQUIRE_SHARED();
    const Recording recording = wearableCase("ax3_testfile.cwa");
    const Stream& stream = recording.streams.at(0);
    ASSERT_EQ(stream.size(), 17'400U);
    EXPECT_THAT(stream.stretches, SizeIs(1));
    EXPECT_THAT(recording.warnings, IsEmpty());
    EXPECT_NEAR(clockAtStartS(recording), 1'551'174'906.000 + 3600, 0.001);
    // It resamples the file to 17,599 rows at 100 Hz.
    EXPECT_NEAR(stream.span().durationS(), 175.99, 0.02);
    EXPECT_NEAR(stream.rateHz, 17'400 / 175.99, 0.02);
    EXPECT_NEAR(stream.channels[0].values[120], 0.7656, 1e-4);
    EXPECT_NEAR(valueAt(stream, 1, stream.timeS[120] + 0.03), -0.3125, 1e-3);
    double sum = 0;
    for (std::size_t i = 0; i < 17'599; ++i) {
        for (std::size_t axis = 0; axis < 3; ++axis)
            sum += std::abs(valueAt(stream, axis, std::min(double(i) / 100, stream.timeS.back())));
    }
    // It resamples on other times: each block starts where the nominal rate puts it, and the last is stretched.
    EXPECT_NEAR(sum / 25'367, 1, 0.002);
    EXPECT_EQ(stream.channels[2].role, (Role{Site::Wrist, Side::Right, Quantity::Acceleration, Axis::Z}));
    EXPECT_EQ(stream.channels[2].unit, "g");
}

TEST(Axivity, EveryLayoutGivesItsUnits)
{
    const WearableFiles files;
    EXPECT_THAT(sampleOfStream(files.read("packed.cwa").streams.at(0), 599), hasValues({4.0 / 256, -8, 1}));
    EXPECT_THAT(sampleOfStream(files.read("unpacked.cwa").streams.at(0), 79), hasValues({1, -0.5, 0.25}));
    EXPECT_THAT(sampleOfStream(files.read("magnetometer.cwa").streams.at(0), 129),
                hasValues({1, -0.5, 0.25, 500, -250, 0, 1, 2, -3}));
    const Recording ax6 = files.read("ax6.cwa");
    EXPECT_THAT(sampleOfStream(ax6.streams.at(0), 199), hasValues({1, -0.5, 0.25, 500, -250, 0}));
    EXPECT_EQ(ax6.streams[0].channels[4].role, (Role{Site::Shank, Side::Left, Quantity::AngularVelocity, Axis::Y}));
    EXPECT_EQ(ax6.streams[0].channels[4].unit, "deg/s");
    EXPECT_EQ(ax6.subject, "P 07");
}

TEST(Axivity, TimeComesFromTheBlocksAndTheirFractions)
{
    const Recording recording = WearableFiles().read("ax6.cwa");
    const Stream& stream = recording.streams.at(0);
    EXPECT_NEAR(clockAtStartS(recording), wearableStartS + 0.25, 1e-4);
    EXPECT_NEAR(stream.rateHz, 98, 0.01);
    for (std::size_t i = 0; i < stream.size(); ++i)
        ASSERT_NEAR(stream.timeS[i], double(i) / 98, 1e-4);
}

TEST(Axivity, ACorruptBlockIsAGap)
{
    const Recording recording = WearableFiles().read("corrupt.cwa");
    EXPECT_THAT(recording.streams.at(0).stretches, ElementsAre(IndexRange{0, 240}, IndexRange{240, 480}));
    EXPECT_NEAR(recording.streams[0].timeS[240], 3.6, 1e-4);
    EXPECT_THAT(recording.warnings, Contains(HasSubstr("1 block could not be read, the first at byte 2048")));
}

TEST(Axivity, ARestartIsAGapAndTimeNeverGoesBack)
{
    const Recording recording = WearableFiles().read("restarts.cwa");
    const Stream& stream = recording.streams.at(0);
    ASSERT_THAT(stream.stretches, SizeIs(3));
    EXPECT_NEAR(stream.timeS[240], 60, 1e-4);
    EXPECT_NEAR(stream.timeS[480] - stream.timeS[479], 1, 1e-4);
    EXPECT_THAT(recording.warnings, Contains(HasSubstr("the clock goes back 1 time")));
}

// The values are those of GGIRread's test_readGENEActiv.R, whose clock is an hour ahead of UTC.
TEST(Geneactiv, RealFileGivesTheValuesOfGgirRead)
{
    REQUIRE_SHARED();
    const Recording recording = wearableCase("GENEActiv_testfile.bin");
    const Stream& stream = recording.streams.at(0);
    ASSERT_EQ(stream.size(), 16U * 300 + 231);
    EXPECT_EQ(stream.rateHz, 85.7);
    EXPECT_EQ(clockAtStartS(recording), 1'369'905'174.5 + 3600);
    EXPECT_NEAR(stream.timeS[299], 3.488, 0.001);
    EXPECT_NEAR(stream.channels.at(2).values[299], -0.80836403, 1e-7);
    EXPECT_NEAR(stream.channels.at(3).values[1], 2.666667, 1e-6);
    EXPECT_EQ(stream.channels.at(4).values[0], 21.5);
    EXPECT_THAT(recording.warnings, ElementsAre(HasSubstr("is cut short")));
}

TEST(Geneactiv, PagesAreCalibratedWithEitherDecimalMark)
{
    const WearableFiles files;
    for (const char* name : {"steady.bin", "commas.bin"}) {
        SCOPED_TRACE(name);
        const Recording recording = files.read(name);
        const Stream& stream = recording.streams.at(0);
        ASSERT_EQ(stream.size(), 900U);
        EXPECT_EQ(stream.rateHz, 100);
        EXPECT_THAT(sampleOfStream(stream, 300), hasValues({1, -0.5, 0.5, 10, 21.5}));
        EXPECT_EQ(stream.channels[0].role, (Role{Site::Shank, Side::Right, Quantity::Acceleration, Axis::X}));
        EXPECT_THAT(recording.annotationSets.at(0).events, ElementsAre(Event{{3, 3.02}, "button"}));
        EXPECT_EQ(recording.subject, "P3");
        EXPECT_THAT(recording.warnings, IsEmpty());
    }
}

TEST(Geneactiv, APauseOrACorruptPageIsAGap)
{
    const WearableFiles files;
    const Stream paused = files.read("paused.bin").streams.at(0);
    EXPECT_THAT(paused.stretches, ElementsAre(IndexRange{0, 600}, IndexRange{600, 900}));
    EXPECT_EQ(paused.timeS[600], 20);
    const Recording corrupt = files.read("corrupt.bin");
    EXPECT_EQ(corrupt.streams.at(0).timeS[300], 6);
    EXPECT_THAT(corrupt.warnings, Contains(HasSubstr("1 page could not be read")));
}

TEST(Geneactiv, SharedCsvHasItsStatedRate)
{
    REQUIRE_SHARED();
    const Recording recording = wearableCase("geneactiv.csv");
    const Stream& stream = recording.streams.at(0);
    EXPECT_EQ(stream.size(), 500U);
    EXPECT_EQ(stream.rateHz, 50);
    EXPECT_THAT(sampleOfStream(stream, 0), hasValues({1.0045, -0.0037, 0.1476, 0, 30.1}));
    EXPECT_EQ(stream.channels[1].role, (Role{Site::Lumbar, Side::Unknown, Quantity::Acceleration, Axis::Y}));
    EXPECT_THAT(recording.warnings, IsEmpty());
}

TEST(Geneactiv, CsvStartsAtItsFirstRow)
{
    const Recording recording = WearableFiles().read("geneactiv.csv");
    EXPECT_EQ(clockAtStartS(recording), wearableStartS);
    EXPECT_THAT(sampleOfStream(recording.streams.at(0), 5), hasValues({0.5, -1, 0.25, 7, 30.5}));
    EXPECT_EQ(recording.streams[0].channels[0].role.side, Side::Left);
    EXPECT_NEAR(recording.annotationSets.at(0).events.at(0).time.startS, 0.04, 1e-9);
}

TEST(Actigraph, RealFileHasItsRateAndItsSleepAsGaps)
{
    REQUIRE_SHARED();
    const Recording recording = wearableCase("actigraph_testfile.gt3x");
    const Stream& stream = recording.streams.at(0);
    // Its log has 588 records of one second, in 24 runs.
    EXPECT_EQ(stream.size(), 588U * 30);
    EXPECT_THAT(stream.stretches, SizeIs(24));
    EXPECT_EQ(stream.rateHz, 30);
    EXPECT_EQ(stream.channels.at(0).role, (Role{Site::Lumbar, Side::Unknown, Quantity::Acceleration, Axis::X}));
    // From ActiGraph's pygt3x, less the rows that it fills in. It does not round to 0.001 g.
    EXPECT_EQ(clockAtStartS(recording), 1'598'436'540);
    EXPECT_THAT(sampleOfStream(stream, 0), hasValues({0.00390625, 0.0234375, -0.95703125}, 5e-4));
    EXPECT_NEAR(mean(stream.channels[0].values.span()), 0.07867816, 1e-4);
    EXPECT_NEAR(mean(stream.channels.at(1).values.span()), -0.04779399, 1e-4);
    EXPECT_NEAR(mean(stream.channels.at(2).values.span()), 0.12396653, 1e-4);
    EXPECT_THAT(recording.warnings, ElementsAre(HasSubstr("idle sleep mode"), HasSubstr("23 gaps")));
}

TEST(Actigraph, BothLayoutsGiveTheExampleOfTheSpecification)
{
    const WearableFiles files;
    for (const char* name : {"activity.gt3x", "nhanes.gt3x"}) {
        SCOPED_TRACE(name);
        const Recording recording = files.read(name);
        const Stream& stream = recording.streams.at(0);
        ASSERT_EQ(stream.size(), 3U);
        EXPECT_THAT(sampleOfStream(stream, 0), hasValues({0.023, 0.018, -0.947}));
        EXPECT_THAT(sampleOfStream(stream, 1), hasValues({0.026, 0.021, -0.941}));
        EXPECT_THAT(sampleOfStream(stream, 2), hasValues({0.023, 0.021, -0.941}));
        EXPECT_EQ(stream.channels[0].role, (Role{Site::Shank, Side::Left, Quantity::Acceleration, Axis::X}));
        EXPECT_EQ(clockAtStartS(recording), wearableStartS);
        EXPECT_THAT(recording.warnings, IsEmpty());
    }
}

TEST(Actigraph, TurnedAxesAndUncalibratedCountsAreCorrected)
{
    const WearableFiles files;
    EXPECT_THAT(sampleOfStream(files.read("turned.gt3x").streams.at(0), 29), hasValues({1, -0.5, 0.25}));
    EXPECT_THAT(sampleOfStream(files.read("uncalibrated.gt3x").streams.at(0), 29), hasValues({1, -0.5, 0.25}));
}

TEST(Actigraph, SleepAndBadChecksumsAreGaps)
{
    const WearableFiles files;
    const Recording sleep = files.read("sleep.gt3x");
    EXPECT_THAT(sleep.streams.at(0).stretches, ElementsAre(IndexRange{0, 60}, IndexRange{60, 120}));
    EXPECT_EQ(sleep.streams[0].timeS[60], 9);
    EXPECT_THAT(sleep.warnings,
                ElementsAre(HasSubstr("idle sleep mode 1 time"), HasSubstr("1 record"), HasSubstr("1 gap")));
    const Recording corrupt = files.read("corrupt.gt3x");
    EXPECT_THAT(corrupt.streams.at(0).stretches, ElementsAre(IndexRange{0, 30}, IndexRange{30, 60}));
    EXPECT_THAT(corrupt.warnings, Contains(HasSubstr("1 part of log.bin could not be read")));
}

TEST(Actigraph, TheImuIsAStreamOfItsOwn)
{
    const Stream imu = WearableFiles().read("imu.gt3x").streams.at(1);
    ASSERT_EQ(imu.size(), 200U);
    EXPECT_EQ(imu.timeS.front(), 1);
    EXPECT_THAT(sampleOfStream(imu, 199), hasValues({10, -20, 0.5}));
    EXPECT_EQ(imu.channels[2].role, (Role{Site::Shank, Side::Left, Quantity::AngularVelocity, Axis::Z}));
}

TEST(Actigraph, AnArchiveIsReadWithoutItsIndex)
{
    const WearableFiles files;
    EXPECT_EQ(files.read("streamed.gt3x").streams.at(0).size(), 18'000U);
    EXPECT_THAT(files.read("streamed.gt3x").warnings, IsEmpty());
    const Recording cut = files.read("cut_deflated.gt3x");
    const Stream& stream = cut.streams.at(0);
    ASSERT_GT(stream.size(), 3000U);
    // With info.txt lost, the rate, the scale and the place come from the log.
    EXPECT_EQ(stream.rateHz, 30);
    EXPECT_THAT(sampleOfStream(stream, stream.size() - 1), hasValues({0.5, -1, 0.25}));
    EXPECT_EQ(stream.channels[0].role.site, Site::Wrist);
    EXPECT_THAT(cut.warnings, ElementsAre(HasSubstr("is cut short")));
}

TEST(Actigraph, SharedCsvHasItsStatedRateAndStart)
{
    REQUIRE_SHARED();
    const Recording recording = wearableCase("actigraph_raw.csv");
    EXPECT_EQ(recording.streams.at(0).size(), 2000U);
    EXPECT_EQ(recording.streams[0].rateHz, 100);
    EXPECT_THAT(sampleOfStream(recording.streams[0], 0), hasValues({1.0017, 0.0041, 0.1517}));
    // 2024-05-14 09:00:00.
    EXPECT_EQ(clockAtStartS(recording), 1'715'677'200);
    EXPECT_THAT(recording.warnings, IsEmpty());
}

TEST(Actigraph, CsvOpensWithOrWithoutNamesAndTimestamps)
{
    const WearableFiles files;
    for (const char* name : {"bare.csv", "named.csv", "numbered.csv", "stamped.csv", "bare_stamped.csv"}) {
        SCOPED_TRACE(name);
        const Recording recording = files.read(name);
        const Stream& stream = recording.streams.at(0);
        ASSERT_EQ(stream.size(), 8U);
        EXPECT_EQ(stream.rateHz, 40);
        EXPECT_EQ(clockAtStartS(recording), wearableStartS);
        EXPECT_THAT(sampleOfStream(stream, 0), hasValues({0.5, -1, 0.25}));
        EXPECT_EQ(stream.channels[1].role, (Role{.quantity = Quantity::Acceleration, .axis = Axis::Y}));
        EXPECT_EQ(stream.channels[1].unit, "g");
        EXPECT_THAT(recording.changedReadings, IsEmpty());
    }
}

TEST(Actigraph, RowsThatActiLifeFilledInAreReported)
{
    const Recording recording = WearableFiles().read("filled.csv");
    EXPECT_THAT(present(recording.streams.at(0).channels.at(2).values.span()), SizeIs(121));
    EXPECT_THAT(recording.warnings,
                AllOf(Contains(HasSubstr("one sample for 3 s")), Contains(HasSubstr("1 s of zeros"))));
    EXPECT_THAT(recording.changedReadings, SizeIs(1));
}

TEST(Wearables, AFileCutShortGivesWhatCanBeRead)
{
    const WearableFiles files;
    for (const auto& [name, samples] : {std::pair{"cut.cwa", 480U}, {"cut.bin", 799U}, {"cut_stored.gt3x", 150U}}) {
        const Recording recording = files.read(name);
        EXPECT_EQ(recording.streams.at(0).size(), samples) << name;
        EXPECT_THAT(recording.warnings, ElementsAre(HasSubstr("is cut short"))) << name;
    }
}

TEST(Wearables, LookAlikesAndEpochsAreRefusedAsThat)
{
    const WearableFiles files;
    EXPECT_THAT(files.errorIn("lookalike.cwa"), HasSubstr("no intact block"));
    EXPECT_THAT(files.errorIn("lookalike.bin"), HasSubstr("no valid calibration of its y axis"));
    EXPECT_THAT(files.errorIn("lookalike.gt3x"), HasSubstr("not an ActiGraph recording"));
    EXPECT_THAT(files.errorIn("counts.csv"), HasSubstr("activity counts for each epoch"));
    EXPECT_THAT(files.errorIn("geneactiv_epochs.csv"), HasSubstr("means over epochs"));
}

TEST(Wearables, ContentDecidesTheFormatAndTheNameMayGiveThePlace)
{
    const WearableFiles files;
    fs::rename(files / "packed.cwa", files / "right thigh.txt");
    EXPECT_EQ(files.read("right thigh.txt").streams.at(0).channels.at(0).role,
              (Role{Site::Thigh, Side::Right, Quantity::Acceleration, Axis::X}));
}

TEST(Wearables, ReadingCanBeCancelled)
{
    const WearableFiles files;
    for (const char* name : {"packed.cwa", "steady.bin", "geneactiv.csv", "sleep.gt3x", "nhanes.gt3x", "lab.xdf"}) {
        std::stop_source stop;
        const Progress progress(stop.get_token(), [&](double /*fraction*/) { stop.request_stop(); });
        EXPECT_THROW(readRecording(catalog().readers, files / name, {}, progress), Cancelled) << name;
    }
}

} // namespace
} // namespace fogscope::test
