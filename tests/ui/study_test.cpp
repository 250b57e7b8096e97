#include "core/base/files.h"
#include "core/store/study_store.h"
#include "core/store/trial_store.h"
#include "tests/ui/studying.h"
#include "ui/explore/explore_page.h"
#include "ui/state/qt_text.h"

#include <QtWidgets>

#include <fstream>

namespace fogscope::test {
namespace {

TEST_F(Studying, AWarningDoesNotNameAFileWhoseConditionIsHidden)
{
    makeStudy();
    editSettings([this](QDialog& dialog) { tick(dialog, "hideConditions"); });
    scratch.write("lab/P02_on_walk.csv", smallCsv(2100));
    press("U");
    settle();
    ASSERT_EQ(session().document.trial().name, "P02_on_walk");
    EXPECT_THAT(notice(), HasSubstr(session().study.trialName() + " has changed"));
    for (const QLabel* label : window->findChildren<QLabel*>())
        EXPECT_THAT((label->text() + label->toolTip()).toStdString(), Not(HasSubstr("_on_")));
}

TEST_F(Studying, AnErrorDoesNotNameATrialWhoseConditionIsHidden)
{
    makeStudy();
    editSettings([this](QDialog& dialog) { tick(dialog, "hideConditions"); });
    const StudyTrial second = session().study.study().trials.at(1);
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(second.folder)) {
        if (entry.is_regular_file())
            std::ofstream(entry.path()) << "damaged";
    }
    press("U");
    settle();
    ASSERT_EQ(session().document.trial().name, "P01_off_walk");
    EXPECT_THAT(notice(), HasSubstr(session().study.shownName(second)));
    for (const QLabel* label : window->findChildren<QLabel*>())
        EXPECT_THAT((label->text() + label->toolTip()).toStdString(), Not(HasSubstr("_on_")));
}

TEST_F(Studying, TwoRatersMarkBlindAThirdSettlesAndTheReportAndDatasetHoldTheConsensus)
{
    makeStudy();
    EXPECT_THAT(textOf("studySummary"), HasSubstr("2 trials of 2 subjects"));
    editSettings([this](QDialog& dialog) {
        for (const char* name : {"hideOverlays", "hideSuggestions", "hideOthers", "hideConditions"})
            tick(dialog, name);
        child<QLineEdit>("adjudicators", &dialog)->setText("C");
        child<QLineEdit>("unblinded", &dialog)->setText("Lead");
    });

    become("A");
    EXPECT_FALSE(window->windowTitle().contains("off"));
    EXPECT_FALSE(session().overlays.at("fi").result);
    for (const char* name : {"explore", "compare", "report", "exportStudy"})
        EXPECT_FALSE(child<QAction>(name)->isEnabled()) << name;
    mark("F", 3, 7);
    describe("trembling");
    mark("F", 10, 13);
    press("Ctrl+D");
    EXPECT_EQ(marks().at(0).provenance, (Provenance{{seen::sensors, seen::video}}));
    const fs::path first = session().document.folder();
    press("U");
    settle();
    EXPECT_EQ(session().document.trial().name, "P02_on_walk");
    press("Ctrl+D");

    restart();
    drop({first});
    become("B");
    EXPECT_THAT(session().document.annotations(), SizeIs(1));
    mark("F", 4, 7);
    describe("shuffling");
    mark("F", 15, 18);
    press("Ctrl+D");
    const std::array stamps{annotationStamp("A", first), annotationStamp("B", first)};

    become("C");
    press("Ctrl+3");
    settle();
    choose(child("first"), "A");
    choose(child("second"), "B");
    press("Ctrl+J");
    settle();
    EXPECT_EQ(window->findChild<QWidget*>("lane rater A"), nullptr);
    EXPECT_TRUE(session().player.isPlaying() && session().player.isLooping());
    EXPECT_THAT(caption("compare"), HasSubstr("Which is its type? (3 left)"));
    press("2");
    press("X");
    press("Ctrl+Z");
    EXPECT_THAT(caption("compare"), HasSubstr("(2 left)"));
    press("Y");
    press("X");
    EXPECT_THAT(caption("compare"), HasSubstr("All disputes are settled"));
    EXPECT_EQ(session().document.storedSet().history.back().who, "C");
    press("Ctrl+J");
    EXPECT_EQ(stamps, (std::array{annotationStamp("A", first), annotationStamp("B", first)}));

    become("Lead");
    EXPECT_TRUE(child("lane rater A")->isVisible());
    acceptAndSaveAs(scratch / "report");
    press("Ctrl+R");
    settle();
    acceptAndSaveAs(scratch / "study.h5");
    trigger("exportStudy");
    settle();
    const Json found = runPython(R"(
import csv
rows = [r for r in csv.DictReader(open(sys.argv[1] + '/report/freezes.csv', encoding='utf-8-sig'))]
s = next(iter(h5py.File(sys.argv[1] + '/study.h5')['trials/P01_off_walk/streams'].values()))
print(json.dumps(dict(report=[[r['rater'], round(float(r['start_s'])), round(float(r['end_s'])), r['type']] for r in rows],
                      dataset=[round(t) for t in s['time'][1:][np.diff(s['labels/FOG'][:].astype(int)) != 0]], raters=sorted(s['raters'])))))",
                                 {scratch.path()});
    EXPECT_EQ(found["report"], Json::parse(R"([["consensus", 3, 7, "trembling"], ["consensus", 10, 13, ""]])"));
    EXPECT_EQ(found["dataset"], Json({3, 7, 10, 13}));
    EXPECT_EQ(found["raters"], Json({"A", "B", "consensus", "imported"}));
    showTab("Across trials");
    settle();
    EXPECT_THAT(caption("reliability"), HasSubstr("both have rated: 1"));
}

