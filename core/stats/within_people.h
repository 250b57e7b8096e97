#pragma once

#include "core/stats/classification.h"

#include <cstdint>
#include <vector>

namespace fogscope {

/// Tests of events against controls from the same people. They permute the two within each person, so differences
/// between people cannot pass for an effect.

/// One person's values. NaN is a missing one.
struct PersonValues {
    std::vector<double> events;
    std::vector<double> controls;
};

/// With fewer than these, among people who have both events and controls, there is no p-value.
inline constexpr std::size_t fewestPeople = 2;
inline constexpr std::size_t fewestEvents = 3;
inline constexpr std::size_t fewestControls = 5;

struct GroupComparison {
    /// What it rests on.
    std::size_t people = 0;
    std::size_t events = 0;
    std::size_t controls = 0;
    /// Two-sided, from 9,999 permutations.
    double p = std::numeric_limits<double>::quiet_NaN();
    /// The mean over people of their events' mean minus their controls' mean. Its 95 % interval is from resampling
    /// people, and then each one's events and controls. Not set for angles.
    Estimate difference;
};

GroupComparison compareWithinPeople(const std::vector<PersonValues>& people, std::uint64_t seed);

enum class MissingAngles { LeftOut, AtCentre };
/// For angles in degrees: whether the events differ from the controls in their first two circular moments.
GroupComparison compareAnglesWithinPeople(const std::vector<PersonValues>& people, MissingAngles missingAngles,
                                          std::uint64_t seed);

} // namespace fogscope
