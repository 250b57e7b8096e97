// EDF, C3D and workbooks.

#include "core/formats/workbook/workbook_reader.h"
#include "plugins/c3d/c3d_reader.h"
#include "plugins/edf/edf_reader.h"
#include "tests/fuzz/harness.h"

#include <zip.h>

namespace {

/// Packs parts that form feeds keep apart, since a changed archive would only fail its checksums.
std::filesystem::path packWorkbook(std::string_view parts)
{
    std::filesystem::path path = fogscope::fuzz::writeInput("book.xlsx", "");
    zip_t* archive = zip_open(path.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
    for (const char* name : {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml", "xl/sharedStrings.xml",
                             "xl/worksheets/sheet1.xml"}) {
        const std::string_view part = parts.substr(0, parts.find('\f'));
        parts.remove_prefix(std::min(parts.size(), part.size() + 1));
        const zip_int64_t index =
            zip_file_add(archive, name, zip_source_buffer(archive, part.data(), part.size(), 0), 0);
        zip_set_file_compression(archive, index, ZIP_CM_STORE, 0);
    }
    zip_close(archive);
    return path;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    const std::string_view bytes(data, size);
    if (bytes.starts_with('<')) {
        fuzz::tryReader(*workbookReader(), packWorkbook(bytes), "PK\3\4");
        return 0;
    }
    const auto path = fuzz::writeInput("recording", bytes);
    fuzz::tryReader(*edfReader(), path, bytes);
    fuzz::tryReader(*c3dReader(), path, bytes);
    return 0;
}
