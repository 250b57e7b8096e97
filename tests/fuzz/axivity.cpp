// Axivity's .cwa.

#include "core/formats/device/bytes.h"
#include "plugins/axivity/axivity_reader.h"
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    std::string bytes(data, size);
    // Changed blocks would only fail their checksums, so those are made right.
    for (std::size_t block = 1024; block + 512 <= size; block += 512) {
        unsigned sum = 0;
        for (std::size_t at = block; at < block + 510; at += 2)
            sum -= device::littleEndian<std::uint16_t>(bytes, at);
        bytes[block + 510] = char(sum & 0xFF);
        bytes[block + 511] = char(sum >> 8 & 0xFF);
    }
    fuzz::tryReader(*axivityReader(), fuzz::writeInput("recording", bytes), bytes);
    return 0;
}
