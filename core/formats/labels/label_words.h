#pragma once

#include "core/model/event.h"

#include <optional>
#include <string>
#include <string_view>

namespace fogscope {

/// The one list of words by which columns, tiers, labels and markers are understood, in any case. See docs/labels.md.

/// The label that a text names and says no more than: "Freezing", "fog_label", "Voluntary stop". Or an empty string.
std::string labelNamed(std::string_view text);
/// The label that a text mentions, as "FOG_Maria" does. Empty if it denies it ("no FOG", "FOG_disagreed") or names a
/// measure of it
/// ("freeze index").
std::string labelFor(std::string_view word);
/// "type" for a name such as "FOG_Type" or "Freezing subtype", "trigger" likewise, and else an empty string.
std::string freezeAttributeNamed(std::string_view text);

/// Whether a value says that there is an event: 1, "true", "yes", "x".
bool meansPresent(std::string_view value);
/// Whether it says that there is none: 0, "false", "no", "none", "no FOG".
bool meansAbsent(std::string_view value);
/// Whether it names what people do between events: "walk", "standing", "rest".
bool isOrdinaryActivity(std::string_view value);

/// A text such as "FOG start" or "end of turn".
struct EdgeMarker {
    /// The label that the rest of the text names, or else those words.
    std::string label;
    bool isStart = false;
};
std::optional<EdgeMarker> edgeMarkerIn(std::string_view text);

/// An event from the text that a file gives it. Its label is FogScope's if the text is a known synonym, and otherwise
/// the text itself.
Event eventNamed(const std::string& text, Interval time);

/// Whether release 0.1.0 took a text to mention a label. It tells which files are now read differently.
bool wasLabelWord(std::string_view text);

} // namespace fogscope
