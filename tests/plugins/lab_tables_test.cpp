#include "core/base/files.h"
#include "tests/support/lab_files.h"

#include <cmath>

namespace fogscope::test {
namespace {

std::string errorInLabText(const std::string& text)
{
    return errorOf([&] { readLabText(text); });
}

TEST(Discover, EachColumnHasItsOwnRate)
{
    REQUIRE_SHARED();
    const Recording recording = readLabCase("delsys_discover.csv");
    ASSERT_THAT(recording.streams, SizeIs(2));
    EXPECT_EQ(recording.streams[0].rateHz, 1259.2593);
    EXPECT_EQ(recording.streams[0].size(), 1700);
    const Stream& inertial = recording.streams[1];
    EXPECT_EQ(inertial.rateHz, 148.1481);
    EXPECT_EQ(inertial.size(), 200);
    EXPECT_EQ(inertial.channels.at(10).role, (Role{Site::Shank, Side::Right, Quantity::AngularVelocity, Axis::Y}));
    EXPECT_EQ(inertial.channels[10].values[1], -40.025);
    EXPECT_THAT(recording.warnings, IsEmpty());
}

TEST(Discover, TimeColumnsAndMarkersAreReadInEitherLocale)
{
    std::string text = "Application:, Trigno Discover (2.1)\nCollection Length (seconds):, 0.4\n"
                       "Left Foot (1), , Avanti (2)\nsensor mode: 40, , sensor mode: 609\n"
                       "EMG 1 Time Series (s), EMG 1 (mV), GYRO X Time Series (s), GYRO X (deg/s)\n, 10 Hz, , 5 Hz\n"
                       ", 0.1 s, , 0.2 s, , Type, Name, Label, Time (s), , Pair\n"
                       "0, 1, 0.05, 7.5, , General, E1, FOG, 0.25, , \n0.1, 2, 0.25, 8\n0.2, 3, , \n0.3, 4, , \n";
    for (int locale = 0; locale < 2; ++locale) {
        const Recording recording = readLabText(text);
        EXPECT_THAT(toVector(recording.streams.at(0).channels.at(0).values), ElementsAre(1, 2, 3, 4));
        EXPECT_THAT(toVector(recording.streams.at(1).timeS), ElementsAre(0.05, 0.25));
        EXPECT_EQ(recording.streams[1].channels.at(0).name, "Avanti (2) GYRO X");
        EXPECT_EQ(recording.streams[1].channels[0].values[0], 7.5);
        EXPECT_THAT(recording.annotationSets.at(0).events, ElementsAre(Event{{0.25, 0.35}, "FOG"}));
        std::ranges::replace(text, ',', ';');
        std::ranges::replace(text, '.', ',');
    }
    EXPECT_THAT(errorInLabText("Application:, Trigno Discover\nEMG 1 (mV)\n1\n2\n"),
                HasSubstr("neither a possible rate"));
}

TEST(Discover, AnOlderFileHasItsRatesInItsNamesAndZerosForLostSamples)
{
    const Recording recording = readLabText(
        "Application:, Trigno Discover (1.4.2)\nLeft Foot (1)\nsensor mode: 55\n"
        "ACC X (148Hz), ACC Y (148Hz), ACC Z (148Hz), GYRO X (148Hz), \n0, 0, 1, 5, \n0, 0, 0, 0, \n0, 0, 1, 0, \n");
    const Stream& stream = recording.streams.at(0);
    EXPECT_NEAR(stream.rateHz, 148.1481, 1e-4);
    EXPECT_EQ(stream.channels.at(0).unit, "g");
    EXPECT_THAT(toVector(stream.channels.at(3).values), ElementsAre(5, testing::IsNan(), 0));
    EXPECT_THAT(recording.warnings, ElementsAre(HasSubstr("1 run of zeros")));
}

TEST(Discover, ALinkedDeviceHasTimesButNoRate)
{
    const Recording recording = readLabText(
        "Application:, Trigno Discover (1.6.4)\nVO2 (5), , , , HR (6)\n"
        "A Time Series (s), A (%), B Time Series (s), B (%), C Time Series (s), C (BPM)\n, -1 Hz, , -1 Hz, , -1 Hz\n"
        ", , 4, 1, 0.5, 76\n, , , , 1.5, 77\n, , , , 2.5, 78\n");
    ASSERT_THAT(recording.streams, SizeIs(1));
    EXPECT_EQ(recording.streams[0].rateHz, 1);
    EXPECT_THAT(recording.warnings, ElementsAre(HasSubstr("A has no samples"), HasSubstr("B was left out")));
}

TEST(Vicon, SectionsHaveTheirOwnRatesAndVoltsAreUnits)
{
    REQUIRE_SHARED();
    const Stream emg = readLabCase("vicon_emg_numbered.csv").streams.at(0);
    EXPECT_EQ(emg.rateHz, 1000);
    ASSERT_THAT(emg.channels, SizeIs(6));
    EXPECT_EQ(emg.channels[1].name, "Analog - Voltage 2");
    for (const Channel& channel : emg.channels)
        EXPECT_EQ(std::pair(channel.unit, channel.role), std::pair(std::string("V"), Role()));

    const Recording recording = readLabCase("vicon_sections.csv");
    ASSERT_THAT(recording.streams, SizeIs(2));
    EXPECT_EQ(recording.streams[0].size(), 2000);
    EXPECT_EQ(recording.streams[0].rateHz, 1000);
    EXPECT_EQ(forcesAlong(recording, Axis::Z).at(0).values[1], -701.13);
    EXPECT_EQ(recording.streams[1].size(), 200);
    EXPECT_EQ(recording.streams[1].rateHz, 100);
    EXPECT_EQ(recording.streams[1].channels.at(3).name, "S:RHEE X");
}

TEST(Vicon, EventsAndSectionsShareTheFramesClock)
{
    const Recording recording = readLabText(
        "\xEF\xBB\xBFGait Cycle Parameters\r\nSubject,Context,Name,Value,Units\r\nS,Left,Cadence,99,steps/min\r\n\r\n"
        "Events\r\n100\r\nSubject,Context,Name,Time (s),Description\r\nS,General,Freezing,1.01,\r\n\r\n"
        "Devices\r\n200\r\n,,Left V2 - Force,Right - Raw,Lumbar - accel\r\nFrame,Sub Frame,Fz,Fz,x\r\n,,N,V,mm/s²\r\n"
        "101,0,1,2,3\r\n101,1,1,2,3\r\n102,0,1,2,3\r\n102,1,1,2,3\r\n\r\n"
        "Model Outputs\r\n100\r\n,,S:LKneeForce\r\nFrame,Sub Frame,X\r\n,,N\r\n102,0,5\r\n103,0,\r\n104,0,6\r\n\r\n");
    const std::vector<Channel>& devices = recording.streams.at(0).channels;
    EXPECT_EQ(devices.at(0).role, (Role{Site::Unknown, Side::Left, Quantity::Force, Axis::Z}));
    EXPECT_EQ(devices.at(1).role.quantity, Quantity::Other);
    EXPECT_EQ(devices.at(2).role, (Role{Site::Lumbar, Side::Unknown, Quantity::Acceleration, Axis::X}));
    const Stream& model = recording.streams.at(1);
    EXPECT_EQ(model.channels.at(0).role.quantity, Quantity::Other);
    EXPECT_TRUE(std::isnan(model.channels[0].values[1]));
    EXPECT_NEAR(model.timeS[0], 0.01, 1e-9);
    EXPECT_EQ(recording.annotationSets.at(0).events.at(0).label, "FOG");
    EXPECT_NEAR(recording.annotationSets[0].events[0].time.startS, 0.01, 1e-9);
    EXPECT_THAT(recording.warnings, Contains(HasSubstr("Gait Cycle Parameters")));
}

TEST(Vicon, MissingFramesAreAGapAndFaultsAreNamed)
{
    const std::string heading = "\n,,A\nFrame,Sub Frame,X\n,,mm\n1,0,1\n2,0,1\n3,0,1\n";
    const Stream stream = readLabText("Trajectories\n100" + heading + "9,0,1\n10,0,1\n").streams.at(0);
    EXPECT_THAT(stream.stretches, SizeIs(2));
    EXPECT_NEAR(stream.timeS[3], 0.08, 1e-9);
    EXPECT_THAT(errorInLabText("Devices\n0" + heading), HasSubstr("no possible sample rate"));
    EXPECT_THAT(errorInLabText("Devices\n100" + heading + "4,0,x\n"), HasSubstr("line 9: \"x\" is not a number"));
}

TEST(OpenSim, ForcesAreNotPointsAndMarkersHaveTheirRate)
{
    REQUIRE_SHARED();
    const Recording loads = readLabCase("opensim_grf.mot");
    const std::vector<Channel>& channels = loads.streams.at(0).channels;
    ASSERT_THAT(channels, SizeIs(6));
    for (std::size_t i = 0; i < channels.size(); ++i) {
        EXPECT_EQ(channels[i].role.quantity, i < 3 ? Quantity::Force : Quantity::Other);
        EXPECT_EQ(channels[i].unit, i < 3 ? "N" : "m");
    }
    EXPECT_EQ(forcesAlong(loads, Axis::Vertical).at(0).name, "ground_force_vy");
    const Stream markers = readLabCase("markers.trc").streams.at(0);
    EXPECT_EQ(markers.size(), 120);
    EXPECT_EQ(markers.rateHz, 60);
    EXPECT_EQ(markers.channels.at(4).name, "L.Heel Y");
    EXPECT_EQ(markers.channels[4].unit, "mm");
    EXPECT_EQ(markers.channels[4].values[0], 516.197);
}

TEST(OpenSim, StorageFilesGiveSidesLabelsAndVectors)
{
    const Recording sided = readLabText("endheader\n\ntime\tground_force_vy l_ground_force_vy  hip_force fog\n"
                                        "  0.\t1 2 3 0\n0.5 1\t\t2 3 1\n1 1 2 3 0\n");
    EXPECT_EQ(forcesAlong(sided, Axis::Vertical).at(0).role.side, Side::Right);
    EXPECT_EQ(forcesAlong(sided, Axis::Vertical).at(1).role.side, Side::Left);
    EXPECT_EQ(sided.streams[0].channels.at(2).role.quantity, Quantity::Other);
    EXPECT_THAT(sided.annotationSets.at(0).events, ElementsAre(Event{{0.5, 1}, "FOG"}));

    const Recording zUp = readLabText("endheader\ntime\t1_ground_force_vy\t1_ground_force_vz\n0\t9\t700\n1\t9\t700\n");
    EXPECT_EQ(forcesAlong(zUp, Axis::Z).at(0).name, "1_ground_force_vz");
    EXPECT_THAT(zUp.warnings, AllOf(Contains(HasSubstr("Z is taken to be up")), Contains(HasSubstr("--role"))));
    const Stream vectors = readLabText("DataType=Vec3\nendheader\ntime\ta\n0\t1,2,3\n0.1\t4,5,6\n").streams.at(0);
    EXPECT_THAT(toVector(vectors.channels.at(2).values), ElementsAre(3, 6));
    EXPECT_THAT(errorInLabText("endheader\n1\t2\n3\t4\n"), HasSubstr("names of the columns"));
    EXPECT_THAT(errorInLabText("endheader\ntime\ta\tb\n0\t1\t2\n1\t2\n"), HasSubstr("line 4: the row has 2 cells"));
}

TEST(OpenSim, AMarkerThatWasNotSeenIsMissing)
{
    const std::string header = "PathFileType\t4\nDataRate\tNumFrames\tUnits\n120\t4\tm\n";
    const Stream stream = readLabText(header + "Frame#\tTime\tA\t\t\tB\n\t\tX1\tY1\tZ1\tX2\tY2\tZ2\n\n"
                                               "1\t0.00\t\t\t\t4\t5\t6\n2\t0.01\t1\t2\t3\n"
                                               "3 0.02 NaN -1.#IND nan 4 5 6\n4\t0.02\t1E-1\t2\t3\t4\t5\t6\t\n")
                              .streams.at(0);
    EXPECT_EQ(stream.rateHz, 120);
    EXPECT_THAT(toVector(stream.channels.at(0).values), ElementsAre(testing::IsNan(), 1, testing::IsNan(), 0.1));
    EXPECT_THAT(toVector(stream.channels.at(5).values), ElementsAre(6, testing::IsNan(), 6, 6));
    EXPECT_THAT(errorInLabText(header + "a\tb\tc\n1\t2\t3\n"), HasSubstr("starts like a TRC file"));
}

TEST(LabTables, SettingsStoredForPlainTextDoNotStopThem)
{
    REQUIRE_SHARED();
    const ReadOptions stored{.rateHz = 77, .settings = {{"header", "5"}, {"time", "Frame#"}, {"delimiter", "tab"}}};
    for (const char* name : {"delsys_discover.csv", "vicon_emg_numbered.csv", "opensim_grf.mot", "markers.trc"}) {
        const Recording recording = readLabCase(name, stored);
        EXPECT_EQ(recording.streams.at(0).rateHz, readLabCase(name).streams.at(0).rateHz) << name;
        EXPECT_THAT(recording.warnings, Contains(HasSubstr("77 Hz was not used"))) << name;
        EXPECT_THAT(recording.changedReadings, Not(IsEmpty())) << name;
    }
}

TEST(LabTables, AFileCutWithinARowGivesItsStartWithAWarning)
{
    REQUIRE_SHARED();
    for (const std::string name : {"delsys_discover.csv", "vicon_sections.csv", "opensim_grf.mot", "markers.trc"}) {
        const std::string text = readBytes(shared("cases/devices/" + name));
        const Samples whole = readLabCase(name).streams.at(0).channels.at(0).values;
        for (std::size_t tenths = 1; tenths < 10; ++tenths) {
            const Recording cut = readLabText(text.substr(0, text.find('\n', text.size() * tenths / 10) + 1 + tenths));
            const Samples& values = cut.streams.at(0).channels.at(0).values;
            EXPECT_THAT(cut.warnings, Contains(HasSubstr("cut short"))) << name << tenths;
            EXPECT_TRUE(std::equal(values.begin(), values.end(), whole.begin())) << name << tenths;
        }
    }
}

} // namespace
} // namespace fogscope::test
