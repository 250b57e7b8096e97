#pragma once

#include "core/base/translation.h"

#include <stdexcept>
#include <utility>

namespace fogscope {

/// A problem with the user's input. The message names the place, the cause and the remedy, and is shown unchanged.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

template <typename... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args)
{
    throw Error(say(format, std::forward<Args>(args)...));
}

} // namespace fogscope
