#pragma once

#include "core/base/error.h"
#include "core/methods/parameter.h"
#include "core/model/table.h"

#include <nlohmann/json.hpp>

#include <string_view>

namespace fogscope {

/// A stored file that this version is too old to read.
class NewerVersion : public Error {
public:
    using Error::Error;
};

using Json = nlohmann::ordered_json;

/// Indented, with a final newline. Bytes that are not UTF-8, as in some file names, are replaced.
std::string toText(const Json& json);

/// An object that starts with the keys `format` and `format_version`.
Json versionedJson(std::string_view format, int version);

/// Parses a stored file and checks its format and version. Throws Error that names the file by `name`.
Json parseVersionedJson(std::string_view text, const std::string& name, std::string_view format, int newestVersion);

Json toJson(const ParameterValue& value);
Json toJson(const Parameters& parameters);
/// A missing number is null.
Json toJson(const Cell& cell);

} // namespace fogscope
