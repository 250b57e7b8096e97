#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/formats/text/column_names.h"
#include "tests/support/support.h"

#include <regex>

namespace fogscope::test {
namespace {

Recording readText(const std::string& text, const ReadOptions& options = {})
{
    const Scratch scratch;
    return readRecording(catalog().readers, scratch.write("walk.csv", text), options);
}

std::string replaced(const std::string& text, const char* pattern, const char* with)
{
    return std::regex_replace(text, std::regex(pattern), with);
}

std::string asUtf16(const std::string& ascii)
{
    std::string bytes = "\xFF\xFE";
    for (const char c : ascii)
        bytes += {c, '\0'};
    return bytes;
}

TEST(DelimitedReader, ReadsRatesUnitsRolesAndLabels)
{
    const Recording recording = readText(smallCsv());
    const Stream& stream = recording.streams.at(0);
    EXPECT_EQ(stream.rateHz, 100);
    ASSERT_THAT(stream.channels, SizeIs(3));
    EXPECT_EQ(stream.channels[2].name, "shank_l_acc_z");
    EXPECT_EQ(stream.channels[2].unit, "g");
    EXPECT_EQ(stream.channels[2].role, (Role{Site::Shank, Side::Left, Quantity::Acceleration, Axis::Z}));
    EXPECT_EQ(stream.channels[2].values[0], 1.1);
    EXPECT_THAT(recording.annotationSets.at(0).events, ElementsAre(Event{{1, 2}, "FOG"}));
    EXPECT_THAT(recording.warnings, IsEmpty());
}

TEST(DelimitedReader, TheWayATableIsSavedDoesNotChangeWhatIsRead)
{
    const std::string csv = smallCsv();
    const Recording clean = readText(csv);
    const std::map<std::string, std::string> variants{
        {"byte-order mark", "\xEF\xBB\xBF" + csv},
        {"UTF-16", asUtf16(csv)},
        {"CRLF", replaced(csv, "\n", "\r\n")},
        {"CR", replaced(csv, "\n", "\r")},
        {"tabs", replaced(csv, ",", "\t")},
        {"spaces", replaced(replaced(csv, " \\[", "["), ",", "   ")},
        {"padded", replaced(csv, ",", " , ")},
        {"decimal commas", replaced(replaced(csv, ",", ";"), "\\.", ",")},
        {"quoted", replaced(csv, "([^,\n]+)", "\"$1\"")},
        {"trailing commas", replaced(csv, "\n", ",,\n")},
        {"titles", "Walk 3, left leg\nSubject,12,,,\n\n" + csv + "\n\n"},
        {"comments", "# exported, checked\n" + csv + "# end\n"},
        {"header in a comment", "# " + csv},
        {"unit row", replaced(replaced(csv, " \\[g\\]", ""), "freeze\n", "freeze\ns,g,g,g,\n")},
        {"placeholder units", replaced(csv, "freeze\n", "freeze\n(-),(-),-,-,-\n")},
        {"true and false", replaced(replaced(csv, ",1\n", ",TRUE\n"), ",0\n", ",FALSE\n")},
        {"no last line end", csv.substr(0, csv.size() - 1)}};
    for (const auto& [name, text] : variants) {
        SCOPED_TRACE(name);
        const Recording read = readText(text);
        ASSERT_THAT(read.streams[0].channels, SizeIs(3));
        EXPECT_EQ(toVector(read.streams[0].timeS), toVector(clean.streams[0].timeS));
        for (std::size_t c = 0; c < 3; ++c) {
            EXPECT_EQ(toVector(read.streams[0].channels[c].values), toVector(clean.streams[0].channels[c].values));
            EXPECT_EQ(read.streams[0].channels[c].unit, "g");
        }
        EXPECT_EQ(read.annotationSets, clean.annotationSets);
        EXPECT_THAT(read.warnings, IsEmpty());
    }
}

TEST(DelimitedReader, ABrokenFileIsNamedWithItsLineAndCause)
{
    const std::string head = "time,acc_x,acc_y\n0.00,1,2\n0.01,1,2\n0.02,1,2\n";
    const std::string tail = "0.04,1,2\n0.05,1,2\n0.06,1,2\n0.07,1,2\n";
    const std::vector<std::pair<std::string, std::string>> cases{
        {head + "0.03,1x,2\n" + tail, "walk.csv, line 5: \"1x\" is not a number (column acc_x)."},
        {head + "0.03,\"12,5,1\",2\n" + tail, "walk.csv, line 5: \"12,5,1\" is not a number (column acc_x)."},
        {head + "0.03,1\n" + tail, "walk.csv, line 5: the row has 2 cells where 3 are expected."},
        {head + "0.03,1,2,3\n" + tail, "walk.csv, line 5: the row has 4 cells where 3 are expected."},
        {head + "0.005,1,2\n" + tail, "walk.csv, line 5: time goes back from 0.02 to 0.005 (column time)."},
        {head + ",1,2\n" + tail, "walk.csv, line 5: the time is missing (column time)."},
        {"time,acc_x,acc_y\noops,oops,2\n" + tail, "walk.csv, line 2: \"oops\" is not a number (column time)."},
        {head + "0.03,\"1,5\",2\n" + tail,
         R"(walk.csv, line 5: "1,5" has a different decimal mark from the "." of the other numbers (column acc_x).)"},
        {"", "walk.csv is empty."},
        {"time,acc_x\n", "walk.csv has no rows of numbers."},
        {tail, "walk.csv, line 1: there is no header. Add a first row that names each column."}};
    for (const auto& entry : cases)
        EXPECT_EQ(errorOf([&] { readText(entry.first); }), entry.second);
}

TEST(DelimitedReader, AFlagThatIsNeitherOnNorOffIsAskedAboutWithItsLine)
{
    EXPECT_THAT(readText("time,acc_x,fog\n0,1,0\n0.1,1,maybe\n0.2,1,0\n").warnings,
                Contains(AllOf(HasSubstr("column fog"), HasSubstr("maybe"), HasSubstr("line 3"))));
}

TEST(DelimitedReader, AFileWithNoTimeAsksForItsRate)
{
    const std::string text = "gyrX,gyrY\n100,2\n-300,4\n5,6\n";
    EXPECT_THROW(readText(text), Question);
    const Stream stream = readText(text, {.rateHz = 60}).streams[0];
    EXPECT_EQ(stream.rateHz, 60);
    EXPECT_EQ(stream.channels[0].unit, "deg/s");
    EXPECT_EQ(readText("Sample rate: 50 Hz\n" + text).streams[0].rateHz, 50);
}

TEST(DelimitedReader, SaysWhatItAssumedOrLeftOut)
{
    const Recording recording = readText(
        "t,acc_x,acc_y,acc_z,unused,place\n0,0,NaN,990,,a\n10,0,5,1000,,b\n20,,5,1010,,c\n30,1,5,1000,,d\n40,1");
    EXPECT_EQ(recording.streams[0].rateHz, 100);
    EXPECT_EQ(recording.streams[0].size(), 4);
    EXPECT_EQ(recording.streams[0].channels[0].unit, "mg");
    EXPECT_TRUE(std::isnan(recording.streams[0].channels[0].values[2]));
    for (const char* said :
         {"taken to be in ms", "acceleration in mg", "left out: unused", "left out: place", "line 6: the file ends"})
        EXPECT_THAT(recording.warnings, Contains(HasSubstr(said)));
    EXPECT_THAT(readText(replaced(smallCsv(), "\\[g\\]", "[m/s2]")).warnings,
                Contains(HasSubstr("gravity suggests g")));
}

TEST(DelimitedReader, AnEmptyLabelColumnIsNotARaterWhoSawNoFreeze)
{
    const Recording recording = readText(replaced(smallCsv(), ",[01]\n", ",\n"));
    EXPECT_THAT(recording.annotationSets, IsEmpty());
    EXPECT_THAT(recording.warnings, Contains(HasSubstr("left out: freeze")));
}

TEST(DelimitedReader, BlanksAmongZerosAndOnesAreNotRated)
{
    EXPECT_THAT(readText("time_s,force,fog\n0,1,0\n1,1,1\n2,1,\n").annotationSets.at(0).events,
                ElementsAre(Event{{0, 2}, "task"}, Event{{1, 2}, "FOG"}));
    EXPECT_THAT(readText("time_s,force,fog\n0,1,\n1,1,1\n2,1,\n").annotationSets.at(0).events,
                ElementsAre(Event{{1, 2}, "FOG"}));
}

TEST(DelimitedReader, WordsInALabelColumnBecomeEvents)
{
    const Recording recording =
        readText("time_s,force,activity\n0,1,walk\n1,1,Freezing\n2,1,Freezing\n3,1,turn\n4,1,no FOG\n");
    EXPECT_THAT(recording.annotationSets[0].events, ElementsAre(Event{{1, 3}, "FOG"}, Event{{3, 4}, "turn"}));
}

TEST(DelimitedReader, DamageGivesARecordingOrAnErrorAndNeverACrash)
{
    Random random(1);
    const Scratch scratch;
    const std::string alphabet = std::string(",;\t\n\r\" #.-e[]()xN\xFF") + '\0';
    int refused = 0;
    for (int i = 0; i < 600; ++i) {
        std::string text = smallCsv(1 + int(random.index(12)));
        for (std::size_t hits = 1 + random.index(6); hits > 0; --hits)
            text[random.index(text.size())] = alphabet[random.index(alphabet.size())];
        const std::string error = errorOf([&] {
            const Stream stream = readRecording(catalog().readers, scratch.write("walk.csv", text)).streams.at(0);
            EXPECT_TRUE(std::isfinite(stream.rateHz) && stream.rateHz > 0) << text;
            EXPECT_EQ(stream.channels.at(0).values.size(), stream.size());
        });
        refused += error.empty() ? 0 : 1;
        EXPECT_TRUE(error.empty() || error.starts_with("walk.csv")) << error;
    }
    EXPECT_GT(refused, 100);
}

TEST(ColumnNames, RolesAreReadFromCommonSpellings)
{
    const Role gyroscope{Site::Shank, Side::Left, Quantity::AngularVelocity, Axis::X};
    for (const char* name : {"imu_ankle_l_gx", "LeftShankGyroX", "Left Ankle/Angular Velocity/X", "L_SHANK_GYRX"})
        EXPECT_EQ(meaningOf(name).role, gyroscope) << name;
    EXPECT_EQ(meaningOf("gyro_x_deg_s").unit, "deg/s");
    EXPECT_EQ(meaningOf("Acc X (m/(s^2))").unit, "m/s^2");
    EXPECT_EQ(meaningOf("Mag X [G]").role.quantity, Quantity::Other);
    EXPECT_EQ(meaningOf("FoG_label").label, "FOG");
}

struct RealFolder {
    const char* name;
    const char* prefix;
    double rateHz;
    std::vector<std::string> units;
};

class RealTables : public testing::TestWithParam<RealFolder> {};

TEST_P(RealTables, AgreeWithNumPy)
{
    REQUIRE_SHARED();
    const RealFolder& folder = GetParam();
    const Json expected = runPython(R"(
import glob, os
files = {}
for path in glob.glob(sys.argv[1] + '*.[ct][sx][vt]'):
    head = open(path).readline()
    table = np.genfromtxt(path, delimiter=',' if ',' in head else None, skip_header=not head[0].isdigit())
    frozen = table[:, -1] == (2 if head[0].isdigit() else 1) if 'foot_gyr' not in head else np.zeros(len(table), bool)
    first = 2 if head.startswith(('subject', 'Frame')) else 1
    files[os.path.basename(path)] = [len(table), table[:, first].sum(), np.flatnonzero(np.diff(np.r_[0, frozen, 0])).tolist(),
        (1000 if head[0].isdigit() else 1) / np.polyfit(np.arange(len(table)), table[:, first - 1], 1)[0]]
print(json.dumps(files)))",
                                    {shared("data") / folder.name / folder.prefix});
    ASSERT_FALSE(expected.empty());
    for (const auto& file : expected.items()) {
        SCOPED_TRACE(file.key());
        const Trial trial = sharedTrial({std::string(folder.name) + "/" + file.key()});
        const Stream stream = placedStreams(trial).at(0);
        EXPECT_EQ(stream.size(), file.value()[0]);
        EXPECT_NEAR(stream.rateHz, file.value()[3], 1e-5);
        EXPECT_NEAR(stream.rateHz, folder.rateHz, 0.01);
        EXPECT_THAT(stream.stretches, SizeIs(1));
        EXPECT_NEAR(std::accumulate(stream.channels[0].values.begin(), stream.channels[0].values.end(), 0.0),
                    file.value()[1], 1e-3);
        for (const Channel& channel : stream.channels)
            EXPECT_EQ(channel.unit, folder.units.at(channel.role.quantity == Quantity::AngularVelocity ? 1 : 0))
                << channel.name;
        std::vector<double> edges;
        for (const Interval& freeze : intervalsOf(allEvents(placedAnnotations(trial)), "FOG"))
            edges.insert(edges.end(), {freeze.startS * stream.rateHz, freeze.endS * stream.rateHz});
        EXPECT_THAT(edges, Pointwise(DoubleNear(1e-3), file.value()[2].get<std::vector<double>>()));
    }
}

INSTANTIATE_TEST_SUITE_P(Shared, RealTables,
                         testing::Values(RealFolder{"daphnet", "S", 64, {"mg"}},
                                         RealFolder{"stanford", "pt", 128, {"m/s^2", "rad/s"}},
                                         RealFolder{"turning", "SUB", 128, {"g", "deg/s"}},
                                         RealFolder{"stepping", "sip", 1000, {"N"}},
                                         RealFolder{"mocap-walk", "feet", 204.8, {"m/s^2", "deg/s"}}),
                         [](const auto& test) { return replaced(test.param.name, "-", ""); });

} // namespace
} // namespace fogscope::test
