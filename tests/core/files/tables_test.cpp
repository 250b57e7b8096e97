#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/formats/limits.h"
#include "core/formats/text/date_time.h"
#include "core/store/import_choices.h"
#include "tests/support/foreign_files.h"

#include <numeric>

namespace fogscope::test {
namespace {

using RowMaker = std::function<std::string(int)>;

std::string tableOf(std::string head, int rows, const RowMaker& row)
{
    for (int i = 0; i < rows; ++i)
        head += row(i) + "\n";
    return head;
}

Recording readTable(const std::string& text, const ReadOptions& options = {}, const std::string& name = "walk.csv")
{
    const Scratch scratch;
    return readRecording(catalog().readers, scratch.write(name, text), options);
}

/// 300 samples of a force that counts them, each with this time.
std::string stamped(const std::string& name, const RowMaker& time)
{
    return tableOf(name + ";force [N]\n", 300, [&](int i) { return fmt::format("{};{}", time(i), i); });
}

std::string settingAskedBy(const std::string& text)
{
    try {
        readTable(text);
    } catch (const Question& question) {
        return question.setting;
    }
    return "nothing";
}

/// Hundredths of a second from two seconds before midnight.
std::string aroundMidnight(int i, const char* before, const char* after)
{
    return i < 200 ? fmt::format("{}23:59:{}.{:02}", before, 58 + i / 100, i % 100)
                   : fmt::format("{}00:00:00.{:02}", after, i % 100);
}

TEST(Tables, EveryWayOfWritingTimeGivesTheSameSamples)
{
    const std::vector<std::pair<std::string, RowMaker>> clocks{
        {"time [ms]", [](int i) { return std::to_string(10 * i); }},
        {"TIME (µs)", [](int i) { return std::to_string(1'706'779'800'000'000 + 10'000LL * i); }},
        {"timestamp", [](int i) { return std::to_string(1'706'779'800'000'000'000 + 10'000'000LL * i); }},
        {"time_ms", [](int i) { return std::to_string((64'000 + 10 * i) % 65'536); }},
        {"time_us", [](int i) { return std::to_string(std::uint32_t(4'294'000'000 + 10'000LL * i)); }},
        {"time_us", [](int i) { return std::to_string(std::int32_t(2'147'000'000 + 10'000LL * i)); }},
        {"time", [](int i) { return fmt::format("{:.13f}", 45'323.5 + i / 8'640'000.0); }},
        {"time", [](int i) { return fmt::format("00:{:02},{:02}", i / 100, i % 100); }},
        {"Uhr", [](int i) { return aroundMidnight(i, "", ""); }},
        {"time", [](int i) { return aroundMidnight(i, "2024-02-29T", "2024-03-01T") + "+05:30"; }},
        {"date", [](int i) { return aroundMidnight(i, "01.02.2024 ", "02.02.2024 "); }},
        {"date", [](int i) { return aroundMidnight(i, "01/02/24 ", "01/03/24 "); }},
        {"date", [](int i) { return aroundMidnight(i, "31 Dec 2023 ", "1 January 2024 "); }},
        {"time",
         [](int i) {
             return i < 100 ? fmt::format("11:59:59.{:02} AM", i) : fmt::format("12:00:0{:.2f} pm", i / 100.0 - 1);
         }},
        {"time",
         [](int i) {
             return i < 100 ? fmt::format("2024-03-31 01:59:59.{:02}+01:00", i)
                            : fmt::format("2024-03-31 03:00:0{:.2f}+0200", i / 100.0 - 1);
         }},
        {"time [ms]", [](int i) { return std::to_string(i / 5 * 50); }},
        {"time [s]", [](int i) { return std::to_string((i + 60) / 100); }}};
    for (const auto& [name, time] : clocks) {
        SCOPED_TRACE(name + " " + time(0));
        const Stream stream = readTable(stamped(name, time)).streams.at(0);
        ASSERT_EQ(stream.size(), 300);
        EXPECT_NEAR(stream.rateHz, 100, 1e-3);
        EXPECT_THAT(stream.stretches, SizeIs(1));
        EXPECT_NEAR(stream.timeS[250], 2.5, 1e-5);
        EXPECT_EQ(stream.channels.at(0).values[250], 250);
    }
}

TEST(Tables, DatesAgreeWithPython)
{
    const Json cases = runPython(R"(
import datetime as d, random
random.seed(1)
found = []
for n in range(200):
    t = d.datetime.fromtimestamp(random.randrange(4 * 10**12) / 1000, d.timezone(d.timedelta(minutes=15 * random.randint(-48, 56))))
    found.append([t.strftime(['%Y-%m-%dT%H:%M:%S.%f%z', '%d %b %Y %I:%M:%S.%f %p %z', '%B %d, %Y %H:%M:%S,%f GMT%z'][n % 3]), t.timestamp()])
print(json.dumps(found)))");
    for (const Json& entry : cases) {
        const WrittenTime time = parseMoment(entry[0].get<std::string>()).value_or(WrittenTime());
        EXPECT_NEAR(86400.0 * time.date.value_or(WrittenDate()).dayFirst.value_or(0) + time.seconds, entry[1], 1e-5)
            << entry;
    }
    for (const char* text : {"2023-02-29 10:00:00", "10:61:00", "10:00:00:12", "1:2", "walk: 3", "10:00:00 CET"})
        EXPECT_FALSE(parseMoment(text)) << text;
}

TEST(Tables, JitterGapsAndCopiedRowsKeepTheRate)
{
    Random random(3);
    const Stream jittered = readTable(stamped("time [ms]", [&](int i) {
                                return std::to_string(10 * i + int(random.index(5)) + (i >= 200 ? 700 : 0));
                            })).streams[0];
    EXPECT_NEAR(jittered.rateHz, 100, 0.1);
    EXPECT_THAT(jittered.stretches, ElementsAre(IndexRange{0, 200}, IndexRange{200, 300}));

    const Recording copied = readTable(tableOf("time_s,force,fog\n", 101, [](int row) {
        const int i = row - int(row > 20);
        return fmt::format("{},{},{}", i / 100.0, i, int(i >= 50));
    }));
    EXPECT_EQ(copied.streams[0].size(), 100);
    EXPECT_EQ(copied.streams[0].rateHz, 100);
    EXPECT_THAT(copied.annotationSets.at(0).events, ElementsAre(Event{{0.5, 1}, "FOG"}));
    EXPECT_THAT(copied.warnings, Contains(HasSubstr("1 row written twice and left out. The first is on line 23")));

    const Stream counted =
        readTable(stamped("packet", [](int i) { return std::to_string((i + (i >= 280 ? 9 : 0)) % 256); }),
                  {.rateHz = 50})
            .streams[0];
    EXPECT_THAT(counted.stretches, ElementsAre(IndexRange{0, 280}, IndexRange{280, 300}));
}

TEST(Tables, WhatIsAmbiguousIsAskedAndTheAnswerIsUsed)
{
    const std::string commas = "time_ms\tforce\n0\t1,234\n10\t987\n20\t1,001\n";
    EXPECT_EQ(settingAskedBy(commas), "decimal");
    EXPECT_EQ(readTable(commas, {.settings = {{"decimal", "point"}}}).streams[0].channels[0].values[0], 1234);
    EXPECT_EQ(readTable(commas, {.settings = {{"decimal", "comma"}}}).streams[0].channels[0].values[0], 1.234);
    EXPECT_EQ(readTable("time_ms;force\n0;1.234,5\n10;1 987,5\n20;9,5\n").streams[0].channels[0].values[1], 1987.5);

    const std::string dates = stamped("time", [](int i) { return aroundMidnight(i, "01/02/2024 ", "03/04/2024 "); });
    EXPECT_EQ(settingAskedBy(dates), "dates");
    EXPECT_NEAR(readTable(dates, {.settings = {{"dates", "day-first"}}}).streams[0].timeS[200], 61 * 86400 + 2, 1e-6);

    const std::string bare = "5,0\n6,20\n7,40\n";
    EXPECT_EQ(settingAskedBy(bare), "header");
    const Stream told =
        readTable(bare, {.settings = {{"header", "none"}, {"time", "column 2"}, {"time_unit", "ms"}}}).streams[0];
    EXPECT_EQ(told.rateHz, 50);
    EXPECT_THAT(toVector(told.channels.at(0).values), ElementsAre(5, 6, 7));
    EXPECT_THAT(errorOf([] {
                    readTable(smallCsv(), {.settings = {{"time", "clock"}}});
                }),
                HasSubstr("cannot be \"clock\". The choices are none, time"));
}

TEST(Tables, SeveralHeaderRowsAreJoined)
{
    for (const char* head : {"time,Left ankle,,,,Right ankle,,fog\n,Acc (g),,,Gyro (deg/s),Acc (g),,\n,X,Y,Z,X,X,Y,\n",
                             "Walk 3\n,Left ankle,,,,Right ankle,,\ntime,Acc X,Acc Y,Acc Z,Gyro X,Acc X,Acc "
                             "Y,fog\ns,g,g,g,deg/s,g,g,\n---,---,---,---,---,---,---,---\n"}) {
        SCOPED_TRACE(head);
        const Recording recording =
            readTable(tableOf(head, 20, [](int i) { return fmt::format("{},0,0,1,5,1,0,1", i / 50.0); }));
        const std::vector<Channel>& channels = recording.streams.at(0).channels;
        ASSERT_THAT(channels, SizeIs(6));
        EXPECT_EQ(channels[2].name, "Left ankle Acc Z");
        EXPECT_EQ(channels[3].unit, "deg/s");
        EXPECT_EQ(channels[5].role, (Role{Site::Shank, Side::Right, Quantity::Acceleration, Axis::Y}));
        EXPECT_THAT(recording.annotationSets, SizeIs(1));
    }
}

TEST(Tables, CodePagesAreGuessedWithAWarningOrGiven)
{
    const std::string rows = "\n0;1\n1;2\n";
    EXPECT_EQ(readTable("time_s;gyro x [\xB0/s]" + rows).streams[0].channels[0].unit, "deg/s");
    const std::string russian = "time_s;\xF1\xE8\xEB\xE0 \xEB\xE5\xE2\xEE\xE9 \xF1\xF2\xEE\xEF\xFB" + rows;
    EXPECT_THAT(readTable(russian).warnings, Contains(HasSubstr("is not Unicode")));
    EXPECT_EQ(readTable(russian, {.settings = {{"encoding", "Windows-1251"}}}).streams[0].channels[0].name,
              "сила левой стопы");
}

TEST(Tables, AFileOfManyBlocksIsReadAsASmallOneIs)
{
    constexpr int rows = 130'000;
    const std::string text = tableOf("time_ms,force,note,fog\r\n", rows, [](int i) {
        return fmt::format("{},{},{},{}\r", 5 * i, i, i % 50 == 0 ? "\"two\nlines, é\"" : "étape étape étape étape",
                           i / 1000 % 2);
    });
    ASSERT_GT(text.size(), 5 * limits::lineBytes);
    const Recording recording = readTable(text);
    std::vector<double> expected(rows);
    std::iota(expected.begin(), expected.end(), 0);
    EXPECT_TRUE(std::ranges::equal(recording.streams[0].channels[0].values, expected));
    EXPECT_THAT(recording.annotationSets.at(0).events, SizeIs(rows / 2000));
    EXPECT_THAT(recording.warnings, Not(Contains(HasSubstr("Unicode"))));
    EXPECT_THAT(errorOf([&] { readTable(text + "1,x,,0\n"); }),
                HasSubstr(fmt::format("line {}:", rows + rows / 50 + 2)));
}

TEST(Tables, ARowThatALoggerLeftUnfinishedIsLeftOut)
{
    for (const std::string& end : {std::string("3,1.5e-"), std::string("3") + std::string(500, '\0')}) {
        const Recording recording = readTable("time_s,force\n0,1\n1,1\n2,1\n" + end);
        EXPECT_EQ(recording.streams[0].size(), 3);
        EXPECT_THAT(recording.warnings, Contains(HasSubstr("line 5: the file ends in the middle")));
    }
}

TEST(Tables, FilesPastALimitAreRefused)
{
    const auto wide = [](int row) {
        std::string line = std::to_string(row);
        for (std::size_t i = 0; i < limits::columns; ++i)
            line += row == 0 ? ",a" : ",1";
        return line;
    };
    EXPECT_EQ(errorOf([&] { readTable(tableOf("time", 3, wide)); }),
              "walk.csv has more than 4096 columns, which is the limit.");
    EXPECT_THAT(errorOf([] { readTable(std::string(limits::lineBytes + 9, '1')); }),
                HasSubstr("longer than 1 MiB, which is the limit"));
    EXPECT_THAT(errorOf([] { parseImportChoice(std::string(100'000, '[')); }), HasSubstr("more than 64 levels deep"));
    const ForeignFiles files;
    EXPECT_THAT(files.errorIn("huge.xlsx"), HasSubstr("would unpack to more than 2048 MiB"));
    EXPECT_THAT(files.errorIn("nested.xlsx"), HasSubstr("more than 64 levels deep"));
    EXPECT_THAT(files.errorIn("wide.xlsx"), HasSubstr("more than 4096 columns"));
}

TEST(Workbooks, TheWayASheetIsSavedDoesNotChangeWhatIsRead)
{
    const ForeignFiles files;
    for (const char* name :
         {"clean", "inline", "titles", "moved", "header_rows", "as_text", "later_sheet", "dates", "dates_1904"}) {
        SCOPED_TRACE(name);
        const Recording recording = files.read(std::string(name) + ".xlsx");
        const Stream& stream = recording.streams.at(0);
        ASSERT_THAT(stream.channels, SizeIs(3));
        EXPECT_EQ(stream.rateHz, 100);
        EXPECT_EQ(stream.channels[0].values[27], 0.06);
        EXPECT_THAT(toVector(stream.channels[1].values), AllOf(SizeIs(30), Each(-0.25)));
        EXPECT_EQ(stream.channels[2].unit, "g");
        EXPECT_THAT(recording.annotationSets.at(0).events, ElementsAre(Event{{0.1, 0.2}, "FOG"}));
    }
    for (const char* name : {"dates.xlsx", "dates_1904.xlsx"})
        EXPECT_EQ(files.read(name).start.value_or(ClockReading()).seconds, 1'706'788'800) << "2024-02-01 12:00";
    EXPECT_THROW(files.read("two_sheets.xlsx"), Question);
    EXPECT_EQ(files.read("two_sheets.xlsx", {.part = "Two"}).streams[0].size(), 10);
    EXPECT_THAT(files.errorIn("error_cell.xlsx"), HasSubstr("line 5: \"#DIV/0!\" is not a number"));
}

TEST(MatlabFiles, VariablesAreFoundInStructsOrChosen)
{
    const ForeignFiles files;
    const Recording nested = files.read("struct.mat");
    const Channel& gyroscope = nested.streams.at(0).channels.at(4);
    EXPECT_EQ(nested.streams[0].rateHz, 128);
    EXPECT_EQ(gyroscope.name, "trial.left_ankle.gyro_y");
    EXPECT_EQ(gyroscope.role, (Role{Site::Shank, Side::Left, Quantity::AngularVelocity, Axis::Y}));
    EXPECT_EQ(gyroscope.values[2], 0.007);
    EXPECT_THAT(nested.annotationSets.at(0).events, ElementsAre(Event{{0.5, 1}, "FOG"}));
    EXPECT_EQ(files.read("hdf5.mat").streams.at(0).rateHz, 25);

    EXPECT_THAT(runCli({"info", files / "lengths.mat"}).err,
                HasSubstr("--read variables=…, which takes: t, force, emg."));
    EXPECT_THAT(runCli({"info", files / "lengths.mat", "--read", "variables=t,force"}).out,
                HasSubstr("100 samples at 50 Hz"));
    EXPECT_EQ(runCli({"info", files / "struct.mat", "--read", "varaibles=t"}).exitCode, 2);
}

TEST(Joining, FilesArePlacedByTheirClocksWhateverTheMachinesZone)
{
    const Scratch scratch;
    const auto unixMs = [&](const char* name, long long startMs) {
        return scratch.write(name, stamped("time_ms", [&](int i) { return std::to_string(startMs + 20 * i); }));
    };
    const fs::path zoned = scratch.write(
        "zoned.csv", stamped("time", [](int i) { return fmt::format("2024-02-01T10:30:0{:.2f}+01:00", i / 100.0); }));
    const fs::path local = scratch.write(
        "local.csv", stamped("time", [](int i) { return fmt::format("2024-02-01 10:30:0{:.2f}", 1 + i / 100.0); }));
    const fs::path clock =
        scratch.write("clock.csv", stamped("time", [](int i) { return fmt::format("10:30:0{:.2f}", 3 + i / 100.0); }));
    const auto offsetOf = [](const fs::path& first, const fs::path& second, const char* said) {
        const OpenedTrial opened = openTrial(catalog().readers, {first, second});
        EXPECT_THAT(opened.warnings, Contains(HasSubstr(said)));
        return opened.trial.recordings.at(1).clock.offsetS;
    };
    const fs::path early = unixMs("early.csv", 1'706'779'798'750);
    EXPECT_NEAR(offsetOf(zoned, early, "1.250 s before"), -1.25, 1e-6);
    EXPECT_NEAR(offsetOf(local, clock, "2.000 s after"), 2, 1e-6);
    EXPECT_NEAR(offsetOf(unixMs("a.csv", 5000), unixMs("b.csv", 5500), "By their clocks"), 0.5, 1e-6);
    EXPECT_EQ(offsetOf(zoned, local, "which time zone"), 0);
    EXPECT_EQ(offsetOf(zoned, unixMs("late.csv", 1'706'783'400'000), "3600 s apart"), 0);

    const std::vector<std::string> command{"info", zoned, early, local, clock, "--json"};
    const Outcome here = runCli(command);
    setenv("TZ", "NZST-12NZDT", 1);
    const Outcome elsewhere = runCli(command);
    unsetenv("TZ");
    EXPECT_EQ(elsewhere.out, here.out);
}

TEST(Joining, AVisitsFolderOpensAsOneTrialUnlessItHoldsSeveralTakes)
{
    const Scratch scratch;
    scratch.write("walk1_left_ankle.csv", smallCsv());
    scratch.write("walk1_right_ankle.csv", smallCsv());
    scratch.write("notes.txt", "Visit 2\nAge 61\n");
    scratch.write("Ann.txt", "Begin Time\tEnd Time\tTier\tAnnotation\n500\t900\tFOG_Type\tShuffling\n");
    scratch.copy(sample("v1/walk.mp4"));
    const Trial trial = openTrial(catalog().readers, {scratch.path()}).trial;
    EXPECT_THAT(placedStreams(trial), SizeIs(2));
    EXPECT_THAT(trial.videos, SizeIs(1));
    EXPECT_EQ(placedAnnotations(trial).back().rater, "Ann");
    scratch.write("walk2_left_ankle.csv", smallCsv());
    EXPECT_THAT(errorOf([&] { openTrial(catalog().readers, {scratch.path()}); }), HasSubstr("takes in it"));
}

TEST(ImportChoices, TheStoredFormKeepsOpening)
{
    const ImportChoice choice{{.rateHz = 60, .settings = {{"decimal", "comma"}}},
                              {{"gyrX", {"deg/s", {Site::Shank, Side::Left, Quantity::AngularVelocity, Axis::X}}}}};
    EXPECT_EQ(parseImportChoice(readBytes(sample("v1/import.json"))), choice);
    EXPECT_EQ(parseImportChoice(toText(choice)), choice);
    EXPECT_EQ(adaptedTo("ankle_right.csv", choice).channels.at("gyrX").role.side, Side::Right);
}

} // namespace
} // namespace fogscope::test
