#pragma once

#include "tests/fuzz/harness.h"

#include <zip.h>

namespace fogscope::fuzz {

/// Packs parts that form feeds keep apart, since a changed archive would only fail its checksums. The last part takes
/// all the rest.
inline std::filesystem::path packZip(const std::string& fileName, const std::vector<const char*>& names,
                                     std::string_view parts)
{
    std::filesystem::path path = writeInput(fileName, "");
    zip_t* archive = zip_open(path.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::string_view part = i + 1 < names.size() ? parts.substr(0, parts.find('\f')) : parts;
        parts.remove_prefix(std::min(parts.size(), part.size() + 1));
        const zip_int64_t index =
            zip_file_add(archive, names[i], zip_source_buffer(archive, part.data(), part.size(), 0), 0);
        zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    }
    zip_close(archive);
    return path;
}

} // namespace fogscope::fuzz
