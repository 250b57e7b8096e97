#include "ui/explore/score_page.h"

#include "core/base/text.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include "core/workflows/score_trials.h"
#include "ui/explore/page_registry.h"
#include <QComboBox>
#include <QPen>

namespace fogscope::ui {
namespace {

QString measureTitle(const std::string& measure)
{
    const std::map<std::string, QString> titles{{"auc", ScorePage::tr("AUC (0.5 is chance)")},
                                                {"coverage", ScorePage::tr("Share of seconds with a value")},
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

/// A row for each measure that any of the methods has. One method has room for its intervals.
std::pair<Table, QStringList> pooledMeasures(const ScoreResult& scored)
{
    if (scored.methods.size() == 1) {
        Table measures = scored.methods.front().measures;
        for (auto& row : measures.rows)
            row.front() = measureTitle(std::get<std::string>(row.front())).toStdString();
        return {measures,
                {ScorePage::tr("Measure"), ScorePage::tr("Value"), ScorePage::tr("95 % from"), ScorePage::tr("to"),
                 ScorePage::tr("Count")}};
    }
    std::pair<Table, QStringList> sides{{"score", {"measure"}}, {ScorePage::tr("Measure")}};
    auto& rows = sides.first.rows;
    for (const MethodScore& each : scored.methods) {
        sides.first.columns.push_back(each.method.name);
        sides.second << coreText(each.method.title);
        for (std::size_t i = 0; i < each.measures.rows.size(); ++i) {
            const Cell title = measureTitle(toDisplayText(each.measures.cell(i, "measure"))).toStdString();
            auto row = std::ranges::find(rows, title, [](const auto& cells) { return cells.front(); });
            if (row == rows.end()) {
                row = rows.emplace(rows.end(), scored.methods.size() + 1, missing);
                row->front() = title;
            }
            row->at(sides.first.columns.size() - 1) = each.measures.cell(i, "value");
        }
    }
    return sides;
}

/// The methods of one group follow each other, so that they can be compared at a glance.
std::pair<Table, QStringList> groupedMeasures(const Table& groups)
{
    const std::vector<std::string> measures{"auc", "sensitivity", "specificity", "found"};
    std::map<std::tuple<int, std::string, std::string>, std::vector<Cell>> rows;
    for (std::size_t i = 0; i < groups.rows.size(); ++i) {
        const auto text = [&](const char* column) { return toDisplayText(groups.cell(i, column)); };
        const int order = text("by") == "all" ? 0 : text("by") == "task" ? 1 : 2;
        const std::vector<Cell> empty{
            std::string(trimmed(text("by") + " " + text("group"))), text("method"), "–", "–", "–", "–"};
        std::vector<Cell>& row = rows.try_emplace({order, text("group"), text("method")}, empty).first->second;
        const auto fixed = [&](const char* column) { return fmt::format("{:.2f}", groups.number(i, column)); };
        if (!std::isnan(groups.number(i, "value")))
            row.at(2 + std::size_t(std::ranges::find(measures, text("measure")) - measures.begin())) =
                fixed("value") +
                (std::isnan(groups.number(i, "low")) ? "" : " (" + fixed("low") + "–" + fixed("high") + ")");
    }
    Table table{"groups", {"group", "method", "auc", "sensitivity", "specificity", "found"}};
    for (auto& entry : rows)
        table.rows.push_back(std::move(entry.second));
    return {table,
            {ScorePage::tr("Of"), ScorePage::tr("Method"), ScorePage::tr("AUC"), ScorePage::tr("Sensitivity"),
             ScorePage::tr("Specificity"), ScorePage::tr("Events found")}};
}

} // namespace

ScorePage::ScorePage(const PageContext& context, QWidget* parent)
    : ExplorePage(context, "score", parent), m_method(addChoice("method", tr("Method"))),
      m_more(new MultiChoice(tr("and %1 more")))
{
    m_more->setObjectName("moreMethods");
    addControl(m_more);
    m_rater = addChoice("rater", tr("against"));
    connect(m_more, &MultiChoice::changed, this, &ScorePage::requestRefresh);
    Choices methods;
    for (const Overlay& overlay : context.overlays.all())
        methods.emplace_back(coreText(overlay.method->info().title), toQt(overlay.name()));
    offer(m_method, methods);
    m_more->offer(methods);
    addScopeChoice();
}

void ScorePage::refresh()
{
    offer(m_rater, raterChoices());
    QStringList names = QStringList{m_method->currentData().toString()} + m_more->ticked();
    names.removeDuplicates();
    const MethodRequest base = requestFor(nullptr, m_rater);
    ScoreRequest request{base.trials, {}, base.raters};
    for (const QString& name : names) {
        const Overlay& overlay = context().overlays.at(name.toStdString());
        if (const QString obstacle = whyNothingToRun(overlay, m_rater); !obstacle.isEmpty()) {
            context().jobs.drop("score");
            showMessage(obstacle);
            return;
        }
        request.methods.push_back(context().study.methodChoice(overlay, scope()));
    }
    context().jobs.start(
        "score", tr("Scoring"), this,
        [catalog = context().catalog, request](const Progress& progress) {
            return scoreTrials(catalog, request, {progress});
        },
        [this](const ScoreResult& scored) { draw(scored); },
        [this](const std::exception_ptr& failure) { showFailed(failure); });
}

void ScorePage::drawCurves(const ScoreResult& scored)
{
    plot().reset(tr("1 − specificity"), {tr("Sensitivity")});
    plot().fixRanges({-0.02, -0.02, 1.04, 1.04}, true);
    for (const Qt::Orientation axis : {Qt::Horizontal, Qt::Vertical})
        plot().setTicks(axis, {{0, "0"}, {0.25, "0.25"}, {0.5, "0.5"}, {0.75, "0.75"}, {1, "1"}});
    plot().addLine(std::array{0.0, 1.0}, std::array{0.0, 1.0}, QPen(theme().faint, 0, Qt::DashLine));
    bool hasPoint = false;
    for (std::size_t i = 0; i < scored.methods.size(); ++i) {
        const MethodScore& each = scored.methods[i];
        const QColor colour = theme().seriesColour(i);
        plot().addLine(each.curve.first, each.curve.second, QPen(colour, 2));
        plot().addKey(std::isnan(each.auc) ? coreText(each.method.title)
                                           : tr("%1, AUC %2").arg(coreText(each.method.title)).arg(each.auc, 0, 'f', 2),
                      QPen(colour, 2));
        const QPointF point(each.operatingPoint.first, each.operatingPoint.second);
        if (std::isnan(point.x() + point.y()))
            continue;
        hasPoint = true;
        plot().addDrawing([colour, point](QPainter& painter, const QTransform& toPixels) {
            painter.setPen(QPen(theme().text, 1));
            painter.setBrush(colour);
            painter.drawRect(QRectF(toPixels.map(point) - QPointF(4, 4), QSizeF(8, 8)));
        });
    }
    if (hasPoint)
        plot().addKey(tr("the method's own events"), QPen(theme().text, 1), theme().base);
}

void ScorePage::draw(const ScoreResult& scored)
{
    drawCurves(scored);
    Json parameters;
    for (const MethodScore& each : scored.methods)
        parameters[each.method.name] = toJson(each.parameters);
    setParameters(std::move(parameters));
    QStringList caption{tr("With the overlays' settings, over rated time.")};
    std::vector tables{pooledMeasures(scored)};
    if (scope().isEmpty()) {
        caption << tr("The intervals take seconds as independent, and so are too narrow.");
    } else {
        caption << tr("Pooled over %1.").arg(toQt(counted(scored.trials.size(), "trial")))
                << tr("Report the lower table's 95 % intervals, which come from resampling subjects and need at least "
                      "three.");
        tables.push_back(groupedMeasures(scored.groups));
    }
    caption << tr("Marks made while looking at a method, or used to tune it, flatter it.");
    showResult(caption.join(' '), rocTable(scored), tables);
    showWarnings(scored.warnings);
}

const PageRegistration scorePageRegistration(50, QT_TRANSLATE_NOOP("Explore", "Score"),
                                             [](const PageParts& parts) -> QWidget* {
                                                 return new ScorePage(parts.context);
                                             });

} // namespace fogscope::ui
