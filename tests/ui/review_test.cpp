#include "core/simulate/gait_script.h"
#include "core/store/pairing.h"
#include "core/store/study_store.h"
#include "core/workflows/simulate.h"
#include "core/workflows/suggest/model_file.h"
#include "tests/ui/driver.h"

#include <QtWidgets>

namespace fogscope::test {
namespace {

class Reviewing : public WindowTest {
protected:
    /// The simulated recording alone, with no one's marks.
    void openUnmarked()
    {
        writeSimulatedTrial(scratch / "made", {.rateHz = 64, .withVideo = false});
        open({scratch.copy(scratch / "made/simulated.csv")});
    }

    ui::Review& review() const { return session().review; }
    QTreeWidget* list() const { return child<QTreeWidget>("suggestions"); }

    /// Presses N until a suggestion with a label is in hand, and pauses. It passes over the heel taps, which tremble.
    Event nextOf(const std::string& label)
    {
        for (int presses = 0; presses < 20; ++presses) {
            press("N");
            waitFor([&] { return review().position().has_value(); });
            press("K");
            if (const Event* current = review().current();
                current && current->label == label && current->time.startS > 5)
                return *current;
        }
        throw std::runtime_error("No " + label + " is suggested.");
    }

    double suggestedFogS() const { return coveredS(intervalsOf(review().entries(), "FOG")); }

