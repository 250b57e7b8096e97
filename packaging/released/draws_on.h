#pragma once

// A name of release 0.1. New code uses trialUsesSource.

#include "core/store/trial_store.h"

namespace fogscope {

inline bool drawsOn(const std::filesystem::path& folder, const std::filesystem::path& source,
                    const std::string& part = {})
{
    return trialUsesSource(folder, source, part);
}

} // namespace fogscope