TEST_F(Studying, VideoAloneHidesTheSignalsAndTheStudysVocabularyGivesTheKeys)
{
    makeStudy();
    Study study = readStudy(folder);
    study.vocabulary.labels.push_back({"stumble", "Stumble", "#aa5500", "B", {{"why"}}});
    saveStudy(study);
    press("U");
    settle();
    editSettings([this](QDialog& dialog) { tick(dialog, "videoOnly"); });
    mark("B", 2, 4);
    ASSERT_THAT(marks(), SizeIs(1));
    EXPECT_EQ(marks()[0].label, "stumble");
    EXPECT_EQ(marks()[0].provenance, (Provenance{{seen::conditions, seen::otherRaters}}));
    EXPECT_TRUE(lane("stumble")->isVisible() && child("why")->isVisible());
    open({scratch.write("alone.csv", smallCsv())});
    EXPECT_EQ(window->findChild<QAction*>("mark stumble"), nullptr);
    EXPECT_TRUE(session().view.isShown(session().document.sensors().front()));
}

TEST_F(Studying, TheFilterChoosesTheTrialsThatExploreRunsOver)
{
    makeStudy();
    press("Ctrl+2");
    showTab("Score");
    choose(child("scope", child("score")), "the ticked trials (2)");
    settle();
    EXPECT_THAT(caption("score"), HasSubstr("Pooled over 2 trials"));
    showTab("Before an event");
    click(child("clean"), {8, child("clean")->height() / 2});
    choose(child("scope", child("before_event")), "the ticked trials (2)");
    settle();
    EXPECT_THAT(caption("before_event"), AllOf(HasSubstr("of 2 FOG"), HasSubstr("from 2 of 2 trials")));
    fillIn(child("studyFilter"), "medication=on");
    settle();
    EXPECT_THAT(textOf("studySummary"), HasSubstr("1 ticked"));
    EXPECT_THAT(caption("before_event"), AllOf(HasSubstr("of 1 FOG"), HasSubstr("from 1 of 1 trials")));
}

TEST_F(Studying, TheSameRaterInTwoWindowsIsWarnedAndOverwritesNothing)
{
    makeStudy();
    become("A");
    const fs::path trial = session().document.folder();
    const auto other = std::move(window);
    restart();
    open({trial});
    become("A");
    EXPECT_THAT(notice(), HasSubstr("in another window"));
    other->session().marker.toggle(label::vol);
    other->session().marker.toggle(label::vol);
    mark("F", 3, 5);
    EXPECT_THAT(notice(), HasSubstr("were not overwritten"));
    std::vector<std::string> warnings;
    EXPECT_EQ(readTrial(trial, warnings).annotationSets.at(0).events.at(0).label, label::vol);
    window.reset();
    restart();
}

} // namespace
} // namespace fogscope::test
