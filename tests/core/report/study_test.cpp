#include "core/base/files.h"
#include "core/store/pairing.h"
#include "core/store/study_store.h"
#include "core/store/study_trial.h"
#include "core/store/trial_store.h"
#include "core/workflows/selection_export.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

/// Each take as "name: its files".
std::vector<std::string> takesIn(const fs::path& folder)
{
    std::vector<std::string> takes;
    for (const ProposedTrial& take : proposeTrials(catalog().readers, folder)) {
        takes.push_back(take.entry.subject + ":");
        for (const auto* files : {&take.recordings, &take.videos}) {
            for (const fs::path& file : *files)
                takes.back() += " " + file.filename().string();
        }
    }
    return takes;
}

TEST(Study, VideosArePairedByNameAndThenByTime)
{
    const Scratch scratch;
    fs::create_directories(scratch / "videos");
    for (const char* name : {"P01_walk_1_left.csv", "P01_walk_1_right.csv", "P01_walk_10.csv",
                             "P02_off_turn_20240131_101500.csv", "P02_on_turn_20240131_113000.csv"})
        scratch.write(name, smallCsv());
    for (const char* name : {"videos/p1-walk-01-cam1.mp4", "videos/p1-walk-01-cam2.MP4",
                             "videos/VID_20240131_113012.mp4", "videos/P07_walk.mp4"})
        scratch.write(name, "");
    EXPECT_THAT(takesIn(scratch.path()),
                testing::UnorderedElementsAre(
                    "P01: P01_walk_1_left.csv P01_walk_1_right.csv p1-walk-01-cam1.mp4 p1-walk-01-cam2.MP4",
                    "P01: P01_walk_10.csv", "P02: P02_off_turn_20240131_101500.csv",
                    "P02: P02_on_turn_20240131_113000.csv VID_20240131_113012.mp4", "P07: P07_walk.mp4"));
    EXPECT_TRUE(isForStudy(catalog().readers, scratch.path()));
    EXPECT_FALSE(isForStudy(catalog().readers, scratch / "videos"));
}

TEST(Study, NotesAndListsAreNoTrialsButAnEmptyRecordingIsReported)
{
    const Scratch scratch;
    scratch.write("P01_walk.csv", smallCsv());
    scratch.write("P02_walk.csv", "");
    scratch.write("notes.txt", "Visit notes: tired, 2 falls\n");
    scratch.write("readme.txt", "Sensors were worn on both shanks.\n");
    scratch.write("participants.tsv", "id\tsex\tage\nP01\tf\t71\nP02\tm\t64\n");
    EXPECT_THAT(takesIn(scratch.path()), ElementsAre("P01: P01_walk.csv", "P02: P02_walk.csv"));
}

TEST(Study, TheSampleOfVersion1OpensWholeWithMarksOfVersion2)
{
    const Study study = readStudy(sample("v2/study"));
    EXPECT_EQ(study.name, "Sample");
    EXPECT_EQ(study.blinding, (Blinding{.overlays = true, .otherRaters = true}));
    EXPECT_EQ(study.mergeRule, (MergeRule{1.5, false}));
    EXPECT_THAT(study.adjudicators, ElementsAre("Rater C"));
    EXPECT_THAT(study.methodSettings.at("fi"), ElementsAre("window=4"));
    EXPECT_EQ(study.vocabulary.find("stumble")->key, "B");
    EXPECT_EQ(study.trials.at(0).conditions, (Conditions{{"medication", "off"}}));
    std::vector<std::string> warnings;
    const AnnotationSet set = openStudyTrial(catalog().readers, study.trials.at(0), warnings).annotationSets.at(0);
    EXPECT_TRUE(set.finished);
    EXPECT_EQ(set.events.at(0).provenance, (Provenance{{"overlay:fi", "sensors"}, true}));
    EXPECT_THAT(set.history, ElementsAre(SetChange{"2026-12-23T09:00:00Z", "Rater A", "marked FOG 0.500–1.000"}));
    EXPECT_THAT(runCli({"score", sample("v2/study"), "--method", "fi", "--set", "window=1"}).err,
                HasSubstr("while looking at fi"));
}

TEST(Study, AStudyFromANewerVersionIsRefused)
{
    const Scratch scratch;
    scratch.write("study.json", R"({"format": "fogscope-study", "format_version": 99})");
    EXPECT_THAT(errorOf([&] { readStudy(scratch.path()); }), HasSubstr("Update FogScope"));
}

TEST(Study, TheTurningSetIsAStudyWhoseReportAndDatasetAgreeWithItsFlags)
{
    REQUIRE_SHARED();
    const Scratch scratch;
    ASSERT_EQ(runCli({"study", shared("data/turning"), "--site", "shank", "--output", scratch / "study"}).exitCode, 0);
    const Json report =
        Json::parse(runCli({"report", scratch / "study", "--output", scratch / "report", "--json"}).out);
    EXPECT_EQ(report["trials"], 38);
    EXPECT_EQ(report["subjects"], 18);
    ASSERT_EQ(runCli({"export", scratch / "study", "--output", scratch / "study.h5"}).exitCode, 0);
    const Json found = runPython(R"(
import csv, os, re
os.chdir(sys.argv[2])
worst, counts, masks = 0, [], []
with h5py.File('study.h5') as d:
    for row in csv.DictReader(open('report/trials.csv', encoding='utf-8-sig')):
        flags = np.loadtxt(sys.argv[1] + '/' + row['trial'] + '.txt', skiprows=1, usecols=8)
        worst = max(worst, abs(float(row['percent_frozen']) - 100 * flags.mean()))
        counts.append(int(row['freezes']) == int((np.diff(flags, prepend=0) == 1).sum()))
        stream = next(iter(d['trials'][row['trial']]['streams'].values()))
        masks.append(bool((stream['labels/FOG'][:] == flags).all()) and d['trials'][row['trial']].attrs['subject'] == row['trial'][:5])
exec(re.search('```python(.*?)```', open(sys.argv[3], encoding='utf-8').read(), re.S).group(1))
print(json.dumps(dict(worst=worst, counts=sum(counts), masks=sum(masks), subjects=len(by_subject), held=len(held_out), split=len(train) + len(test))))
)",
                                 {shared("data/turning"), scratch.path(), sample("../../docs/studies.md")});
    EXPECT_LT(found["worst"], 0.001);
    EXPECT_EQ(
        found,
        Json({{"worst", found["worst"]}, {"counts", 38}, {"masks", 38}, {"subjects", 18}, {"held", 3}, {"split", 38}}));
    EXPECT_THAT(run({"pdftotext", scratch / "report/report.pdf", "-"}).out,
                AllOf(HasSubstr("38 trials"), HasSubstr("SUB01_2")));
}

