#include "core/base/files.h"
#include "core/store/trial_store.h"
#include "core/workflows/simulate.h"
#include "tests/ui/driver.h"
#include "ui/state/qt_text.h"

#include <QtWidgets>

#include <csignal>
#include <random>
#include <sys/resource.h>

namespace fogscope::test {
namespace {

class Faults : public WindowTest {
protected:
    fs::path raterFile() const
    {
        for (const fs::directory_entry& entry : fs::directory_iterator(scratch / "walk.fogscope/raters")) {
            if (entry.path().extension() == ".json")
                return entry.path();
        }
        return {};
    }

    std::vector<Event> storedMarks() const
    {
        std::vector<std::string> warnings;
        return readTrial(session().document.folder(), warnings).annotationSets.at(0).events;
    }
};

TEST_F(Faults, AFullDiskIsSaidKeepsTheEarlierMarksAndIsMadeGoodByTheNextEdit)
{
    openSmall();
    press("F", 2);
    std::signal(SIGXFSZ, SIG_IGN);
    rlimit usual{};
    ::getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit tight{100, usual.rlim_max};
    ::setrlimit(RLIMIT_FSIZE, &tight);
    press("V", 2);
    ::setrlimit(RLIMIT_FSIZE, &usual);
    EXPECT_THAT(notice(), AllOf(HasSubstr("not saved"), HasSubstr("too large")));
    EXPECT_THAT(storedMarks(), SizeIs(1));
    press("T", 2);
    EXPECT_THAT(storedMarks(), SizeIs(3));
    EXPECT_EQ(textOf("saving"), "Saved");
}

TEST_F(Faults, MarksOnAReadOnlyFolderAreKeptWhereTheUserSays)
{
    fs::create_directory(scratch / "archive");
    fs::create_directory(scratch / "mine");
    const fs::path file = scratch.write("archive/walk.csv", smallCsv());
    fs::permissions(scratch / "archive", fs::perms::owner_read | fs::perms::owner_exec);
    open({file});
    chooseFileNext(scratch / "mine");
    press("F", 2);
    waitFor([this] { return !session().document.folder().empty(); });
    fs::permissions(scratch / "archive", fs::perms::owner_all);
    EXPECT_EQ(session().document.folder(), scratch / "mine/walk.fogscope");
    EXPECT_THAT(storedMarks(), SizeIs(1));
}

TEST_F(Faults, ASourceThatChangesWhileOpenHarmsNeitherTheSignalsNorTheMarksAndIsSaid)
{
    openSmall();
    press("F", 2);
    scratch.write("walk.csv", smallCsv(500));
    press("End");
    press("V", 2);
    EXPECT_EQ(session().document.streams().at(0).size(), 2000);
    restart();
    open({scratch / "walk.fogscope"});
    EXPECT_THAT(notice(), HasSubstr("walk.csv has changed"));
    EXPECT_THAT(marks(), SizeIs(2));
}

TEST_F(Faults, DamagedFilesAreRecoveredAndKept)
{
    openSmall();
    press("F", 2);
    press("V", 2);
    const std::vector<Event> made = marks();
    restart();
    replaceFile(raterFile(), readBytes(raterFile(), 200));
    replaceFile(scratch / "walk.fogscope/trial.json", std::string(300, '\0'));
    open({scratch / "walk.csv"});
    EXPECT_EQ(marks(), made);
    EXPECT_THAT(notice(), AllOf(HasSubstr("trial.json is damaged, so its last good state was recovered"),
                                HasSubstr("raters/"), HasSubstr("is kept as")));
    press("T", 2);
    EXPECT_THAT(storedMarks(), SizeIs(3));
}

TEST_F(Faults, AFileFromANewerVersionIsRefusedAndNotChanged)
{
    openSmall();
    press("F", 2);
    restart();
    const std::string newer = R"({"format": "fogscope-annotations", "format_version": 99})";
    replaceFile(raterFile(), newer);
    open({scratch / "walk.csv"});
    press("F", 2);
    EXPECT_THAT(notice(), HasSubstr("Update FogScope"));
    EXPECT_FALSE(session().document.isOpen());
    EXPECT_EQ(readBytes(raterFile()), newer);
}

TEST_F(Faults, ClosingDuringJobsStopsThemAndLeavesNoHalfFile)
{
    openSmall();
    press("F", 2);
    std::atomic<bool> isWriting = false;
    const auto endless = [&, file = scratch / "out.h5"](const Progress& progress) -> bool {
        const FileReplacement replacement(file);
        replaceFile(replacement.temporary(), "half");
        for (isWriting = true;;)
            progress.check();
    };
    session().jobs.start(
        "export", {}, window.get(), endless, [](bool /*done*/) {}, [](const std::exception_ptr& /*failure*/) {});
    waitFor([&] { return isWriting.load(); });
    session().overlays.setNumber("fi", "window", 3);
    window->opener().open({ui::pathText(scratch / "walk.csv")});
    onNextDialog([](QDialog& dialog) { static_cast<QMessageBox&>(dialog).button(QMessageBox::Yes)->click(); });
    restart();
    EXPECT_THAT(scratch.names(), ElementsAre(".config", "walk.csv", "walk.fogscope"));
    open({scratch / "walk.csv"});
    EXPECT_THAT(marks(), SizeIs(1));
}

TEST_F(Faults, AfterThousandsOfRandomActionsUndoRestoresTheStartAndRedoTheEnd)
{
    open({scratch.write("walk.csv", smallCsv(2000)), scratch.copy(sample("v1/walk.mp4"))});
    press("F", 2);
    restart();
    open({scratch / "walk.csv"});
    const auto state = [this] {
        AnnotationSet set = session().document.storedSet();
        std::ranges::sort(set.events, {}, &Event::id);
        return std::tuple(set.events, set.finished, session().document.video()->clock);
    };
    const auto start = state();
    const QStringList keys = QString("F F F V T G [ ] S Shift+S C Del Esc Left Right Shift+Left Shift+Right "
                                     "Shift+Right Alt+Left Alt+Right Home End + - Z 0 Ctrl+Z Ctrl+Shift+Z Ctrl+D")
                                 .split(' ');
    std::mt19937 random(8);
    for (int action = 0; action < 3000; ++action) {
        ui::Lane* chosen = lane(QStringList{"FOG", "VOL", "turn"}.at(qsizetype(random() % 3)));
        const auto point = [&] { return QPoint(chosen->width() - 1 - int(random() % 1000), chosen->height() / 2); };
        if (const auto kind = random() % 10; kind == 0) {
            const QPoint from = point();
            drag(chosen, from, point());
        } else if (kind == 1) {
            click(chosen, point());
        } else {
            press(keys.at(qsizetype(random() % std::size_t(keys.size()))));
        }
    }
    session().marker.endAll();
    const auto end = state();
    const int steps = session().document.undoStack().index();
    ASSERT_GT(steps, 300);
    EXPECT_EQ(storedMarks(), session().document.storedSet().events);
    press("Ctrl+Z", steps);
    EXPECT_EQ(state(), start);
    EXPECT_EQ(storedMarks(), std::get<0>(start));
    session().document.undoStack().setIndex(steps);
    EXPECT_EQ(state(), end);
}

TEST_F(Faults, EveryControlHasAnAccessibleNameAndNoKeyIsTakenTwice)
{
    writeSimulatedTrial(scratch.path(), {.rateHz = 100, .withVideo = false});
    open({simulatedTrialFolder(scratch.path())});
    for (QWidget* widget : window->findChildren<QWidget*>()) {
        const bool isPart = qobject_cast<QAbstractSpinBox*>(widget->parent()) ||
                            qobject_cast<QLineEdit*>(widget->parent()) || qobject_cast<QTabBar*>(widget->parent()) ||
                            qobject_cast<QHeaderView*>(widget) || widget->window() != window.get() ||
                            widget->objectName().startsWith("qt_") || widget->inherits("QTableCornerButton");
        const bool isControl = qobject_cast<QAbstractButton*>(widget) || qobject_cast<QComboBox*>(widget) ||
                               qobject_cast<QAbstractSpinBox*>(widget) || qobject_cast<QLineEdit*>(widget) ||
                               qobject_cast<QSlider*>(widget) || qobject_cast<QAbstractItemView*>(widget) ||
                               qobject_cast<QPlainTextEdit*>(widget);
        const auto labels = widget->parentWidget()->findChildren<QLabel*>();
        const auto* button = qobject_cast<QAbstractButton*>(widget);
        const bool isNamed = !widget->accessibleName().isEmpty() ||
                             (button && (!button->text().isEmpty() || button->isHidden())) ||
                             std::ranges::count(labels, widget, &QLabel::buddy) > 0;
        EXPECT_TRUE(isNamed || isPart || !isControl)
            << widget->metaObject()->className() << ' ' << widget->objectName().toStdString() << " in "
            << widget->parent()->metaObject()->className();
    }
    std::set<QString> keys;
    for (const QAction* action : window->findChildren<QAction*>()) {
        for (const QKeySequence& key : action->isEnabled() ? action->shortcuts() : QList<QKeySequence>())
            EXPECT_TRUE(key.isEmpty() || keys.insert(key.toString()).second) << key.toString().toStdString();
    }
}

} // namespace
} // namespace fogscope::test
