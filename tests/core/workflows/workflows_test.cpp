#include "core/base/files.h"
#include "core/store/study_store.h"
#include "core/store/trial_store.h"
#include "core/workflows/export_trials.h"
#include "core/workflows/score_trials.h"
#include "tests/support/support.h"

#include <rapidcheck.h>

namespace fogscope::test {
namespace {

AnnotationSet setOfMarks(const std::string& rater, const std::vector<std::pair<std::string, Interval>>& marks,
                         bool finished = false)
{
    AnnotationSet set{.rater = rater, .finished = finished};
    for (const auto& [name, time] : marks)
        set.events.push_back({.time = time, .label = name, .id = EventId(set.events.size() + 1)});
    return set;
}

TEST(CountedMarks, EachLabelComesFromTheBestRaterWhoRatesIt)
{
    AnnotationSet imported = setOfMarks("imported", {{label::fog, {1, 2}}});
    imported.imported = true;
    const AnnotationSet turning = setOfMarks("A", {{label::turn, {5, 6}}});
    const CountedMarks marks = countedMarks({turning, imported});
    EXPECT_EQ(marks.raterOf(label::fog), "imported");
    EXPECT_EQ(marks.raterOf(label::turn), "A");
    EXPECT_THAT(marks.warnings, IsEmpty());

    // A rater who has finished without a freeze has said that there is none.
    const CountedMarks finished = countedMarks({turning, imported, setOfMarks("B", {}, true)});
    EXPECT_EQ(finished.raterOf(label::fog), "B");
    EXPECT_THAT(finished.events, IsEmpty());
    EXPECT_THAT(finished.warnings, ElementsAre(HasSubstr("marks of B are used")));

    EXPECT_EQ(
        countedMarks({turning, imported, setOfMarks(consensusRater, {{label::fog, {3, 4}}}, true)}).raterOf(label::fog),
        consensusRater);
    EXPECT_FALSE(countedMarks({setOfMarks("A", {})}).isRated());
}

TEST(CountedMarks, TheOrderOfTheSetsMakesNoDifference)
{
    EXPECT_TRUE(rc::check([] {
        std::vector<AnnotationSet> sets;
        for (const char* rater : {"A", "B", "C"}) {
            const double startS = double(sets.size()) + 1;
            sets.push_back(setOfMarks(rater,
                                      {{*rc::gen::element<std::string>(label::fog, label::turn), {startS, startS + 2}}},
                                      *rc::gen::arbitrary<bool>()));
        }
        const CountedMarks forwards = countedMarks(sets);
        std::ranges::reverse(sets);
        RC_ASSERT(countedMarks(sets).raterByLabel == forwards.raterByLabel);
    }));
}

/// A study of two trials, whose recordings flag a freeze from 1 to 2 s.
class Workflows : public testing::Test {
protected:
    void SetUp() override
    {
        fs::create_directory(folder);
        scratch.write("lab/P01_walk.csv", smallCsv(2000));
        scratch.write("lab/P02_walk.csv", smallCsv(1900));
        ASSERT_EQ(runCli({"study", folder, "--output", folder}).exitCode, 0);
        study = readStudy(folder);
        study.methodSettings["fi"] = {"window=3"};
        saveStudy(study);
    }

