#include "ui/escape/phase_views.h"

#include "core/dsp/series.h"
#include "ui/common/theme.h"
#include "ui/escape/chain_drawing.h"
#include "ui/state/qt_text.h"

#include <QPainter>

namespace fogscope::ui {
namespace {

constexpr std::size_t roseBins = 12;
constexpr double binDeg = 360.0 / roseBins;

/// The controls' counts are scaled to the number of freezes, so that the two shapes can be compared.
Table roseTable(const PhasePreference& preference)
{
    const std::size_t count = preference.psiMinDeg.size();
    const std::vector<double> observed = phaseHistogram(preference.psiMinDeg, roseBins);
    const std::vector<double> controls = phaseHistogram(preference.controls.psiMinDeg, roseBins);
    const std::array bands{nullBand(preference.hopf.psiMinDeg, count, roseBins),
                           nullBand(preference.abruptStop.psiMinDeg, count, roseBins)};
    Table table{"histogram",
                {"from_deg", "to_deg", "escapes", "hopf_low", "hopf_high", "abrupt_stop_low", "abrupt_stop_high",
                 "controls", "controls_scaled"}};
    for (std::size_t bin = 0; bin < roseBins; ++bin) {
        auto& row =
            table.rows.emplace_back(std::vector<Cell>{double(bin) * binDeg, double(bin + 1) * binDeg, observed[bin]});
        for (const auto& band : bands)
            row.insert(row.end(),
                       {band.empty() ? missing : band[bin].first, band.empty() ? missing : band[bin].second});
        row.insert(row.end(),
                   {controls[bin], controls[bin] * double(count) / double(preference.controls.psiMinDeg.size())});
    }
    return table;
}

/// A line that steps from bin to bin, at the height of one column of the rose's table.
QPolygonF roseOutline(const Table& table, const char* column, double most)
{
    QPolygonF outline;
    for (std::size_t bin = 0; bin < roseBins && !std::isnan(table.number(bin, column)); ++bin) {
        for (int step = 0; step <= 6; ++step)
            outline << inPlane({table.number(bin, column) / most, (double(bin) + step / 6.0) * binDeg});
    }
    return outline;
}

void drawSpots(Plot& plot, const std::vector<FreezeSpot>& spots,
               const std::function<QColor(const EscapePool::Entry&)>& colourOf)
{
    std::vector<std::pair<QPointF, QColor>> dots;
    std::ranges::transform(spots, std::back_inserter(dots),
                           [&](const FreezeSpot& spot) { return std::pair(spot.values, colourOf(*spot.entry)); });
    plot.addDrawing([dots](QPainter& painter, const QTransform& toPixels) {
        painter.setPen(QPen(theme().base, 0.8));
        for (const auto& [values, colour] : dots) {
            painter.setBrush(colour);
            painter.drawEllipse(toPixels.map(values), 3.5, 3.5);
        }
    });
}

/// Those that count come first, and then the others that have an escape.
std::vector<const EscapePool::Entry*> entriesToShow(const EscapePool& pool)
{
    constexpr std::size_t mostRows = 16;
    std::vector<const EscapePool::Entry*> entries;
    for (const auto& person : pool.people())
        std::ranges::transform(person.second, std::back_inserter(entries),
                               [](const EscapePool::Entry& entry) { return &entry; });
    std::ranges::stable_sort(entries, {}, [&](const EscapePool::Entry* entry) {
        return std::pair(!pool.counts(*entry), entry->phase.verdict);
    });
    entries.resize(std::min(entries.size(), mostRows));
    return entries;
}

} // namespace

PhaseView drawRose(Plot& plot, const EscapePool& pool, const PhasePreference& preference)
{
    PhaseView view{roseTable(preference)};
    double most = 1;
    for (std::size_t bin = 0; bin < roseBins; ++bin) {
        for (const char* column : {"escapes", "hopf_high", "abrupt_stop_high", "controls_scaled"})
            most = std::fmax(most, view.plotted.number(bin, column));
    }
    const double eachRing = std::ceil(most / 4);
    const auto rings = unsigned(std::ceil(most / eachRing));
    most = rings * eachRing;
    resetToDisc(plot, Plot::tr("Number of escapes by ψₘᵢₙ"), rings);
    const std::array<std::tuple<const char*, QString, QPen>, 3> outlines{
        {{"hopf_high", Plot::tr("Hopf limit"), QPen(theme().seriesColour(3), 1.2, Qt::DotLine)},
         {"abrupt_stop_high", Plot::tr("abrupt-stop limit"), QPen(theme().seriesColour(2), 1.2, Qt::DashLine)},
         {"controls_scaled", Plot::tr("controls, scaled"), QPen(theme().seriesColour(1), 2)}}};
    const QColor fill = translucent(theme().seriesColour(0), 0.55);
    plot.addDrawing(
        [=, table = view.plotted, summary = preference.summary](QPainter& painter, const QTransform& toPixels) {
            painter.setPen(QPen(theme().base, 0.8));
            painter.setBrush(fill);
            for (std::size_t bin = 0; bin < roseBins; ++bin)
                painter.drawPolygon(toPixels.map(sectorShape(0, table.number(bin, "escapes") / most,
                                                             double(bin) * binDeg, double(bin + 1) * binDeg)));
            painter.setBrush(Qt::NoBrush);
            for (const auto& [column, name, pen] : outlines) {
                painter.setPen(pen);
                painter.drawPolygon(toPixels.map(roseOutline(table, column, most)));
            }
            painter.setPen(QPen(theme().text, 2.5, Qt::SolidLine, Qt::RoundCap));
            if (summary.n > 0)
                painter.drawLine(toPixels.map(QLineF({}, inPlane({summary.resultant, summary.meanDeg}))));
            for (unsigned ring = 1; ring <= rings; ++ring)
                painter.drawText(
                    QRectF(toPixels.map(inPlane({double(ring) / rings, 285})) - QPointF(20, 16), QSizeF(40, 16)),
                    Qt::AlignCenter, QString::number(ring * eachRing));
        });
    std::map<double, int> alreadyAt;
    for (const auto& person : pool.people()) {
        for (const EscapePool::Entry& entry : person.second) {
            if (pool.counts(entry))
                view.spots.push_back(
                    {inPlane({1 - 0.05 * alreadyAt[entry.phase.psiMinDeg]++, entry.phase.psiMinDeg}), &entry});
        }
    }
    drawSpots(plot, view.spots, [](const EscapePool::Entry& /*entry*/) { return theme().seriesColour(0); });
    plot.addKey(Plot::tr("freezes"), Qt::NoPen, fill);
    plot.addKey(Plot::tr("mean × R"), QPen(theme().text, 2.5));
    for (const auto& [column, name, pen] : outlines) {
        if (!std::isnan(view.plotted.number(0, column)))
            plot.addKey(name, pen);
    }
    return view;
}

PhaseView drawByPerson(Plot& plot, const EscapePool& pool)
{
    plot.reset(Plot::tr("ψₘᵢₙ (°)"), {QString()});
    plot.fixRanges({-5, -double(pool.people().size()) + 0.4, 370, double(pool.people().size()) + 0.2});
    plot.setTicks(Qt::Horizontal, {{0, "0"}, {90, "90"}, {180, "180"}, {270, "270"}, {360, "360"}});
    PhaseView view{pool.eventTable()};
    QMap<double, QString> names;
    std::array<QPolygonF, 3> points;
    for (const auto& [person, entries] : pool.people()) {
        const double y = -double(names.size());
        names[y] = QFontMetrics(plot.font()).elidedText(toQt(person), Qt::ElideMiddle, 120);
        for (const EscapePool::Entry& entry : entries) {
            if (entry.phase.verdict == Verdict::None)
                continue;
            points.at(pool.counts(entry) ? 1 : 0) << QPointF(entry.phase.psiMinDeg, y);
            view.spots.push_back({{entry.phase.psiMinDeg, y}, &entry});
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
    plot.addKey(Plot::tr("counts"), Qt::NoPen, colours[1]);
    plot.addKey(Plot::tr("does not count"), Qt::NoPen, colours[0]);
    plot.addKey(Plot::tr("pooled chain"), QPen(theme().text, 2));
    return view;
}

PhaseView drawSideBySide(Plot& plot, const EscapePool& pool)
{
    plot.reset(Plot::tr("Time from onset (s)"), {Plot::tr("Signal of each freeze, normalised")});
    PhaseView view{{"side_by_side", {"trial", "onset_s", "time_s", "signal"}}};
    const auto colourOf = [&](const EscapePool::Entry& entry) {
        return pool.counts(entry) ? theme().seriesColour(0) : theme().faint;
    };
    QMap<double, QString> names;
    for (const EscapePool::Entry* entry : entriesToShow(pool)) {
        const double baseline = -double(names.size());
        double greatest = std::numeric_limits<double>::min();
        for (const double value : entry->trace)
            greatest = std::fmax(greatest, std::abs(value));
        std::vector<double> timeS;
        std::vector<double> heights;
        for (const double value : entry->trace) {
            timeS.push_back(double(timeS.size()) / EscapePool::traceRateHz - EscapePool::traceBeforeS);
            heights.push_back(baseline + 0.48 * value / greatest);
            view.plotted.rows.push_back({entry->trial, entry->onsetS, timeS.back(), value});
        }
        plot.addLine(timeS, heights, QPen(colourOf(*entry), 1.1));
        if (const IndexRange near = indicesIn(timeS, {entry->phase.fromOnsetS, entry->phase.fromOnsetS + 0.1});
            !std::isnan(entry->phase.fromOnsetS) && near.size() > 0 && !std::isnan(heights[near.begin]))
            view.spots.push_back({{timeS[near.begin], heights[near.begin]}, entry});
        names[baseline] =
            std::isnan(entry->phase.psiMinDeg) ? QString("–") : QString("%1°").arg(entry->phase.psiMinDeg, 0, 'f', 0);
    }
    plot.setTicks(Qt::Vertical, names);
    plot.fixValues(0, 0.4 - double(names.size()), 0.6);
    plot.addRule(0);
    drawSpots(plot, view.spots, [](const EscapePool::Entry& /*entry*/) { return theme().text; });
    plot.addKey(Plot::tr("counts"), QPen(theme().seriesColour(0), 1.5));
    plot.addKey(Plot::tr("does not count"), QPen(theme().faint, 1.5));
    plot.addKey(Plot::tr("escape"), Qt::NoPen, theme().text);
    return view;
}

} // namespace fogscope::ui
