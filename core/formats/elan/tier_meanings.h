#pragma once

#include "core/formats/elan/annotation_files.h"
#include "core/formats/elan/tiers.h"

#include <string>
#include <vector>

namespace fogscope::elan {

/// `eventsOfTiers`, for tiers whose names may not be understood. It goes by the user's answers in `options`, and else
/// by what a tier's name mentions or its values say. What stays unclear becomes a doubt in `file`.
std::vector<Event> eventsOfUnknownTiers(const std::vector<Tier>& tiers, const std::string& fileName,
                                        const ReadOptions& options, AnnotationFile& file);

} // namespace fogscope::elan
