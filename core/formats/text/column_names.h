#pragma once

#include "core/formats/labels/label_words.h"
#include "core/model/event.h"
#include "core/model/stream.h"

#include <string>
#include <vector>

namespace fogscope {

/// What a column's name says about it.
struct ColumnMeaning {
    enum class Kind {
        Signal,
        Time,
        Counter,
        Subject,
        Flag,   ///< 1 inside events of one label.
        Labels, ///< Names the label of each sample.
        Unused
    };

    Kind kind = Kind::Signal;
    Role role;
    /// In its usual spelling if it is known, and else as written.
    std::string unit;
    /// The label of a flag.
    std::string label;
    /// Whether a flag's name says more than its label, as "fog_left" does, so that it may mean something else.
    bool isGuess = false;
};

/// Reads names such as "imu_ankle_l_gx", "ACC ML [g]", "left_fz_N" and "fogLabel". `unit` is from a row of units.
ColumnMeaning meaningOf(std::string_view name, std::string_view unit = {});

/// A column's name without the unit in brackets at its end.
std::string withoutUnit(std::string_view name);

/// The site and side that a name mentions.
Role placeIn(std::string_view name);

/// Whether what stands in brackets after a name is a unit, and not a remark such as "yes/no" or "rater 1".
bool isUnitOfMeasure(std::string_view text);
/// A channel for a format that stores names and units separately. Its role is inferred from both.
Channel channelNamed(const std::string& name, const std::string& unit, Samples values);

} // namespace fogscope
