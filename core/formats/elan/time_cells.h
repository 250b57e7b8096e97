#pragma once

#include <optional>
#include <string_view>

namespace fogscope::elan {

/// The four ways in which ELAN writes a time.
enum class TimeFormat { Milliseconds, Seconds, Clock, TimeCode };

/// The frames of a time code. NTSC's are those of a drop-frame code.
enum class TimeCodeRate { Pal, Pal50, Ntsc };

/// The format that a cell shows by itself. ELAN always writes seconds with a decimal mark, so a whole number is in ms.
TimeFormat formatShownBy(std::string_view cell);

/// A cell's time in seconds. A spreadsheet may have put marks between its thousands, or changed its decimal mark.
std::optional<double> secondsIn(std::string_view cell, TimeFormat format, TimeCodeRate rate = TimeCodeRate::Pal);

} // namespace fogscope::elan
