#include "ui/escape/chain_drawing.h"

#include "core/stats/circular.h"
#include "ui/common/theme.h"
#include "ui/escape/escape_lane.h"
#include "ui/state/qt_text.h"

#include <QPainter>
#include <QtMath>

namespace fogscope::ui {
namespace {

const char* className(StateClass stateClass)
{
    return stateClass == StateClass::Initial    ? QT_TRANSLATE_NOOP("fogscope::ui::Plot", "initial")
           : stateClass == StateClass::Stepping ? QT_TRANSLATE_NOOP("fogscope::ui::Plot", "stepping")
                                                : QT_TRANSLATE_NOOP("fogscope::ui::Plot", "absorbing");
}

QPolygonF boxShape(const PolarGrid& grid, Box box)
{
    const PhasePoint centre = grid.centreOf(box);
    const double depth = 0.5 / grid.rings;
    const double angleDeg = 180.0 / grid.sectors;
    return sectorShape(centre.amplitude - depth, centre.amplitude + depth, centre.phaseDeg - angleDeg,
                       centre.phaseDeg + angleDeg);
}

QString boxText(const MarkovChain& chain, double rateHz, QPointF values)
{
    const PhasePoint point{std::hypot(values.x(), values.y()),
                           wrappedDeg(qRadiansToDegrees(std::atan2(values.y(), values.x())))};
    const ChainState* state = point.amplitude <= 1 ? chain.stateOf(chain.grid.boxOf(point)) : nullptr;
    if (!state)
        return {};
    const PhasePoint centre = chain.grid.centreOf(state->box);
    QString text = Plot::tr("R %1, ψ %2°: %3\nVisits: %4")
                       .arg(centre.amplitude, 0, 'f', 2)
                       .arg(centre.phaseDeg, 0, 'f', 1)
                       .arg(Plot::tr(className(state->stateClass)))
                       .arg(state->visits);
    for (const auto& [to, count] : state->next) {
        const PhasePoint next = chain.grid.centreOf(chain.states[to].box);
        text += '\n' +
                Plot::tr("  %1 to R %2, ψ %3°").arg(count).arg(next.amplitude, 0, 'f', 2).arg(next.phaseDeg, 0, 'f', 1);
    }
    if (!std::isnan(state->escapeSteps))
        text += '\n' + Plot::tr("Mean escape time: %1 s").arg(state->escapeSteps / rateHz, 0, 'f', 2);
    return text;
}

} // namespace

QPointF inPlane(PhasePoint point)
{
    const Complex z = point.complex();
    return {z.real(), z.imag()};
}

QPolygonF sectorShape(double innerRadius, double outerRadius, double fromDeg, double toDeg)
{
    const int steps = 1 + int((toDeg - fromDeg) / 5);
    QPolygonF shape;
    for (int i = 0; i <= steps; ++i)
        shape << inPlane({outerRadius, std::lerp(fromDeg, toDeg, double(i) / steps)});
    for (int i = steps; i >= 0; --i)
        shape << inPlane({std::max(0.0, innerRadius), std::lerp(fromDeg, toDeg, double(i) / steps)});
    return shape;
}

void resetToDisc(Plot& plot, const QString& title, unsigned rings)
{
    plot.reset(title, {QString()});
    plot.fixRanges({-1.34, -1.14, 2.68, 2.28}, true);
    plot.setTicks(Qt::Horizontal, {});
    plot.setTicks(Qt::Vertical, {});
    plot.addDrawing([rings](QPainter& painter, const QTransform& toPixels) {
        painter.setPen(QPen(translucent(theme().line, 0.8), 0.8));
        for (unsigned ring = 1; ring <= rings; ++ring) {
            const double radius = double(ring) / rings;
            painter.drawEllipse(toPixels.mapRect(QRectF(-radius, -radius, 2 * radius, 2 * radius)));
        }
        for (int angleDeg = 0; angleDeg < 360; angleDeg += 45)
            painter.drawLine(toPixels.map(QLineF({}, inPlane({1, double(angleDeg)}))));
        painter.setPen(theme().faint);
        for (int angleDeg = 0; angleDeg < 360; angleDeg += 45) {
            const QPointF outwards = inPlane({1, double(angleDeg)});
            QRectF box(0, 0, 60, 20);
            box.moveCenter(toPixels.map(outwards) + QPointF(17 * outwards.x(), -9 * outwards.y()));
            painter.drawText(box, Qt::AlignCenter, QString::number(angleDeg) + "°");
        }
    });
}

void drawChain(Plot& plot, const MarkovChain& chain, double rateHz, bool byEscapeTime, const QString& title)
{
    resetToDisc(plot, title, chain.grid.rings);
    byEscapeTime = byEscapeTime && chain.weakest;
    const double least = byEscapeTime ? chain.states[*chain.weakest].escapeSteps : 0;
    double most = least + 1;
    for (const ChainState& state : chain.states)
        most = std::fmax(most, state.escapeSteps);
    plot.addDrawing([=](QPainter& painter, const QTransform& toPixels) {
        for (const ChainState& state : chain.states) {
            const QColor byTime = std::isnan(state.escapeSteps)
                                      ? classColour(StateClass::Initial)
                                      : scaleColour((state.escapeSteps - least) / (most - least));
            painter.setBrush(byEscapeTime ? byTime : translucent(classColour(state.stateClass), 0.8));
            painter.setPen(QPen(translucent(theme().base, 0.7), 0.5));
            painter.drawPolygon(toPixels.map(boxShape(chain.grid, state.box)));
            if (byEscapeTime && state.escapeSteps < chain.meanEscapeSteps()) {
                painter.setBrush(theme().text);
                painter.setPen(QPen(theme().base, 0.8));
                painter.drawEllipse(toPixels.map(inPlane(chain.grid.centreOf(state.box))), 1.7, 1.7);
            }
        }
    });
    plot.setHoverText([chain, rateHz](QPointF values) { return boxText(chain, rateHz, values); });
    if (!byEscapeTime) {
        for (const StateClass each : {StateClass::Initial, StateClass::Stepping, StateClass::Absorbing})
            plot.addKey(Plot::tr(className(each)), Qt::NoPen, classColour(each));
        return;
    }
    plot.addColourBar(Plot::tr("Escape time (s)"), QString::number(least / rateHz, 'f', 2),
                      QString::number(most / rateHz, 'f', 2));
    plot.addKey(Plot::tr("absorbing"), Qt::NoPen, classColour(StateClass::Initial));
    plot.addKey(Plot::tr("under the mean"), QPen(theme().text, 3.4, Qt::DotLine, Qt::RoundCap));
}

void markChain(Plot& plot, const MarkovChain& chain)
{
    if (!chain.weakest)
        return;
    plot.addDrawing(
        [weakest = chain.weakestPoint(), entry = chain.entryPoint()](QPainter& painter, const QTransform& toPixels) {
            for (const auto& [point, name, side] : {std::tuple(weakest, "Xₘᵢₙ", -1), std::tuple(entry, "Xₜᵣ", 1)}) {
                // The two boxes are often neighbours, so their names lead away from each other.
                const QPointF at = toPixels.map(inPlane(point));
                QRectF box({}, painter.fontMetrics().size(0, name) + QSize(6, 0));
                box.moveCenter(
                    toPixels.map(inPlane({std::clamp(point.amplitude - 0.3, 0.3, 0.6), point.phaseDeg + side * 35})));
                painter.setPen(QPen(theme().text, 1));
                painter.drawLine(at, box.center());
                painter.setBrush(side < 0 ? theme().text : theme().base);
                painter.drawEllipse(at, 3.5, 3.5);
                painter.fillRect(box, theme().base);
                painter.drawText(box, Qt::AlignCenter, name);
            }
        });
}

Table chainTable(const MarkovChain& chain, double rateHz)
{
    Table table{"chain", {"r", "psi_deg", "class", "visits", "mean_escape_s"}};
    for (const ChainState& state : chain.states) {
        const PhasePoint centre = chain.grid.centreOf(state.box);
        table.rows.push_back({centre.amplitude, centre.phaseDeg, className(state.stateClass), double(state.visits),
                              state.escapeSteps / rateHz});
    }
    return table;
}

} // namespace fogscope::ui
