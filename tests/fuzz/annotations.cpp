// ELAN documents, the exports of ELAN and BORIS, and tables of events. Whatever is read is also written, and read
// again.

#include "core/formats/elan/annotation_files.h"
#include "core/formats/elan/eaf_writer.h"
#include "core/formats/reader.h"
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    std::string written;
    try {
        AnnotationFile file;
        try {
            file = parseAnnotationFile({data, size}, "marks.txt");
        } catch (const Question& question) {
            file = parseAnnotationFile({data, size}, "marks.txt", {.part = question.choices.front()});
        }
        fuzz::checkPromises({.annotationSets = file.sets});
        written = elan::toEaf(file.sets, {}, ".", file.warnings);
    } catch (const Error&) {
        return 0;
    }
    parseAnnotationFile(written, "marks.eaf");
    return 0;
}
