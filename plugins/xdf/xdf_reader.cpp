#include "plugins/xdf/xdf_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/device/description.h"
#include "core/formats/unit_inference.h"
#include "plugins/xdf/xdf_channels.h"
#include "plugins/xdf/xdf_clock.h"
#include "plugins/xdf/xdf_jitter.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

bool holdsMarkers(const xdf::StreamInfo& info)
{
    const std::string type = lowered(info.type);
    return info.format == xdf::Format::String ||
           (info.nominalHz == 0 &&
            (type.starts_with("marker") || type.starts_with("event") || type.starts_with("trigger")));
}

void addMarkers(xdf::StoredStream& stored, double originS, double lengthS, std::vector<Event>& events)
{
    for (SampleWriter& column : stored.numbers) {
        const Samples codes = column.finish();
        for (std::size_t i = 0; i < codes.size(); ++i)
            stored.texts.emplace_back(i, fmt::format("{}", codes[i]));
    }
    for (const auto& [index, text] : stored.texts) {
        if (index >= stored.timeS.size())
            continue;
        const Interval time{stored.timeS[index] - originS, stored.timeS[index] - originS + lengthS};
        // Some programs send whole documents as markers.
        const bool isDocument = text.size() > 100 || text.find('\n') != std::string::npos;
        events.push_back(isDocument ? Event{.time = time, .label = stored.info.name, .note = text}
                                    : eventNamed(text, time));
    }
}

/// A numeric stream whose times are in order, on the recorder's clock.
struct TimedStream {
    xdf::StoredStream* stored = nullptr;
    xdf::Timing timing;
};

void addSignals(TimedStream& timed, double originS, const std::filesystem::path& path, Recording& recording)
{
    xdf::StoredStream& stored = *timed.stored;
    for (double& t : stored.timeS)
        t -= originS;
    Stream stream{stored.info.name, timed.timing.rateHz, std::move(stored.timeS), std::move(timed.timing.stretches),
                  xdf::channelsOf(stored.info)};
    for (std::size_t i = 0; i < stream.channels.size(); ++i)
        stream.channels[i].values = stored.numbers[i].finish().part(0, stream.size());
    device::placeChannels(stream, stream.name, path);

    std::vector<std::string>& warnings = recording.warnings;
    const std::string source = say("{}, stream {}", displayName(path), stream.name);
    if (stored.info.nominalHz == 0)
        warnings.push_back(
            say("{} has no steady rate. Its samples keep their times, and methods take them to be evenly "
                "spaced at {:.6g} Hz.",
                source, stream.rateHz));
    else if (std::abs(stream.rateHz / stored.info.nominalHz - 1) > 0.02)
        warnings.push_back(say("{} states a rate of {:.6g} Hz, but its time gives {:.6g} Hz, which is used.", source,
                               stored.info.nominalHz, stream.rateHz));
    if (timed.timing.mostMovedS > 0.1)
        warnings.push_back(say("{} has uneven timestamps. They were moved by up to {:.2f} s to give a steady rate.",
                               source, timed.timing.mostMovedS));
    if (const std::vector<double>& stepsS = timed.timing.stepsBackS; !stepsS.empty())
        warnings.push_back(device::stepBackWarning(source, stepsS.size(), stepsS.front() - originS));
    if (stream.stretches.size() > 1)
        warnings.push_back(device::gapWarning(source, stream));
    std::ranges::copy(inferUnits(stream, displayName(path)), std::back_inserter(warnings));
    recording.streams.push_back(std::move(stream));
}

/// The streams that have samples, on the recorder's clock.
struct SortedStreams {
    std::vector<TimedStream> signals;
    std::vector<xdf::StoredStream*> markers;
};

