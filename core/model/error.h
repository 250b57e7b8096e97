#pragma once

#include "core/model/translation.h"

#include <stdexcept>
#include <utility>

namespace fogscope {

/// A fault in what the user gave us. The message names the place, the cause and the way out, and is shown as it is.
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
