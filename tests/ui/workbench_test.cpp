#include "core/base/files.h"
#include "tests/ui/driver.h"
#include "ui/annotate/channels_dialog.h"
#include "ui/annotate/event_list.h"
#include "ui/common/preferences.h"

#include <QAbstractItemModelTester>
#include <QtWidgets>

namespace fogscope::test {
namespace {

using Workbench = WindowTest;

TEST_F(Workbench, ARealTrialIsMarkedOnVideoReopenedAndExported)
{
    REQUIRE_SHARED();
    // The recording's folder is read-only, as an archive's is, so the first mark asks where to keep the trial.
    const fs::path recording = scratch.write("archive/S02R01.txt", readBytes(shared("data/daphnet/S02R01.txt")));
    fs::permissions(scratch / "archive", fs::perms(0555));
    fs::create_directory(scratch / "marks");
    drop({recording, clip("h264_60.mp4")});
    EXPECT_THAT(textOf("freezes"), HasSubstr("imported: 9 freezes"));

    press("Shift+Right", 2);
    press("F");
    press("Right", 90);
    chooseFileNext(scratch / "marks");
    press("F");
    waitFor([&] { return textOf("saving") == "Saved"; });
    choose(child("type"), "trembling");
    fillIn(child("note"), "fvt, at the door");

    press("Shift+Right", 2);
    press("V");
    press("Shift+Right");
    press("V");
    wheel(lane("turn"), at(lane("turn"), 1), 14);
    drag(lane("turn"), at(lane("turn"), 9), at(lane("turn"), 12));
    ASSERT_THAT(marks(), SizeIs(3));
    const std::vector<Event> made = marks();
    EXPECT_NEAR(made[2].time.startS, 9, 0.03);
    EXPECT_NEAR(made[2].time.endS * 60, std::round(made[2].time.endS * 60), 1e-6);

    press("Ctrl+Z", 2);
    EXPECT_THAT(marks(), SizeIs(1));
    press("Ctrl+Z", 9);
    EXPECT_THAT(marks(), IsEmpty());
    press("Ctrl+Shift+Z", 9);
    EXPECT_EQ(marks(), made);
    EXPECT_THAT(textOf("freezes"), HasSubstr("Rater A: 1 freeze · 0.1 % time frozen"));

    restart();
    drop({recording});
    EXPECT_EQ(marks(), made);
    press("Alt+Right");
    settle();
    EXPECT_EQ(frameOnScreen(), 120);

    chooseFileNext(scratch / "out.h5");
    press("Ctrl+E");
    settle();
    const Json found = runPython(R"(
t = h5py.File(sys.argv[1])['trials/S02R01']; s = t['streams/S02R01']; raw = np.loadtxt(sys.argv[2])
e = {k: v.asstr()[:] if v.dtype == object else v[:] for k, v in t['events'].items()}
spans = lambda rater, label: np.c_[e['start_s'], e['end_s']][(e['rater'] == rater) & (e['label'] == label)].ravel().tolist()
frozen = raw[:, 10] == 2
own = (s['time'][:] >= 2) & (s['time'][:] < 3.5)
print(json.dumps(dict(samples=np.array_equal(s['data'], raw[:, 1:10]), clock=np.abs(s['time'][:] - (raw[:, 0] - 15) / 1000).max(),
    mask=np.array_equal(s['labels/FOG'], frozen | own), theirs=spans('imported', 'FOG'),
    flagged=(np.flatnonzero(np.diff(np.r_[0, frozen, 0])) / 64).tolist(), frames=len(t['videos/h264_60/frame_time']),
    own=[v for label in ('FOG', 'VOL', 'turn') for v in spans('Rater A', label)], described=[e['type'][0], e['note'][0]],
    index=len(t['methods/fi/tracks/fi'])))))",
                                 {scratch / "out.h5", recording});
    EXPECT_TRUE(found["samples"]);
    EXPECT_TRUE(found["mask"]);
    EXPECT_LT(found["clock"], 0.001);
    EXPECT_EQ(found["theirs"].size(), 2 * 9);
    EXPECT_EQ(found["theirs"], found["flagged"]);
    EXPECT_THAT(found["own"].get<std::vector<double>>(),
                Pointwise(DoubleNear(1e-6), {2.0, 3.5, 5.5, 6.5, made[2].time.startS, made[2].time.endS}));
    EXPECT_EQ(found["described"], Json({"trembling", "fvt, at the door"}));
    EXPECT_EQ(found["frames"], 1200);
    EXPECT_EQ(found["index"], 7225);

