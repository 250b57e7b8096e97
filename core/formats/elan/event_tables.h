#pragma once

#include "core/formats/elan/annotation_files.h"

#include <optional>

namespace fogscope::elan {

/// Whether a text starts like an export of ELAN or BORIS, or like a table of events that FogScope wrote.
bool isEventTable(std::string_view text);

/// Reads such a text. A rater who is not named has an empty name. Throws Error with the line and cause.
AnnotationFile parseEventTable(std::string_view text, const std::string& fileName);
/// The same, with the user's answers. It may also throw Question.
AnnotationFile parseEventTable(std::string_view text, const std::filesystem::path& path, const ReadOptions& options);

} // namespace fogscope::elan
