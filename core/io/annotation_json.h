#pragma once

#include "core/io/json.h"
#include "core/model/event.h"

/// The contents of one rater's file. See docs/formats.md.
namespace fogscope {

inline constexpr const char* annotationsFormat = "fogscope-annotations";
inline constexpr int annotationsVersion = 2;

/// The file's text, with a line for each event and each change.
std::string toText(const AnnotationSet& set);
Json toJson(const AnnotationSet& set);

/// Reads every version: the first lacks only what may be left out of the second. Throws Error or a JSON exception.
AnnotationSet setFromJson(const Json& json);

} // namespace fogscope
