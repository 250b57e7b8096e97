#pragma once

#include "core/methods/suggest/training.h"
#include "core/workflows/catalog.h"

namespace fogscope {

/// The trials that the shipped model learns from: the folders turning, daphnet, stanford and fogstar of `folder`, as
/// their authors laid them out. Throws Error if one is missing.
std::vector<suggest::LabelledTrial> readPublicSets(const Catalog& catalog, const std::filesystem::path& folder,
                                                   const Progress& progress = {});

} // namespace fogscope
