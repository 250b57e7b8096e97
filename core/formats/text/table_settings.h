#pragma once

#include "core/formats/reader.h"
#include "core/formats/text/date_time.h"
#include "core/formats/text/table_layout.h"

/// The settings that table readers accept in `ReadOptions::settings`. See docs/formats.md.
namespace fogscope::table_settings {

/// The value of `header` or `time` for a table with no header or no time column.
inline constexpr const char* none = "none";

ReaderSetting delimiter();
ReaderSetting decimal();
ReaderSetting encoding();
ReaderSetting header(std::size_t lines);
ReaderSetting time(std::vector<std::string> columns);
ReaderSetting timeUnit();
ReaderSetting dates();

/// The value of a setting, or an empty string if it is not set.
std::string given(const ReadOptions& options, const std::string& name);
/// The same, for a setting with a fixed list of choices. Throws Error on any other value.
std::string chosen(const ReadOptions& options, const ReaderSetting& setting);

/// Both throw Error on a value that is not allowed.
LayoutHints layoutHints(const ReadOptions& options);
DateOrder dateOrder(const ReadOptions& options);

} // namespace fogscope::table_settings
