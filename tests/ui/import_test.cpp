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

} // namespace
} // namespace fogscope::test
