#include "core/methods/registry.h"

#include "core/methods/freeze_index/method.h"

namespace fogscope {

std::vector<std::shared_ptr<const Method>> coreMethods()
{
    return {
        freezeIndexMethod(),
    };
}

} // namespace fogscope
