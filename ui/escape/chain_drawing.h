#pragma once

#include "core/methods/escape/chain.h"
#include "core/model/table.h"
#include "ui/common/plot.h"

/// The unit disc, and a chain's boxes in it.
namespace fogscope::ui {

QPointF inPlane(PhasePoint point);
/// The part of the disc between two radii and two angles.
QPolygonF sectorShape(double innerRadius, double outerRadius, double fromDeg, double toDeg);
/// Starts a plot again as a disc of radius 1, with rings and with its angles named.
void resetToDisc(Plot& plot, const QString& title, unsigned rings);

/// The visited boxes by class or by mean escape time, with X_min, X_tr and each box's counts under the mouse.
void drawChain(Plot& plot, const MarkovChain& chain, double rateHz, bool byEscapeTime, const QString& title);
/// X_min and X_tr, to go over whatever else is drawn.
void markChain(Plot& plot, const MarkovChain& chain);

/// A row for each visited box.
Table chainTable(const MarkovChain& chain, double rateHz);

} // namespace fogscope::ui
