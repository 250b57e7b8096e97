#pragma once

#include "core/io/reader.h"
#include "core/io/text/date_time.h"
#include "core/io/text/table_layout.h"

/// What a reader of tables can be told in `ReadOptions::settings`. See docs/formats.md.
namespace fogscope::table_settings {

/// As the `header` or the `time` of a table that has none.
inline constexpr const char* none = "none";

ReaderSetting delimiter();
ReaderSetting decimal();
ReaderSetting encoding();
ReaderSetting header(std::size_t lines);
ReaderSetting time(std::vector<std::string> columns);
ReaderSetting timeUnit();
ReaderSetting dates();

/// What was said under a name, or nothing.
std::string given(const ReadOptions& options, const std::string& name);
/// The same, for a setting that takes only its choices. Throws Error on any other value.
std::string chosen(const ReadOptions& options, const ReaderSetting& setting);

/// Both throw Error on a value that is not allowed.
LayoutHints layoutHints(const ReadOptions& options);
DateOrder dateOrder(const ReadOptions& options);

} // namespace fogscope::table_settings
