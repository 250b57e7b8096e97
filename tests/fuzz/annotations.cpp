// ELAN documents, ELAN's exports and tables of events. Whatever is read is also written, and read again.

#include "core/formats/elan/annotation_files.h"
#include "core/formats/elan/eaf_writer.h"
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    std::string written;
    try {
        AnnotationFile file = parseAnnotationFile({data, size}, "marks.txt");
        fuzz::checkPromises({.annotationSets = file.sets});
        written = elan::toEaf(file.sets, {}, ".", file.warnings);
    } catch (const Error&) {
        return 0;
    }
    parseAnnotationFile(written, "marks.eaf");
    return 0;
}
