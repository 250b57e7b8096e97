#include "plugins/edf/edf_header.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/limits.h"
#include "core/formats/text/cells.h"
#include "core/formats/text/date_time.h"
#include "core/formats/text/text_decoding.h"

#include <algorithm>
#include <cmath>

namespace fogscope::edf {
namespace {

/// From "dd.mm.yy" and "hh.mm.ss". Years run from 1985.
std::optional<ClockReading> startOf(std::string_view date, std::string_view time)
{
    const auto part = [](std::string_view text, std::size_t index) {
        const double value = parseNumber(text.substr(std::min(text.size(), 3 * index), 2)).value_or(-1);
        return int(value);
    };
    const auto day = dayNumber(part(date, 2) + (part(date, 2) < 85 ? 2000 : 1900), part(date, 1), part(date, 0));
    if (!day || std::min({part(time, 0), part(time, 1), part(time, 2)}) < 0)
        return std::nullopt;
    return ClockReading{ClockReading::Kind::Local,
                        86400.0 * *day + 3600 * part(time, 0) + 60 * part(time, 1) + part(time, 2)};
}

} // namespace

std::size_t Header::recordBytes() const
{
    std::size_t bytes = 0;
    for (const Signal& signal : signals)
        bytes += signal.samplesPerRecord * sampleBytes;
    return bytes;
}

Header readHeader(InputFile& file, const std::string& fileName)
{
    const auto text = [&](std::size_t width) {
        if (file.left() < width)
            fail("{} is cut short within its header.", fileName);
        return decodeName(file.read(width));
    };
    const auto number = [&](std::size_t width, const char* what, double least = -1e30, double most = 1e30) {
        std::string field = text(width);
        std::ranges::replace(field, ',', '.');
        const double value = parseNumber(field).value_or(missing);
        if (!(value >= least && value <= most))
            fail("{} is damaged: its {} is \"{}\".", fileName, what, excerpt(field));
        return value;
    };

    Header header{.sampleBytes = text(8).ends_with("BIOSEMI") ? 3U : 2U};
    text(160);
    const std::string date = text(8);
    header.start = startOf(date, text(8));
    text(8);
    header.isInterrupted = text(44).find("DF+D") == 1;
    header.statedRecords = number(8, "number of records");
    header.recordS = number(8, "length of a record", 0, 1e7);
    const auto count = std::size_t(number(4, "number of signals", 1, 9999));
    if (count > limits::columns)
        fail("{} has more than {} channels, which is the limit.", fileName, limits::columns);

    header.signals.resize(count);
    for (const auto& [field, width] : {std::pair{&Signal::label, 16}, {&Signal::transducer, 80}, {&Signal::unit, 8}}) {
        for (Signal& signal : header.signals)
            signal.*field = text(width);
    }
    for (const auto field :
         {&Signal::physicalMinimum, &Signal::physicalMaximum, &Signal::digitalMinimum, &Signal::digitalMaximum}) {
        for (Signal& signal : header.signals)
            signal.*field = number(8, "range of a signal");
    }
    text(80 * count);
    for (Signal& signal : header.signals)
        signal.samplesPerRecord = std::size_t(number(8, "number of samples in a record", 1, 1e8));
    text(32 * count);
    return header;
}

} // namespace fogscope::edf
