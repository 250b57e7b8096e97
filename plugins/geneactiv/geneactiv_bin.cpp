#include "plugins/geneactiv/geneactiv_files.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/device/block_stream.h"
#include "core/formats/device/bytes.h"
#include "core/formats/device/description.h"
#include "core/formats/device/warnings.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace fogscope::geneactiv {
namespace {

using device::headerField;
using device::leadingNumber;

constexpr std::string_view pageMark = "Recorded Data";
constexpr std::size_t digitsPerSample = 12;
constexpr std::size_t samplesPerPage = 300;
/// Far more than a header or a page holds.
constexpr std::size_t longestPage = 1 << 16;

struct Calibration {
    std::array<double, 3> gain{};
    std::array<double, 3> offset{};
    double luxPerCount = missing;
};

Calibration calibrationIn(std::string_view header, const std::string& fileName)
{
    Calibration calibration;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::string name(1, "xyz"[axis]);
        const auto gain = leadingNumber(headerField(header, name + " gain"));
        const auto offset = leadingNumber(headerField(header, name + " offset"));
        if (!gain || !offset || std::abs(*gain) < 1 || std::abs(*offset) > 1e6)
            fail("{} has no valid calibration of its {} axis, so its samples cannot be converted to g.", fileName,
                 name);
        calibration.gain.at(axis) = *gain;
        calibration.offset.at(axis) = *offset;
    }
    if (const double volts = leadingNumber(headerField(header, "Volts")).value_or(0); volts >= 1)
        calibration.luxPerCount = leadingNumber(headerField(header, "Lux")).value_or(missing) / volts;
    return calibration;
}

/// Nine lines of fields, and one of hexadecimal samples.
struct Page {
    double timeS = 0;
    double sequence = 0;
    double temperature = missing;
    std::optional<double> rateHz;
    /// Each sample has x, y and z in 12 bits, then light in 10, the button, and a spare bit.
    std::vector<std::uint64_t> samples;
};

int hexDigit(char c)
{
    const int lower = c | 0x20;
    return c >= '0' && c <= '9' ? c - '0' : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

/// Nothing if the page is damaged. Only the last page may end within a sample.
std::optional<Page> parsePage(std::string_view text, bool isLast)
{
    constexpr std::string_view blanks("\r\n \0", 4);
    text = text.substr(0, text.find_last_not_of(blanks) + 1);
    const std::string_view fields = text.substr(0, text.rfind('\n') + 1);
    const std::string_view digits = text.substr(fields.size());
    const auto timeS = device::secondsOfMoment(headerField(fields, "Page Time"));
    if (!timeS || digits.size() < digitsPerSample || (!isLast && digits.size() % digitsPerSample != 0))
        return std::nullopt;
    Page page{*timeS, leadingNumber(headerField(fields, "Sequence Number")).value_or(missing),
              leadingNumber(headerField(fields, "Temperature")).value_or(missing),
              device::loggerRateHz(headerField(fields, "Measurement Frequency")),
              std::vector<std::uint64_t>(digits.size() / digitsPerSample)};
    for (std::size_t i = 0; i < page.samples.size() * digitsPerSample; ++i) {
        const int digit = hexDigit(digits[i]);
        if (digit < 0)
            return std::nullopt;
        std::uint64_t& sample = page.samples[i / digitsPerSample];
        sample = sample << 4 | std::uint64_t(digit);
    }
    return page;
}

std::vector<Channel> pageChannels()
{
    std::vector<Channel> channels;
    device::addAxes(channels, "acc", "g", Quantity::Acceleration);
    channels.insert(channels.end(), {{"light", "lux"}, {"button"}, {"temperature", "°C"}});
    return channels;
}

void appendPage(const Page& page, const Calibration& calibration, device::BlockStream& stream)
{
    stream.startBlock(page.timeS);
    for (const std::uint64_t sample : page.samples) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const int count = device::signedBits(std::uint32_t(sample >> (36 - 12 * axis)), 12);
            stream.push(axis, (100 * count - calibration.offset[axis]) / calibration.gain[axis]);
        }
        stream.push(3, double(sample >> 2 & 0x3FF) * calibration.luxPerCount);
        stream.push(4, double(sample >> 1 & 1));
        stream.push(5, page.temperature);
    }
}

} // namespace

Recording readBin(const std::filesystem::path& path, const Progress& progress)
{
    const std::string fileName = displayName(path);
    device::SeekableFile file(path);
    std::size_t offset = file.find(pageMark, 0, progress).value_or(file.size());
    if (offset == file.size())
        fail("{} ends before its first page of samples: it is cut short, or the device recorded nothing.", fileName);
    const std::string header(file.read(0, std::min(offset, longestPage)));
    const Calibration calibration = calibrationIn(header, fileName);
    const auto statedHz = device::loggerRateHz(headerField(header, "Measurement Frequency"));

    std::optional<device::BlockStream> stream;
    device::Damage damage;
    double pages = 0;
    double lastSequence = missing;
    bool endsInAPage = false;
    for (std::size_t end = 0; offset < file.size(); offset = end, ++pages) {
        progress.report(0.9 * double(offset) / double(file.size()));
        end = file.find(pageMark, offset + 1, progress).value_or(file.size());
        const bool isLast = end == file.size();
        const std::string_view text = file.read(offset, std::min(end - offset, longestPage));
        const auto page = parsePage(text, isLast);
        const auto rateHz = page && page->rateHz ? page->rateHz : statedHz;
        endsInAPage = !text.ends_with('\n') && (!page || page->samples.size() < samplesPerPage);
        if (stream && (!page || page->sequence > lastSequence + 1))
            stream->interrupt();
        if (!page || !rateHz) {
            if (!isLast || !endsInAPage)
                damage.add(offset);
            continue;
        }
        // The device's clock counts half seconds.
        if (!stream)
            stream.emplace(pageChannels(), device::BlockClock{*rateHz, 0.02, 0.55},
                           double(file.size()) / digitsPerSample);
        appendPage(*page, calibration, *stream);
        lastSequence = page->sequence;
    }
    if (!stream)
        fail("{} starts like a GENEActiv file, but has no intact page of samples with a time and a rate.", fileName);

    const double startS = stream->startS();
    Recording recording{.start = ClockReading{ClockReading::Kind::Local, startS}};
    if (damage.count > 0)
        recording.warnings.push_back(damage.warning(fileName, counted(damage.count, "page")));
    recording.streams.push_back(stream->finish(path, startS, recording.warnings, progress.part(0.9, 1)));
    if (endsInAPage || std::max(pages, lastSequence + 1) < leadingNumber(headerField(header, "Number of Pages")))
        recording.warnings.push_back(device::cutShortWarning(fileName, recording.streams.front().span().endS));
    return recording;
}

} // namespace fogscope::geneactiv
