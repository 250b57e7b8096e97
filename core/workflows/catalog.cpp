#include "core/workflows/catalog.h"

#include "core/base/text.h"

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

} // namespace fogscope
