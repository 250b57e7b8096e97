#include "core/store/adopted_model.h"

#include "core/base/error.h"
#include "core/base/files.h"

namespace fogscope {

std::filesystem::path adoptedModelFile(const std::filesystem::path& studyFolder, const std::string& method)
{
    return studyFolder / (method + "-model.json");
}

void storeAdoptedModel(const std::filesystem::path& studyFolder, const std::string& method,
                       const std::optional<std::string>& contents)
{
    const std::filesystem::path path = adoptedModelFile(studyFolder, method);
    std::error_code error;
    if (std::filesystem::exists(path, error)) {
        const std::string earlier = readBytes(path);
        const std::string hash = hashText(earlier);
        replaceFile(studyFolder / (method + "-model-" + hash.substr(hash.size() - 8) + ".json"), earlier);
    }
    if (contents)
        replaceFile(path, *contents);
    else if (std::filesystem::remove(path, error); error)
        fail("{} cannot be removed: {}.", displayName(path), error.message());
}

} // namespace fogscope
