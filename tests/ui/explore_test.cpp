#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/stats/tests.h"
#include "core/workflows/simulate.h"
#include "tests/ui/driver.h"
#include "ui/explore/explore_page.h"
#include "ui/timeline/signal_lane.h"

#include "core/dsp/series.h"
#include <QtWidgets>

namespace fogscope::test {
namespace {

class Exploring : public WindowTest {
protected:
    void openSimulated()
    {
        writeSimulatedTrial(scratch.path(), {.rateHz = 100, .withVideo = false});
        open({simulatedTrialFolder(scratch.path())});
    }

    QWidget* switchOn(const QString& method)
    {
        showTab("Overlays");
        QWidget* card = child("overlay " + method);
        if (!child<QCheckBox>("on", card)->isChecked())
            click(child("on", card));
        settle();
        return card;
    }

    /// Picks an entry of a page's Save menu, and gives the file's bytes.
    std::string saveFrom(QWidget* page, int entry, const std::string& name)
    {
        QMenu* menu = child<QPushButton>("save", page)->menu();
        chooseFileNext(scratch / name);
        menu->popup({});
        click(menu, menu->actionGeometry(menu->actions().at(entry)).center());
        return readBytes(scratch / name);
    }

    /// A cell of the row that starts with a text, in whichever of a page's tables has one first.
    static std::string cell(QWidget* page, const QString& row, int column)
    {
        for (const auto* view : page->findChildren<ui::TableView*>()) {
            if (const auto found = view->findItems(row, Qt::MatchStartsWith | Qt::MatchCaseSensitive); !found.isEmpty())
                return view->item(found.front()->row(), column)->text().toStdString();
        }
        throw std::runtime_error("No table has the row " + row.toStdString());
    }
};

TEST_F(Exploring, AllOverlaysAreOnForARealTrialWhileTheVideoPlaysAndMarkingGoesOn)
{
    REQUIRE_SHARED();
    open({scratch.copy(shared("data/stanford/pt6_visit_6_tbc_walklr_0_trial_1.csv")), clip("h264_60.mp4")});
    for (const auto& [method, extra] : {std::pair{"fi", "spectrogram"},
                                        {"pfog", "Speed, right foot"},
                                        {"coherence", "map"},
                                        {"gait", "Cadence"},
                                        {"turns", "expand"}}) {
        QWidget* card = switchOn(method);
        click(child("expand", card));
        click(child(extra, card));
        settle();
    }
    for (const char* title :
         {"Freeze index", "Spectrogram", "pFOG", "Speed, right foot", "Coherence", "Cross-wavelet power",
          "Heel strikes, right shank", "Stride length", "Cadence", "Turning speed"})
        EXPECT_FALSE(lane(title)->grab().isNull()) << title;
    EXPECT_FALSE(child("on", child("overlay lift-off"))->isEnabled());
    EXPECT_THAT(child<QLabel>({}, child("overlay lift-off"))->text().toStdString(),
                HasSubstr("needs a force sensor on both sides"));

    press("Shift+Right", 12);
    press("Space");
    press("F");
    waitFor([&] { return session().player.timeS() > 12.5; });
    press("F");
    EXPECT_TRUE(session().player.isPlaying());
    press("K");
    settle();
    EXPECT_EQ(frameOnScreen(), session().player.frame());
    EXPECT_THAT(columnOf(*session().overlays.at("coherence").result, "slt", "onset_s"),
                ElementsAre(marks().at(0).time.startS));
}

TEST_F(Exploring, HeelStrikesAreMovedAddedAndDeletedWithUndoAndTheStridesFollow)
{
    openSimulated();
    switchOn("gait");
    session().view.setRange({8, 14});
    const auto ends = [&] {
        settle();
        return columnOf(*session().overlays.at("gait").result, "strides", "end_s");
    };
    const std::vector<double> detected = ends();
    const double strikeS = session().overlays.at("gait").result->strikes.at(3).timeS;
    ui::Lane* left = lane("Heel strikes, left foot");
    drag(left, at(left, strikeS), at(left, strikeS + 0.2));
    EXPECT_THAT(ends(),
                AllOf(Contains(DoubleNear(strikeS + 0.2, 0.02)), Not(Contains(strikeS)), SizeIs(detected.size())));

    click(left, at(left, strikeS + 0.2), Qt::RightButton);
    press("Down");
    press("Return");
    EXPECT_THAT(ends(), Not(Contains(DoubleNear(strikeS + 0.2, 0.02))));
    QTest::mouseDClick(window->windowHandle(), Qt::LeftButton, {}, left->mapTo(window.get(), at(left, strikeS - 0.1)));
    const std::vector<double> corrected = ends();
    EXPECT_THAT(corrected, Contains(DoubleNear(strikeS - 0.1, 0.02)));

    press("Ctrl+Z", 3);
    EXPECT_EQ(ends(), detected);
    press("Ctrl+Shift+Z", 3);
    restart();
    open({scratch / "simulated.csv"});
    EXPECT_EQ(ends(), corrected);
}

TEST_F(Exploring, ACalibrationIsSavedAndLoaded)
{
    openSimulated();
    QWidget* card = switchOn("pfog");
    click(child("expand", card));
    fillIn(child("gamma2", card), "90");
    click(child("calibrate", card));
    settle();
    const ui::Overlay& overlay = session().overlays.at("pfog");
    const Parameters fitted = overlay.parameters;
    EXPECT_LT(fitted.number("gamma2"), 90);
    EXPECT_THAT(overlay.remark.toStdString(), HasSubstr("Calibrated on Simulated demo"));
    chooseFileNext(scratch / "person.json");
    click(child("saveSettings", card));
    fillIn(child("gamma2", card), "90");
    chooseFileNext(scratch / "person.json");
    click(child("loadSettings", card));
    EXPECT_EQ(overlay.parameters, fitted);
}

TEST_F(Exploring, ATraceLeadsToItsMomentAndThePlotIsSavedAtItsPrintedSize)
{
    openSimulated();
    switchOn("gait");
    press("Ctrl+2");
    settle();
    QWidget* page = child("before_event");
    choose(child("track", page), "Gait features: Stride length");
    choose(child("other", page), "turns");
    settle();
    EXPECT_THAT(child<QLabel>("caption", page)->text().toStdString(), HasSubstr("2 of 2 FOG and 1 of 1 turn"));
    EXPECT_EQ(cell(page, "Stride length", 4), "–");

    const std::string data = saveFrom(page, 1, "plot.csv");
    EXPECT_THAT(data, testing::StartsWith("subject,trial,kind,onset_s,time_s,value,track,unit,parameters,warnings"));
    EXPECT_THAT(data, AllOf(HasSubstr("leg_length"), HasSubstr("too little to test")));
    auto traces = readColumns(scratch / "plot.csv");
    const double onsetS = intervalsOf(session().document.leadingMarks().events, "turn").at(0).startS;
    std::size_t row = 0;
    while (traces["onset_s"].at(row) < onsetS - 0.01 || traces["time_s"].at(row) != -2)
        ++row;
    auto* plot = child<ui::Plot>({}, page);
    click(plot, plot->pointAt(-2, traces["value"].at(row)));
    ASSERT_NEAR(session().player.timeS(), onsetS - 2, 0.05);
    EXPECT_EQ(session().document.selectedEvent()->label, "turn");

    onNextDialog([this](QDialog& dialog) {
        fillIn(child("figureWidth", &dialog), "127");
        dialog.accept();
    });
    child<QAction>("figureSize", page)->trigger();
    const QImage picture = QImage::fromData(QByteArray::fromStdString(saveFrom(page, 0, "plot.png")));
    EXPECT_EQ(picture.width(), 1500);
    EXPECT_NEAR(picture.dotsPerMeterX() * 0.0254, 300, 0.1);
    EXPECT_THAT(saveFrom(page, 0, "plot.svg"),
                AllOf(HasSubstr("width=\"127mm"), HasSubstr("Time from onset (s)"), Not(HasSubstr("<image"))));
    saveFrom(page, 0, "plot.pdf");
    EXPECT_THAT(run({"pdfinfo", scratch / "plot.pdf"}).out, HasSubstr("360 x 283 pts"));
    EXPECT_THAT(run({"pdftotext", scratch / "plot.pdf", "-"}).out, HasSubstr("Time from onset"));
}

TEST_F(Exploring, TracksAreStackedAndAlignedAtTheSlt)
{
    openSimulated();
    switchOn("coherence");
    press("Ctrl+2");
    settle();
    QWidget* page = child("before_event");
    tickInMenu(child<QToolButton>("moreTracks", page), "Coherence");
    choose(child("other", page), "stops");
    settle();
    EXPECT_EQ(cell(page, "Coherence", 6), "2");
    EXPECT_EQ(cell(page, "Freeze index", 6), "2");
    choose(child("align", page), "the SLT");
    settle();
    const std::vector<double> sltsS = columnOf(*session().overlays.at("coherence").result, "slt", "slt_s");
    EXPECT_EQ(std::stoi(cell(page, "true positives", 1)) + std::stoi(cell(page, "false positives", 1)),
              std::ssize(present(sltsS)));
}

TEST_F(Exploring, MethodsAreScoredSideBySide)
{
    openSimulated();
    press("Ctrl+2");
    showTab("Score");
    QWidget* page = child("score");
    tickInMenu(child<QToolButton>("moreMethods", page), "pFOG");
    settle();
    const Json json = Json::parse(
        runCli({"score", scratch / "simulated.fogscope", "--method", "fi", "--method", "pfog", "--json"}).out);
    EXPECT_EQ(cell(page, "AUC (0.5 is chance)", 1), toDisplayText(json["score"]["auc"]["value"].get<double>()));
    EXPECT_EQ(cell(page, "AUC (0.5 is chance)", 2),
              toDisplayText(json["other_methods"][0]["score"]["auc"]["value"].get<double>()));
}

TEST_F(Exploring, VariantsSweepsAndScoresAreShown)
{
    openSimulated();
    press("Ctrl+2");
    showTab("Freeze index variants");
    settle();
    QWidget* variants = child("variants");
    EXPECT_THAT(saveFrom(variants, 1, "variants.csv"),
                testing::StartsWith("time_s,multitaper,moore,bachlin,moore2013,zach,cockx,subject,trial,"));
    auto indices = readColumns(scratch / "variants.csv");
    saveFrom(variants, 2, "pairs.csv");
    EXPECT_NEAR(readColumns(scratch / "pairs.csv")["correlation"].at(0),
                pearson(indices["multitaper"], indices["moore"]), 1e-6);
    choose(child("view", variants), "Sweep of Split");
    settle();
    saveFrom(variants, 1, "sweep.csv");
    auto sweep = readColumns(scratch / "sweep.csv");
    EXPECT_GT(sweep["split 2"].at(50), sweep["split 4"].at(50));

    showTab("Score");
    QWidget* score = child("score");
    choose(child("method", score), "pFOG");
    settle();
    EXPECT_EQ(cell(score, "Found, of trembling", 1), "1");
    EXPECT_EQ(cell(score, "False alarm in a VOL", 1), "0");
    choose(child("method", score), "Lift-off");
    settle();
    EXPECT_THAT(child<QLabel>("caption", score)->text().toStdString(), HasSubstr("needs a force sensor"));
}

TEST_F(Exploring, RandomKeysAndDragsAreAllUndone)
{
    openSimulated();
    switchOn("coherence");
    const QStringList keys{
        "F",      "V",    "T",     "G",           "S",           "Shift+S",    "[",        "]",         "Del",
        "C",      "Left", "Right", "Shift+Right", "Shift+Right", "Shift+Left", "Alt+Left", "Alt+Right", "Space",
        "Ctrl+L", "Z",    "0",     "+",           "End",         "Home",       "Esc",      "Ctrl+Z",    "Ctrl+Shift+Z",
        "Ctrl+2"};
    Random random(1);
    for (int i = 0; i < 200; ++i) {
        press(keys[qsizetype(random.index(keys.size()))]);
        QApplication::processEvents();
        if (i % 5 == 0) {
            press("Ctrl+1");
            ui::Lane* target = lane(i % 2 == 0 ? "FOG" : "VOL");
            drag(target, {int(random.uniform(180, 1300)), 8}, {int(random.uniform(0, 1500)), 8});
        }
    }
    EXPECT_THAT(marks(), Not(IsEmpty()));
    EXPECT_EQ(placedAnnotations(openTrial(catalog().readers, {session().document.folder()}).trial).at(0).events,
              marks());
    press("Ctrl+Z", session().document.undoStack().index());
    EXPECT_THAT(marks(), IsEmpty());
}

} // namespace
} // namespace fogscope::test
