#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/formats/elan/annotation_files.h"
#include "core/formats/elan/eaf_writer.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

/// Each rater's events, in an order that does not depend on their tiers.
std::map<std::string, std::multiset<std::string>> described(const std::vector<AnnotationSet>& sets)
{
    std::map<std::string, std::multiset<std::string>> texts;
    for (const AnnotationSet& set : sets) {
        for (const Event& event : set.events)
            texts[set.rater].insert(fmt::format("{:.3f} {:.3f} {} {} {}", event.time.startS, event.time.endS,
                                                event.label, Json(event.attributes).dump(), event.note));
    }
    return texts;
}

std::vector<AnnotationSet> setsIn(const fs::path& path)
{
    std::vector<std::string> warnings;
    return readAnnotationFile(path, warnings);
}

void expectValid(const fs::path& document)
{
    const Outcome outcome =
        run({"xmllint", "--noout", "--nonet", "--schema", shared("data/elan/EAFv3.0.xsd"), document});
    EXPECT_EQ(outcome.exitCode, 0) << outcome.err.substr(0, 2000);
}

std::vector<AnnotationSet> randomSets(std::uint64_t seed)
{
    const std::vector<Event> kinds{
        {{}, "FOG", {{"type", "akinetic"}, {"trigger", "doorway"}, {"unsure", "yes"}}, "<b> & \"é\"\nnext"},
        {{}, "FOG"},
        {{}, "VOL"},
        {{}, "turn", {{"angle", "-90"}}},
        {{}, "task", {{"name", "Course"}}},
        {{}, "cue", {{"value", "beep"}}}};
    Random random(seed);
    std::vector<AnnotationSet> sets{{"Ann <A>"}, {"B"}};
    sets.resize(1 + seed % 2);
    for (AnnotationSet& set : sets) {
        for (int i = 0; i < 30; ++i) {
            Event& event = set.events.emplace_back(kinds[random.index(kinds.size())]);
            event.time.startS = double(random.index(60'000)) / 1000;
            event.time.endS = event.time.startS + double(1 + random.index(9000)) / 1000;
        }
    }
    return sets;
}

TEST(EafWriter, AnyMarksComeBackAsTheyWere)
{
    const Scratch scratch;
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        EXPECT_THAT(elan::writeEaf({}, randomSets(seed), scratch / "marks.eaf"), IsEmpty());
        EXPECT_EQ(described(setsIn(scratch / "marks.eaf")), described(randomSets(seed))) << seed;
    }
}

TEST(EafWriter, TimesAreTheVideosAndNeverNegative)
{
    const Scratch scratch;
    Trial trial = openTrial(catalog().readers, {scratch.copy(sample("v1/walk.mp4"))}).trial;
    trial.videos.at(0).clock.offsetS = 10;
    const std::vector<AnnotationSet> sets{{"A", {{{1, 2}, "FOG"}, {{9, 11}, "FOG"}, {{12, 13.5}, "FOG"}}}};
    EXPECT_THAT(elan::writeEaf(trial, sets, scratch / "marks.eaf"),
                ElementsAre(HasSubstr("1 was cut to start there, and 1 left out")));
    EXPECT_THAT(intervalsOf(setsIn(scratch / "marks.eaf").at(0).events, "FOG"),
                ElementsAre(Interval{0, 1}, Interval{2, 3.5}));
    EXPECT_THAT(readBytes(scratch / "marks.eaf"),
                AllOf(HasSubstr("\"./walk.mp4\""), Not(HasSubstr(scratch.path().string()))));

    OpenedTrial opened{trial};
    addSources(catalog().readers, opened, {scratch / "marks.eaf"});
    EXPECT_THAT(intervalsOf(allEvents(placedAnnotations(opened.trial)), "FOG"),
                ElementsAre(Interval{10, 11}, Interval{12, 13.5}));
}

TEST(EafWriter, WhatIsWrittenIsValidAndRealFilesLoseNothing)
{
    REQUIRE_SHARED();
    const Scratch scratch;
    const Trial trial = openTrial(catalog().readers, {sample("v1/walk.mp4")}).trial;
    for (const auto& sets : {randomSets(0), randomSets(1), std::vector<AnnotationSet>(),
                             std::vector<AnnotationSet>{{"\x01\xFF", {{{-1, 1}, "a\x02"}}}}}) {
        elan::writeEaf(trial, sets, scratch / "marks.eaf");
        expectValid(scratch / "marks.eaf");
    }
    for (const char* name :
         {"two-raters/rater1/sub-PD06.txt", "two-raters/rater2/sub-PD10.txt", "elan/sample_2.7.eaf"}) {
        const fs::path source = shared("data") / name;
        ASSERT_EQ(runCli({"convert", source, "--output", scratch / "real.eaf"}).exitCode, 0);
        expectValid(scratch / "real.eaf");
        EXPECT_EQ(described(setsIn(scratch / "real.eaf")).begin()->second, described(setsIn(source)).begin()->second)
            << name;
    }
}

TEST(Convert, WritesATableAndNeverItsOwnSource)
{
    const Scratch scratch;
    const fs::path walk = scratch.write("walk.csv", smallCsv());
    ASSERT_EQ(runCli({"convert", walk, "--output", scratch / "a.eaf"}).exitCode, 0);
    ASSERT_EQ(runCli({"convert", scratch / "a.eaf", "--output", scratch / "b.csv"}).exitCode, 0);
    EXPECT_THAT(readBytes(scratch / "b.csv"), HasSubstr("1,2,FOG,imported"));
    EXPECT_EQ(runCli({"convert", walk, "--output", walk}).exitCode, 1);
    EXPECT_EQ(runCli({"convert", walk, "--output", scratch / "a.doc"}).exitCode, 2);
    EXPECT_EQ(readBytes(walk), smallCsv());
}

} // namespace
} // namespace fogscope::test
