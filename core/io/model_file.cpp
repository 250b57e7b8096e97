#include "core/io/model_file.h"

#include "core/io/files.h"
#include "core/model/error.h"

namespace fogscope {

std::filesystem::path adoptedModelFile(const std::filesystem::path& studyFolder)
{
    return studyFolder / "suggest-model.json";
}

std::shared_ptr<const suggest::Model> readModel(const std::filesystem::path& path)
{
    return std::make_shared<const suggest::Model>(suggest::parseModel(readBytes(path), displayName(path)));
}

void writeModel(const std::filesystem::path& path, const suggest::Model& model)
{
    replaceFile(path, suggest::modelText(model));
}

void adoptModel(const std::filesystem::path& studyFolder, const suggest::Model* model)
{
    const std::filesystem::path path = adoptedModelFile(studyFolder);
    std::error_code error;
    if (std::filesystem::exists(path, error)) {
        const std::string earlier = readBytes(path);
        const std::string hash = hashText(earlier);
        replaceFile(studyFolder / ("suggest-model-" + hash.substr(hash.size() - 8) + ".json"), earlier);
    }
    if (model)
        writeModel(path, *model);
    else if (std::filesystem::remove(path, error); error)
        fail("{} cannot be removed: {}.", displayName(path), error.message());
}

} // namespace fogscope
