#include "core/base/files.h"
#include "core/store/study_store.h"
#include "core/store/trial_store.h"
#include "core/workflows/simulate.h"
#include "tests/ui/studying.h"

#include "ui/escape/escape_focus.h"
#include "ui/explore/explore_page.h"
#include <fstream>

namespace fogscope::test {
namespace {

/// Asks the real window and the command line for the same thing. The study has two simulated trials, two raters who
/// disagree, its own settings for the freeze index, and a source that has changed since it was marked.
class Parity : public Studying {
protected:
    void SetUp() override
    {
        Studying::SetUp();
        fs::create_directory(folder);
        const std::array truths{simulatedTrial(1, 100), simulatedTrial(2, 100)};
        scratch.write("lab/P01_walk.csv", simulatedCsv(placedStreams(truths[0]).front(), 1));
        scratch.write("lab/P02_walk.csv", simulatedCsv(placedStreams(truths[1]).front(), 2));
        ASSERT_EQ(runCli({"study", folder, "--output", folder}).exitCode, 0);
        Study study = readStudy(folder);
        study.methodSettings["fi"] = {"window=3"};
        saveStudy(study);
        for (std::size_t i = 0; i < truths.size(); ++i) {
            const Intervals freezes = intervalsOf(allEvents(placedAnnotations(truths.at(i))), label::fog);
            rate(study.trials.at(i).folder, "A", freezes);
            rate(study.trials.at(i).folder, "B", {{freezes.front().startS - 3, freezes.front().endS + double(i)}});
        }
        first = study.trials.front().folder;
        std::ofstream(folder / "P02_walk.csv", std::ios::app) << '\n';
        open({first});
    }

    static void rate(const fs::path& trial, const std::string& rater, const Intervals& freezes)
    {
        AnnotationSet set{.rater = rater, .finished = true};
        for (const Interval& time : freezes)
            set.events.push_back({.time = time, .label = label::fog, .id = EventId(set.events.size() + 1)});
        saveAnnotationSet(set, trial);
    }

    /// The command line prints warnings as they come, and the window puts the routine ones last.
    static QStringList sorted(QStringList lines)
    {
        lines.sort();
        return lines;
    }

    static QStringList warningsOf(const Outcome& outcome)
    {
        EXPECT_EQ(outcome.exitCode, 0) << outcome.err;
        return sorted(ui::toQt(outcome.err)
                          .split('\n')
                          .filter(QRegularExpression("^Warning: "))
                          .replaceInStrings(QRegularExpression("^Warning: "), ""));
    }

    QStringList warningsOn(const QString& page) const
    {
        const auto* label = child<QLabel>("warnings", child(page));
        return sorted((label->toolTip().isEmpty() ? label->text()
                                                  : QTextDocumentFragment::fromHtml(label->toolTip()).toPlainText())
                          .split('\n', Qt::SkipEmptyParts));
    }

    /// The first line says where the file is.
    QStringList warningsInNotice() const { return sorted(ui::toQt(notice()).split('\n').mid(1)); }

    /// The second column of the table whose first has this heading.
    std::vector<std::string> valuesOn(const QString& page, const QString& heading = "Measure") const
    {
        std::vector<std::string> values;
        for (const QTableView* view : child(page)->findChildren<QTableView*>()) {
            const QAbstractItemModel* model = view->model();
            for (int row = 0; row < model->rowCount() && model->headerData(0, Qt::Horizontal) == heading; ++row)
                values.push_back(model->index(row, 1).data().toString().toStdString());
        }
        return values;
    }

    static std::string shown(const Json& number)
    {
        return toDisplayText(number.is_null() ? missing : number.get<double>());
    }

    void showForStudy(const QString& workspace, const QString& tab, const QString& page)
    {
        trigger(workspace);
        showTab(tab);
        settle();
        choose(child("scope", child(page)), "the ticked trials (2)");
        settle();
    }

    /// Every dataset's contents and attributes, by path.
    static Json contentsOf(const fs::path& file)
    {
        return runPython(R"(
import hashlib
found = {}
def visit(name, node):
    found[name] = [{k: str(v) for k, v in node.attrs.items()},
                   hashlib.sha1(repr(node[()].tolist()).encode()).hexdigest() if isinstance(node, h5py.Dataset) else '']
h5py.File(sys.argv[1]).visititems(visit)
print(json.dumps(found)))",
                         {file});
    }

