#include <plugins/plugin.h>

#include <cstdlib>
#include <fstream>
#include <stdexcept>

#if defined(OTHER_INTERFACE)
extern "C" const fogscope::PluginEntry fogscopePlugin{99, fogscope::version, nullptr};
#elif defined(OTHER_RELEASE)
extern "C" const fogscope::PluginEntry fogscopePlugin{fogscope::pluginInterfaceVersion, "0.0.1", nullptr};
#elif defined(THROWS)
FOGSCOPE_PLUGIN([](fogscope::PluginOffer&) { throw std::runtime_error("no licence"); });
#elif defined(LEAVES_A_FILE)
// This runs as soon as the library is loaded, before FogScope can ask it anything.
[[gnu::constructor]] static void leaveAFile()
{
    if (const char* path = std::getenv("FILE_TO_LEAVE"))
        std::ofstream(path) << "The plugin's code ran.";
}
FOGSCOPE_PLUGIN([](fogscope::PluginOffer&) {});
#endif
