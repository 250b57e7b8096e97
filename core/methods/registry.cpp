#include "core/methods/registry.h"

#include "core/methods/coherence/method.h"
#include "core/methods/escape/method.h"
#include "core/methods/freeze_index/method.h"
#include "core/methods/gait/method.h"
#include "core/methods/lift_off/method.h"
#include "core/methods/pfog/method.h"
#include "core/methods/suggest/method.h"
#include "core/methods/turns/method.h"

namespace fogscope {

std::vector<std::shared_ptr<const Method>> coreMethods()
{
    return {
        freezeIndexMethod(), pfogMethod(),    coherenceMethod(), gaitMethod(),
        turnsMethod(),       liftOffMethod(), escapeMethod(),    suggestMethod(),
    };
}

} // namespace fogscope