    /// How many colours a lane shows along the middle of an interval: one if it is empty or solid.
    std::size_t coloursIn(const QString& name, Interval time) const
    {
        const QImage image = lane(name)->grab().toImage();
        std::set<QRgb> colours;
        for (int x = at(lane(name), time.startS).x() + 4; x < at(lane(name), time.endS).x() - 4; ++x)
            colours.insert(image.pixel(x, image.height() / 2));
        return colours.size();
    }
};

TEST_F(Reviewing, AKeyPlaysEachSuggestionAndOnlyAcceptingMakesAMark)
{
    openUnmarked();
    const Event offered = nextOf("FOG");
    EXPECT_TRUE(list()->isVisible());
    EXPECT_THAT(textOf("reasons"), AllOf(HasSubstr("FOG, "), HasSubstr("trembling")));
    EXPECT_THAT(marks(), IsEmpty());
    EXPECT_THAT(textOf("freezes"), Not(HasSubstr("1 freeze")));
    EXPECT_GT(coloursIn("FOG", offered.time), 1);

    session().player.setSpeed(4);
    std::vector<double> playedS;
    const auto watch = QObject::connect(&session().player, &ui::Player::timeChanged,
                                        [&] { playedS.push_back(session().player.timeS()); });
    press("End");
    press("Shift+Space");
    waitFor([&] { return !session().player.isPlaying(); });
    QObject::disconnect(watch);
    EXPECT_NEAR(std::ranges::min(playedS), offered.time.startS - 2, 0.02);
    EXPECT_GE(playedS.back(), offered.time.endS + 1);

    session().player.seek(offered.time.startS);
    press("Shift+Right");
    press("[");
    press("Shift+Right", 2);
    press("]");
    EXPECT_THAT(marks(), IsEmpty());
    const int listed = list()->topLevelItemCount();
    press("Return");
    ASSERT_THAT(marks(), SizeIs(1));
    const Event made = marks()[0];
    EXPECT_NEAR(made.time.startS, offered.time.startS + 1, 1e-6);
    EXPECT_NEAR(made.time.endS, offered.time.startS + 3, 1e-6);
    EXPECT_THAT(made.attributes, IsEmpty());
    EXPECT_TRUE(made.provenance.value().beganAsSuggestion);
    EXPECT_EQ(list()->topLevelItemCount(), listed - 1);
    EXPECT_THAT(textOf("freezes"), HasSubstr("1 freeze"));

    press("Ctrl+Z");
    EXPECT_THAT(marks(), IsEmpty());
    EXPECT_EQ(list()->topLevelItemCount(), listed);
}

TEST_F(Reviewing, ARejectionIsUndoneKeptAndTheRatersOwn)
{
    openUnmarked();
    const Event stop = nextOf("VOL");
    const std::vector<Event> all = review().entries();
    press("Del");
    EXPECT_THAT(review().entries(), AllOf(SizeIs(all.size() - 1), Not(Contains(stop))));
    EXPECT_EQ(coloursIn("VOL", {stop.time.startS, stop.time.endS}), 1);
    press("Ctrl+Z");
    EXPECT_EQ(review().entries(), all);
    press("Ctrl+Shift+Z");
    press("N");
    EXPECT_GT(review().current()->time.startS, stop.time.startS);

    restart();
    open({scratch / "simulated.csv"});
    EXPECT_THAT(review().entries(), SizeIs(all.size() - 1));
    EXPECT_THAT(marks(), IsEmpty());
    session().document.setRater("Rater B");
    EXPECT_EQ(review().entries(), all);
    session().document.setRater("Rater A");
    trigger("bringBack");
    EXPECT_EQ(review().entries(), all);
}

TEST_F(Reviewing, TheSliderTradesMissesForFalseAlarmsAndDoubtComesFirst)
{
    REQUIRE_SHARED();
    open({scratch.copy(shared("data/daphnet/S02R01.txt"))});
    showTab("Review");
    click(child("startReview"));
    settle();
    const double usualS = suggestedFogS();
    QWidget* slider = child("eagerness");
    drag(slider, slider->rect().center(), {slider->width() - 1, slider->height() / 2});
    settle();
    const double eagerS = suggestedFogS();
    EXPECT_GT(eagerS, usualS);

    choose(child("listing"), "By doubt");
    std::vector<double> chances;
    for (const Event& entry : review().entries())
        chances.push_back(probabilityOf(entry).value_or(2));
    EXPECT_TRUE(std::ranges::is_sorted(chances));
    press("N");
    EXPECT_EQ(probabilityOf(*review().current()), chances.front());
    press("K");

    drag(slider, {slider->width() - 6, slider->height() / 2}, {1, slider->height() / 2});
    settle();
    EXPECT_LT(suggestedFogS(), usualS);
}

TEST_F(Reviewing, TheMouseChoosesAndAcceptsOnTheLane)
{
    openUnmarked();
    const Event turn = nextOf("turn");
    press("Esc");
    EXPECT_EQ(review().current(), nullptr);
    press("0");
    click(lane("turn"), at(lane("turn"), turn.time.startS + 1));
    click(child("acceptSuggestionButton"));
    ASSERT_THAT(marks(), SizeIs(1));
    EXPECT_EQ(marks()[0].attributes.at("side"), "left");
    // The keys now belong to the mark.
    press("Del");
    EXPECT_THAT(marks(), IsEmpty());
    EXPECT_THAT(review().entries(), Contains(turn));
}

TEST_F(Reviewing, ASecondLookFindsAMarkInPlainWalkingAndAFreezeThatWasMissed)
{
    openUnmarked();
    const Intervals freezes = intervalsOf(scriptTrial(1).events, "FOG");
    const double walkingS = intervalsOf(scriptTrial(1).events, "VOL").front().startS - 6;
    drag(lane("FOG"), at(lane("FOG"), walkingS), at(lane("FOG"), walkingS + 2));
    press("Esc");
    trigger("secondLook");
    waitFor([&] { return review().position().has_value(); });
    EXPECT_THAT(textOf("reasons"), HasSubstr("You marked FOG, but"));
    EXPECT_EQ(list()->topLevelItem(1)->text(0), "Missed?");
    press("Del");
    EXPECT_THAT(marks(), IsEmpty());
    press("Ctrl+Z");
    press("Esc");
    EXPECT_TRUE(nextOf("FOG").time.overlaps(freezes.front()));
}

TEST_F(Reviewing, WithNoSensorOnALegItSaysWhatItNeeds)
{
    open({clip("h264_60.mp4")});
    showTab("Review");
    press("N");
    EXPECT_THAT(textOf("reviewStatus"), HasSubstr("Suggestions needs"));
    EXPECT_FALSE(child("startReview")->isVisible());
}

class LearningAStudy : public Reviewing {
protected:
    /// Three simulated subjects, whom no one has marked.
    void SetUp() override
    {
        Reviewing::SetUp();
        for (std::uint64_t seed = 1; seed <= 3; ++seed) {
            Stream stream = placedStreams(simulatedTrial(seed, 64))[0];
            std::erase_if(stream.channels, [](const Channel& channel) {
                return channel.role.site != Site::Shank || channel.role.side != Side::Left;
            });
            scratch.write(fmt::format("lab/P0{}_walk.csv", seed), simulatedCsv(stream, seed));
        }
        study = newStudy(scratch / "lab", scratch / "lab");
        addToStudy(catalog().readers, study, proposeTrials(catalog().readers, study.folder));
        saveStudy(study);
    }

