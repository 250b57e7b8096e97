#include "core/store/trial_store.h"
#include "tests/support/foreign_files.h"
#include "tests/ui/driver.h"
#include "ui/import/channel_table.h"
#include "ui/import/import_dialog.h"

#include <QtWidgets>

namespace fogscope::test {
namespace {

class Importing : public WindowTest {
protected:
    /// Has `answer` work the import dialog, once that has read its file.
    void onImportDialog(const std::function<void(QDialog&)>& answer)
    {
        onNextDialog([answer](QDialog& dialog) {
            waitUntilRead(dialog);
            answer(dialog);
        });
    }
    static void waitUntilRead(QDialog& dialog)
    {
        waitFor([&] { return !dynamic_cast<ui::ImportDialog&>(dialog).isReading(); });
        // New fields are shown only once the layout has run.
        QTest::qWait(20);
    }
    std::string statusOf(QDialog& dialog) const
    {
        waitUntilRead(dialog);
        return child<QLabel>("status", &dialog)->text().toStdString();
    }
};

TEST_F(Importing, ATableIsPreviewedCorrectedAndRememberedForFilesLikeIt)
{
    onImportDialog([&](QDialog& dialog) {
        EXPECT_THAT(statusOf(dialog), HasSubstr("there is no header"));
        EXPECT_EQ(child<QTableWidget>("rows", &dialog)->item(1, 0)->text(), "20");
        EXPECT_FALSE(child("openFile", &dialog)->isEnabled());
        choose(child("setting header", &dialog), "none");
        EXPECT_THAT(statusOf(dialog), HasSubstr("has no time column"));
        choose(child("setting time", &dialog), "column 1");
        EXPECT_THAT(statusOf(dialog), HasSubstr("3 samples at 50 Hz"));
        auto* channels = child<ui::ChannelTable>({}, &dialog);
        choose(channels->cellWidget(0, ui::ChannelTable::UnitColumn), "N");
        choose(channels->cellWidget(0, ui::ChannelTable::SideColumn), "left");
        click(child("openFile", &dialog));
    });
    drop({scratch.write("first.txt", "0;310,5\n20;320,5\n40;330,5\n")});
    EXPECT_EQ(session().document.streams().at(0).channels.at(0).role,
              (Role{.side = Side::Left, .quantity = Quantity::Force}));

    restart();
    drop({scratch.write("second.txt", "0;1,5\n20;2,5\n40;3,5\n60;4,5\n")});
    const Stream stream = session().document.streams().at(0);
    EXPECT_EQ(stream.rateHz, 50);
    EXPECT_EQ(stream.channels.at(0).unit, "N");
    EXPECT_THAT(notice(), HasSubstr("second.txt was read as you chose for a file like it"));

    press("F");
    press("Shift+Right");
    press("F");
    restart();
    open({scratch / "second.fogscope"});
    EXPECT_EQ(session().document.streams().at(0).channels.at(0).values[3], 4.5);
}

TEST_F(Importing, AWrongUnitIsCheckedAgainstGravityAndCancellingOpensNothing)
{
    onNextDialog([&](QDialog& files) {
        child<QLineEdit>("fileNameEdit", &files)->setText(ui::pathText(scratch.write("walk.csv", smallCsv())));
        files.accept();
        onImportDialog([&](QDialog& dialog) {
            auto* channels = child<ui::ChannelTable>({}, &dialog);
            channels->selectAll();
            choose(channels->cellWidget(0, ui::ChannelTable::UnitColumn), "m/s²");
            EXPECT_THAT(child<QPlainTextEdit>("remarks", &dialog)->toPlainText().toStdString(),
                        HasSubstr("gravity suggests g"));
            press("Escape");
        });
    });
    press("Ctrl+I");
    settle();
    EXPECT_FALSE(session().document.isOpen());
}

TEST_F(Importing, MatlabVariablesAreTicked)
{
    const ForeignFiles files;
    onImportDialog([&](QDialog& dialog) {
        auto* list = child<QListWidget>("setting variables", &dialog);
        for (const int row : {0, 1}) {
            click(list->viewport(), list->visualItemRect(list->item(row)).center());
            press("Space");
        }
        EXPECT_THAT(statusOf(dialog), HasSubstr("100 samples at 50 Hz"));
        click(child("openFile", &dialog));
    });
    drop({files / "lengths.mat"});
    EXPECT_EQ(session().document.streams().at(0).channels.at(0).name, "force");
}

TEST_F(Importing, AFolderIsMarkedAndGoesToElanAndBack)
{
    fs::create_directory(scratch / "visit");
    scratch.write("visit/walk.csv", smallCsv());
    fs::copy(sample("v1/walk.mp4"), scratch / "visit/camera.mp4");
    drop({scratch / "visit"});
    ASSERT_THAT(session().document.trial().videos, SizeIs(1));
    press("V");
    press("Right", 2);
    press("V");
    ASSERT_THAT(marks(), SizeIs(1));
    const Interval marked = marks()[0].time;
    chooseFileNext(scratch / "marks.eaf");
    trigger("exportElan");
    settle();
    EXPECT_THAT(notice(), HasSubstr("marks.eaf"));

    drop({scratch / "marks.eaf"});
    const auto& sets = session().document.annotations();
    const auto copy = std::ranges::find(sets, "Rater A (2)", &AnnotationSet::rater);
    ASSERT_NE(copy, sets.end());
    EXPECT_NEAR(intervalsOf(copy->events, "VOL").at(0).endS, marked.endS, 0.0005);
    press("Ctrl+Z");
    EXPECT_THAT(session().document.trial().recordings, SizeIs(1));

    restart();
    drop({scratch / "marks.eaf"});
    EXPECT_THAT(session().document.trial().videos, SizeIs(1));
}

TEST_F(Importing, ATierThatIsNotUnderstoodIsAskedAboutOnce)
{
    openSmall();
    onImportDialog([&](QDialog& dialog) {
        EXPECT_THAT(statusOf(dialog), HasSubstr("the tier Blocks is not understood"));
        choose(child("setting label:Blocks", &dialog), "FOG");
        EXPECT_THAT(statusOf(dialog), HasSubstr("freezes: 1"));
        click(child("openFile", &dialog));
    });
    drop({scratch.write("Ann.txt", "Blocks\t\t5.0\t7.0\t2.0\t\n")});
    drop({scratch.write("Bea.txt", "Blocks\t\t6.0\t7.0\t1.0\t\n")});
    const std::vector<AnnotationSet> sets = chooseRaters(placedAnnotations(session().document.trial()), {"Ann", "Bea"});
    EXPECT_THAT(intervalsOf(allEvents(sets), "FOG"), ElementsAre(Interval{5, 7}, Interval{6, 7}));
}

TEST_F(Importing, AQuestionThatIsPassedOverStaysOpenAndAnExportsTimesAreNotRemembered)
{
    int asked = 0;
    const auto answer = [&](const std::function<void(QDialog&)>& choice) {
        onImportDialog([&, choice](QDialog& dialog) {
            ++asked;
            choice(dialog);
            waitUntilRead(dialog);
            click(child("openFile", &dialog));
        });
    };
    openSmall();
    answer([&](QDialog& dialog) { choose(child("setting second_time", &dialog), "duration"); });
    drop({scratch.write("Ann.txt", "FOG\t\t2.0\t5.0\tx\n")});
    answer([](QDialog&) {});
    drop({scratch.write("Bea.txt", "FOG\t\t8.0\t9.0\tx\nFOG\t\t100.0\t101.0\tx\n")});
    EXPECT_EQ(asked, 2);
    EXPECT_THAT(notice(), AllOf(HasSubstr("taken to be the end"), HasSubstr("1 freeze outside the 20.0 s")));
    const std::vector<AnnotationSet> sets = chooseRaters(placedAnnotations(session().document.trial()), {"Ann", "Bea"});
    EXPECT_THAT(intervalsOf(allEvents(sets), "FOG"), ElementsAre(Interval{2, 7}, Interval{8, 9}, Interval{100, 101}));
}

TEST_F(Importing, AnAccelerometerWithNoGravityIsAskedForItsUnit)
{
    std::string text = "time,ax,ay,az\n";
    for (int i = 0; i < 1000; ++i)
        text += fmt::format("{},{},0,{}\n", i / 100.0, std::sin(i / 10.0), std::cos(i / 10.0));
    onImportDialog([&](QDialog& dialog) {
        EXPECT_THAT(statusOf(dialog), HasSubstr("Choose its unit"));
        auto* channels = child<ui::ChannelTable>({}, &dialog);
        channels->selectAll();
        choose(channels->cellWidget(0, ui::ChannelTable::UnitColumn), "m/s²");
        EXPECT_THAT(statusOf(dialog), HasSubstr("1000 samples"));
        click(child("openFile", &dialog));
    });
    drop({scratch.write("free.csv", text)});
    EXPECT_EQ(session().document.streams().at(0).channels.at(2).unit, "m/s^2");
    EXPECT_THAT(notice(), Not(HasSubstr("gravity")));
}

TEST_F(Importing, ATrialOfTheFirstReleaseSaysWhatChangedUntilThatIsAcceptedAndItsTiersCanBeAnswered)
{
    Trial trial = openTrial(catalog().readers,
                            {scratch.write("walk.csv", smallCsv(2000)),
                             scratch.write("Ann.txt", "Freezing\t\t5.0\t7.0\t2.0\t\nPauses\t\t9.0\t10.0\t1.0\t\n")})
                      .trial;
    trial.recordings[1].readBy.clear();
    saveTrial(trial, scratch / "walk.fogscope");
    open({scratch / "walk.fogscope"});
    EXPECT_THAT(notice(), HasSubstr("Ann.txt is read differently"));

    onNextDialog([&](QDialog& sources) {
        EXPECT_EQ(child<QTreeWidget>("sources", &sources)->currentItem()->text(1), "Read differently");
        onImportDialog([&](QDialog& dialog) {
            choose(child("setting label:Pauses", &dialog), "VOL");
            waitUntilRead(dialog);
            click(child("openFile", &dialog));
        });
        click(child("howToRead", &sources));
        waitFor([&] { return child<QTreeWidget>("sources", &sources)->topLevelItem(1)->text(1) == "Linked"; });
        sources.reject();
    });
    trigger("sources");
    restart();
    open({scratch / "walk.fogscope"});
    EXPECT_THAT(notice(), Not(HasSubstr("Ann.txt")));
    EXPECT_THAT(intervalsOf(allEvents(placedAnnotations(session().document.trial())), "VOL"),
                ElementsAre(Interval{9, 10}));
}

} // namespace
} // namespace fogscope::test
