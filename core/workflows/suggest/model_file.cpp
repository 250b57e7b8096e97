#include "core/workflows/suggest/model_file.h"

#include "core/base/files.h"
#include "core/methods/suggest/method.h"
#include "core/store/adopted_model.h"

namespace fogscope {

std::filesystem::path adoptedModelFile(const std::filesystem::path& studyFolder)
{
    return adoptedModelFile(studyFolder, suggest::methodName);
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
    storeAdoptedModel(studyFolder, suggest::methodName,
                      model ? std::optional(suggest::modelText(*model)) : std::nullopt);
}

} // namespace fogscope
