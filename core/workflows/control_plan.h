#pragma once

#include "core/methods/analysis/controls.h"
#include "core/workflows/analyze.h"

namespace fogscope {

/// Where the turns come from, for a job that uses them.
enum class TurnSource { Marked, MarkedAndDetected };

/// The trial's entry, with its `person` as the subject.
StudyTrial withPerson(const SelectedTrial& trial);

/// The input with the turns that the method `turns` detects, apart from those that overlap a marked one. Throws Error
/// if the sensors do not allow it.
MethodInput withDetectedTurns(MethodInput input, const Progress& progress);

/// The controls of every trial in a selection. A person's controls may lie in any of their trials, so all the marks are
/// read before any trial is analysed.
class ControlPlan {
public:
    ControlPlan() = default;
    ControlPlan(const TrialSelection& selection, const std::vector<std::string>& raters,
                const ControlSettings& settings, TurnSource turns, WarningLog& log, const Progress& progress);

    Intervals controlsOf(const SelectedTrial& trial) const;

private:
    std::vector<Intervals> m_byPosition;
};

/// Why a comparison with controls has no p-value, or should be read with care. Nothing if it needs no remark.
std::optional<std::string> remarkOnSampleSize(std::size_t people, double p);

} // namespace fogscope
