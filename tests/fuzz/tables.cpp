// Delimited text, with its dates and headers, and every device that exports it.

#include "core/formats/text/delimited_reader.h"
#include "plugins/apdm/apdm_reader.h"
#include "plugins/bids/bids_reader.h"
#include "plugins/daphnet/daphnet_reader.h"
#include "plugins/delsys/delsys_reader.h"
#include "plugins/fogstar/fogstar_reader.h"
#include "plugins/kaggle/kaggle_reader.h"
#include "plugins/physionet/physionet_reader.h"
#include "plugins/xsens/xsens_reader.h"
#include "tests/fuzz/harness.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) // NOLINT(readability-identifier-naming)
{
    using namespace fogscope;
    static const Readers readers{delimitedReader(), apdmReader(),  daphnetReader(), delsysReader(),
                                 physionetReader(), xsensReader(), kaggleReader(),  fogstarReader()};
    std::string_view bytes(data, size);
    if (bytes.find('\f') == std::string_view::npos) {
        const auto path = fuzz::writeInput("table.csv", bytes);
        for (const auto& reader : readers)
            fuzz::tryReader(*reader, path, bytes);
        return 0;
    }
    // Form feeds part the files of a BIDS recording.
    std::filesystem::path path;
    for (const char* ending : {"channels.tsv", "motion.json", "events.tsv", "scans.tsv", "motion.tsv"}) {
        const std::string_view part = bytes.substr(0, bytes.find('\f'));
        bytes.remove_prefix(std::min(bytes.size(), part.size() + 1));
        path = fuzz::writeInput(std::string("sub-01_") + ending, part);
    }
    fuzz::tryReader(*bidsReader(), path, {});
    return 0;
}
