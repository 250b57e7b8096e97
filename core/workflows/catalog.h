#pragma once

#include "core/formats/reader.h"
#include "core/methods/method.h"

namespace fogscope {

/// The readers and methods that a program offers.
struct Catalog {
    Readers readers;
    std::vector<std::shared_ptr<const Method>> methods;
    /// Which plugins were skipped and why, as sentences for the user.
    std::vector<std::string> warnings;

    /// Throws Error, listing the methods, if there is none of that name.
    std::shared_ptr<const Method> method(std::string_view name) const;
};

} // namespace fogscope
