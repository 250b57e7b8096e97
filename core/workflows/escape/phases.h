#pragma once

#include "core/methods/escape/pool.h"
#include "core/workflows/analyze.h"

namespace fogscope {

struct PhasesRequest {
    /// Its method's name is ignored.
    MethodRequest run;
    PreferenceOptions options;
    /// If given, the tables of the test, the people, the freezes and the controls are written there.
    std::filesystem::path folder;
    /// Whether the controls of a freeze in a turn lie in turns too, marked or detected.
    bool matchesTurns = false;
};

struct PhasesResult {
    EscapePool pool;
    PhasePreference preference;
    std::vector<std::string> warnings;
    Parameters parameters;
};

/// Tests whether the escapes of many freezes prefer a phase of the step.
PhasesResult testEscapePhases(const Catalog& catalog, const PhasesRequest& request, const Monitor& monitor = {});

} // namespace fogscope
