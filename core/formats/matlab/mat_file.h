#pragma once

#include "core/base/progress.h"

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace fogscope::matlab {

/// A real vector or matrix. Its samples run along its longer side.
struct Variable {
    /// As MATLAB would name it: "trial.left{2}.acc".
    std::string name;
    std::size_t samples = 0;
    std::vector<std::vector<double>> columns;
};

struct MatFile {
    std::vector<Variable> variables;
    std::vector<std::string> warnings;
};

/// Every real vector and matrix in a file of version 5 to 7.3, also within structs and cells. Throws Error.
MatFile readMatFile(const std::filesystem::path& path, const Progress& progress);

/// The same for those whose names are wanted, also within a struct that is cut short.
MatFile readMatArrays(const std::filesystem::path& path, const std::function<bool(const std::string&)>& isWanted,
                      const Progress& progress);

/// The names of all arrays, without their numbers. Throws Error.
std::vector<std::string> arrayNames(const std::filesystem::path& path);

} // namespace fogscope::matlab
