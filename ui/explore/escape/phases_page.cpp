#include "ui/explore/escape/phases_page.h"

#include "core/io/csv_output.h"
#include "core/methods/escape/pool.h"
#include "ui/explore/escape/chain_drawing.h"
#include "ui/qt_text.h"
#include "ui/theme/theme.h"

#include <QCheckBox>
#include <QComboBox>
#include <QPainter>

namespace fogscope::ui {
namespace {

Table drawHistogram(Plot& plot, const PhasePreference& preference)
{
    constexpr std::size_t histogramBins = 12;
    const std::vector<double> observed = phaseHistogram(preference.psiMinDeg, histogramBins);
    const std::array bands{nullBand(preference.hopf.psiMinDeg, preference.psiMinDeg.size(), histogramBins),
                           nullBand(preference.abruptStop.psiMinDeg, preference.psiMinDeg.size(), histogramBins)};
    Table table{"histogram",
                {"from_deg", "to_deg", "escapes", "hopf_low", "hopf_high", "abrupt_stop_low", "abrupt_stop_high"}};
    constexpr double widthDeg = 360.0 / histogramBins;
    double most = std::max(1.0, std::ranges::max(observed));
    for (std::size_t bin = 0; bin < histogramBins; ++bin) {
        auto& row = table.rows.emplace_back(
            std::vector<Cell>{double(bin) * widthDeg, double(bin + 1) * widthDeg, observed[bin]});
        for (const auto& band : bands) {
            row.insert(row.end(),
                       {band.empty() ? missing : band[bin].first, band.empty() ? missing : band[bin].second});
            most = std::fmax(most, std::get<double>(row.back()));
        }
    }
    const double eachRing = std::ceil(most / 5);
    const double rings = std::ceil(most / eachRing);
    most = rings * eachRing;
    resetToDisc(plot, PhasesPage::tr("Escapes by ψ_min, %1 to a ring").arg(eachRing), unsigned(rings));
    const std::array colours{theme().seriesColour(3), theme().seriesColour(1)};
    plot.addDrawing([=, summary = preference.summary](QPainter& painter, const QTransform& toPixels) {
        painter.setPen(Qt::NoPen);
        for (std::size_t bin = 0; bin < histogramBins; ++bin) {
            const double fromDeg = double(bin) * widthDeg;
            for (std::size_t model = 0; model < bands.size(); ++model) {
                painter.setBrush(translucent(colours.at(model), 0.3));
                const double halfDeg = fromDeg + double(model) * widthDeg / 2;
                if (const auto& band = bands.at(model); !band.empty())
                    painter.drawPolygon(toPixels.map(
                        sectorShape(band[bin].first / most, band[bin].second / most, halfDeg, halfDeg + widthDeg / 2)));
            }
            painter.setBrush(theme().seriesColour(0));
            painter.drawPolygon(
                toPixels.map(sectorShape(0, observed[bin] / most, fromDeg + 0.3 * widthDeg, fromDeg + 0.7 * widthDeg)));
        }
        painter.setPen(QPen(theme().text, 2.5, Qt::SolidLine, Qt::RoundCap));
        if (summary.n > 0)
            painter.drawLine(toPixels.map(QLineF({}, inPlane({summary.resultant, summary.meanDeg}))));
    });
    plot.addKey(PhasesPage::tr("escapes"), Qt::NoPen, theme().seriesColour(0));
    plot.addKey(PhasesPage::tr("mean × R"), QPen(theme().text, 2.5));
    if (!bands[0].empty())
        plot.addKey(PhasesPage::tr("Hopf, 95 %"), Qt::NoPen, translucent(colours[0], 0.4));
    if (!bands[1].empty())
        plot.addKey(PhasesPage::tr("abrupt stop, 95 %"), Qt::NoPen, translucent(colours[1], 0.4));
    return table;
}

void drawByPerson(Plot& plot, const EscapePool& pool)
{
    plot.reset(PhasesPage::tr("ψ_min (°)"), {QString()});
    plot.fixRanges({-5, -double(pool.people().size()) + 0.4, 370, double(pool.people().size()) + 0.2});
    plot.setTicks(Qt::Horizontal, {{0, "0"}, {90, "90"}, {180, "180"}, {270, "270"}, {360, "360"}});
    QMap<double, QString> names;
    std::array<QPolygonF, 3> points;
    for (const auto& [person, entries] : pool.people()) {
        const double y = -double(names.size());
        names[y] = QFontMetrics(plot.font()).elidedText(toQt(person), Qt::ElideMiddle, 120);
        for (const EscapePool::Entry& entry : entries) {
            if (entry.phase.verdict != Verdict::None)
                points.at(entry.phase.verdict == Verdict::Stable ? 1 : 0) << QPointF(entry.phase.psiMinDeg, y);
        }
        if (const MarkovChain chain = pool.pooledChain(person); chain.weakest)
            points[2] << QPointF(chain.weakestPoint().phaseDeg, y);
    }
    plot.setTicks(Qt::Vertical, names);
    const std::array colours{translucent(theme().faint, 0.45), theme().seriesColour(0)};
    plot.addDrawing([points, colours](QPainter& painter, const QTransform& toPixels) {
        painter.setPen(Qt::NoPen);
        for (std::size_t kind = 0; kind < colours.size(); ++kind) {
            painter.setBrush(colours.at(kind));
            for (const QPointF& point : toPixels.map(points.at(kind)))
                painter.drawEllipse(point, 4, 4);
        }
        painter.setPen(QPen(theme().text, 2));
        for (const QPointF& point : toPixels.map(points[2]))
            painter.drawLine(point - QPointF(0, 7), point + QPointF(0, 7));
    });
    plot.addKey(PhasesPage::tr("stable"), Qt::NoPen, colours[1]);
    plot.addKey(PhasesPage::tr("fragile"), Qt::NoPen, colours[0]);
    plot.addKey(PhasesPage::tr("pooled chain"), QPen(theme().text, 2));
}

QString preferenceText(const PhasePreference& preference, std::size_t freezes)
{
    const QString counted = PhasesPage::tr("%1 of %2 freezes count.").arg(preference.summary.n).arg(freezes) + ' ';
    if (std::isnan(preference.p))
        return counted + (preference.summary.n < 3
                              ? PhasesPage::tr("A test for a preferred phase takes at least three.")
                              : PhasesPage::tr("A null model gave too few escapes that count, so there is no test."));
    return counted +
           (preference.p < 0.01 ? PhasesPage::tr("They prefer a phase, beyond both null models (p = %1).")
                                : PhasesPage::tr("They show no preferred phase beyond the null models (p = %1)."))
               .arg(preference.p, 0, 'g', 2) +
           ' ' + PhasesPage::tr("The test takes freezes as independent, though one person's are not.");
}

} // namespace

struct PhasesPage::Found {
    EscapePool pool;
    PhasePreference preference;
    std::vector<std::string> leftOut;
};

PhasesPage::PhasesPage(Session& session, QWidget* parent)
    : ExplorePage(session, "phases", parent), m_rater(addChoice("rater", tr("Freezes marked by"))),
      m_view(addChoice("view", tr("beside"))), m_fragile(new QCheckBox(tr("Count fragile escapes")))
{
    m_fragile->setObjectName("fragile");
    addControl(m_fragile);
    addScopeChoice();
    addSecondPlot();
    connect(m_fragile, &QCheckBox::toggled, this, &PhasesPage::requestRefresh);
}

void PhasesPage::refresh()
{
    offer(m_rater, raterChoices());
    const Overlay& overlay = session().overlays.at(escapeMethodName);
    if (const QString obstacle = whyNothingToRun(overlay, m_rater); !obstacle.isEmpty()) {
        session().jobs.drop("phases");
        m_key.clear();
        showMessage(obstacle);
        return;
    }
    const QString key = inputKey(overlay, m_rater) + (m_fragile->isChecked() ? " fragile" : "");
    if (std::exchange(m_key, key) == key) {
        if (m_found)
            draw();
        return;
    }
    m_found.reset();
    showMessage(tr("Analysing the freezes, and simulating the null models…"));
    session().jobs.start(
        "phases", tr("Escape phases"), this,
        [runs = runsOver(overlay, m_rater),
         options = PreferenceOptions{m_fragile->isChecked()}](const Progress& progress) {
            Found found{EscapePool(options)};
            found.leftOut = runs.forEach(
                [&](const TrialRun& run) {
                    found.pool.add(run.subject, run.name, run.input, run.parameters, run.progress);
                },
                progress.part(0, 0.4));
            found.preference = found.pool.preference(progress.part(0.4, 1));
            return found;
        },
        [this](Found found) {
            m_found = std::make_shared<const Found>(std::move(found));
            draw();
        },
        [this](const std::exception_ptr& failure) { showFailed(failure); });
}

void PhasesPage::draw()
{
    const EscapePool& pool = m_found->pool;
    if (pool.people().empty()) {
        showMessage(tr("No freeze is marked there.") + leftOutText(m_found->leftOut));
        return;
    }
    Choices views{{tr("ψ_min by person"), {}}};
    for (const auto& person : pool.people())
        views.emplace_back(tr("pooled chain of %1").arg(toQt(person.first)), toQt(person.first));
    offer(m_view, views);

    const Table events = pool.eventTable();
    Table measures = preferenceTable(m_found->preference);
    const QStringList titles{tr("Escapes"),
                             tr("Circular mean (°)"),
                             tr("Resultant length R"),
                             tr("Second moment"),
                             tr("Rayleigh p"),
                             tr("p against the Hopf model"),
                             tr("p against an abrupt stop"),
                             tr("Its time constant (s)"),
                             tr("p for a preferred phase")};
    for (std::size_t i = 0; i < measures.rows.size(); ++i)
        measures.rows[i][0] = titles.at(qsizetype(i)).toStdString();
    showResult(preferenceText(m_found->preference, events.rows.size()) + leftOutText(m_found->leftOut),
               toCsv(drawHistogram(plot(), m_found->preference)),
               {{measures, {tr("Measure"), tr("Value")}}, {pool.peopleTable(), {}}});
    if (m_view->currentIndex() == 0) {
        drawByPerson(secondPlot(), pool);
        showSecond(toCsv(events));
        return;
    }
    const MarkovChain chain = pool.pooledChain(m_view->currentData().toString().toStdString());
    drawChain(secondPlot(), chain, pool.rateHz(), false,
              chain.weakest ? tr("Pooled chain") : tr("Pooled chain: no absorbing set"));
    markChain(secondPlot(), chain);
    showSecond(toCsv(chainTable(chain, pool.rateHz())));
}

} // namespace fogscope::ui
