#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>

/// Translation of the library's user-facing messages. They are English unless the program sets a translator, as the GUI
/// does.
namespace fogscope {

/// Returns the text in the user's language, or unchanged if there is no translation. Any thread may call it.
using Translator = std::string (*)(std::string_view english);

/// A null translator restores English.
void setTranslator(Translator translator);
std::string translated(std::string_view english);

/// Formats the translated string, falling back to the English one if the translation does not fit the arguments.
std::string sayWith(fmt::string_view format, fmt::format_args arguments);

/// `fmt::format`, for a sentence that the user reads.
template <typename... Args>
std::string say(fmt::format_string<Args...> format, Args&&... args)
{
    return sayWith(format, fmt::make_format_args(args...));
}

} // namespace fogscope
