#include "core/formats/csv_output.h"
#include "core/formats/elan/annotation_files.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

std::vector<AnnotationSet> annotationsIn(const std::string& text, const std::string& name = "marks.txt")
{
    const Scratch scratch;
    std::vector<std::string> warnings;
    EXPECT_TRUE(isAnnotationFile(scratch.write(name, text)));
    return readAnnotationFile(scratch / name, warnings);
}

TEST(AnnotationFiles, EveryFormOfElansExportGivesTheSameEvents)
{
    const std::vector<Event> expected{
        {{1, 70}, "task", {{"name", "Course"}}, "", 1},
        {{2.5, 4}, "FOG", {{"trigger", "turn"}, {"trigger_text", "FOG_360_L"}, {"type", "akinetic"}}, "", 2},
        {{4, 65.25}, "FOG", {{"trigger", "start"}}, "", 3},
        {{66, 67}, "lslevent", {{"value", "FOG"}}, "", 4}};
    for (const char* text : {"Begin Time - ss.msec\tEnd Time - "
                             "ss.msec\tgait_task\tFOG_Trigger\tFOG_Type\tlslevent\n1.0\t70.0\tCourse \t\t\t\n"
                             "2.5\t4.0\tCourse\tFOG_360_L  \tAkinesia\t\n4.0\t65.25\t\tFOG_SH\n66.0\t67.0\t\t\t\tFOG\n",
                             "Begin Time\tEnd Time\tTier\tAnnotation\r\n2500\t4000\tFOG_agreed_Trigger\tFOG_360_L\r\n"
                             "2500\t4000\tFOG_agreed_Type\tAkinesia\r\n4000\t65250\tFOG_agreed_Trigger\tFOG_SH\r\n"
                             "1000\t70000\tgait_task\tCourse\r\n66000\t67000\tlslevent\tFOG\r\n",
                             "Gait_Task\t\t00:00:01.000\t1.0\t00:01:10.000\t70.0\tCourse\n"
                             "FOG_Trigger\tP1\t00:00:02.500\t2.5\t00:00:04.000\t4.0\tFOG_360_L\n"
                             "FOG_Trigger\tP1\t00:00:04.000\t4.0\t00:01:05.250\t65.25\tFOG_SH\n"
                             "FOG_Type\t\t00:00:02.500\t2.5\t00:00:04.000\t4.0\tAkinesia\n"
                             "lslevent\t\t00:01:06.000\t66.0\t00:01:07.000\t67.0\tFOG\n"})
        EXPECT_THAT(annotationsIn(text), ElementsAre(AnnotationSet{"marks", expected})) << text;
}

TEST(AnnotationFiles, ExportedEventsAreReadBack)
{
    const std::vector<AnnotationSet> sets{
        {"Ann, B", {{{-1.5, 2}, "FOG", {{"type", "trembling"}, {"unsure", "yes"}}, "=1+1 \"so\"\nnext", 1}}},
        {"@home", {{{3, 4}, "turn", {{"angle", "-90"}}, "", 1}}}};
    EXPECT_EQ(annotationsIn(toCsv(annotationTable(sets)), "events.csv"), sets);
    EXPECT_FALSE(isAnnotationFile(Scratch().write("walk.csv", smallCsv())));
    EXPECT_EQ(errorOf([] { annotationsIn("start_s,end_s,label\n2,1,FOG\n"); }),
              "marks.txt, line 2: the event ends before it starts.");
}

TEST(AnnotationFiles, RealRatersHaveTheFreezesThatFogtoolCounted)
{
    REQUIRE_SHARED();
    const Json table =
        runPython("import csv\nprint(json.dumps(list(csv.DictReader(open(sys.argv[1]), delimiter='\\t'))))",
                  {shared("data/two-raters/agreement.tsv")});
    ASSERT_THAT(table, SizeIs(4));
    for (const Json& row : table) {
        for (const std::string rater : {"rater1", "rater2"}) {
            std::vector<std::string> warnings;
            const fs::path path = shared("data/two-raters") / rater / (row["filename"].get<std::string>() + ".txt");
            const std::vector<Event> events = readAnnotationFile(path, warnings).at(0).events;
            const Intervals freezes = intervalsOf(events, "FOG");
            EXPECT_EQ(freezes.size(), std::stoul(row["number_FOG_" + rater].get<std::string>())) << path;
            EXPECT_NEAR(coveredS(freezes), std::stod(row["duration_FOG_" + rater].get<std::string>()), 0.02) << path;
            for (const Event& event : events)
                EXPECT_EQ(event.attributes.contains("trigger"), event.label == "FOG") << path;
            EXPECT_THAT(warnings, Each(HasSubstr("no tier has a value")));
        }
    }
}

TEST(AnnotationFiles, EveryAnnotationOfARealElanDocumentIsKept)
{
    REQUIRE_SHARED();
    for (const char* name : {"data/elan/sample_2.7.eaf", "data/elan/sample_3.0.eaf"}) {
        const Json expected = runPython(R"(
import xml.etree.ElementTree as xml
root = xml.parse(sys.argv[1]).getroot()
ms = {slot.get('TIME_SLOT_ID'): slot.get('TIME_VALUE') for slot in root.iter('TIME_SLOT')}
first = root.find('TIER/ANNOTATION/ALIGNABLE_ANNOTATION')
print(json.dumps([{tier.get('TIER_ID'): len(tier) for tier in root.iter('TIER') if len(tier)},
    int(ms[first.get('TIME_SLOT_REF1')]) / 1000, int(ms[first.get('TIME_SLOT_REF2')]) / 1000, first[0].text.strip()])))",
                                        {shared(name)});
        std::vector<std::string> warnings;
        const std::vector<Event> events = readAnnotationFile(shared(name), warnings).at(0).events;
        for (const auto& tier : expected[0].items())
            EXPECT_EQ(intervalsOf(events, tier.key()).size(), tier.value()) << tier.key();
        const Event& first = *std::ranges::find(events, "text", &Event::label);
        EXPECT_EQ(first.time, (Interval{expected[1], expected[2]}));
        EXPECT_EQ(first.attributes.at("value"), expected[3]);
    }
}

} // namespace
} // namespace fogscope::test
