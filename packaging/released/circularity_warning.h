#pragma once

// Names of release 0.1. New code uses circularityWarning in core/methods/method.h, and MethodInfo::offersSuggestions.

#include "core/base/translation.h"
#include "core/model/event.h"

#include <algorithm>

namespace fogscope {

/// The method whose events are offered to raters.
inline constexpr const char* suggestingMethod = "suggest";

/// A warning if any of the events of a label were made while a method's overlay was on screen or, for
/// `suggestingMethod`, began as its suggestions.
inline std::optional<std::string> circularityWarning(const std::vector<Event>& events, const std::string& label,
                                                     const std::string& method)
{
    const auto influenced = std::ranges::count_if(events, [&](const Event& event) {
        return event.label == label && event.provenance &&
               (event.provenance->visible.contains(seen::overlay(method)) ||
                (event.provenance->beganAsSuggestion && method == suggestingMethod));
    });
    if (influenced == 0)
        return std::nullopt;
    return say("{} of {} {} marks were made while looking at {}, and so cannot validate it.", influenced,
               std::ranges::count(events, label, &Event::label), label, method);
}

} // namespace fogscope
