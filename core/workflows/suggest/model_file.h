#pragma once

#include "core/methods/suggest/model.h"

#include <filesystem>

namespace fogscope {

/// Where a study keeps the model that it has adopted.
std::filesystem::path adoptedModelFile(const std::filesystem::path& studyFolder);

/// Both throw Error.
std::shared_ptr<const suggest::Model> readModel(const std::filesystem::path& path);
void writeModel(const std::filesystem::path& path, const suggest::Model& model);

/// Makes a model the study's or, with none, goes back to the shipped one. The model before is kept beside it under a
/// name with its hash, since marks and exports may rest on it. Throws Error.
void adoptModel(const std::filesystem::path& studyFolder, const suggest::Model* model);

} // namespace fogscope
