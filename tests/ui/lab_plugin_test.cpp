#include "core/store/adopted_model.h"
#include "core/store/study_store.h"
#include "tests/ui/studying.h"

namespace fogscope::test {
namespace {

class LabPlugin : public Studying {
protected:
    void SetUp() override
    {
        qputenv("FOGSCOPE_PLUGIN_PATH", LAB_PLUGINS_DIR);
        Studying::SetUp();
    }

    void TearDown() override
    {
        Studying::TearDown();
        qunsetenv("FOGSCOPE_PLUGIN_PATH");
    }

    void startReview()
    {
        showTab("Review");
        choose(child("suggester"), "Metronome");
        click(child("startReview"));
        settle();
    }
};

TEST_F(LabPlugin, ItsSuggestionsAreAcceptedAndRejectedWithTheUsualKeys)
{
    openSmall();
    startReview();
    ASSERT_EQ(child<QTreeWidget>("suggestions")->topLevelItemCount(), 2);
    EXPECT_FALSE(child("eagerness")->isVisible());
    lane("FOG")->parentWidget()->setFocus();
    press("N");
    press("Return");
    press("N");
    press("Del");
    settle();
    ASSERT_THAT(marks(), SizeIs(1));
    EXPECT_NEAR(marks()[0].time.startS, 6, 0.011);
    EXPECT_THAT(session().review.entries(), IsEmpty());
    EXPECT_THAT(circularityWarning(marks(), session().catalog.method("metronome")->info()).value_or(""),
                HasSubstr("1 of 1"));
}

TEST_F(LabPlugin, AStudyThatHidesSuggestionsHidesItAndNoOtherOverlay)
{
    makeStudy();
    startReview();
    ASSERT_TRUE(session().overlays.at("metronome").result);
    Study study = readStudy(folder);
    study.blinding.suggestions = true;
    saveStudy(study);
    open({study.trials.back().folder});
    EXPECT_FALSE(session().overlays.at("metronome").result);
    EXPECT_THAT(textOf("reviewStatus"), HasSubstr("hides this"));
    EXPECT_FALSE(child<QAction>("nextSuggestion")->isEnabled());
    EXPECT_TRUE(session().overlays.at("fi").result);
}

TEST_F(LabPlugin, TheWindowAndTheCommandLineUseTheStudysModel)
{
    makeStudy();
    storeAdoptedModel(folder, "metronome", "4");
    const fs::path trial = readStudy(folder).trials.back().folder;
    open({trial});
    startReview();
    EXPECT_THAT(session().review.entries(), SizeIs(4));

    const auto suggested = [&](std::vector<std::string> more) {
        more.insert(more.begin(), {"analyze", trial, "--method", "metronome", "--output", scratch / "out"});
        EXPECT_EQ(runCli(more).exitCode, 0);
        return readColumns(scratch / "out/events.csv").at("start_s");
    };
    EXPECT_THAT(suggested({}), ElementsAre(4, 8, 12, 16));
    EXPECT_THAT(suggested({"--model", scratch.write("period", "9")}), ElementsAre(9));
}

TEST_F(LabPlugin, AWrongTrackNameIsAMessage)
{
    openSmall();
    session().overlays.setOn("misnamed", true);
    settle();
    EXPECT_FALSE(session().overlays.at("misnamed").result);
    EXPECT_THAT(session().overlays.at("misnamed").failure.toStdString(), HasSubstr("absent"));
    const Outcome outcome =
        runCli({"analyze", scratch / "walk.csv", "--method", "misnamed", "--output", scratch / "out"});
    EXPECT_EQ(outcome.exitCode, 1);
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("misnamed"), HasSubstr("absent")));
}

} // namespace
} // namespace fogscope::test
