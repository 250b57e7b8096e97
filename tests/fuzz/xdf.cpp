// XDF.

#include "plugins/xdf/xdf_reader.h"
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    const std::string_view bytes(data, size);
    fuzz::tryReader(*xdfReader(), fuzz::writeInput("recording", bytes), bytes);
    return 0;
}
