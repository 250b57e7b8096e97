#pragma once

#include "core/methods/escape/chain.h"
#include "core/methods/escape/preference.h"
#include "core/methods/method.h"

namespace fogscope {

inline constexpr const char* escapeMethodName = "escape";

std::shared_ptr<const Method> escapeMethod();

// The method's steps, for the explorer to take one at a time. All take resolved parameters.

/// The signal that the parameters choose, embedded. Throws Error if there is none.
Embedding embedChosenSignal(const MethodInput& input, const Parameters& parameters, const Progress& progress = {});

EscapeSettings escapeSettings(const Parameters& parameters, const Embedding& embedding);

/// A freeze's interval: the one that the parameter `intervals` gives it, or else the automatic one.
Interval transitionInterval(const Embedding& embedding, Interval freeze, const std::vector<Event>& events,
                            const Parameters& parameters);

/// The value of `intervals` with one freeze's interval set or, given none, automatic again.
ParameterValue withTransitionInterval(const Parameters& parameters, Interval freeze, std::optional<Interval> interval);

/// One freeze, analysed. For an interval given by `start` and `end`, `freeze` is missing unless one holds the end.
struct FreezeEscape {
    Interval freeze{missing, missing};
    EscapeTransition transition;
    MarkovChain chain;
};

FreezeEscape analyzeFreeze(const Embedding& embedding, Interval freeze, Interval interval, const PolarGrid& grid);

/// Every marked freeze, or the one interval that `start` and `end` give.
std::vector<FreezeEscape> analyzeFreezes(const Embedding& embedding, const std::vector<Event>& events,
                                         const Parameters& parameters, const Progress& progress = {});

/// The table `escapes`, a row for each.
Table escapeTable(std::span<const FreezeEscape> escapes, double rateHz);

} // namespace fogscope
