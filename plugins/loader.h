#pragma once

#include "plugins/catalog.h"

namespace fogscope {

/// Where plugins are looked for, in order: those that ship, the user's own, and each in FOGSCOPE_PLUGIN_PATH.
std::vector<std::filesystem::path> pluginFolders();

/// Adds what the plugins in a folder offer. One that cannot be used is skipped, with a warning in the catalog.
void loadPlugins(Catalog& catalog, const std::filesystem::path& folder);

} // namespace fogscope
