#pragma once

#include "core/methods/method.h"

#include <filesystem>

/// A method's parameters in a file, such as one person's calibration, for use on other trials.
namespace fogscope {

void writeSettings(const std::filesystem::path& path, const MethodInfo& method, const Parameters& parameters);

/// Throws Error if the file is for another method, or holds a value that is not allowed.
Parameters readSettings(const std::filesystem::path& path, const MethodInfo& method);

} // namespace fogscope
