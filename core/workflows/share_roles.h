#pragma once

#include "core/workflows/trial_selection.h"

namespace fogscope {

struct SharedRoles {
    /// The trials that were changed.
    std::vector<std::string> trials;
    std::vector<std::string> warnings;
};

/// Gives one trial's units and roles to every recording of a study that has channels of the same names, and saves those
/// trials. A corrected sample rate is not passed on, since it belongs to one device's clock.
SharedRoles shareRoles(const Catalog& catalog, const Trial& from, const TrialQuery& study, const Monitor& monitor = {});

} // namespace fogscope
