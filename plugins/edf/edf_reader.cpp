#include "plugins/edf/edf_reader.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/formats/device/warnings.h"
#include "core/formats/spill.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/text_decoding.h"
#include "core/formats/unit_inference.h"
#include "core/model/units.h"
#include "plugins/edf/edf_header.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// What the records hold, signal by signal.
struct EdfBody {
    std::vector<SampleWriter> values;
    /// The time of each record, where the annotations give it.
    std::vector<double> recordTimesS;
    std::vector<Event> events;
    std::size_t records = 0;
};

void appendSamples(std::string_view bytes, std::size_t width, const edf::Signal& signal, SampleWriter& values)
{
    const double gain =
        (signal.physicalMaximum - signal.physicalMinimum) / (signal.digitalMaximum - signal.digitalMinimum);
    for (std::size_t at = 0; at < bytes.size(); at += width) {
        int digital = static_cast<unsigned char>(bytes[at + width - 1]);
        digital -= digital >= 128 ? 256 : 0;
        for (std::size_t i = width - 1; i-- > 0;)
            digital = 256 * digital + static_cast<unsigned char>(bytes[at + i]);
        const double value = signal.physicalMinimum + gain * (digital - signal.digitalMinimum);
        values.push(std::isfinite(value) ? value : missing);
    }
}

std::string_view takeUntil(std::string_view& text, char mark)
{
    const std::string_view taken = text.substr(0, text.find(mark));
    text.remove_prefix(std::min(text.size(), taken.size() + 1));
    return taken;
}

/// Each list is an onset, perhaps a duration, and texts. A record's first onset is its own time.
void appendAnnotations(std::string_view bytes, EdfBody& body)
{
    while (!bytes.empty()) {
        std::string_view list = takeUntil(bytes, '\0');
        std::string_view times = takeUntil(list, '\x14');
        const double onsetS = parseNumber(takeUntil(times, '\x15')).value_or(missing);
        const double durationS = parseNumber(times).value_or(0);
        if (!(std::abs(onsetS) < 1e9 && durationS >= 0 && durationS < 1e9))
            continue;
        if (body.recordTimesS.size() == body.records)
            body.recordTimesS.push_back(onsetS);
        while (!list.empty()) {
            if (const std::string text = decodeName(takeUntil(list, '\x14')); !text.empty())
                body.events.push_back(eventNamed(text, {onsetS, onsetS + durationS}));
        }
    }
}

EdfBody readBody(InputFile& file, const edf::Header& header, const Progress& progress)
{
    EdfBody body;
    const bool spills = shouldSpill(double(file.left()) / double(header.sampleBytes));
    std::generate_n(std::back_inserter(body.values), header.signals.size(), [&] { return SampleWriter(spills); });
    const std::size_t recordBytes = header.recordBytes();
    for (; file.left() >= recordBytes && (header.statedRecords <= 0 || double(body.records) < header.statedRecords);
         ++body.records) {
        std::string_view record = file.read(recordBytes);
        for (std::size_t i = 0; i < header.signals.size(); ++i) {
            const edf::Signal& signal = header.signals[i];
            const std::string_view bytes = record.substr(0, signal.samplesPerRecord * header.sampleBytes);
            record.remove_prefix(bytes.size());
            if (signal.holdsAnnotations())
                appendAnnotations(bytes, body);
            else
                appendSamples(bytes, header.sampleBytes, signal, body.values[i]);
        }
        progress.report(file.fractionRead());
    }
    return body;
}

Stream streamOfRecords(const edf::Header& header, const EdfBody& body, std::size_t perRecord,
                       const std::string& fileName)
{
    Stream stream = regularStream({}, body.records * perRecord, double(perRecord) / header.recordS);
    if (!header.isInterrupted)
        return stream;
    if (body.recordTimesS.size() != body.records)
        fail("{} is damaged: the recording is discontinuous, and not all its records give their time.", fileName);
    std::vector<double> timeS;
    stream.stretches = {{0, 0}};
    for (const double recordS : body.recordTimesS) {
        const double startS = recordS - body.recordTimesS.front();
        if (!timeS.empty() && startS < timeS.back())
            fail("{} is damaged: its time goes back at {:.3f} s.", fileName, timeS.back());
        if (!timeS.empty() && startS > timeS.back() + 1.5 / stream.rateHz)
            stream.stretches.push_back({timeS.size(), timeS.size()});
        for (std::size_t i = 0; i < perRecord; ++i)
            timeS.push_back(startS + double(i) / stream.rateHz);
        stream.stretches.back().end = timeS.size();
    }
    stream.timeS = std::move(timeS);
    return stream;
}

