#pragma once

#include "core/workflows/catalog.h"

namespace fogscope {

/// Those of the core library and of the plugins in `pluginFolders`.
Catalog shippedCatalog();

} // namespace fogscope
