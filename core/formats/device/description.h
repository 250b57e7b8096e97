#pragma once

#include "core/formats/text/table_reader.h"

/// What a device's header says about its samples.
namespace fogscope::device {

/// The rest of the first line that starts with `key`, without separators and padding. Empty if there is no such line.
std::string headerField(std::string_view header, std::string_view key);

/// The number that a text starts with, with either decimal mark: "85,7 Hz".
std::optional<double> leadingNumber(std::string_view text);

/// The same, if it is a rate that a body-worn logger can have.
std::optional<double> loggerRateHz(std::string_view text);

/// Seconds since 1970 of a date and time. `dayFirst` is for a date that can be read both ways.
std::optional<double> secondsOfMoment(std::string_view text, bool dayFirst = false);

/// Appends the channels PREFIX_x, PREFIX_y and PREFIX_z, with no values.
void addAxes(std::vector<Channel>& channels, const std::string& prefix, const std::string& unit, Quantity quantity);

/// Gives the channels that have no site the place that `stated` names, or else the one in the file's name.
void placeChannels(Stream& stream, std::string_view stated, const std::filesystem::path& path);

/// Works out the layout again from the rows that start at `offset` in `head`, on line `line`, so that a long preamble
/// is not taken for the table. The columns' names are empty if those rows have no header.
void planRowsFrom(TablePlan& plan, std::string_view head, std::size_t offset, std::size_t line,
                  const std::filesystem::path& path);

} // namespace fogscope::device