Channel channelOfSignal(const edf::Signal& signal, Samples values, std::vector<std::string>& warnings,
                        const std::string& fileName)
{
    // A label has only 16 characters, and the transducer may say the rest.
    const std::string description = signal.label + " " + signal.transducer;
    Channel channel = channelNamed(description, signal.unit, std::move(values));
    // The header must be ASCII, so writers mangle the degree sign.
    if (meaningOf(description).role.quantity == Quantity::AngularVelocity && !findUnit(signal.unit) &&
        signal.unit.ends_with("/s")) {
        channel = channelNamed(description, "deg/s", channel.values);
        warnings.push_back(say("{}: the unit \"{}\" of a gyroscope is taken to be deg/s.", fileName, signal.unit));
    }
    channel.name = signal.label.empty() ? "unnamed" : signal.label;
    return channel;
}

/// Three channels in a row with one label are the axes of a sensor whose labels were cut short.
void numberAxes(std::vector<Channel>& channels)
{
    for (std::size_t i = 0; i + 2 < channels.size(); ++i) {
        const auto isLike = [&](const Channel& other) {
            return other.name == channels[i].name && other.role == channels[i].role;
        };
        if (channels[i].role.quantity == Quantity::Other || channels[i].role.axis != Axis::Unknown ||
            !isLike(channels[i + 1]) || !isLike(channels[i + 2]))
            continue;
        channels[i].role.axis = Axis::X;
        channels[i + 1].role.axis = Axis::Y;
        channels[i + 2].role.axis = Axis::Z;
    }
}

void addStreams(Recording& recording, const edf::Header& header, EdfBody& body, const std::filesystem::path& path)
{
    const std::string fileName = displayName(path);
    std::map<std::size_t, std::size_t> streamByRate;
    std::size_t flat = 0;
    for (std::size_t i = 0; i < header.signals.size(); ++i) {
        const edf::Signal& signal = header.signals[i];
        if (signal.holdsAnnotations())
            continue;
        if (header.recordS < 1e-7)
            fail("{} is damaged: its records have no length.", fileName);
        const auto [entry, isNew] = streamByRate.try_emplace(signal.samplesPerRecord, recording.streams.size());
        if (isNew)
            recording.streams.push_back(streamOfRecords(header, body, signal.samplesPerRecord, fileName));
        recording.streams[entry->second].channels.push_back(
            channelOfSignal(signal, body.values[i].finish(), recording.warnings, fileName));
        flat +=
            signal.physicalMinimum == signal.physicalMaximum || signal.digitalMinimum == signal.digitalMaximum ? 1 : 0;
    }
    if (flat > 0)
        recording.warnings.push_back(say("{}: the header gives {} an empty range, so their values are lost.", fileName,
                                         counted(flat, "channel")));

    std::vector<std::string> names;
    for (Stream& stream : recording.streams) {
        stream.name =
            path.stem().string() + (recording.streams.size() > 1 ? fmt::format(" {:.6g} Hz", stream.rateHz) : "");
        numberAxes(stream.channels);
        for (Channel& channel : stream.channels)
            channel.name = names.emplace_back(uniqueName(channel.name, names));
        std::ranges::copy(inferUnits(stream, fileName), std::back_inserter(recording.warnings));
    }
    recording.warnings.erase(std::unique(recording.warnings.begin(), recording.warnings.end()),
                             recording.warnings.end());
}

class EdfReader : public Reader {
public:
    std::string name() const override { return "EDF"; }
    std::vector<std::string> extensions() const override { return {"edf", "bdf"}; }

    Recognition recognize(const std::filesystem::path& path, std::string_view head) const override
    {
        const bool hasSignature = head.starts_with("0       ") || head.starts_with("\377BIOSEMI");
        const bool hasHeader =
            head.size() >= 256 && head.substr(0, 256).find_first_of("\r\n") == std::string_view::npos;
        return hasSignature && (hasHeader || lowered(path.extension().string()) == ".edf") ? Recognition::Certain
                                                                                           : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& /*options*/,
                   const Progress& progress) const override
    {
        const std::string fileName = displayName(path);
        InputFile file(path);
        const edf::Header header = edf::readHeader(file, fileName);
        EdfBody body = readBody(file, header, progress);
        if (body.records == 0)
            fail("{} is cut short before the end of its first record.", fileName);

        Recording recording{.start = header.start};
        if (double(body.records) < header.statedRecords || (header.statedRecords <= 0 && file.left() > 0))
            recording.warnings.push_back(device::cutShortWarning(fileName, double(body.records) * header.recordS));
        addStreams(recording, header, body, path);

        // The first record may start a fraction of a second after the header's time.
        const double firstS = body.recordTimesS.empty() ? 0 : body.recordTimesS.front();
        if (recording.start)
            recording.start->seconds += firstS;
        const double shortestS = recording.streams.empty() ? 0.001 : 1 / recording.streams.front().rateHz;
        for (Event& event : body.events)
            event.time = {event.time.startS - firstS,
                          std::max(event.time.endS, event.time.startS + shortestS) - firstS};
        sortByTime(body.events);
        if (!body.events.empty())
            recording.annotationSets.push_back({importedRater, std::move(body.events), true});
        else if (recording.streams.empty())
            fail("{} holds no signal and no annotation.", fileName);
        return recording;
    }
};

} // namespace

std::shared_ptr<const Reader> edfReader()
{
    return std::make_shared<EdfReader>();
}

} // namespace fogscope
