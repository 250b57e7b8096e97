#include "ui/explore/score_page.h"

#include "core/io/csv_output.h"
#include "core/methods/analysis/score.h"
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
}

void ScorePage::refresh()
{
    offer(m_rater, raterChoices());
    const Overlay& overlay = session().overlays.at(m_method->currentData().toString().toStdString());
    const AnnotationSet* marks = chosenRater(m_rater);
    if (overlay.unavailable || !marks) {
        session().jobs.drop("score");
        showMessage(overlay.unavailable ? toQt(*overlay.unavailable) : tr("Mark some events first, in Annotate."));
        return;
    }
    MethodInput input = session().overlays.input();
    input.events = marks->events;
    const auto score = [input, method = overlay.method, parameters = overlay.parameters](const Progress& progress) {
        const Result result = runMethod(*method, input, parameters, progress);
        Scorer scorer(method->info());
        scorer.add(result, input.events, input.span);
        Scored scored{scorer.table(), scorer.curve()};
        if (scorer.found().at("all").total == 0)
            scored.notes << tr("This rater marked no %1, so only false alarms can be counted.")
                                .arg(toQt(method->info().detects));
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
    session().jobs.start("score", tr("Scoring"), this, score, show, [this](const std::exception_ptr& failure) {
        const QString cause = failureText(failure);
        showMessage(cause.isEmpty() ? tr("Cancelled.") : cause);
    });
}

} // namespace fogscope::ui
