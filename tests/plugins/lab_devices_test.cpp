#include "core/base/files.h"
#include "core/dsp/series.h"
#include "tests/support/lab_files.h"

#include <cmath>
#include <set>

namespace fogscope::test {
namespace {

TEST(C3d, APlateOfType4GivesTheForcesOfTheSameTrialStoredAsType2)
{
    REQUIRE_SHARED();
    const Recording calibrated = readLabCase("TYPE-4.c3d");
    const Recording direct = readLabCase("TYPE-2.c3d");
    const std::vector<double> vertical = toVector(forcesAlong(calibrated, Axis::Z).at(0).values);
    EXPECT_NEAR(std::max(std::ranges::max(vertical), -std::ranges::min(vertical)), 390, 1);
    // Only type 4 corrects the cross-talk between channels.
    EXPECT_THAT(vertical, Pointwise(DoubleNear(0.03 * 390), toVector(forcesAlong(direct, Axis::Z).at(0).values)));
    EXPECT_THAT(calibrated.changedReadings, ElementsAre(HasSubstr("calibration matrix")));
    EXPECT_THAT(direct.changedReadings, IsEmpty());
}

TEST(C3d, APlateOfType3GivesOneVerticalForce)
{
    REQUIRE_SHARED();
    const Recording recording = readLabCase("kistler_type3.c3d");
    ASSERT_THAT(forcesAlong(recording, Axis::Z), SizeIs(1));
    EXPECT_NEAR(mean(forcesAlong(recording, Axis::Z)[0].values), -700, 1);
    EXPECT_THAT(recording.warnings, ElementsAre(HasSubstr("--role \"Plate 1 Fz=,left,force,z\"")));
}

TEST(C3d, TheSizeOfEachPlatesForceAgreesWithEzc3d)
{
    REQUIRE_SHARED();
    // From ezc3d 1.7.2, for the first plate. It turns forces to the lab's axes, which keeps their size.
    const std::vector<std::tuple<std::string, double, double>> peaksAndMeans{
        {"cases/devices/TYPE-2.c3d", 407.041471, 59.458567},
        {"cases/devices/TYPE-4.c3d", 400.926489, 58.913288},
        {"cases/devices/MotionMonitor.c3d", 1988.563167, 408.517178},
        {"cases/devices/kistler_type3.c3d", 800.055623, 700.064227},
        {"data/devices/qualisys_force_plates.c3d", 823.246086, 175.486762}};
    for (const auto& [file, peakN, meanN] : peaksAndMeans) {
        const Recording recording = readRecording(catalog().readers, shared(file));
        std::vector<double> sizes(recording.streams.at(0).size());
        for (const Axis axis : {Axis::X, Axis::Y, Axis::Z}) {
            const Samples force = forcesAlong(recording, axis).at(0).values;
            for (std::size_t i = 0; i < sizes.size(); ++i)
                sizes[i] = std::hypot(sizes[i], force[i]);
        }
        EXPECT_NEAR(std::ranges::max(sizes), peakN, 1e-3) << file;
        EXPECT_NEAR(mean(sizes), meanN, 1e-3) << file;
    }
}

TEST(C3d, HeadersThatMiscountAreCorrected)
{
    REQUIRE_SHARED();
    const Recording longer = readLabCase("long_90000.c3d");
    EXPECT_EQ(longer.streams.at(0).size(), 90'000);
    EXPECT_THAT(longer.warnings, IsEmpty());
    EXPECT_THAT(longer.changedReadings, SizeIs(1));
    const Stream stream = readLabCase("MotionMonitor.c3d").streams.at(0);
    EXPECT_EQ(stream.size(), 840 * 7);
    EXPECT_EQ(stream.rateHz, 980);
    EXPECT_THAT(stream.channels, SizeIs(16));
}

TEST(C3d, EachPlateHasItsOwnChannelsAndMatrix)
{
    const LabFiles files;
    const Recording mixed = files.read("mixed.c3d");
    // Row r of the matrix gives the sum of (10 r + c)(c + 1) over its columns, which is 210 r + 70.
    for (const auto& [axis, ofMatrix, ofParts] :
         {std::tuple(Axis::X, 70, 3), std::tuple(Axis::Y, 280, 7), std::tuple(Axis::Z, 490, 26)}) {
        const std::vector<Channel> forces = forcesAlong(mixed, axis);
        ASSERT_THAT(forces, SizeIs(2));
        EXPECT_EQ(forces[0].values[0], ofMatrix);
        EXPECT_EQ(forces[1].values[0], ofParts);
    }
    EXPECT_THAT(files.read("no_matrix.c3d").warnings, Contains(HasSubstr("may be uncalibrated")));
    EXPECT_EQ(files.read("millimetres.c3d").streams[0].channels[2].role.quantity, Quantity::Acceleration);
}

TEST(C3d, ALongFileIsReadToItsEndHoweverItIsCounted)
{
    const LabFiles files;
    for (const std::string name : {"long_full.c3d", "long_wrapped.c3d", "long_counted.c3d", "long_frames.c3d"}) {
        const Recording recording = files.read(name);
        EXPECT_EQ(recording.streams.at(0).size(), 70'000) << name;
        EXPECT_THAT(recording.warnings, IsEmpty()) << name;
        files.write("cut.c3d", readBytes(files / name, 270'001));
        EXPECT_THAT(files.read("cut.c3d").warnings, SizeIs(1)) << name;
    }
    EXPECT_THAT(files.read("surplus.c3d").warnings, ElementsAre(HasSubstr("more data than its header counts")));
}

TEST(C3d, APlateHasTheSideOfTheOnlyFootOnIt)
{
    const LabFiles files;
    for (const char* name : {"by_markers.c3d", "by_events.c3d", "by_labels.c3d"}) {
        const std::vector<Channel> forces = forcesAlong(files.read(name), Axis::Z);
        EXPECT_EQ(forces.at(0).role.side, Side::Right) << name;
        EXPECT_EQ(forces.at(1).role.side, Side::Left) << name;
    }
    const Recording both = files.read("both_feet.c3d");
    EXPECT_EQ(forcesAlong(both, Axis::Z).at(0).role.side, Side::Unknown);
    EXPECT_THAT(both.warnings, Contains(HasSubstr("which foot")));

    REQUIRE_SHARED();
    const Recording real = readRecording(catalog().readers, shared("data/devices/qualisys_force_plates.c3d"));
    EXPECT_EQ(forcesAlong(real, Axis::Z).at(0).role.side, Side::Left);
    EXPECT_EQ(forcesAlong(real, Axis::Z).at(1).role.side, Side::Right);
}

TEST(Apdm, EveryLayoutGivesItsSitesAndAnnotations)
{
    REQUIRE_SHARED();
    const Recording legs = readLabCase("apdm_v5_lower_leg.h5");
    std::set<std::string> places;
    for (const Channel& channel : legs.streams.at(0).channels)
        places.insert(describePlace(channel.role));
    EXPECT_THAT(places, testing::IsSupersetOf({"left shank", "right shank", "left thigh", "right thigh"}));
    const std::vector<Event>& events = legs.annotationSets.at(0).events;
    ASSERT_THAT(events, SizeIs(2));
    EXPECT_NEAR(events[0].time.startS, 1, 1e-9);
    EXPECT_EQ(events[1].label, "FOG");

    const Stream older = readLabCase("apdm_v4.h5").streams.at(0);
    EXPECT_EQ(older.size(), 640);
    EXPECT_EQ(older.rateHz, 128);
    EXPECT_EQ(older.channels.at(9).role, (Role{Site::Shank, Side::Right, Quantity::Acceleration, Axis::X}));
    EXPECT_EQ(readLabCase("apdm_v5_latest.h5").streams.at(0).channels.at(0).role.site, Site::Foot);
}

TEST(Apdm, TheOlderLayoutIsLabelledByItsListsAndTimedFromItsFirstSensor)
{
    const LabFiles files;
    const Recording recording = files.read("older.h5");
    EXPECT_EQ(recording.streams.at(0).name, "Right Foot");
    EXPECT_NEAR(recording.streams[0].timeS[0], 0.5, 1e-6);
    EXPECT_EQ(recording.annotationSets.at(0).events, (std::vector<Event>{{{0.75, 0.76}, "FOG"}}));
    EXPECT_THAT(recording.warnings,
                ElementsAre(HasSubstr("1 annotation with no possible time"), HasSubstr("1 freeze is no longer")));
    EXPECT_THAT(errorOf([&] { files.read("hollow.h5"); }), HasSubstr("more values than it holds"));
}

TEST(Bids, SidecarsMergeDownTheTreeAndAnOnsetMayBeUnknown)
{
    REQUIRE_SHARED();
    const std::string motion = "/sub-01/motion/sub-01_task-walk_tracksys-imu_motion.tsv";
    EXPECT_EQ(readLabCase("bids_inherit" + motion).streams.at(0).rateHz, 128);
    const Recording recording = readLabCase("bids_na_onset" + motion);
    EXPECT_THAT(recording.annotationSets.at(0).events, ElementsAre(Event{{1, 2}, "FOG"}));
    EXPECT_THAT(recording.warnings, Contains(HasSubstr("1 event with no onset")));
}

TEST(Bids, ANearerSidecarOverridesKeyByKey)
{
    const Scratch root;
    fs::create_directories(root / "sub-1/motion");
    root.write("dataset_description.json", "{}");
    root.write("task-a_channels.tsv", "name\ttype\tunits\nx\tPOS\tm\ny\tPOS\tm\n");
    root.write("task-a_motion.json", R"({"SamplingFrequency": 50})");
    root.write("sub-1/sub-1_task-a_motion.json", R"({"SamplingFrequency": 100})");
    root.write("sub-1/motion/sub-1_task-a_motion.json", "{}");
    root.write("sub-1/motion/sub-1_task-b_motion.json", R"({"SamplingFrequency": 200})");
    const fs::path motion = root.write("sub-1/motion/sub-1_task-a_motion.tsv", "1\t2\n3\t4\n5\t6\n");
    EXPECT_EQ(readRecording(catalog().readers, motion).streams.at(0).rateHz, 100);
}

std::vector<std::string> trialsOffered(const fs::path& file)
{
    try {
        readRecording(catalog().readers, file);
    } catch (const Question& question) {
        return question.about == Question::About::Part ? question.choices : std::vector<std::string>();
    }
    return {};
}

TEST(Mobilised, ItsTrialsAreOfferedAndReadByItsConvention)
{
    REQUIRE_SHARED();
    EXPECT_THAT(trialsOffered(shared("cases/devices/mobilised.mat")), ElementsAre("Test5.Trial1", "Test5.Trial2"));
    const Stream stream = readLabCase("mobilised.mat", {.part = "Test5.Trial1"}).streams.at(0);
    EXPECT_EQ(stream.size(), 700);
    EXPECT_EQ(stream.rateHz, 100);
    EXPECT_EQ(stream.channels.at(0).role, (Role{Site::Lumbar, Side::Unknown, Quantity::Acceleration, Axis::Vertical}));
    EXPECT_EQ(stream.channels[0].unit, "g");
    EXPECT_EQ(stream.channels.at(5).role.axis, Axis::Forward);
    EXPECT_EQ(stream.channels[5].unit, "deg/s");
    // As SciPy reads it.
    EXPECT_EQ(stream.channels[5].values[1], 16.45327744172095);
}

TEST(Mobilised, VariablesThatWereNamedAreReadAsInAnyMatlabFile)
{
    REQUIRE_SHARED();
    const std::string sensor = "data.TimeMeasure1.Test5.Trial2.SU.LowerBack.";
    const Recording recording =
        readLabCase("mobilised.mat", {.settings = {{"variables", sensor + "Acc," + sensor + "Timestamp"}}});
    EXPECT_EQ(recording.streams.at(0).size(), 900);
    EXPECT_EQ(recording.streams[0].channels.at(0).name, sensor + "Acc_x");
    EXPECT_THAT(recording.changedReadings, IsEmpty());
}

TEST(Mobilised, AFileCutShortGivesTheTrialsBeforeTheCut)
{
    const LabFiles files;
    const std::string packed = readBytes(files / "visits.mat");
    files.write("cut.mat", packed.substr(0, packed.size() - 20));
    const Recording cut = files.read("cut.mat", {.part = "Recording4"});
    EXPECT_THAT(toVector(cut.streams.at(0).channels.at(0).values), AllOf(SizeIs(80), Each(1)));
    EXPECT_THAT(cut.warnings, Contains(HasSubstr("cut short")));

    REQUIRE_SHARED();
    files.write("cut.mat", readBytes(shared("cases/devices/mobilised.mat"), 50'000));
    const Stream first = files.read("cut.mat").streams.at(0);
    EXPECT_EQ(first.size(), 700);
    EXPECT_EQ(first.channels.at(5).values[1], 16.45327744172095);
}

TEST(Mobilised, TheTimeMeasureIsNamedOnlyWhereItIsNeeded)
{
    const LabFiles files;
    EXPECT_THAT(trialsOffered(files / "visits.mat"),
                ElementsAre("TimeMeasure1.Test5.Trial1", "Recording4", "TimeMeasure2.Test5.Trial1"));
    EXPECT_EQ(files.read("visits.mat", {.part = "Recording4"}).streams.at(0).span().endS, 0.8);
    const Recording both = files.read("visits.mat", {.part = "TimeMeasure2.Test5.Trial1"});
    EXPECT_EQ(both.streams.at(1).channels.at(2).role, (Role{Site::Foot, Side::Left, Quantity::Acceleration, Axis::Z}));
    EXPECT_NEAR(both.streams[1].timeS[0], 0.25, 1e-6);
    EXPECT_THAT(errorOf([&] { files.read("visits.mat", {.part = "Test9"}); }), HasSubstr("has no trial \"Test9\""));
    EXPECT_EQ(readerFor(catalog().readers, files / "alike.mat")->name(), "MATLAB files");
}

} // namespace
} // namespace fogscope::test
