#include "plugins/catalog.h"

#include "core/base/translation.h"
#include "core/methods/registry.h"
#include "plugins/loader.h"

namespace fogscope {

Catalog shippedCatalog()
{
    Catalog catalog{coreReaders(), coreMethods()};
    const std::vector<std::filesystem::path> folders = pluginFolders();
    if (std::error_code ignored; !std::filesystem::is_directory(folders.front(), ignored))
        catalog.warnings.push_back(say("The device formats are missing: there is no {}.", folders.front().string()));
    for (const std::filesystem::path& folder : folders)
        loadPlugins(catalog, folder);
    return catalog;
}

} // namespace fogscope
