#include "core/dsp/series.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/table_time.h"
#include "core/model/dropouts.h"
#include "core/workflows/input_files.h"
#include "tests/support/cases.h"

namespace fogscope::test {
namespace {

TEST(Roles, TheUsualWordsForSidesAndSitesAreKnown)
{
    for (const char* name :
         {"Shank Accel X LT", "LS", "leftankle", "Left Lower Leg", "ankleL_acc_x", "LSHANK", "enkel links"})
        EXPECT_EQ(describePlace(placeIn(name)), "left shank") << name;
    EXPECT_EQ(describePlace(placeIn("Right Upper Leg")), "right thigh");
    EXPECT_EQ(describePlace(placeIn("L5_acc_x")), "lumbar");
    EXPECT_EQ(describePlace(placeIn("Upper Back")), "trunk");
    for (const char* name :
         {"feedback", "results", "latency", "roll", "heading", "walk_back_and_forth", "head_turns", "belt"})
        EXPECT_EQ(placeIn(name), Role()) << name;

    REQUIRE_SHARED();
    for (const Json& info : {infoOf({caseFile("devices/noraxon_lt_rt.csv")}),
                             infoOf({caseFile("devices/LS.csv"), caseFile("devices/RS.csv")})}) {
        EXPECT_THAT(channelsIn(info, "site"), Each("shank"));
        EXPECT_EQ(std::ranges::count(channelsIn(info, "side"), "left"), 6);
        EXPECT_EQ(std::ranges::count(channelsIn(info, "side"), "right"), 6);
    }
}

TEST(Roles, TheCommandLineGivesThemToATableWithNoHeader)
{
    REQUIRE_SHARED();
    const auto withRoles = [](const std::string& file, int first) {
        std::vector<std::string> arguments{caseFile(file)};
        for (int i = 0; i < 6; ++i)
            arguments.insert(arguments.end(),
                             {"--role", fmt::format("column {}=shank,left,{},{}", first + i,
                                                    i < 3 ? "acceleration" : "angular_velocity", "xyz"[i % 3])});
        return arguments;
    };
    const Json axivity = infoOf(withRoles("devices/axivity_unix.csv", 2));
    EXPECT_EQ(axivity["streams"][0]["samples"], 1000);
    EXPECT_EQ(axivity["streams"][0]["rate_hz"], 100);
    EXPECT_THAT(channelsIn(axivity, "unit"), ElementsAre("g", "g", "g", "deg/s", "deg/s", "deg/s"));

    std::vector<std::string> arguments = withRoles("devices/multimodal_task.txt", 33);
    EXPECT_THAT(warningsIn(infoOf(arguments)), HasSubstr("--read \"label:column 61\"="));
    arguments.insert(arguments.end(), {"--read", "label:column 61=FOG"});
    const Json multimodal = infoOf(arguments);
    EXPECT_EQ(multimodal["streams"][0]["rate_hz"], 500);
    EXPECT_EQ(std::ranges::count(channelsIn(multimodal, "site"), "shank"), 6);
    EXPECT_THAT(eventsIn(multimodal, "FOG"), ElementsAre("0.2-0.8"));
}

TEST(Roles, AnEmptyPartStaysAndAMistakeIsNamed)
{
    const Scratch scratch;
    const fs::path file = scratch.write("walk.csv", "time,ankle_l_acc_x [g]\n0,1\n0.01,1\n0.02,1\n");
    const Json channel = infoOf({file, "--role", "ankle_l_acc_x=lumbar,none,,"})["streams"][0]["channels"][0];
    EXPECT_EQ(
        channel,
        Json::parse(
            R"({"name":"ankle_l_acc_x","unit":"g","site":"lumbar","side":"","quantity":"acceleration","axis":"x"})"));
    EXPECT_EQ(runCli({"info", file, "--role", "ankle_l_acc_x=elbow,,,"}).exitCode, 2);
    EXPECT_THAT(runCli({"info", file, "--role", "acc=foot,,,"}).err, HasSubstr("It has ankle_l_acc_x"));
}

TEST(Rates, ARateThatTheFileStatesIsUsed)
{
    for (const char* line :
         {"Sample rate: 128\n", "# fs=128 Hz", "SamplingFrequency,128,Hz", "Frequency [Hz]: 128\n",
          "IMU 2 sampling rate 0.128 kHz", "Video frame rate: 25 Hz\nFrequency: 130 Hz\nSample rate: 128 Hz"})
        EXPECT_EQ(statedRate(line), 128) << line;
    for (const char* line :
         {"Cutoff frequency: 20 Hz", "Heart rate: 72\n", "Sample rate: 3\n", "Sample rate: 10 ms",
          "Frequency: 130 Hz (DBS)", "Video frame rate: 25 Hz", "EMG sample rate: 2000 Hz\nIMU sample rate: 128 Hz"})
        EXPECT_EQ(statedRate(line), std::nullopt) << line;
    const Json timed =
        infoOf({Scratch().write("walk.csv", "Sample rate: 128 Hz\ntime,acc_x [g]\n0,1\n0.01,1\n0.02,1\n")});
    EXPECT_EQ(timed["streams"][0]["rate_hz"], 100);
    EXPECT_THAT(warningsIn(timed), HasSubstr("states a rate of 128 Hz"));

    REQUIRE_SHARED();
    EXPECT_EQ(infoOf({caseFile("devices/rate_in_column.csv")})["streams"][0]["rate_hz"], 128);
    EXPECT_EQ(infoOf({caseFile("signals/unnamed_time.csv")})["streams"][0]["rate_hz"], 100);
    const Stream newest =
        openTrial(catalog().readers, {caseFile("signals/newest_first.csv")}).trial.recordings[0].data->streams[0];
    EXPECT_EQ(newest.size(), 2000);
    EXPECT_EQ(newest.rateHz, 100);
    EXPECT_EQ(newest.channels[0].values.back(), 0.9758);
}

TEST(Gravity, ItIsNotClaimedWhereThereIsNone)
{
    REQUIRE_SHARED();
    const Json info = infoOf({caseFile("signals/no_gravity.csv")});
    EXPECT_EQ(channelsIn(info, "unit").front(), "");
    EXPECT_THAT(warningsIn(info), HasSubstr("--unit acceleration="));
    EXPECT_THAT(warningsIn(infoOf({caseFile("signals/no_gravity.csv"), "--unit", "acceleration=m/s^2"})),
                Not(HasSubstr("show gravity")));

    const Json bare = infoOf({caseFile("signals/bare_xyz.csv")});
    EXPECT_THAT(channelsIn(bare, "quantity"), Each("acceleration"));
    EXPECT_THAT(channelsIn(bare, "unit"), Each("g"));
    const Scratch scratch;
    EXPECT_THAT(channelsIn(infoOf({scratch.write("marker.csv", "time,x,y,z\n0,30,5,1\n0.01,31,5,1\n0.02,32,5,1\n")}),
                           "quantity"),
                Each("other"));
}

TEST(Gravity, AFastFootShowsItWhileFlat)
{
    REQUIRE_SHARED();
    const Trial trial = openFiles(catalog().readers, {caseFile("signals/fast_foot.csv")},
                                  {.read = {102.4}, .place = {Site::Foot, Side::Left}})
                            .trial;
    EXPECT_EQ(placedStreams(trial)[0].channels[0].unit, "m/s^2");
    EXPECT_NEAR(median(columnOf(analyze(trial, "gait"), "strides", "length_m")), 1.9, 0.15);
}

/// A stream without `count` samples in every `period`, as absent rows or as empty cells.
Stream withDropouts(const Stream& whole, std::size_t period, std::size_t count, bool keepsRows)
{
    const auto thinned = [&](const Samples& values, bool isTime) {
        std::vector<double> kept;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const bool isLost = i % period >= period - count;
            if (!isLost || keepsRows)
                kept.push_back(isLost && !isTime ? missing : values[i]);
        }
        return kept;
    };
    Stream stream = whole;
    stream.timeS = thinned(whole.timeS, true);
    stream.stretches = findStretches(stream.timeS, stream.rateHz);
    for (Channel& channel : stream.channels)
        channel.values = thinned(channel.values, false);
    return stream;
}

TEST(Dropouts, HundredsOfShortOnesCostNoTurnOrStride)
{
    const Stream whole = placedStreams(simulatedTrial(1, 100)).front();
    const Intervals turns = intervalsOf(analyze(trialOf(whole), "turns").events, "turn");
    const std::size_t strides = columnOf(analyze(trialOf(whole), "gait"), "strides", "start_s").size();
    ASSERT_THAT(turns, Not(IsEmpty()));
    for (const bool keepsRows : {false, true}) {
        const Trial lossy = trialOf(withDropouts(whole, 29, 3, keepsRows));
        const Result found = analyze(lossy, "turns");
        EXPECT_NEAR(coveredS(intersected(intervalsOf(found.events, "turn"), turns)), coveredS(turns), 0.2);
        EXPECT_THAT(found.notes,
                    Contains(HasSubstr(fmt::format("Bridged {} dropouts of up to 0.1 s", (whole.size() - 1) / 29))));
        EXPECT_NEAR(double(columnOf(analyze(lossy, "gait"), "strides", "start_s").size()), double(strides), 1);
    }
}

TEST(Dropouts, LongerOnesStayGaps)
{
    Stream ramp = regularStream("ramp", 1000, 100);
    ramp.channels = {{"x", "", {}, ramp.timeS}};
    for (const bool keepsRows : {false, true}) {
        std::vector<Sensor> shortOnes = sensorsOf({withDropouts(ramp, 300, 10, keepsRows)});
        EXPECT_EQ(bridgeDropouts(shortOnes, [](const Sensor&) { return true; }).dropouts, 3);
        EXPECT_THAT(toVector(shortOnes[0].stream.channels[0].values),
                    Pointwise(DoubleNear(1e-9), toVector(ramp.timeS)));
        std::vector<Sensor> longOnes = sensorsOf({withDropouts(ramp, 300, 11, keepsRows)});
        EXPECT_EQ(bridgeDropouts(longOnes, [](const Sensor&) { return true; }).dropouts, 0);
        EXPECT_THAT(completeRuns(longOnes[0].stream.stretches, {longOnes[0].stream.channels[0].values}), SizeIs(4));
    }
}

TEST(Dropouts, AFreezeInTheFileIsNotSplitByOne)
{
    std::string text = "time,acc_x [g],fog\n";
    for (int i = 0; i < 500; ++i)
        text += i % 50 > 46 && i < 450 ? ""
                                       : fmt::format("{},1,{}\n", i / 100.0,
                                                     i == 170              ? ""
                                                     : i >= 110 && i < 320 ? "1"
                                                                           : "0");
    const Json info = infoOf({Scratch().write("walk.csv", text)});
    EXPECT_THAT(eventsIn(info, "FOG"), ElementsAre("1.1-3.2"));
    EXPECT_THAT(eventsIn(info, "task"), IsEmpty());
}

TEST(Dropouts, AnInsolesStridesAreThoseOfItsMakersReport)
{
    REQUIRE_SHARED();
    const Trial trial =
        openFiles(catalog().readers, {caseFile("signals/moticon_imu.txt")}, {.place = {Site::Foot}}).trial;
    EXPECT_THAT(columnOf(analyze(trial, "gait"), "strides", "start_s"), SizeIs(18));
}

TEST(AbsurdInput, ARateThatNoSensorHasIsRefused)
{
    const Scratch scratch;
    const fs::path bare = scratch.write("bare.csv", "acc_x [g]\n1\n1\n1\n");
    for (const char* rate : {"0.001", "1e9"})
        EXPECT_THAT(runCli({"info", bare, "--rate", rate}).err, HasSubstr("is not possible"));
    for (const char* text : {"time [s],acc_x [g]\n0,1\n1000,1\n2000,1\n", "time [ns],acc_x [g]\n0,1\n1,1\n2,1\n"})
        EXPECT_THAT(runCli({"info", scratch.write("timed.csv", text)}).err, HasSubstr("Check the unit of its time"));

    Stream slow = placedStreams(simulatedTrial(1, 100)).front();
    for (const double rateHz : {0.02, 900e3}) {
        Stream timed = regularStream("walk", slow.size(), rateHz);
        timed.channels = slow.channels;
        for (const auto& method : catalog().methods)
            EXPECT_THAT(errorOf([&] { analyze(trialOf(timed), method->info().name); }), HasSubstr("is sampled at"));
    }
}

TEST(AbsurdInput, AnImpossibleValueIsMissingAndItsLineIsNamed)
{
    const Scratch scratch;
    for (const char* value : {"1e308", "3e38", "-99999"}) {
        const fs::path file =
            scratch.write("walk.csv", tableWith("acc_y [g]", [&](double t) { return t == 2 ? value : "0.1"; }));
        const Recording read = readRecording(catalog().readers, file);
        EXPECT_THAT(read.warnings,
                    Contains(AllOf(HasSubstr("line 202"), HasSubstr("is not a possible value (column acc_y)"))))
            << value;
        EXPECT_TRUE(std::isnan(read.streams[0].channels[1].values[200]));
    }
    const fs::path impact =
        scratch.write("impact.csv", tableWith("acc_y [m/s^2]", [](double t) { return t == 2 ? "1500" : "0.01"; }));
    EXPECT_EQ(readRecording(catalog().readers, impact).streams[0].channels[1].values[200], 1500);
}

TEST(AbsurdInput, ABinaryFileOfAnotherKindIsRefusedAsThat)
{
    const Scratch scratch;
    EXPECT_THAT(runCli({"info", scratch.write("walk.csv", "%PDF-1.4\n1 0 obj\n2 0 3\n4 5 6\n")}).err,
                HasSubstr("It is a PDF document"));
    std::string logger = smallCsv();
    for (int i = 0; i < 600; ++i)
        logger += char(i * 37 % 256);
    EXPECT_THAT(runCli({"info", scratch.write("walk.dat", logger)}).err, HasSubstr("a binary file of an unknown kind"));
}

} // namespace
} // namespace fogscope::test
