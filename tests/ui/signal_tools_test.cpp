#include "core/base/files.h"
#include "core/store/lanes_file.h"
#include "core/store/study_store.h"
#include "tests/ui/studying.h"
#include "ui/state/edits.h"
#include "ui/timeline/signal_lane.h"

namespace fogscope::test {
namespace {

class SignalTools : public Studying {
protected:
    /// Two channels of 20 s: a ramp of 1 m/s² a second, and the same with a spike and 3 m/s² more.
    void openRamps()
    {
        std::string csv = "time,left_shank_acc_x [m/s^2],right_shank_acc_x [m/s^2]\n";
        for (int i = 0; i < 2000; ++i)
            csv += fmt::format("{},{},{}\n", i / 100.0, i / 100.0, i / 100.0 + (i == 1900 ? 500 : 3));
        open({scratch.write("ramps.csv", csv)});
    }

    void addLane(const QString& kind, const QString& name, bool forStudy = false)
    {
        showTab("Channels");
        onNextDialog([=, this](QDialog& dialog) {
            choose(child("laneKind", &dialog), kind);
            if (forStudy)
                tick(dialog, "laneForStudy");
            fillIn(child("laneName", &dialog), name);
        });
        click(child("addLane"));
        settle();
    }

    void answerYesNext()
    {
        onNextDialog([this](QDialog& dialog) { click(static_cast<QMessageBox&>(dialog).button(QMessageBox::Yes)); });
    }

    ui::SignalLane* signalLane(const QString& name) const { return child<ui::SignalLane>("lane " + name); }
};

TEST_F(SignalTools, ALaneOfLeftMinusRightIsKeptWithTheTrial)
{
    openRamps();
    addLane("one channel minus another", "<b>gap</b>");
    EXPECT_THAT(signalLane("<b>gap</b>")->legend(), ElementsAre("-3"));
    restart();
    open({scratch / "ramps.csv"});
    EXPECT_THAT(signalLane("<b>gap</b>")->legend(), ElementsAre("-3"));

    showTab("Channels");
    auto* list = child<QListWidget>("signalList");
    answerYesNext();
    click(list->viewport(), list->visualItemRect(list->item(list->count() - 1)).topLeft() + QPoint(9, 9));
    settle();
    EXPECT_THAT(readLanes(session().document.folder()), IsEmpty());
    EXPECT_FALSE(window->findChild<ui::Lane*>("lane <b>gap</b>"));
}

TEST_F(SignalTools, AStudysLaneAndItsRolesReachItsOtherTrials)
{
    makeStudy();
    addLane("a sensor's magnitude", "size", true);
    const Channel channel = session().document.streams().front().channels.front();
    ui::correctRecordings(session().document, {{0, {.channels = {{channel.name, {"mg", channel.role}}}}}});
    answerYesNext();
    click(child("shareRoles"));
    settle();
    EXPECT_THAT(notice(), HasSubstr("1 other trial"));

    open({readStudy(folder).trials.back().folder});
    EXPECT_EQ(session().document.streams().front().channels.front().unit, "mg");
    EXPECT_TRUE(signalLane("size")->figurePanel());
}

TEST_F(SignalTools, ARangeIsSetAndADragWithShiftMeasures)
{
    openRamps();
    ui::SignalLane* right = signalLane("right_shank_acc_x");
    right->grab();
    EXPECT_GT(right->valueAt(0), 400);
    onNextDialog([this](QDialog& dialog) {
        child<QDoubleSpinBox>("rangeLow", &dialog)->setValue(0);
        fillIn(child("rangeHigh", &dialog), "25");
    });
    click(right, at(right, 10), Qt::RightButton);
    press("Down");
    press("Return");
    settle();
    right->grab();
    EXPECT_NEAR(right->valueAt(3), 25, 0.01);

    const double playheadS = session().player.timeS();
    QWindow* handle = window->windowHandle();
    QTest::mousePress(handle, Qt::LeftButton, Qt::ShiftModifier, right->mapTo(window.get(), at(right, 4)));
    QTest::mouseMove(handle, right->mapTo(window.get(), at(right, 9)));
    QTest::mouseRelease(handle, Qt::LeftButton, Qt::ShiftModifier, right->mapTo(window.get(), at(right, 9)));
    const QStringList words = right->measurementText().split(' ');
    ASSERT_THAT(words, SizeIs(4));
    EXPECT_NEAR(words[0].toDouble(), 5, 0.03);
    EXPECT_NEAR(words[2].toDouble(), words[0].toDouble(), 1e-6);
    EXPECT_EQ(session().player.timeS(), playheadS);
}

TEST_F(SignalTools, TheTimelineIsSavedAsAVectorFigureWithAFrame)
{
    makeStudy();
    onNextDialog([this](QDialog& dialog) {
        child<QDoubleSpinBox>("figureTo", &dialog)->setValue(8);
        child<QDoubleSpinBox>("figureWidth", &dialog)->setValue(127);
        child<QDoubleSpinBox>("figureHeight", &dialog)->setValue(100);
        tick(dialog, "figureFrame");
        chooseFileNext(scratch / "figure.pdf");
        click(child<QDialogButtonBox>({}, &dialog)->button(QDialogButtonBox::Save));
    });
    trigger("saveFigure");
    settle();
    EXPECT_THAT(run({"pdfinfo", scratch / "figure.pdf"}).out, HasSubstr("360 x 283 pts"));
    EXPECT_THAT(run({"pdftotext", scratch / "figure.pdf", "-"}).out,
                AllOf(HasSubstr("Time (s)"), HasSubstr("Freeze index"), HasSubstr("FOG")));
    // Two lines of headings, and the frame as the only picture.
    EXPECT_EQ(std::ranges::count(run({"pdfimages", "-list", scratch / "figure.pdf"}).out, '\n'), 3);
}

} // namespace
} // namespace fogscope::test
