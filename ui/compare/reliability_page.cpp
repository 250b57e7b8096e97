#include "ui/compare/reliability_page.h"

#include "ui/common/theme.h"
#include "ui/compare/compare_page.h"
#include "ui/state/qt_text.h"

#include <QComboBox>
#include <QPainter>

namespace fogscope::ui {

ReliabilityPage::ReliabilityPage(const PageContext& context, QWidget* parent)
    : ExplorePage(context, "reliability", parent), m_pair(addChoice("pair", tr("Raters"))),
      m_outcome(addChoice("outcome", tr("on")))
{
    offer(m_outcome, {{tr("percentage of time frozen"), "percent"}, {tr("number of freezes"), "count"}});
    addScopeChoice(true);
}

void ReliabilityPage::refresh()
{
    if (scope().isEmpty()) {
        context().jobs.drop("reliability");
        m_key.clear();
        showMessage(context().study.isOpen() ? tr("The study hides other raters' marks or the conditions from you.")
                                             : tr("Open a study to compare raters across its trials."));
        return;
    }
    if (std::exchange(m_key, scopeKey()) == m_key) {
        if (m_found)
            draw();
        return;
    }
    m_found.reset();
    showMessage(tr("Reading the trials…"));
    context().jobs.start(
        "reliability", tr("Comparing raters"), this,
        [catalog = context().catalog, request = PairRequest{context().study.query(scope())}](const Progress& progress) {
            return measureAgreement(catalog, request, {progress});
        },
        [this](AgreementResult found) {
            m_found = std::make_shared<const AgreementResult>(std::move(found));
            draw();
        },
        [this](const std::exception_ptr& failure) { showFailed(failure); });
}

void ReliabilityPage::draw()
{
    Choices pairs;
    for (const PairedTrials& pair : m_found->pairs)
        pairs.emplace_back(tr("%1 and %2").arg(toQt(pair.raters[0]), toQt(pair.raters[1])),
                           toQt(pair.raters[0] + "\n" + pair.raters[1]));
    offer(m_pair, pairs);
    if (pairs.empty()) {
        showMessage(tr("None of these trials has two raters yet."));
        showWarnings(m_found->warnings);
        return;
    }
    const PairedTrials& pair = m_found->pairs.at(std::size_t(m_pair->currentIndex()));
    const bool counts = m_outcome->currentData() == "count";
    const auto ratings = pair.ratings(counts);
    const BlandAltman limits = blandAltman(ratings[0], ratings[1]);
    QPolygonF points;
    double most = 1;
    double widest = std::fmax(1, std::fmax(std::abs(limits.lowerLimit.value), std::abs(limits.upperLimit.value)));
    for (std::size_t i = 0; i < pair.trials.size(); ++i) {
        points << QPointF((ratings[0][i] + ratings[1][i]) / 2, ratings[0][i] - ratings[1][i]);
        most = std::max(most, points.back().x());
        widest = std::max(widest, std::abs(points.back().y()));
    }
    const QString unit = counts ? tr("freezes") : tr("% frozen");
    plot().reset(tr("Mean of the two raters (%1)").arg(unit), {tr("First minus second (%1)").arg(unit)});
    plot().fixRanges({-0.03 * most, -1.15 * widest, 1.08 * most, 2.3 * widest});
    const QColor colour = labelColour(context().document.vocabulary(), label::fog);
    for (const Estimate* level : {&limits.bias, &limits.lowerLimit, &limits.upperLimit})
        plot().addLine(std::array{-most, 2 * most}, std::array{level->value, level->value},
                       QPen(colour, 1.3, level == &limits.bias ? Qt::SolidLine : Qt::DashLine));
    plot().addDrawing([points](QPainter& painter, const QTransform& toPixels) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(translucent(theme().seriesColour(0), 0.8));
        for (const QPointF& point : toPixels.map(points))
            painter.drawEllipse(point, 4, 4);
    });
    plot().addKey(tr("a trial"), Qt::NoPen, theme().seriesColour(0));
    plot().addKey(tr("bias"), QPen(colour, 1.3));
    plot().addKey(tr("95 % limits of agreement"), QPen(colour, 1.3, Qt::DashLine));
    plot().setHoverText([this, points, trials = pair.trials](QPointF values) {
        QStringList near;
        for (qsizetype i = 0; i < points.size(); ++i) {
            if ((plot().pointAt(values.x(), values.y()) - plot().pointAt(points[i].x(), points[i].y()))
                    .manhattanLength() < 10)
                near << toQt(trials[std::size_t(i)].first);
        }
        return near.join('\n');
    });

    Table reliability = pair.reliability();
    for (auto& row : reliability.rows)
        row[0] = agreementTitle(std::get<std::string>(row[0])).toStdString();
    Table pooled{"pooled", {"measure", "value"}};
    for (const auto& [name, value] : pair.pooled().measures())
        pooled.rows.push_back({agreementTitle(name).toStdString(), value});
    showResult(tr("Trials that both have rated: %1. The ICC is of absolute agreement, ICC(2,1), and takes trials as "
                  "independent.")
                   .arg(pair.trials.size()),
               pair.byTrial(),
               {{reliability, {tr("Across trials"), tr("Value"), tr("95 % from"), tr("to")}},
                {pooled, {tr("All time pooled"), tr("Value")}}});
    showWarnings(m_found->warnings);
}

} // namespace fogscope::ui
