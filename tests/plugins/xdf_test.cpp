#include "tests/support/foreign_files.h"

namespace fogscope::test {
namespace {

Recording writtenXdf(const std::string& name)
{
    return ForeignFiles("make_wearables.py").read(name);
}

double recorderClockS(const Recording& recording)
{
    return recording.start.value_or(ClockReading()).seconds;
}

// The values are those of pyxdf's test_minimal_file. Only the samples have clock offsets, of -0.1 s.
TEST(Xdf, MinimalFileGivesTheValuesOfPyxdf)
{
    REQUIRE_SHARED();
    const Recording recording = readRecording(catalog().readers, shared("cases/devices/minimal.xdf"));
    ASSERT_THAT(recording.streams, SizeIs(1));
    const Stream& stream = recording.streams[0];
    EXPECT_EQ(stream.rateHz, 10);
    EXPECT_THAT(toVector(stream.channels.at(0).values), ElementsAre(192, 12, 13, 14, 15, 12, 13, 14, 15));
    EXPECT_THAT(toVector(stream.channels.at(2).values), ElementsAre(238, 32, 33, 34, 35, 32, 33, 34, 35));
    EXPECT_NEAR(recorderClockS(recording), 5, 1e-9);
    EXPECT_NEAR(stream.timeS.back(), 0.8, 1e-9);
    const std::vector<Event>& events = recording.annotationSets.at(0).events;
    ASSERT_THAT(events, SizeIs(9));
    EXPECT_THAT(events[0].note, HasSubstr("<writer>LabRecorder xdfwriter</writer>"));
    EXPECT_EQ(events[1].label, "Hello");
    EXPECT_NEAR(events[1].time.startS, 0.2, 1e-9);
    EXPECT_EQ(events[8].label, "LSL");
    EXPECT_THAT(recording.warnings, IsEmpty());
}

TEST(Xdf, StreamsAndMarkersShareTheRecordersClock)
{
    const Recording recording = writtenXdf("lab.xdf");
    EXPECT_NEAR(recorderClockS(recording), 1100, 1e-9);
    ASSERT_THAT(recording.streams, SizeIs(2));
    const Stream& gyroscope = recording.streams[0];
    EXPECT_EQ(gyroscope.rateHz, 50);
    EXPECT_EQ(gyroscope.channels.at(2).values[149], 149);
    EXPECT_EQ(gyroscope.channels[2].role, (Role{Site::Shank, Side::Left, Quantity::AngularVelocity, Axis::Z}));
    EXPECT_EQ(gyroscope.channels[2].unit, "deg/s");
    EXPECT_THAT(toVector(recording.streams[1].timeS), Pointwise(DoubleNear(1e-9), {0.5, 1.4, 2.5}));

    const auto isMarker = [](const char* label, double startS) {
        return AllOf(testing::Field(&Event::label, label),
                     testing::Field(&Event::time, testing::Field(&Interval::startS, DoubleNear(startS, 1e-9))));
    };
    EXPECT_THAT(recording.annotationSets.at(0).events,
                ElementsAre(isMarker("FOG", 0.5), isMarker("door", 1.5), isMarker("12", 2.5)));
    EXPECT_THAT(recording.warnings, ElementsAre(HasSubstr("left out: Unused"), HasSubstr("Beats has no steady rate"),
                                                HasSubstr("1 freeze is no longer")));
}

TEST(Xdf, DriftIsFittedWithoutADelayedOffset)
{
    const Recording recording = writtenXdf("drift.xdf");
    EXPECT_NEAR(recorderClockS(recording), 7, 1e-4);
    EXPECT_NEAR(recording.streams.at(0).timeS[100], 50.005, 1e-4);
}

TEST(Xdf, EachSideOfAClockResetHasItsOwnOffset)
{
    for (const char* name : {"reset.xdf", "repeated_clock.xdf"}) {
        SCOPED_TRACE(name);
        const Recording recording = writtenXdf(name);
        EXPECT_NEAR(recorderClockS(recording), 100, 1e-6);
        EXPECT_THAT(recording.streams.at(0).stretches, ElementsAre(IndexRange{0, 100}, IndexRange{100, 200}));
        EXPECT_NEAR(recording.streams[0].timeS[100], 30, 1e-6);
        EXPECT_THAT(recording.warnings, Contains(HasSubstr("was reset 1 time")));
    }
}

TEST(Xdf, TheStraySampleOfAClosingSenderIsLeftOut)
{
    const Recording recording = writtenXdf("stray.xdf");
    EXPECT_EQ(recording.streams.at(0).channels.at(0).values.size(), 100U);
    EXPECT_THAT(recording.warnings, IsEmpty());
}

TEST(Xdf, JitterIsRemovedAndLostSamplesStayAGap)
{
    const Stream stream = writtenXdf("jitter.xdf").streams.at(0);
    ASSERT_THAT(stream.stretches, ElementsAre(IndexRange{0, 1000}, IndexRange{1000, 1970}));
    for (std::size_t i = 0; i < stream.size(); ++i)
        ASSERT_NEAR(stream.timeS[i], double(i < 1000 ? i : i + 30) / 100, 1e-3);

    const Stream bursts = writtenXdf("bursts.xdf").streams.at(0);
    EXPECT_THAT(bursts.stretches, SizeIs(1));
    EXPECT_NEAR(bursts.rateHz, 100, 0.01);
}

TEST(Xdf, ReadingGoesOnAtTheBoundaryAfterDamage)
{
    const Recording recording = writtenXdf("corrupt.xdf");
    EXPECT_THAT(recording.streams.at(0).stretches, ElementsAre(IndexRange{0, 100}, IndexRange{100, 200}));
    EXPECT_NEAR(recording.streams[0].timeS[100], 3, 1e-9);
    EXPECT_THAT(recording.warnings, Contains(HasSubstr("1 part could not be read")));
}

TEST(Xdf, AFileCutShortGivesWhatCanBeRead)
{
    const ForeignFiles files("make_wearables.py");
    for (const auto& [name, samples] : {std::pair{"cut.xdf", 159U}, {"unclosed.xdf", 100U}, {"overstated.xdf", 100U}}) {
        const Recording recording = files.read(name);
        EXPECT_EQ(recording.streams.at(0).size(), samples) << name;
        EXPECT_THAT(recording.warnings, ElementsAre(HasSubstr("cut short"))) << name;
    }
    EXPECT_THAT(files.errorIn("lookalike.xdf"), HasSubstr("describes no stream"));
}

} // namespace
} // namespace fogscope::test
