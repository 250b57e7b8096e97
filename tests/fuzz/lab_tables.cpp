// The text of Vicon Nexus, OpenSim and Trigno Discover.

#include "plugins/delsys/delsys_reader.h"
#include "plugins/opensim/opensim_reader.h"
#include "plugins/vicon/vicon_reader.h"
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    static const Readers readers{viconReader(), opensimReader(), delsysReader()};
    const std::string_view bytes(data, size);
    const auto path = fuzz::writeInput("export.txt", bytes);
    for (const auto& reader : readers)
        fuzz::tryReader(*reader, path, bytes);
    return 0;
}
