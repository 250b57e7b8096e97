#pragma once

#include "core/formats/elan/annotation_files.h"

namespace fogscope::elan {

/// The linguistic type of the dependent tiers in which FogScope writes attributes. Each is named "PARENT.attribute".
inline constexpr const char* attributeTierType = "fogscope-attribute";

/// Reads an ELAN document. A rater who is not named has an empty name. Throws Error.
AnnotationFile parseEaf(std::string bytes, const std::string& fileName);

} // namespace fogscope::elan
