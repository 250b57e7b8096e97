#pragma once

#include "core/methods/escape/embedding.h"
#include "core/methods/escape/phase_plane.h"
#include "core/model/interval.h"

#include <array>

/// One transition from stepping into a freeze: its interval, its escape, and how reliable the escape is.
namespace fogscope {

/// The interval starts after any standing or other pause, at most `leadS` before the onset, and ends at the lowest
/// smoothed amplitude inside the freeze. `pauses` are the marked freezes and stops. Empty if there is no signal at the
/// onset.
Interval automaticInterval(const Embedding& embedding, Interval freeze, const Intervals& pauses, double leadS);

/// The paper's grid of box sizes.
inline constexpr std::array sweptP{0.05, 0.1, 0.15, 0.2};
inline constexpr std::array sweptQDeg{3.0, 5.0, 10.0, 15.0, 20.0, 30.0};
/// The shares of the stepping before the escape that re-runs keep.
inline constexpr std::array sweptLengths{1.0, 0.75, 0.5};
inline constexpr std::size_t sweptEnds = 5;

struct Rerun {
    double p = 0;
    double qDeg = 0;
    Interval interval;
    /// Both are missing where the chain has no absorbing set.
    double escapeS = missing;
    double psiMinDeg = missing;
    /// Whether it escapes within a quarter of a stepping period of the result.
    bool agrees = false;
};

struct Sweep {
    /// By end, then length, then p, then q.
    std::vector<Rerun> reruns;
    double agreement = missing;
    /// The seconds that the median escape moves for each second that the end does.
    double endSlope = missing;
    /// The arc, anticlockwise, that holds the middle 90 % of the re-runs' ψ_min.
    double psiLowDeg = missing;
    double psiHighDeg = missing;
};

enum class Verdict { Stable, Fragile, None };
std::string verdictName(Verdict verdict);

struct EscapeTransition {
    Interval interval;
    /// The embedding's samples in the interval, and their place in the plane. Empty if it cannot be analysed.
    IndexRange samples;
    std::vector<PhasePoint> points;
    BoxPath path;
    /// Counted from the interval's first sample.
    IndexRange stepping;
    double steppingHz = missing;

    /// The first moment in the absorbing set, in trial time.
    double escapeS = missing;
    double psiMinDeg = missing;
    Sweep sweep;
    Verdict verdict = Verdict::None;
    /// Why it has that verdict, and what to try, as sentences for the user.
    std::string explanation;
    bool isSetByHand = false;

    StateClass classAt(std::size_t point) const;
};

/// Re-runs keep their ends before `freezeEndS` where there is room.
EscapeTransition analyzeTransition(const Embedding& embedding, Interval interval, const PolarGrid& grid,
                                   double freezeEndS = missing);

} // namespace fogscope