    Scratch scratch;
    const fs::path folder = scratch / "lab";
    Study study;
};

TEST_F(Workflows, OneTrialOfAStudyHasTheStudysSettingsUnderTheCommandLines)
{
    const auto windowOf = [&](const char* command, const fs::path& file, std::vector<std::string> more = {}) {
        more.insert(more.begin(), {command, file, "--method", "fi", "--json"});
        if (more.front() == "analyze")
            more.insert(more.end(), {"--output", scratch / "out"});
        return Json::parse(runCli(more).out)["parameters"]["window"].get<double>();
    };
    for (const char* command : {"score", "analyze"}) {
        EXPECT_EQ(windowOf(command, study.trials[0].folder), 3) << command;
        EXPECT_EQ(windowOf(command, study.trials[0].folder, {"--set", "window=5"}), 5) << command;
        EXPECT_NE(windowOf(command, folder / "P01_walk.csv"), 3) << command;
    }
}

TEST_F(Workflows, AnEarlierKeyIsNeverReplaced)
{
    const auto exportTo = [&](const char* name) {
        return runCli({"export", folder, "--anonymous", "--key", scratch / "key.csv", "--output", scratch / name});
    };
    ASSERT_EQ(exportTo("first.h5").exitCode, 0);
    const std::string key = readBytes(scratch / "key.csv");
    const Outcome second = exportTo("second.h5");
    EXPECT_EQ(second.exitCode, 1);
    EXPECT_THAT(second.err, HasSubstr("key.csv already exists"));
    EXPECT_THAT(runCli({"convert", study.trials[0].folder, "--output", scratch / "key.csv"}).err,
                HasSubstr("is the key"));
    EXPECT_EQ(readBytes(scratch / "key.csv"), key);
    EXPECT_FALSE(fs::exists(scratch / "second.h5"));
}

TEST_F(Workflows, NoOutputReplacesARecordingOrStoredWorkButAnEarlierExportIsReplaced)
{
    const fs::path trial = study.trials[0].folder;
    const fs::path loose = scratch.write("not yet a trial.csv", smallCsv());
    for (const fs::path& target : {folder / "P02_walk.csv", loose}) {
        const std::string before = readBytes(target);
        for (const char* command : {"convert", "export"})
            EXPECT_THAT(runCli({command, trial, "--output", target}).err, HasSubstr("never changed")) << command;
        EXPECT_EQ(readBytes(target), before);
    }
    for (const fs::path& target : {folder / "study.json", study.trials[1].folder / "trial.json"})
        EXPECT_THAT(runCli({"export", trial, "--output", target}).err, HasSubstr("part of a stored trial or study"));
    for (const char* name : {"events.csv", "events.csv", "dataset.h5", "dataset.h5"})
        EXPECT_EQ(runCli({"export", trial, "--output", scratch / name}).exitCode, 0) << name;
}

TEST_F(Workflows, UnsavedEditsAreLaidOverWhatIsOnDisk)
{
    OpenedTrial opened = openStoredTrial(catalog().readers, study.trials[0].folder);
    opened.trial.annotationSets = {setOfMarks("A", {{label::fog, {3, 4}}}), setOfMarks("B", {{label::fog, {5, 6}}})};
    saveAnnotationSet(setOfMarks("A", {{label::fog, {7, 8}}}), opened.folder);
    saveAnnotationSet(setOfMarks("B", {{label::fog, {9, 10}}}), opened.folder);
    const ExportRequest request{
        {.open = OpenTrial{opened.trial, opened.folder, false, {"A"}}}, scratch / "events.csv", {"A", "B"}};
    const auto startsWritten = [&] { return readColumns(scratch / "events.csv").at("start_s"); };

    EXPECT_THAT(exportEvents(catalog(), request, EventFormat::Table).warnings, IsEmpty());
    EXPECT_THAT(startsWritten(), ElementsAre(3, 9));

    fs::remove_all(opened.folder);
    EXPECT_THAT(exportEvents(catalog(), request, EventFormat::Table).warnings,
                ElementsAre(HasSubstr("as the window has it")));
    EXPECT_THAT(startsWritten(), ElementsAre(3, 5));
}

TEST_F(Workflows, ATrialThatDoesNotSuitIsLeftOutAndOneThatCannotBeReadStopsTheJob)
{
    saveAnnotationSet(setOfMarks("A", {{label::fog, {7, 12}}}), study.trials[0].folder);
    const ScoreRequest request{{.paths = {folder}}, {{"fi"}}, {"A"}};
    const ScoreResult score = scoreTrials(catalog(), request);
    EXPECT_THAT(score.trials, ElementsAre("P01_walk"));
    EXPECT_THAT(score.warnings, Contains(HasSubstr("P02_walk was left out")));

    fs::remove(folder / "P02_walk.csv");
    EXPECT_THAT(errorOf([&] { scoreTrials(catalog(), request); }),
                AllOf(HasSubstr("cannot be read"), HasSubstr("P02_walk.csv")));
}

} // namespace
} // namespace fogscope::test