    chooseFileNext(scratch / "out.h5");
    press("Ctrl+O");
    settle();
    EXPECT_THAT(allEvents(session().document.annotations()), SizeIs(made.size() + 9 + 1));
}

TEST_F(Workbench, TheMouseMovesResizesSplitsAndJoins)
{
    openSmall();
    ui::Lane* fog = lane("FOG");
    const auto spans = [&] {
        std::vector<double> edges;
        for (const Event& event : marks())
            edges.insert(edges.end(), {event.time.startS, event.time.endS});
        return edges;
    };
    const auto near = [](const std::vector<double>& edges) { return Pointwise(DoubleNear(0.03), edges); };
    drag(fog, at(fog, 8), at(fog, 4));
    EXPECT_THAT(spans(), near({4, 8}));
    drag(fog, at(fog, 6), at(fog, 7));
    EXPECT_THAT(spans(), near({5, 9}));
    drag(fog, at(fog, 9), at(fog, 12));
    drag(fog, at(fog, 5), at(fog, 3));
    EXPECT_THAT(spans(), near({3, 12}));

    click(fog, at(fog, 10), Qt::RightButton);
    auto* menu = child<QMenu>({}, fog);
    click(menu, menu->actionGeometry(menu->actions().at(3)).center());
    EXPECT_THAT(spans(), near({3, 10, 10, 12}));
    click(fog, at(fog, 6));
    press("S");
    EXPECT_THAT(spans(), near({3, 6, 6, 10, 10, 12}));
    press("Shift+S");
    EXPECT_THAT(spans(), near({3, 6, 6, 12}));
    press("Shift+Right");
    press("[");
    press("Shift+Right", 2);
    press("]");
    EXPECT_THAT(spans(), near({3, 6, 7, 9}));
    press("Del");
    EXPECT_THAT(spans(), near({3, 6}));
    EXPECT_EQ(placedAnnotations(openTrial(catalog().readers, {scratch / "walk.fogscope"}).trial).at(0).events, marks());
}

TEST_F(Workbench, TheEventListSortsAndJumps)
{
    openSmall();
    auto* list = child<ui::EventList>();
    const QAbstractItemModelTester tester(list->model(), QAbstractItemModelTester::FailureReportingMode::Fatal);
    drag(lane("VOL"), at(lane("VOL"), 5), at(lane("VOL"), 16));
    drag(lane("turn"), at(lane("turn"), 17), at(lane("turn"), 19));
    const QPoint lengthHeader(list->columnViewportPosition(ui::EventListModel::Duration) + 20, 8);
    click(list->header(), lengthHeader);
    click(list->header(), lengthHeader);
    click(list->viewport(), list->visualRect(list->model()->index(0, 1)).center());
    EXPECT_EQ(session().document.selectedEvent()->label, "VOL");
    EXPECT_EQ(session().player.timeS(), marks()[0].time.startS);

    // The arrows still step while the list has the focus.
    press("Right");
    EXPECT_NEAR(session().player.timeS(), marks()[0].time.startS + 0.01, 1e-9);
    press("Down", 2);
    EXPECT_EQ(session().document.selection()->rater, "imported");
    press("Del");
    press("C");
    EXPECT_EQ(marks().at(0).time, (Interval{1, 2}));
}

TEST_F(Workbench, AStartedEventIsKeptOnClosingAndRatersStayApart)
{
    openSmall();
    press("T");
    press("Esc");
    press("F");
    press("Shift+Right");
    restart();
    auto* recent = child<QMenu>("recent");
    recent->popup({});
    click(recent, recent->actionGeometry(recent->actions().at(0)).center());
    settle();
    EXPECT_THAT(marks(), ElementsAre(testing::FieldsAre(Interval{0, 1}, "FOG", IsEmpty(), "", 1, "",
                                                        testing::Ne(std::nullopt))));

    onNextDialog([&](QDialog& dialog) { fillIn(child<QLineEdit>({}, &dialog), "<b>B</b>"); });
    trigger("rater");
    EXPECT_THAT(marks(), IsEmpty());
    press("V", 2);
    EXPECT_THAT(textOf("freezes"), AllOf(HasSubstr("<b>B</b>: 0 freezes"), HasSubstr("Rater A: 1 freeze · 5.0 %")));
    EXPECT_THAT(openTrial(catalog().readers, {scratch / "walk.fogscope"}).trial.annotationSets, SizeIs(2));
}

TEST_F(Workbench, ABrokenFileIsReportedAndTheOpenTrialStays)
{
    openSmall();
    drop({scratch.write("bad.csv", "time,acc_x\n0,1\n0.1,oops\n0.2,1\n0.3,1\n")});
    EXPECT_EQ(notice(), "bad.csv, line 3: \"oops\" is not a number (column acc_x).");
    EXPECT_EQ(session().document.trial().name, "walk");
}

TEST_F(Workbench, AnEditThatCannotBeSavedIsSaidAndCanBeKeptElsewhere)
{
    openSmall();
    press("F", 2);
    fs::remove_all(scratch / "walk.fogscope");
    press("V", 2);
    EXPECT_EQ(textOf("saving"), "Not saved");
    EXPECT_THAT(notice(), HasSubstr("is no longer there"));
    onNextDialog([](QDialog& dialog) { static_cast<QMessageBox&>(dialog).button(QMessageBox::Cancel)->click(); });
    EXPECT_FALSE(window->close());

    fs::create_directory(scratch / "safe");
    chooseFileNext(scratch / "safe");
    click(child("remedy"));
    EXPECT_EQ(textOf("saving"), "Saved");
    EXPECT_THAT(openTrial(catalog().readers, {scratch / "safe/walk.fogscope"}).trial.annotationSets.at(0).events,
                SizeIs(2));
}

TEST_F(Workbench, TheRateIsAskedForAndUnitsRolesAndRateCanBeCorrected)
{
    onNextDialog([&](QDialog& dialog) { fillIn(child<QDoubleSpinBox>({}, &dialog), "50"); });
    drop({scratch.write("bare.csv", "gyrX,gyrY,fog\n1,2,0\n3,4,1\n5,6,0\n")});
    EXPECT_EQ(session().document.streams().at(0).rateHz, 50);

    showTab("Channels");
    onNextDialog([&](QDialog& dialog) {
        auto* table = child<QTableWidget>({}, &dialog);
        table->selectAll();
        choose(table->cellWidget(0, ui::ChannelsDialog::UnitColumn), "°/s");
        choose(table->cellWidget(0, ui::ChannelsDialog::SiteColumn), "shank");
        fillIn(child("rate", &dialog), "25");
    });
    click(child("correctChannels"));
    restart();
    drop({scratch / "bare.csv"});
    const Stream stream = session().document.streams().at(0);
    EXPECT_EQ(stream.rateHz, 25);
    EXPECT_EQ(stream.channels[1].unit, "deg/s");
    EXPECT_EQ(stream.channels[1].role.site, Site::Shank);
    EXPECT_NEAR(session().document.annotations().at(1).events.at(0).time.startS, 0.04, 1e-9);
}

TEST_F(Workbench, MarksMadeOnAVideoAloneAreThereWhenItsRecordingJoins)
{
    const fs::path video = scratch.copy(sample("v1/walk.mp4"));
    open({video});
    press("F", 2);
    restart();
    open({scratch.write("signals.csv", smallCsv()), video});
    EXPECT_THAT(marks(), SizeIs(1));
    EXPECT_THAT(session().document.streams(), SizeIs(1));
    EXPECT_THAT(notice(), HasSubstr("Ctrl+Z takes it out"));
    press("Ctrl+Z");
    EXPECT_THAT(openTrial(catalog().readers, {scratch / "walk.fogscope"}).trial.recordings, IsEmpty());
}

TEST_F(Workbench, ARenamedRecordingLeadsToItsMarks)
{
    openSmall();
    press("F", 2);
    restart();
    fs::rename(scratch / "walk.csv", scratch / "visit 1.csv");
    drop({scratch / "visit 1.csv"});
    EXPECT_THAT(marks(), SizeIs(1));
    EXPECT_THAT(notice(), AllOf(HasSubstr("takes its place"), Not(HasSubstr("cannot be opened"))));
    EXPECT_THAT(openTrial(catalog().readers, {scratch / "walk.fogscope"}).warnings, IsEmpty());
}

TEST_F(Workbench, SyncLeavesAloneWhatWasNotMarkedOnTheVideo)
{
    open({scratch.write("walk.csv", smallCsv(2000)), sample("v1/walk.mp4")});
    press("Alt+Right");
    press("C");
    drag(lane("VOL"), at(lane("VOL"), 10), at(lane("VOL"), 12));
    const std::vector<Event> before = marks();
    press("Ctrl+Shift+S");
    fillIn(child("videoOffset"), "-30");
    EXPECT_EQ(marks(), before);
    EXPECT_THAT(textOf("freezes"), HasSubstr("imported: 1 freeze · 5.0 %"));
}

TEST_F(Workbench, TheWheelChangesNoFieldAndAnArrowClickKeepsTheKeysForMarking)
{
    open({scratch.write("walk.csv", smallCsv()), sample("v1/walk.mp4")});
    press("F", 2);
    press("Ctrl+Shift+S");
    settle();
    for (const char* field : {"label", "type", "videoOffset"})
        wheel(child(field), {10, 10}, -1);
    EXPECT_EQ(session().document.undoStack().count(), 1);

    click(child("videoOffset"), {child("videoOffset")->width() - 6, 5});
    settle();
    EXPECT_NEAR(session().document.video()->clock.offsetS, 0.01, 1e-9);
    press("V", 2);
    EXPECT_THAT(marks(), SizeIs(2));
}

TEST_F(Workbench, ANewUserIsAskedForTheirNameBeforeMarking)
{
    QSettings().remove("rater");
    restart();
    openSmall();
    EXPECT_THAT(notice(), HasSubstr("Your marks will be saved under the name"));
    onNextDialog([&](QDialog& dialog) { fillIn(child<QLineEdit>({}, &dialog), "Rater C"); });
    click(child("remedy"));
    EXPECT_EQ(session().document.rater(), "Rater C");
}

TEST_F(Workbench, EventsAreExportedAsCsv)
{
    openSmall();
    press("G");
    press("Shift+Right", 4);
    press("G");
    fillIn(child("name"), "=walk");
    chooseFileNext(scratch / "events");
    press("Ctrl+Shift+E");
    settle();
    EXPECT_THAT(readBytes(scratch / "events.csv"), HasSubstr("\n0,4,task,Rater A,,,,,,,'=walk,\n1,2,FOG,imported,"));
}

TEST_F(Workbench, TheDarkThemeIsRememberedAndItsMenusStandOut)
{
    openSmall();
    trigger("dark");
    EXPECT_EQ(ui::preferences::themeName(), "dark");
    const QImage lanes = lane("FOG")->grab().toImage();
    EXPECT_LT(lanes.pixelColor(lanes.rect().center()).lightness(), 64);
    const QImage menu = window->menuBar()->actions().front()->menu()->grab().toImage();
    EXPECT_GT(menu.pixelColor(menu.width() / 2, menu.height() - 1).lightness(),
              QApplication::palette().base().color().lightness() + 40);
}

TEST_F(Workbench, TheDemoIsPlainlySimulated)
{
    window->opener().openDemo();
    settle();
    EXPECT_THAT(window->windowTitle().toStdString(), HasSubstr("simulated"));
    EXPECT_THAT(textOf("freezes"), HasSubstr("simulated truth: 2 freezes"));
    EXPECT_FALSE(session().player.picture().isNull());
    EXPECT_THAT(notice(), IsEmpty());
}

} // namespace
} // namespace fogscope::test
