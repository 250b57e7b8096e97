#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace fogscope {

/// Where a study keeps the model that it has adopted for a method: METHOD-model.json, beside study.json.
std::filesystem::path adoptedModelFile(const std::filesystem::path& studyFolder, const std::string& method);

/// Makes a model file's contents the study's model for a method or, with none, goes back to the method's own. The
/// earlier model is kept under a name with its hash, since marks and exports may rest on it. Throws Error.
void storeAdoptedModel(const std::filesystem::path& studyFolder, const std::string& method,
                       const std::optional<std::string>& contents);

} // namespace fogscope