    QDialog* learn()
    {
        trigger("learnStudy");
        settle();
        return child<QDialog>("learn");
    }

    void answer(QDialog* dialog, const QString& button)
    {
        click(child(button, dialog));
        waitFor([this] { return !window->findChild<QDialog*>("learn"); });
        window->activateWindow();
        ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
        settle();
    }

    Cell modelInUse() const { return review().overlay().result->summaryValue("model").value(); }

    Study study;
};

TEST_F(LearningAStudy, ShowsTheScoresAndChangesNothingUnlessTheModelIsAdopted)
{
    open({study.trials[0].folder});
    QDialog* dialog = learn();
    EXPECT_THAT(textOf("verdict"), HasSubstr("There is no finished trial"));
    EXPECT_FALSE(child("adopt", dialog)->isEnabled());
    answer(dialog, "keep");

    // This lab starts its freezes earlier than the shipped model does.
    for (std::size_t i = 0; i < 3; ++i) {
        open({study.trials[i].folder});
        session().player.seek(nextOf("FOG").time.startS - 3);
        press("[");
        press("Return");
        press("Ctrl+D");
    }
    dialog = learn();
    EXPECT_THAT(textOf("verdict"), HasSubstr("On subjects that it had not seen"));
    const auto* scores = child<QTableWidget>({}, dialog);
    const int row = scores->findItems("Freezes found", Qt::MatchExactly).at(0)->row();
    EXPECT_EQ(scores->item(row, 1)->text(), "3 of 3");
    EXPECT_EQ(scores->item(row, 2)->text(), "3 of 3");
    EXPECT_THAT(textOf("learnNotes"), AllOf(HasSubstr("on 3 subjects"), HasSubstr("3 freezes began as a suggestion")));
    answer(dialog, "keep");
    EXPECT_FALSE(fs::exists(adoptedModelFile(study.folder)));
    EXPECT_EQ(modelInUse(), Cell("shipped"));

    answer(learn(), "adopt");
    EXPECT_EQ(modelInUse(), Cell("lab"));
    openSmall();
    EXPECT_EQ(modelInUse(), Cell("shipped"));
    restart();
    open({study.trials[1].folder});
    EXPECT_EQ(modelInUse(), Cell("lab"));
    trigger("shippedModel");
    settle();
    EXPECT_EQ(modelInUse(), Cell("shipped"));
}

TEST_F(LearningAStudy, ADamagedModelIsNamedAndABlindedRaterSeesNoSuggestion)
{
    scratch.write("lab/suggest-model.json", "{");
    open({study.trials[0].folder});
    const Event offered = nextOf("FOG");
    EXPECT_THAT(textOf("reviewStatus"), HasSubstr("suggest-model.json is damaged"));

    study.blinding.suggestions = true;
    session().study.save(study, studyStamp(study.folder));
    press("N");
    press("Return");
    settle();
    EXPECT_THAT(review().entries(), IsEmpty());
    EXPECT_THAT(marks(), IsEmpty());
    session().player.seek(0);
    EXPECT_EQ(coloursIn("FOG", offered.time), 1);
    EXPECT_THAT(textOf("reviewStatus"), HasSubstr("The study hides this"));
    EXPECT_FALSE(child<QAction>("learnStudy")->isEnabled());
}

} // namespace
} // namespace fogscope::test
