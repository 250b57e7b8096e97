#include "ui/escape/escape_views.h"

#include "ui/common/theme.h"
#include "ui/escape/escape_lane.h"
#include "ui/state/qt_text.h"

#include "core/dsp/series.h"
#include <QPainter>

namespace fogscope::ui {
namespace {

constexpr std::size_t sweepColumns = sweptP.size() * sweptQDeg.size();

std::vector<double> signalIn(const Embedding& embedding, const EscapeTransition& transition)
{
    std::vector<double> signal(transition.samples.size());
    std::ranges::transform(embedding.analyticIn(transition.samples), signal.begin(),
                           [](Complex z) { return z.real(); });
    return signal;
}

/// Lines between samples in their class's colour, but not across a jump of more than `widestStep` along x.
EscapeView drawByClass(Plot& plot, const EscapeTransition& transition, const Trajectory& trajectory, Table plotted,
                       double widestStep)
{
    std::array<QVector<QLineF>, 3> lines;
    for (std::size_t i = 0; i < trajectory.size(); ++i) {
        plotted.rows.push_back({trajectory[i].x(), trajectory[i].y(), double(transition.classAt(i))});
        if (i > 0 && std::abs(trajectory[i].x() - trajectory[i - 1].x()) <= widestStep)
            lines.at(std::size_t(transition.classAt(i))) << QLineF(trajectory[i - 1], trajectory[i]);
    }
    plot.addDrawing([lines](QPainter& painter, const QTransform& toPixels) {
        for (const StateClass each : {StateClass::Stepping, StateClass::Initial, StateClass::Absorbing}) {
            painter.setPen(QPen(classColour(each), each == StateClass::Absorbing ? 2 : 1, Qt::SolidLine, Qt::RoundCap));
            for (const QLineF& line : lines.at(std::size_t(each)))
                painter.drawLine(toPixels.map(line));
        }
    });
    plot.addKey(Plot::tr("initial"), QPen(classColour(StateClass::Initial), 2));
    plot.addKey(Plot::tr("stepping"), QPen(classColour(StateClass::Stepping), 2));
    plot.addKey(Plot::tr("absorbing"), QPen(classColour(StateClass::Absorbing), 2));
    return {std::move(plotted), trajectory};
}

QString rerunText(const std::vector<Rerun>& reruns, QPointF values)
{
    const double index = std::floor(values.y()) * sweepColumns + std::floor(values.x());
    if (values.x() < 0 || values.x() >= sweepColumns || index < 0 || index >= double(reruns.size()))
        return {};
    const Rerun& rerun = reruns[std::size_t(index)];
    return Plot::tr("p %1, q %2°, from %3 to %4 s\n")
               .arg(rerun.p)
               .arg(rerun.qDeg)
               .arg(rerun.interval.startS, 0, 'f', 2)
               .arg(rerun.interval.endS, 0, 'f', 2) +
           (std::isnan(rerun.escapeS)
                ? Plot::tr("No absorbing set")
                : Plot::tr("Escape at %1 s, ψₘᵢₙ %2°").arg(rerun.escapeS, 0, 'f', 2).arg(rerun.psiMinDeg, 0, 'f', 0));
}

} // namespace

EscapeView drawSweep(Plot& plot, const EscapeTransition& transition)
{
    const std::vector<Rerun>& reruns = transition.sweep.reruns;
    plot.reset(Plot::tr("Box depth p, each with q = 3, 5, 10, 15, 20, 30°"), {Plot::tr("End (s), 3 lengths each")});
    plot.fixRanges({0, 0, sweepColumns, sweptEnds * sweptLengths.size()});
    QMap<double, QString> depths;
    for (std::size_t i = 0; i < sweptP.size(); ++i)
        depths[(double(i) + 0.5) * sweptQDeg.size()] = QString::number(sweptP.at(i));
    plot.setTicks(Qt::Horizontal, depths);
    QMap<double, QString> ends;
    for (std::size_t row = 1; row * sweepColumns < reruns.size(); row += sweptLengths.size())
        ends[double(row) + 0.5] = QString::number(reruns[row * sweepColumns].interval.endS, 'f', 2);
    plot.setTicks(Qt::Vertical, ends);

    constexpr double widestDeg = 90;
    // With no escape of its own, the re-runs are compared with their mean.
    std::vector<double> anglesDeg(reruns.size());
    std::ranges::transform(reruns, anglesDeg.begin(), &Rerun::psiMinDeg);
    const double psiDeg =
        std::isnan(transition.psiMinDeg) ? summarizeAngles(present(anglesDeg)).meanDeg : transition.psiMinDeg;
    plot.addDrawing([reruns, psiDeg](QPainter& painter, const QTransform& toPixels) {
        painter.fillRect(toPixels.mapRect(QRectF(0, 0, sweepColumns, sweptEnds * sweptLengths.size())), theme().base);
        for (std::size_t i = 0; i < reruns.size(); ++i) {
            const std::size_t column = i % sweepColumns;
            const std::size_t row = i / sweepColumns;
            const QRectF cell =
                toPixels.mapRect(QRectF(double(column), double(row), 1, 1))
                    .adjusted(column % sweptQDeg.size() == 0 ? 4 : 1, 0, 0, row % sweptLengths.size() == 0 ? -3 : -1);
            const bool escapes = !std::isnan(reruns[i].escapeS);
            const double awayDeg = std::abs(turnDeg(psiDeg, reruns[i].psiMinDeg));
            painter.fillRect(cell, escapes ? scaleColour(awayDeg / widestDeg) : theme().line);
            painter.setPen(QPen(awayDeg < widestDeg / 2 ? Qt::white : Qt::black, 1));
            if (escapes && !reruns[i].agrees)
                painter.drawLine(QLineF(cell.left() + 2, cell.center().y(), cell.right() - 2, cell.center().y()));
        }
    });
    plot.setHoverText([reruns](QPointF values) { return rerunText(reruns, values); });
    plot.addColourBar(Plot::tr("ψₘᵢₙ differs by"), "0°", "≥ 90°");
    plot.addKey(Plot::tr("at another time"), QPen(theme().text, 1));
    plot.addKey(Plot::tr("none"), Qt::NoPen, theme().line);

    Table table{"sweep", {"p", "q_deg", "start_s", "end_s", "escape_s", "psi_min_deg", "agrees"}};
    for (const Rerun& rerun : reruns)
        table.rows.push_back({rerun.p, rerun.qDeg, rerun.interval.startS, rerun.interval.endS, rerun.escapeS,
                              rerun.psiMinDeg, double(rerun.agrees)});
    return {table};
}

EscapeView drawAgainstBoxSize(Plot& plot, const EscapeTransition& transition)
{
    plot.reset(Plot::tr("Box angle q (°)"), {Plot::tr("ψₘᵢₙ (°), median and 90 %")});
    QMap<double, QString> angles;
    for (std::size_t i = 0; i < sweptQDeg.size(); ++i)
        angles[double(i)] = QString::number(sweptQDeg.at(i));
    plot.setTicks(Qt::Horizontal, angles);
    // The axis is centred on the result, so that a spread across 0° is not torn in two.
    const double centreDeg = std::isnan(transition.psiMinDeg) ? 180 : transition.psiMinDeg;
    QMap<double, QString> phases;
    for (int angleDeg = -180; angleDeg <= 540; angleDeg += 90)
        phases[angleDeg] = QString::number(wrappedDeg(angleDeg));
    plot.setTicks(Qt::Vertical, phases);
    plot.fixRanges({-0.5, centreDeg - 180, double(sweptQDeg.size()), 360});
    Table table{"box_size", {"p", "q_deg", "reruns", "psi_min_deg", "psi_low_deg", "psi_high_deg"}};
    for (std::size_t depth = 0; depth < sweptP.size(); ++depth) {
        std::vector<double> places;
        std::vector<double> mediansDeg;
        QList<QLineF> spreads;
        for (std::size_t angle = 0; angle < sweptQDeg.size(); ++angle) {
            std::vector<double> anglesDeg;
            for (const Rerun& rerun : transition.sweep.reruns) {
                if (rerun.p == sweptP.at(depth) && rerun.qDeg == sweptQDeg.at(angle) && !std::isnan(rerun.psiMinDeg))
                    anglesDeg.push_back(centreDeg + turnDeg(centreDeg, rerun.psiMinDeg));
            }
            const double x = places.emplace_back(double(angle) + 0.12 * (double(depth) - 1.5));
            const QLineF spread(x, quantile(anglesDeg, 0.05), x, quantile(anglesDeg, 0.95));
            mediansDeg.push_back(median(anglesDeg));
            table.rows.push_back({sweptP.at(depth), sweptQDeg.at(angle), double(anglesDeg.size()),
                                  wrappedDeg(mediansDeg.back()), wrappedDeg(spread.y1()), wrappedDeg(spread.y2())});
            if (!anglesDeg.empty())
                spreads << spread;
        }
        const QPen pen(theme().seriesColour(depth), 1.3);
        plot.addLine(places, mediansDeg, pen);
        plot.addKey(Plot::tr("p = %1").arg(sweptP.at(depth)), pen);
        plot.addDrawing([spreads, pen](QPainter& painter, const QTransform& toPixels) {
            painter.setPen(pen);
            for (const QLineF& spread : spreads)
                painter.drawLine(toPixels.map(spread));
        });
    }
    return {table};
}

EscapeView drawSurrogateSeries(Plot& plot, const FreezeEscape& escape, double rateHz, std::size_t count)
{
    constexpr double rowStep = 2.4;
    const EscapeTransition& found = escape.transition;
    plot.reset(Plot::tr("Time from the interval's start (s)"), {Plot::tr("Signal, normalised")});
    Table table{"surrogates", {"series", "time_s", "signal"}};
    QMap<double, QString> names;
    Trajectory trajectory;
    for (std::size_t row = 0; row <= count; ++row) {
        std::vector<PhasePoint> points = row == 0 ? found.points : std::vector<PhasePoint>();
        for (const Box box :
             row == 0 ? BoxPath() : escape.chain.surrogate(found.path.front(), 2 * found.path.size(), row))
            points.push_back(escape.chain.grid.centreOf(box));
        const QString name = row == 0 ? Plot::tr("data") : QString::number(row);
        std::vector<double> timeS;
        std::vector<double> heights;
        for (const PhasePoint& point : points) {
            timeS.push_back(double(timeS.size()) / rateHz);
            heights.push_back(point.complex().real() - rowStep * double(row));
            table.rows.push_back({name.toStdString(), timeS.back(), point.complex().real()});
            if (row == 0)
                trajectory.emplace_back(timeS.back(), heights.back());
        }
        plot.addLine(timeS, heights, QPen(row == 0 ? theme().text : theme().seriesColour(0), 1));
        names[-rowStep * double(row)] = name;
    }
    plot.setTicks(Qt::Vertical, names);
    plot.fixValues(0, -rowStep * double(count) - 1.2, 1.2);
    plot.addKey(Plot::tr("walks on the chain, each until it escapes"), QPen(theme().seriesColour(0), 1.5));
    return {table, trajectory};
}

EscapeView drawAgainstPhase(Plot& plot, const EscapeTransition& transition, bool signal)
{
    plot.reset(Plot::tr("Phase ψ (°)"), {signal ? Plot::tr("Signal, normalised") : Plot::tr("Amplitude R")});
    plot.fixRanges(signal ? QRectF(0, -1.05, 360, 2.1) : QRectF(0, 0, 360, 1.05));
    plot.setTicks(Qt::Horizontal, {{0, "0"}, {90, "90"}, {180, "180"}, {270, "270"}, {360, "360"}});
    Trajectory trajectory;
    for (const PhasePoint& point : transition.points)
        trajectory.emplace_back(point.phaseDeg, signal ? point.complex().real() : point.amplitude);
    if (!std::isnan(transition.psiMinDeg))
        plot.addRule(transition.psiMinDeg);
    return drawByClass(plot, transition, trajectory, {"by_phase", {"psi_deg", signal ? "signal" : "r", "class"}}, 180);
}

EscapeView drawSpectrum(Plot& plot, const Embedding& embedding, const EscapeTransition& transition)
{
    const PowerSpectrum spectrum = powerSpectrum(transition.samples.of(embedding.values()), embedding.stream.rateHz);
    plot.reset(Plot::tr("Frequency (Hz)"), {Plot::tr("Power, relative to the peak")});
    if (embedding.band) {
        plot.addShade(embedding.band->lowHz, embedding.band->highHz, translucent(theme().accent, 0.12));
        plot.addKey(Plot::tr("band kept"), Qt::NoPen, translucent(theme().accent, 0.25));
    }
    plot.addLine(spectrum.frequenciesHz, spectrum.power, QPen(theme().seriesColour(0), 1.5));
    plot.fixRanges({0, 0, spectrum.frequenciesHz.back(), 1.05});
    plot.addRule(transition.steppingHz);
    plot.addKey(Plot::tr("stepping at %1 Hz").arg(transition.steppingHz, 0, 'f', 2),
                QPen(theme().text, 0, Qt::DashLine));
    Table table{"spectrum", {"frequency_hz", "power"}};
    for (std::size_t i = 0; i < spectrum.power.size(); ++i)
        table.rows.push_back({spectrum.frequenciesHz[i], spectrum.power[i]});
    return {table};
}

EscapeView drawDelayEmbedding(Plot& plot, const Embedding& embedding, const EscapeTransition& transition)
{
    const std::vector<double> signal = signalIn(embedding, transition);
    const auto delay = std::size_t(std::lround(embedding.stream.rateHz / transition.steppingHz / 4));
    const QString unit = unitText(embedding.stream.channels.front().unit);
    plot.reset(Plot::tr("Signal (%1)").arg(unit),
               {Plot::tr("Signal %1 s later (%2)").arg(double(delay) / embedding.stream.rateHz, 0, 'f', 2).arg(unit)});
    const auto [low, high] = std::ranges::minmax(signal);
    const double margin = 0.05 * (high - low);
    plot.fixRanges(QRectF(QPointF(low - margin, low - margin), QPointF(high + margin, high + margin)));
    Trajectory trajectory;
    for (std::size_t i = 0; i + delay < signal.size(); ++i)
        trajectory.emplace_back(signal[i], signal[i + delay]);
    return drawByClass(plot, transition, trajectory, {"delay_embedding", {"x", "x_delayed", "class"}}, high - low);
}

Table falseNeighbourTable(const Embedding& embedding, const EscapeTransition& transition, const Progress& progress)
{
    constexpr std::size_t dimensions = 6;
    const std::vector<double> signal = signalIn(embedding, transition);
    Table table{"false_neighbours", {"dimension"}};
    for (std::size_t dimension = 1; dimension <= dimensions; ++dimension)
        table.rows.push_back({double(dimension)});
    for (const double periods : {0.0625, 0.125, 0.25, 0.375}) {
        progress.report(2 * periods);
        const auto delay =
            std::size_t(std::max(1L, std::lround(periods * embedding.stream.rateHz / transition.steppingHz)));
        table.columns.push_back(fmt::format("delay {:.2f} s", double(delay) / embedding.stream.rateHz));
        const std::vector<double> shares = falseNeighbours(signal, delay, dimensions);
        for (std::size_t i = 0; i < dimensions; ++i)
            table.rows[i].emplace_back(100 * shares[i]);
    }
    return table;
}

EscapeView drawFalseNeighbours(Plot& plot, Table table)
{
    plot.reset(Plot::tr("Embedding dimension"), {Plot::tr("False neighbours (%)")});
    const auto column = [&](std::size_t index) {
        std::vector<double> values(table.rows.size());
        std::ranges::transform(table.rows, values.begin(),
                               [&](const auto& row) { return std::get<double>(row[index]); });
        return values;
    };
    for (std::size_t i = 1; i < table.columns.size(); ++i) {
        plot.addLine(column(0), column(i), QPen(theme().seriesColour(i - 1), 1.5));
        plot.addKey(toQt(table.columns[i]), QPen(theme().seriesColour(i - 1), 2));
    }
    plot.fixRanges({0.8, -3, double(table.rows.size()) - 0.6, 106});
    return {std::move(table)};
}

} // namespace fogscope::ui
