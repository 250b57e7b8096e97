// EDF, C3D and workbooks.

#include "core/formats/workbook/workbook_reader.h"
#include "plugins/c3d/c3d_reader.h"
#include "plugins/edf/edf_reader.h"
#include "tests/fuzz/harness.h"
#include "tests/fuzz/pack_zip.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    const std::string_view bytes(data, size);
    if (bytes.starts_with('<')) {
        const auto book = fuzz::packZip("book.xlsx",
                                        {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml",
                                         "xl/sharedStrings.xml", "xl/worksheets/sheet1.xml"},
                                        bytes);
        fuzz::tryReader(*workbookReader(), book, "PK\3\4");
        return 0;
    }
    const auto path = fuzz::writeInput("recording", bytes);
    fuzz::tryReader(*edfReader(), path, bytes);
    fuzz::tryReader(*c3dReader(), path, bytes);
    return 0;
}