    void expectSameExport(std::vector<std::string> arguments)
    {
        arguments.insert(arguments.end(), {"--method", "fi", "--output", scratch / "cli.h5"});
        EXPECT_EQ(warningsInNotice(), warningsOf(runCli(arguments)));
        EXPECT_EQ(Json::diff(contentsOf(scratch / "window.h5"), contentsOf(scratch / "cli.h5")), Json::array());
    }

    fs::path first;
};

TEST_F(Parity, Score)
{
    const auto expectSame = [this](const fs::path& trials) {
        const Outcome outcome = runCli({"score", trials, "--method", "fi", "--json"});
        const Json json = Json::parse(outcome.out);
        EXPECT_EQ(json["parameters"]["window"], 3);
        std::vector<std::string> values;
        for (const auto& measure : json["score"])
            values.push_back(shown(measure["value"]));
        EXPECT_EQ(valuesOn("score"), values);
        EXPECT_EQ(warningsOn("score"), warningsOf(outcome));
        EXPECT_THAT(outcome.err, HasSubstr("the FOG marks of A are used"));
        EXPECT_EQ(json["score"],
                  Json::parse(runCli({"score", trials, "--method", "fi", "--json", "--rater", "A"}).out)["score"]);
    };
    trigger("explore");
    showTab("Score");
    settle();
    expectSame(first);
    showForStudy("explore", "Score", "score");
    expectSame(folder);
    EXPECT_THAT(warningsOn("score").join(' ').toStdString(), HasSubstr("P02_walk.csv"));
}

TEST_F(Parity, Phases)
{
    showForStudy("explore", "Escape phases", "phases");
    const Outcome outcome = runCli({"phases", folder, "--json"});
    Json json = Json::parse(outcome.out);
    ASSERT_GT(json["escapes"], 0);
    for (const char* verdict : {"stable", "fragile", "none", "phase_origin"})
        json.erase(verdict);
    std::vector<std::string> values;
    std::ranges::transform(json, std::back_inserter(values), shown);
    EXPECT_THAT(valuesOn("phases"), testing::UnorderedElementsAreArray(values));
    EXPECT_EQ(warningsOn("phases"), warningsOf(outcome));
    EXPECT_THAT(outcome.err, HasSubstr("P02_walk.csv"));
}

TEST_F(Parity, ADraggedIntervalIsAnEditThatPhasesUses)
{
    const auto verdicts = [&] {
        EXPECT_EQ(runCli({"phases", first, "--output", scratch / "phases"}).exitCode, 0);
        return readBytes(scratch / "phases/escapes.csv");
    };
    const std::string automatic = verdicts();
    become("A");
    trigger("explore");
    showTab("Escape");
    settle();
    const ui::EscapeFocus& focus = session().features.get<ui::EscapeFocus>();
    const Interval before = focus.interval().value();
    ui::Lane* strip = lane("interval");
    drag(strip, at(strip, before.endS), at(strip, before.startS + 0.5));
    settle();
    const Interval dragged = focus.interval().value();
    EXPECT_LT(dragged.endS, before.endS - 1);
    EXPECT_NE(verdicts(), automatic);

    press("Ctrl+Z");
    settle();
    EXPECT_EQ(focus.interval(), before);
    EXPECT_EQ(verdicts(), automatic);

    press("Ctrl+Shift+Z");
    ASSERT_EQ(runCli({"export", first, "--method", "escape", "--rater", "A", "--output", scratch / "a.h5"}).exitCode,
              0);
    const Json endS =
        runPython("print(next(iter(h5py.File(sys.argv[1])['trials'].values()))['methods/escape/escapes/end_s'][0])",
                  {scratch / "a.h5"});
    EXPECT_NEAR(endS.get<double>(), dragged.endS, 0.001);
}

TEST_F(Parity, ADotLeadsToItsFreezeInAnotherTrial)
{
    showForStudy("explore", "Escape phases", "phases");
    ASSERT_EQ(runCli({"phases", folder, "--output", scratch / "phases"}).exitCode, 0);
    auto escapes = readColumns(scratch / "phases/escapes.csv");
    const std::size_t row = escapes["psi_min_deg"].size() - (std::isnan(escapes["psi_min_deg"].back()) ? 2 : 1);
    auto* byPerson = child<ui::Plot>("secondPlot", child("phases"));
    click(byPerson, byPerson->pointAt(escapes["psi_min_deg"].at(row), -1));
    settle();
    EXPECT_EQ(session().study.trialName(), "P02_walk");
    EXPECT_NEAR(session().player.timeS(), escapes["onset_s"].at(row), 0.011);
    ASSERT_TRUE(session().document.selectedEvent());
    EXPECT_EQ(session().document.selectedEvent()->label, label::fog);
}

TEST_F(Parity, Agreement)
{
    showForStudy("compare", "Across trials", "reliability");
    const Outcome outcome = runCli({"agree", folder, "--json"});
    const Json json = Json::parse(outcome.out);
    std::vector<std::string> values;
    for (const auto& entry : json.items()) {
        if (entry.value().is_number() || entry.value().is_null())
            values.push_back(shown(entry.value()));
    }
    EXPECT_EQ(valuesOn("reliability", "All time pooled"), values);
    EXPECT_EQ(warningsOn("reliability"), warningsOf(outcome));
    EXPECT_THAT(outcome.err, HasSubstr("P02_walk.csv"));
}

TEST_F(Parity, Report)
{
    acceptAndSaveAs(scratch / "window");
    trigger("report");
    settle();
    EXPECT_EQ(warningsInNotice(), warningsOf(runCli({"report", folder, "--output", scratch / "cli"})));
    EXPECT_THAT(notice(), HasSubstr("P02_walk.csv"));
    for (const std::string name : {"trials", "subjects", "breakdown", "freezes", "agreement", "reliability"})
        EXPECT_EQ(readBytes(scratch / "window" / (name + ".csv")), readBytes(scratch / "cli" / (name + ".csv")))
            << name;
    EXPECT_THAT(run({"pdftotext", scratch / "window/report.pdf", "-"}).out, HasSubstr("P02_walk.csv"));
}

TEST_F(Parity, ExportOfTheStudy)
{
    acceptAndSaveAs(scratch / "window.h5");
    trigger("exportStudy");
    settle();
    EXPECT_THAT(notice(), AllOf(HasSubstr("P02_walk.csv"), HasSubstr("A and B together")));
    expectSameExport({"export", folder});
}

TEST_F(Parity, AnExportHasTheConsensusAndTheSyncThatAreOnDiskNow)
{
    const auto exportFromWindow = [this] {
        fs::remove(scratch / "window.h5");
        chooseFileNext(scratch / "window.h5");
        trigger("exportDataset");
        settle();
    };
    become("B");
    session().overlays.setOn("escape", true);
    settle();

    // Another program settles the trial and moves its clock while this window has it open.
    rate(first, consensusRater, {{30, 33}});
    std::vector<std::string> warnings;
    Trial moved = readTrial(first, warnings);
    moved.recordings.front().clock.offsetS = 5;
    saveTrial(moved, first);

    exportFromWindow();
    expectSameExport({"export", first, "--method", "escape"});
    const Json found = runPython(R"(
trial = next(iter(h5py.File(sys.argv[1])['trials'].values()))
stream = next(iter(trial['streams'].values()))
time = stream['time'][:]
print(json.dumps([time[0], time[stream['labels/FOG'][:] > 0][0]])))",
                                 {scratch / "window.h5"});
    EXPECT_NEAR(found[0].get<double>(), 5, 0.02);
    EXPECT_NEAR(found[1].get<double>(), 30, 0.02);
}

TEST_F(Studying, MarkingATurnLeavesImportedFreezesInExplore)
{
    openSmall();
    mark("T", 8, 11);
    ASSERT_THAT(marks(), SizeIs(1));
    EXPECT_THAT(intervalsOf(session().overlays.input().events, label::fog), SizeIs(1));
    EXPECT_THAT(intervalsOf(session().overlays.input().events, label::turn), SizeIs(1));
    trigger("explore");
    showTab("Escape");
    settle();
    EXPECT_EQ(child<QComboBox>("freeze", child<ui::ExplorePage>("escape"))->count(), 1);
    showTab("Score");
    settle();
    EXPECT_THAT(child<QLabel>("warnings", child("score"))->text().toStdString(), Not(HasSubstr("No FOG is marked")));
    EXPECT_THAT(caption("score"), HasSubstr("over rated time"));
}

} // namespace
} // namespace fogscope::test
