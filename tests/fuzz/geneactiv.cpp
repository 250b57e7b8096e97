// GENEActiv's .bin and CSV.

#include "plugins/geneactiv/geneactiv_reader.h"
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    const std::string_view bytes(data, size);
    fuzz::tryReader(*geneactivReader(), fuzz::writeInput("recording", bytes), bytes);
    return 0;
}
