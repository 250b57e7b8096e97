#pragma once

#include "core/methods/escape/chain.h"
#include "core/methods/escape/preference.h"
#include "core/methods/method.h"

namespace fogscope {

inline constexpr const char* escapeMethodName = "escape";

std::shared_ptr<const Method> escapeMethod();

// The method's steps, exposed so that the explorer can run them one at a time. All expect resolved parameters.

/// The signal that the parameters choose, embedded. Throws Error if there is none.
Embedding embedChosenSignal(const MethodInput& input, const Parameters& parameters, const Progress& progress = {});

EscapeSettings escapeSettings(const Parameters& parameters, const Embedding& embedding);

/// A freeze's interval: the one that the parameter `intervals` gives it, or else the automatic one.
Interval transitionInterval(const Embedding& embedding, Interval freeze, const std::vector<Event>& events,
                            const Parameters& parameters);

/// The value of the parameter `intervals` with one freeze's interval set or, if `interval` is empty, reset to
/// automatic.
ParameterValue withTransitionInterval(const Parameters& parameters, Interval freeze, std::optional<Interval> interval);

/// The parameters, with a rater's intervals added to `intervals`. One that is already there stays.
Parameters withRatersIntervals(Parameters parameters, const std::vector<TransitionEdit>& edits);

/// The analysis of one freeze. For an interval given by `start` and `end`, `freeze` is missing unless a marked freeze
/// contains the end.
struct FreezeEscape {
    Interval freeze{missing, missing};
    EscapeTransition transition;
    MarkovChain chain;

    /// The seconds from the marked onset to the escape.
    double fromOnsetS() const { return transition.escapeS - freeze.startS; }
};

FreezeEscape analyzeFreeze(const Embedding& embedding, Interval freeze, Interval interval, const PolarGrid& grid);

/// Every marked freeze, or the one interval that `start` and `end` give.
std::vector<FreezeEscape> analyzeFreezes(const Embedding& embedding, const std::vector<Event>& events,
                                         const Parameters& parameters, const Progress& progress = {});

/// The table `escapes`, a row for each.
Table escapeTable(std::span<const FreezeEscape> escapes, double rateHz);

} // namespace fogscope
