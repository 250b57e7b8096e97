#include "ui/explore/score_page.h"

#include "core/io/csv_output.h"
#include "core/methods/analysis/score.h"
#include "core/model/history.h"
#include "core/model/text.h"
#include "ui/qt_text.h"
#include "ui/theme/theme.h"

#include <QComboBox>
#include <QPen>

namespace fogscope::ui {
namespace {

QString measureTitle(const std::string& measure)
{
    const std::map<std::string, QString> titles{{"auc", ScorePage::tr("AUC (0.5 is chance)")},
                                                {"coverage", ScorePage::tr("Seconds with a value")},
                                                {"sensitivity", ScorePage::tr("Sensitivity, by seconds")},
                                                {"specificity", ScorePage::tr("Specificity, by seconds")},
                                                {"balanced_accuracy", ScorePage::tr("Balanced accuracy")},
                                                {"tpr", ScorePage::tr("TPR: marked time found")},
                                                {"far", ScorePage::tr("FAR: time falsely found")},
                                                {"false_events_per_minute", ScorePage::tr("False events a minute")},
                                                {"found", ScorePage::tr("Events found")}};
    if (titles.contains(measure))
        return titles.at(measure);
    return measure.starts_with("found_") ? ScorePage::tr("Found, of %1").arg(toQt(measure.substr(6)))
                                         : ScorePage::tr("False alarm in a %1").arg(toQt(measure.substr(9)));
}

struct Scored {
    Table measures;
    Scorer::Curve curve;
    QStringList notes;
};

} // namespace

ScorePage::ScorePage(Session& session, QWidget* parent)
    : ExplorePage(session, "score", parent), m_method(addChoice("method", tr("Method"))),
      m_rater(addChoice("rater", tr("against")))
{
    Choices methods;
    for (const Overlay& overlay : session.overlays.all())
        methods.emplace_back(toQt(overlay.method->info().title), toQt(overlay.name()));
    offer(m_method, methods);
    addScopeChoice();
}

void ScorePage::refresh()
{
    offer(m_rater, raterChoices());
    const Overlay& overlay = session().overlays.at(m_method->currentData().toString().toStdString());
    if (const QString obstacle = whyNothingToRun(overlay, m_rater); !obstacle.isEmpty()) {
        session().jobs.drop("score");
        showMessage(obstacle);
        return;
    }
    const auto score = [runs = runsOver(overlay, m_rater), method = overlay.method](const Progress& progress) {
        const MethodInfo& info = method->info();
        Scorer scorer(info);
        std::vector<Event> marks;
        const auto leftOut = runs.forEach(
            [&](const TrialRun& run) {
                scorer.add(runMethod(*method, run.input, run.parameters, run.progress), run.input.events,
                           run.input.span);
                marks.insert(marks.end(), run.input.events.begin(), run.input.events.end());
            },
            progress);
        if (leftOut.size() == runs.cohort.trials.size())
            throw Error(leftOut.empty() ? "No trial is ticked." : leftOut.front());
        Scored scored{scorer.table(), scorer.curve()};
        if (const auto warning = circularityWarning(marks, info.detects, info.name))
            scored.notes << toQt(*warning);
        if (runs.cohort.trials.size() > 1)
            scored.notes
                << tr("Pooled over %1.").arg(toQt(counted(runs.cohort.trials.size() - leftOut.size(), "trial"))) +
                       leftOutText(leftOut);
        if (scorer.found().at("all").total == 0)
            scored.notes << tr("This rater marked no %1, so only false alarms can be counted.").arg(toQt(info.detects));
        return scored;
    };
    const auto show = [this](Scored scored) {
        const auto& [falseRates, trueRates] = scored.curve;
        plot().reset(tr("1 − specificity"), {tr("Sensitivity")});
        plot().addLine(std::array{0.0, 1.0}, std::array{0.0, 1.0}, QPen(theme().faint, 0, Qt::DashLine), tr("chance"));
        plot().addLine(falseRates, trueRates, QPen(theme().seriesColour(0), 2),
                       tr("%1, at every threshold").arg(m_method->currentText()));
        Table curve{"roc", {"false_positive_rate", "true_positive_rate"}};
        for (std::size_t i = 0; i < falseRates.size(); ++i)
            curve.rows.push_back({falseRates[i], trueRates[i]});
        for (auto& row : scored.measures.rows)
            row[0] = measureTitle(std::get<std::string>(row[0])).toStdString();
        scored.notes << tr(
            "With the overlay's settings, over rated time. The intervals take seconds as independent, and so are "
            "too narrow. Marks made while looking at a method, or used to tune it, flatter it.");
        showResult(scored.notes.join(' '), toCsv(curve),
                   {{scored.measures, {tr("Measure"), tr("Value"), tr("95 % from"), tr("to"), tr("Count")}}});
    };
    session().jobs.start("score", tr("Scoring"), this, score, show,
                         [this](const std::exception_ptr& failure) { showFailed(failure); });
}

} // namespace fogscope::ui
