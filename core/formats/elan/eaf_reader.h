#pragma once

#include "core/formats/elan/annotation_files.h"

namespace fogscope::elan {

/// The linguistic type of the dependent tiers in which FogScope writes attributes. Each is named "PARENT.attribute".
inline constexpr const char* attributeTierType = "fogscope-attribute";

/// The linguistic type of the tiers in which FogScope writes a study's own labels. Nothing is asked about those.
inline constexpr const char* ownLabelTierType = "fogscope-label";

/// Reads an ELAN document. A rater who is not named has an empty name. Throws Error.
AnnotationFile parseEaf(std::string bytes, const std::string& fileName, const ReadOptions& options = {});

} // namespace fogscope::elan
