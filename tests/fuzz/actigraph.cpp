// ActiGraph's .gt3x and CSV. An input that starts with L or A holds the parts of an archive with log.bin or
// activity.bin. Any other is a whole file.

#include "core/formats/device/bytes.h"
#include "plugins/actigraph/actigraph_reader.h"
#include "tests/fuzz/pack_zip.h"

namespace {

void mendChecksums(std::string& bytes)
{
    for (std::size_t at = bytes.find('\x1E'); at < bytes.size() && at + 8 < bytes.size();) {
        const std::size_t end = at + 8 + fogscope::device::littleEndian<std::uint16_t>(bytes, at + 6);
        if (end >= bytes.size())
            return;
        bytes[end] = '\xFF';
        for (; at < end; ++at)
            bytes[end] = char(bytes[end] ^ bytes[at]);
        at = bytes.find('\x1E', end + 1);
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    std::string bytes(data, size);
    if (!bytes.starts_with('L') && !bytes.starts_with('A')) {
        fuzz::tryReader(*actigraphReader(), fuzz::writeInput("recording", bytes), bytes);
        return 0;
    }
    mendChecksums(bytes);
    const char* samples = bytes.starts_with('L') ? "log.bin" : "activity.bin";
    const auto path =
        fuzz::packZip("recording", {"info.txt", "calibration.json", samples}, std::string_view(bytes).substr(1));
    fuzz::tryReader(*actigraphReader(), path, "PK\3\4log.bin");
    return 0;
}
