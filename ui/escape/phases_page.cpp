#include "ui/escape/phases_page.h"

#include "core/methods/escape/pool.h"
#include "ui/common/theme.h"
#include "ui/escape/chain_drawing.h"
#include "ui/state/qt_text.h"

#include "ui/explore/page_registry.h"
#include <QCheckBox>
#include <QComboBox>
#include <QPainter>

namespace fogscope::ui {
namespace {

QString preferenceText(const PhasePreference& preference)
{
    QStringList parts{PhasesPage::tr("%1 of %2 freezes count.").arg(preference.summary.n).arg(preference.freezes)};
    if (preference.controlsDrawn > 0)
        parts << PhasesPage::tr("%1 % of the freezes come out stable, against %2 % of the controls (n = %3).")
                     .arg(std::lround(100 * preference.stableShare))
                     .arg(std::lround(100 * preference.controlStableShare))
                     .arg(preference.controlsDrawn);
    if (std::isnan(preference.p))
        parts << (preference.summary.n < 3 ? PhasesPage::tr("A test for a preferred phase takes at least three.")
                                           : PhasesPage::tr("There is too little for a test of a preferred phase."));
    else
        parts << (preference.p < 0.05
                      ? PhasesPage::tr("They prefer a phase, beyond the controls and both null models (p = %1).")
                      : PhasesPage::tr(
                            "They show no preferred phase beyond the controls and the null models (p = %1)."))
                     .arg(preference.p, 0, 'g', 2);
    return parts.join(' ');
}

} // namespace

PhasesPage::PhasesPage(const PageContext& context, QWidget* parent)
    : ExplorePage(context, "phases", parent), m_rater(addChoice("rater", tr("Freezes marked by"))),
      m_view(addChoice("view", tr("beside"))), m_fragile(new QCheckBox(tr("Count fragile escapes"))),
      m_distant(new QCheckBox(tr("Count escapes over 1 s from the onset"))),
      m_matchesTurns(new QCheckBox(tr("Match the controls for turning")))
{
    m_fragile->setObjectName("fragile");
    m_distant->setObjectName("distant");
    m_matchesTurns->setObjectName("matchTurns");
    addScopeChoice();
    startSecondRow();
    for (QCheckBox* box : {m_fragile, m_distant, m_matchesTurns}) {
        addControl(box);
        connect(box, &QCheckBox::toggled, this, &PhasesPage::requestRefresh);
    }
    addSecondPlot();
    connect(&plot(), &Plot::clicked, this, [this](QPointF point) { goToSpot(plot(), m_onRose, point); });
    connect(&secondPlot(), &Plot::clicked, this, [this](QPointF point) { goToSpot(secondPlot(), m_onSecond, point); });
}

void PhasesPage::refresh()
{
    offer(m_rater, raterChoices());
    const Overlay& overlay = context().overlays.at(escapeMethodName);
    if (const QString obstacle = whyNothingToRun(overlay, m_rater); !obstacle.isEmpty()) {
        context().jobs.drop("phases");
        m_key.clear();
        showMessage(obstacle);
        return;
    }
    const QString key = inputKey(overlay, m_rater) + (m_fragile->isChecked() ? " fragile" : "") +
                        (m_distant->isChecked() ? " distant" : "") + (m_matchesTurns->isChecked() ? " turns" : "");
    if (std::exchange(m_key, key) == key) {
        if (m_found)
            draw();
        return;
    }
    m_onRose.clear();
    m_onSecond.clear();
    m_found.reset();
    showMessage(tr("Analysing the freezes, their controls and the null models…"));
    context().jobs.start(
        "phases", tr("Escape phases"), this,
        [catalog = context().catalog,
         request = PhasesRequest{requestFor(&overlay, m_rater),
                                 {.includesFragile = m_fragile->isChecked(), .includesDistant = m_distant->isChecked()},
                                 {},
                                 m_matchesTurns->isChecked()}](const Progress& progress) {
            return testEscapePhases(catalog, request, {progress});
        },
        [this](PhasesResult found) {
            m_found = std::make_shared<const PhasesResult>(std::move(found));
            draw();
        },
        [this](const std::exception_ptr& failure) { showFailed(failure); });
}

void PhasesPage::draw()
{
    const EscapePool& pool = m_found->pool;
    if (pool.people().empty()) {
        showMessage(tr("No freeze is marked there."));
        showWarnings(m_found->warnings);
        return;
    }
    Choices views{{tr("ψₘᵢₙ by person"), {}}, {tr("the freezes side by side"), "\n"}};
    for (const auto& person : pool.people())
        views.emplace_back(tr("pooled chain of %1").arg(toQt(person.first)), toQt(person.first));
    offer(m_view, views);

    Table measures = preferenceTable(m_found->preference);
    // The two p-values that matter come first, so that nobody reads the others alone.
    std::stable_partition(measures.rows.begin(), measures.rows.end(), [](const auto& row) {
        return row.front() == Cell("preference_p") || row.front() == Cell("control_p");
    });
    const std::map<std::string, QString> titles{{"escapes", tr("Escapes")},
                                                {"mean_deg", tr("Circular mean (°)")},
                                                {"resultant", tr("Resultant length R")},
                                                {"second_moment", tr("Second moment")},
                                                {"rayleigh_p", tr("Rayleigh p")},
                                                {"hopf_p", tr("p against the Hopf model")},
                                                {"abrupt_stop_p", tr("p against an abrupt stop")},
                                                {"time_constant_s", tr("Its time constant (s)")},
                                                {"preference_p", tr("p for a preferred phase")},
                                                {"control_p", tr("p against controls")},
                                                {"people", tr("People in that test")},
                                                {"controls", tr("Controls")},
                                                {"control_escapes", tr("Controls in that test")},
                                                {"control_mean_deg", tr("Their circular mean (°)")},
                                                {"stable_share", tr("Share of freezes stable")},
                                                {"control_stable_share", tr("Share of controls stable")}};
    for (auto& row : measures.rows) {
        if (const auto title = titles.find(std::get<std::string>(row.front())); title != titles.end())
            row.front() = title->second.toStdString();
    }
    PhaseView rose = drawRose(plot(), pool, m_found->preference);
    m_onRose = std::move(rose.spots);
    Json parameters = toJson(m_found->parameters);
    parameters.update(Json{{"fragile", m_fragile->isChecked()},
                           {"distant", m_distant->isChecked()},
                           {"match_turns", m_matchesTurns->isChecked()}});
    setParameters(std::move(parameters));
    const QStringList byPerson{
        tr("Subject"), tr("Stable"),     tr("Fragile"),         tr("None"),        tr("Mean (°)"),
        tr("R"),       tr("Rayleigh p"), tr("Pooled ψₘᵢₙ (°)"), tr("Pooled Rₘᵢₙ"), tr("Mean escape time (s)")};
    showResult(preferenceText(m_found->preference) + ' ' + coreText(pool.phaseOrigin()), std::move(rose.plotted),
               {{measures, {tr("Measure"), tr("Value")}}, {pool.peopleTable(), byPerson}});
    showWarnings(m_found->warnings);
    drawSecond();
}

void PhasesPage::goToSpot(const Plot& clicked, const std::vector<FreezeSpot>& spots, QPointF point)
{
    const auto pixelsTo = [&](const FreezeSpot& spot) {
        return QLineF(point, clicked.pointAt(spot.values.x(), spot.values.y())).length();
    };
    if (const auto nearest = std::ranges::min_element(spots, {}, pixelsTo);
        nearest != spots.end() && pixelsTo(*nearest) <= 8)
        context().study.visit(std::filesystem::path(nearest->entry->folder), label::fog, nearest->entry->onsetS);
}

void PhasesPage::drawSecond()
{
    const EscapePool& pool = m_found->pool;
    m_onSecond.clear();
    if (m_view->currentIndex() < 2) {
        PhaseView view =
            m_view->currentIndex() == 0 ? drawByPerson(secondPlot(), pool) : drawSideBySide(secondPlot(), pool);
        m_onSecond = std::move(view.spots);
        showSecond(std::move(view.plotted));
        return;
    }
    const MarkovChain chain = pool.pooledChain(m_view->currentData().toString().toStdString());
    drawChain(secondPlot(), chain, pool.rateHz(), false,
              chain.weakest ? tr("Pooled chain") : tr("Pooled chain: no absorbing set"));
    markChain(secondPlot(), chain);
    showSecond(chainTable(chain, pool.rateHz()));
}

const PageRegistration phasesPageRegistration(30, QT_TRANSLATE_NOOP("Explore", "Escape phases"),
                                              [](const PageParts& parts) -> QWidget* {
                                                  return new PhasesPage(parts.context);
                                              });

} // namespace fogscope::ui
