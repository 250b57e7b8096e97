#pragma once

#include "core/model/event.h"

#include <chrono>

namespace fogscope {

/// What differs between two states of a set, in words: "moved FOG 3.000–4.500 to 3.000–5.000". Empty if nothing does.
std::string describeChange(const AnnotationSet& before, const AnnotationSet& after);

/// Adds a line to a set's history. Typing into one event's fields stays one line, with the time of the last key.
void recordChange(AnnotationSet& set, const std::string& who, const std::string& what,
                  std::chrono::system_clock::time_point when = std::chrono::system_clock::now());

} // namespace fogscope
