#include "plugins/loader.h"

#include "core/base/files.h"
#include "core/base/platform.h"
#include "core/base/translation.h"
#include "plugins/plugin.h"

#include <algorithm>
#include <cstdlib>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

/// "0.1" of "0.1.3". Releases that differ only after it have the same headers.
std::string_view releaseOf(std::string_view fullVersion)
{
    return fullVersion.substr(0, fullVersion.rfind('.'));
}

/// Loading a library runs its code, and may load the core library of its own release, so its bytes are checked first.
void requireThisRelease(const fs::path& library)
{
    if (!platform::isWholeLibrary(library))
        fail("it is cut short, or is no library");
    const std::string bytes = readBytes(library);
    if (bytes.find("fogscopePlugin") == std::string::npos)
        fail("it is not a FogScope plugin");
    if (bytes.find(releaseStamp) == std::string::npos)
        fail("it was built for another release of FogScope; rebuild it against {}", version);
}

PluginOffer offerOf(const fs::path& library)
{
    requireThisRelease(library);
    const auto* entry = static_cast<const PluginEntry*>(platform::loadSymbol(library, "fogscopePlugin"));
    if (!entry || !entry->builtFor)
        fail("it is not a FogScope plugin");
    if (entry->interfaceVersion != pluginInterfaceVersion || releaseOf(entry->builtFor) != releaseOf(version))
        fail("it was built for FogScope {} with interface version {}, and this is {} with version {}; rebuild it",
             entry->builtFor, entry->interfaceVersion, version, pluginInterfaceVersion);
    PluginOffer offer;
    if (entry->offer)
        entry->offer(offer);
    return offer;
}

/// Adds all of an offer, or throws and adds none.
void accept(Catalog& catalog, const PluginOffer& offer)
{
    Catalog more = catalog;
    for (const auto& reader : offer.readers) {
        if (!reader ||
            std::ranges::any_of(more.readers, [&](const auto& other) { return other->name() == reader->name(); }))
            fail("it offers a reader that is null, or whose name is taken");
        more.readers.push_back(reader);
    }
    for (const auto& method : offer.methods) {
        if (!method || method->info().name.empty())
            fail("it offers a method with no name");
        const MethodInfo& info = method->info();
        if (std::ranges::any_of(more.methods, [&](const auto& other) { return other->info().name == info.name; }))
            fail("there is already a method \"{}\"", info.name);
        resolveParameters(info.parameters, {});
        more.methods.push_back(method);
    }
    catalog = std::move(more);
}

} // namespace

std::vector<fs::path> pluginFolders()
{
    std::vector<fs::path> folders{platform::libraryFolder() / "fogscope" / "plugins"};
    if (const fs::path data = platform::userDataFolder(); !data.empty())
        folders.push_back(data / "FogScope" / "plugins");
    const char* variable = std::getenv("FOGSCOPE_PLUGIN_PATH");
    for (std::string_view list = variable ? variable : ""; !list.empty();) {
        const fs::path folder = list.substr(0, list.find(':'));
        list.remove_prefix(std::min(list.size(), folder.native().size() + 1));
        if (!folder.empty() &&
            std::ranges::none_of(folders, [&](const fs::path& other) { return isSameFile(other, folder); }))
            folders.push_back(folder);
    }
    return folders;
}

void loadPlugins(Catalog& catalog, const fs::path& folder)
{
    std::vector<fs::path> libraries;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
        if (entry->path().extension() == ".so")
            libraries.push_back(entry->path());
    }
    std::ranges::sort(libraries);
    for (const fs::path& library : libraries) {
        try {
            accept(catalog, offerOf(library));
        } catch (const std::exception& failure) {
            const std::string_view cause = failure.what();
            catalog.warnings.push_back(
                say("The plugin {} was skipped: {}{}", library.string(), cause, cause.ends_with('.') ? "" : "."));
        } catch (...) {
            catalog.warnings.push_back(say("The plugin {} was skipped: it failed as it started.", library.string()));
        }
    }
}

} // namespace fogscope
