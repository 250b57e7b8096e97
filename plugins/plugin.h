#pragma once

#include "core/build_info.h"

#include <memory>
#include <vector>

/// All that a plugin and FogScope know of each other, besides Reader and Method. See docs/plugins.md.
namespace fogscope {

class Method;
class Reader;

/// Rises whenever this file changes in a way that a built plugin would notice.
inline constexpr int pluginInterfaceVersion = 1;

/// What a plugin offers.
struct PluginOffer {
    std::vector<std::shared_ptr<const Reader>> readers;
    std::vector<std::shared_ptr<const Method>> methods;
};

/// The one symbol that FogScope looks for. Its first two members stay the same in every version.
struct PluginEntry {
    int interfaceVersion;
    /// Readers and methods share C++ types with the core library, so they fit one release of it only.
    const char* builtFor;
    void (*offer)(PluginOffer&);
};

} // namespace fogscope

/// Makes a library a plugin. `function` is a `void(fogscope::PluginOffer&)`, and is called when a program starts.
#define FOGSCOPE_PLUGIN(function)                                                                                      \
    extern "C" [[gnu::visibility("default")]] const fogscope::PluginEntry fogscopePlugin                               \
    {                                                                                                                  \
        fogscope::pluginInterfaceVersion, fogscope::version, function                                                  \
    }
