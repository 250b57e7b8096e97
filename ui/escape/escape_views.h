#pragma once

#include "core/methods/escape/method.h"
#include "ui/common/plot.h"

/// The pictures of one escape beside its phase plane. Each starts a plot again, and gives what it plotted.
namespace fogscope::ui {

/// Where a view puts each of the interval's samples. Empty for a view that is not of samples.
using Trajectory = std::vector<QPointF>;

struct EscapeView {
    Table plotted;
    Trajectory trajectory;
};

EscapeView drawSweep(Plot& plot, const EscapeTransition& transition);
/// ψ_min over the re-runs, for each size of box.
EscapeView drawAgainstBoxSize(Plot& plot, const EscapeTransition& transition);
/// The signal over `count` random walks on its chain.
EscapeView drawSurrogateSeries(Plot& plot, const FreezeEscape& escape, double rateHz, std::size_t count);
/// Amplitude or, with `signal`, the normalised signal.
EscapeView drawAgainstPhase(Plot& plot, const EscapeTransition& transition, bool signal);
EscapeView drawSpectrum(Plot& plot, const Embedding& embedding, const EscapeTransition& transition);
/// The signal against itself a quarter of a stepping period later.
EscapeView drawDelayEmbedding(Plot& plot, const Embedding& embedding, const EscapeTransition& transition);

/// `dimension`, and the share of false neighbours at each of several delays. It is too slow for the window's thread.
Table falseNeighbourTable(const Embedding& embedding, const EscapeTransition& transition, const Progress& progress);
EscapeView drawFalseNeighbours(Plot& plot, Table table);

} // namespace fogscope::ui
