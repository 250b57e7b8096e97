#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>

/// The library's words for the user. They are English unless the program sets a translator, as the window does.
namespace fogscope {

/// Gives a text in the user's language, or else as it is. Any thread may call it.
using Translator = std::string (*)(std::string_view english);

/// Null goes back to English.
void setTranslator(Translator translator);
std::string translated(std::string_view english);

/// Fills in the translation of a format or, if that does not fit the arguments, the English.
std::string sayWith(fmt::string_view format, fmt::format_args arguments);

/// `fmt::format`, for a sentence that the user reads.
template <typename... Args>
std::string say(fmt::format_string<Args...> format, Args&&... args)
{
    return sayWith(format, fmt::make_format_args(args...));
}

} // namespace fogscope
