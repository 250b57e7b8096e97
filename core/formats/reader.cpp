#include "core/formats/reader.h"

#include "core/base/files.h"
#include "core/base/text.h"

#include "core/model/sensor_copies.h"
#include <cmath>

namespace fogscope {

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
    if (options.rateHz && !(std::isfinite(*options.rateHz) && *options.rateHz > 0))
        fail("A sample rate of {} Hz is not possible.", *options.rateHz);
    if (const Reader* reader = readerFor(readers, path)) {
        Recording recording = reader->read(path, options, progress);
        for (const std::string& warning : copyWarnings(sensorsOf(recording.streams)))
            recording.warnings.push_back(displayName(path) + ": " + warning);
        return recording;
    }
    std::vector<std::string> formats;
    for (const auto& reader : readers)
        formats.push_back(reader->name());
    fail("{} is not in a format that FogScope reads: {}, or video.", displayName(path), joined(formats, ", "));
}

} // namespace fogscope