/// One trial, marked by a rater whose name and note are dangerous as markup and as formulas.
fs::path studyWithAwkwardText(const Scratch& scratch)
{
    scratch.write("P01_off_walk.csv", smallCsv(1000));
    Study study = newStudy(scratch.path(), scratch.path());
    addToStudy(catalog().readers, study, proposeTrials(catalog().readers, scratch.path()));
    study.trials.at(0).conditions = {{"medication", "off"}, {"visit", "2024-01-31"}, {"site", "=1+1 <b>Zürich</b>"}};
    study.trials.at(0).subject = "Secret";
    saveStudy(study);
    std::vector<std::string> warnings;
    const std::string clock = readTrial(study.trials.at(0).folder, warnings).recordings.at(0).id;
    saveAnnotationSet({.rater = "@<i>A</i>",
                       .events = {{{3, 5}, label::fog, {{"type", "trembling"}}, "a private note", 1, clock}},
                       .finished = true},
                      study.trials.at(0).folder);
    return scratch.path();
}

TEST(Study, NamesStayTextInTheReport)
{
    const Scratch scratch;
    ASSERT_EQ(runCli({"report", studyWithAwkwardText(scratch), "--output", scratch / "report"}).exitCode, 0);
    EXPECT_THAT(readBytes(scratch / "report/trials.csv"), AllOf(HasSubstr("'@<i>A</i>"), HasSubstr("'=1+1")));
    EXPECT_THAT(run({"pdftotext", scratch / "report/report.pdf", "-"}).out,
                AllOf(HasSubstr("@<i>A</i>"), HasSubstr("<b>Zürich</b>")));
}

TEST(Study, ARenamedDatasetHasNoNamesDatesOrNotes)
{
    const Scratch scratch;
    ASSERT_EQ(runCli({"export", studyWithAwkwardText(scratch), "--anonymous", "--key", scratch / "key.csv",
                      "--resample", "40", "--rater", "@<i>A</i>", "--output", scratch / "out.h5"})
                  .exitCode,
              0);
    const Json found = runPython(R"(
d, text = h5py.File(sys.argv[1]), []
d.visititems(lambda name, item: text.append(name + str(dict(item.attrs)) + (str(item[:]) if isinstance(item, h5py.Dataset) and item.dtype.kind in 'OS' else '')))
s = next(iter(next(iter(d['trials'].values()))['streams'].values()))
print(json.dumps(dict(text=' '.join(text), samples=len(s['time']), frozen=int(s['labels/FOG'][:].sum())))))",
                                 {scratch / "out.h5"});
    EXPECT_THAT(found["text"].get<std::string>(),
                AllOf(HasSubstr("trembling"), HasSubstr("medication"), Not(HasSubstr("Secret")), Not(HasSubstr("P01")),
                      Not(HasSubstr("2024")), Not(HasSubstr("private"))));
    EXPECT_EQ(found["samples"], 400);
    EXPECT_EQ(found["frozen"], 80);
    EXPECT_THAT(readBytes(scratch / "key.csv"), HasSubstr("Secret,P01_off_walk,S"));
}

TEST(Study, ResamplingKeepsWhatFitsAndDoesNotAliasTheRest)
{
    std::vector<double> timeS(2000);
    for (std::size_t i = 0; i < timeS.size(); ++i)
        timeS[i] = double(i) / 200;
    const Stream slow = resampledStream(
        {"s",
         200,
         timeS,
         {{0, 2000}},
         {{.name = "low", .values = sine(2000, 200, 18)}, {.name = "high", .values = sine(2000, 200, 27)}}},
        50);
    const std::vector<double> expected = sine(500, 50, 18);
    for (std::size_t i = 50; i < 450; ++i) {
        ASSERT_NEAR(slow.channels[0].values[i], expected[i], 0.01);
        ASSERT_NEAR(slow.channels[1].values[i], 0, 0.01);
    }
}

TEST(Study, MergingStoresAConsensusOnceAndLeavesTheRatersAlone)
{
    const Scratch scratch;
    const fs::path trial = readStudy(studyWithAwkwardText(scratch)).trials.at(0).folder;
    const std::string before = annotationStamp("@<i>A</i>", trial);
    const Json merged = Json::parse(runCli({"merge", scratch.path(), "--store", "--json"}).out);
    EXPECT_EQ(merged["trials"][0]["disputes"], 2);
    EXPECT_EQ(annotationStamp("@<i>A</i>", trial), before);
    EXPECT_THAT(runCli({"merge", scratch.path(), "--store"}).err, HasSubstr("already has a consensus"));
    EXPECT_THAT(runCli({"report", scratch.path(), "--output", scratch / "report"}).err,
                HasSubstr("2 disputes still to settle"));
}

} // namespace
} // namespace fogscope::test
