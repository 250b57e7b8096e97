#include "plugins/catalog.h"

#include "core/methods/registry.h"
#include "core/model/text.h"
#include "core/model/translation.h"
#include "plugins/loader.h"

namespace fogscope {

std::shared_ptr<const Method> Catalog::method(std::string_view name) const
{
    std::vector<std::string> names;
    for (const auto& candidate : methods) {
        if (candidate->info().name == name)
            return candidate;
        names.push_back(candidate->info().name);
    }
    fail("There is no method \"{}\". The methods are {}.", name, joined(names, ", "));
}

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
