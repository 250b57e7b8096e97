#include <plugins/plugin.h>

#include <stdexcept>

#if defined(OTHER_INTERFACE)
extern "C" const fogscope::PluginEntry fogscopePlugin{99, fogscope::version, nullptr};
#elif defined(OTHER_RELEASE)
extern "C" const fogscope::PluginEntry fogscopePlugin{fogscope::pluginInterfaceVersion, "0.0.1", nullptr};
#elif defined(THROWS)
FOGSCOPE_PLUGIN([](fogscope::PluginOffer&) { throw std::runtime_error("no licence"); });
#endif
