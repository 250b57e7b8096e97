#include "core/formats/reader.h"

#include "core/base/files.h"
#include "core/base/text.h"

#include "core/formats/absurd_input.h"
#include "core/formats/foreign_files.h"
#include "core/formats/labels/markers.h"
#include "core/model/sensor_copies.h"
#include <cmath>

namespace fogscope {

namespace {

[[noreturn]] void refuseUnknownFormat(const Readers& readers, const std::filesystem::path& path)
{
    std::vector<std::string> formats;
    for (const auto& reader : readers)
        formats.push_back(reader->name());
    fail("{} is not in a format that FogScope reads. It is {}. FogScope reads {}, and video.", displayName(path),
         foreignKindOf(readBytes(path, 1024)).value_or(say("a binary file of an unknown kind")), joined(formats, ", "));
}

} // namespace

const Reader* readerFor(const Readers& readers, const std::filesystem::path& path)
{
    const std::string head = readBytes(path, 1 << 16);
    if (head.empty())
        fail("{} is empty.", displayName(path));
    const Reader* surest = nullptr;
    Recognition best = Recognition::No;
    for (const auto& reader : readers) {
        if (const Recognition recognition = reader->recognize(path, head); recognition > best) {
            best = recognition;
            surest = reader.get();
        }
    }
    return surest;
}

Recording readRecording(const Readers& readers, const std::filesystem::path& path, const ReadOptions& options,
                        const Progress& progress)
{
    if (options.rateHz)
        refuseAbsurdRate(*options.rateHz);
    const Reader* reader = readerFor(readers, path);
    if (!reader)
        refuseUnknownFormat(readers, path);

    const std::string fileName = displayName(path);
    Recording recording = reader->read(path, options, progress);
    refuseAbsurdRates(recording, fileName);
    for (Stream& stream : recording.streams)
        dropAbsurdValues(stream, fileName, {}, recording);
    if (!reader->givesFinishedEvents())
        settleMarkers(recording, options, fileName);
    warnOfMomentaryFreezes(recording, fileName);
    for (const std::string& warning : copyWarnings(sensorsOf(recording.streams)))
        recording.warnings.push_back(fmt::format("{}: {}", fileName, warning));
    std::ranges::copy(doubtsIn(recording.settings), std::back_inserter(recording.warnings));
    return recording;
}

} // namespace fogscope