SortedStreams sortStreams(std::vector<xdf::StoredStream>& streams, const std::string& fileName,
                          std::vector<std::string>& warnings, const Progress& progress)
{
    SortedStreams sorted;
    std::vector<std::string> names;
    std::vector<std::string> empty;
    for (xdf::StoredStream& stream : streams) {
        progress.report(double(names.size()) / double(streams.size()));
        const std::string name = uniqueName(stream.info.name.empty() ? "stream" : stream.info.name, names);
        stream.info.name = names.emplace_back(name);
        if (stream.timeS.empty()) {
            empty.push_back(name);
            continue;
        }
        if (const std::size_t resets = xdf::synchronize(stream, progress); resets > 0)
            warnings.push_back(say("{}: the clock of stream {} was reset {}. Each part is placed by its own offsets.",
                                   fileName, name, counted(resets, "time")));
        if (holdsMarkers(stream.info))
            sorted.markers.push_back(&stream);
        else if (xdf::Timing timing = xdf::removeJitter(stream, progress); timing.rateHz > 0)
            sorted.signals.push_back({&stream, std::move(timing)});
        else
            empty.push_back(name);
    }
    if (!empty.empty())
        warnings.push_back(
            say("{}: streams that are empty or span no time were left out: {}.", fileName, joined(empty, ", ")));
    return sorted;
}

/// The time of the first sample, or of the first marker if there are only markers.
double originOf(const SortedStreams& sorted)
{
    double originS = std::numeric_limits<double>::infinity();
    for (const TimedStream& signal : sorted.signals)
        originS = std::min(originS, signal.stored->timeS.front());
    for (std::size_t i = 0; sorted.signals.empty() && i < sorted.markers.size(); ++i)
        originS = std::min(originS, std::ranges::min(sorted.markers[i]->timeS));
    return originS;
}

class XdfReader : public Reader {
public:
    std::string name() const override { return "XDF"; }
    std::vector<std::string> extensions() const override { return {"xdf"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        return head.starts_with("XDF:") ? Recognition::Certain : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& /*options*/,
                   const Progress& progress) const override
    {
        const std::string fileName = displayName(path);
        xdf::Contents contents = xdf::readChunks(path, progress.part(0, 0.9));
        if (contents.streams.empty())
            fail("{} starts like an XDF file, but describes no stream. It is damaged or cut short.", fileName);
        Recording recording;
        if (const device::Damage& damage = contents.damage; damage.count > 0)
            recording.warnings.push_back(damage.warning(fileName, counted(damage.count, "part")));
        SortedStreams sorted = sortStreams(contents.streams, fileName, recording.warnings, progress.part(0.9, 1));

        const double originS = originOf(sorted);
        recording.start = ClockReading{ClockReading::Kind::Device, originS};
        double fastestHz = sorted.signals.empty() ? 1000 : 10;
        double endS = 0;
        for (TimedStream& signal : sorted.signals) {
            addSignals(signal, originS, path, recording);
            fastestHz = std::max(fastestHz, recording.streams.back().rateHz);
            endS = std::max(endS, recording.streams.back().span().endS);
        }
        std::vector<Event> events;
        for (xdf::StoredStream* markers : sorted.markers)
            addMarkers(*markers, originS, 1 / std::min(fastestHz, 1000.0), events);
        sortByTime(events);
        if (!events.empty()) {
            endS = std::max(endS, events.back().time.endS);
            recording.annotationSets.push_back({importedRater, std::move(events), true});
        } else if (recording.streams.empty()) {
            fail("{} holds no samples and no markers: it is damaged or cut short, or nothing was recorded.", fileName);
        }

        if (contents.endsInAChunk)
            recording.warnings.push_back(device::cutShortWarning(fileName, endS));
        else if (contents.damage.count == 0 && !std::ranges::all_of(contents.streams, &xdf::StoredStream::hasFooter))
            recording.warnings.push_back(say("{} lacks the footer of a stream, so it may be cut short.", fileName));
        return recording;
    }
};

} // namespace

std::shared_ptr<const Reader> xdfReader()
{
    return std::make_shared<XdfReader>();
}

} // namespace fogscope
