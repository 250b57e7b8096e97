#pragma once

#include <string>
#include <vector>

/// Mobilise-D's structs: data.TimeMeasure1.Test5.Trial1.SU.LowerBack.Acc, with Recording4 in place of a test and a
/// trial outside the lab.
namespace fogscope::mobilised {

struct SensorEntry {
    /// "data.TimeMeasure1.Test5.Trial1.SU_INDIP.LeftFoot."
    std::string prefix;
    /// "INDIP LeftFoot". That of a sensor under SU is its position alone.
    std::string name;
};

struct TrialEntry {
    /// "Test5.Trial1", with its time measure in front if another trial has the same name.
    std::string name;
    /// "TimeMeasure1.Test5.Trial1".
    std::string fullName;
    /// Those under SU come first.
    std::vector<SensorEntry> sensors;
};

/// The trials that have an inertial sensor, in the file's order, from the names of a MATLAB file's arrays.
std::vector<TrialEntry> trialsAmong(const std::vector<std::string>& arrays);

} // namespace fogscope::mobilised
