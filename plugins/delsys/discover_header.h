#pragma once

#include "core/formats/device/row_input.h"

namespace fogscope::delsys {

struct DiscoverColumn {
    /// The sensor's name and the signal's.
    std::string name;
    std::string unit;
    double rateHz = missing;
    /// Whether it holds the times of the signal after it.
    bool isTime = false;
};

struct DiscoverHeader {
    char delimiter = ',';
    double lengthS = 0;
    std::vector<DiscoverColumn> columns;
    /// Where the table of markers starts, to the right of the signals: Type, Name, Label and Time (s).
    std::optional<std::size_t> markersAt;
};

/// Reads on to the first row of numbers, which is left in `row`. Throws Error.
DiscoverHeader readDiscoverHeader(RowInput& input, Row& row);

} // namespace fogscope::delsys
