#include "core/io/reader.h"

#include "core/io/dataset/dataset_reader.h"
#include "core/io/elan/annotation_reader.h"
#include "core/io/files.h"
#include "core/io/matlab/matlab_reader.h"
#include "core/io/text/delimited_reader.h"
#include "core/io/workbook/workbook_reader.h"
#include "core/model/text.h"

#include <cmath>

namespace fogscope {

Readers coreReaders()
{
    return {delimitedReader(), workbookReader(), matlabReader(), annotationReader(), datasetReader()};
}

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
    if (const Reader* reader = readerFor(readers, path))
        return reader->read(path, options, progress);
    std::vector<std::string> formats;
    for (const auto& reader : readers)
        formats.push_back(reader->name());
    fail("{} is not in a format that FogScope reads: {}, or video.", displayName(path), joined(formats, ", "));
}

} // namespace fogscope
