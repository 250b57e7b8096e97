#pragma once

#include "core/formats/json.h"
#include "core/model/event.h"

/// The contents of one rater's file. See docs/formats.md.
namespace fogscope {

inline constexpr const char* annotationsFormat = "fogscope-annotations";
inline constexpr int annotationsVersion = 3;

/// The file's text, with a line for each event and each change.
std::string toText(const AnnotationSet& set);
Json toJson(const AnnotationSet& set);

/// Reads every format version: each only adds optional fields. Throws Error or a JSON
/// exception.
AnnotationSet setFromJson(const Json& json);

} // namespace fogscope
