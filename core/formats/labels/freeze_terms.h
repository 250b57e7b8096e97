#pragma once

#include "core/model/event.h"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fogscope {

/// A freeze's `type` and `trigger`, as other programs and raters spell them. While a file is read, its own text stands
/// in the attributes `type_text` and `trigger_text`.

/// The vocabulary's word for a text. Empty if it has none, or if the text means several.
std::string termFor(std::string_view attribute, std::string_view text);
/// A word as FOGtool's template spells it, or else the word.
std::string usualSpelling(std::string_view attribute, const std::string& word);
/// Keeps a text as `type_text` or `trigger_text`, if it is a type or a trigger. Returns whether it is.
bool takeAsTerm(std::map<std::string, std::string>& attributes, const std::string& text);
/// Sets `type` and `trigger` from those texts. A text stays if it says more than the word.
void mapToVocabulary(Event& freeze);

/// Adds a text to others, with a slash between.
void addValue(std::string& values, const std::string& value);
/// Among sorted freezes, the one with exactly these times, or else all that overlap them.
std::vector<Event*> freezesAt(std::span<Event> freezes, Interval time);
/// Gives one attribute of each description to the freezes at its time. A description with none there is a freeze
/// itself.
void describeFreezes(std::vector<Event>& freezes, const std::vector<Event>& descriptions, const std::string& attribute);

} // namespace fogscope
