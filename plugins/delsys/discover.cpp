#include "plugins/delsys/discover.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/device/device_table.h"
#include "core/formats/device/stated_rate.h"
#include "core/formats/text/table_recording.h"
#include "plugins/delsys/discover_header.h"
#include "plugins/delsys/lost_packets.h"

#include <cmath>

namespace fogscope::delsys {
namespace {

/// The columns of one stream.
struct SharedClock {
    double rateHz = missing;
    /// Empty if the file gives only the rate.
    std::span<const double> timeS;
    std::size_t samples = 0;
    std::vector<std::size_t> columns;
};

/// A slower signal ends on an earlier row.
std::span<const double> filledPart(std::span<const double> values)
{
    while (!values.empty() && std::isnan(values.back()))
        values = values.first(values.size() - 1);
    return values;
}

/// Drops zeros that follow the end of the collection.
std::span<const double> withoutPadding(std::span<const double> values, double statedSamples)
{
    while (statedSamples >= 1 && double(values.size()) > std::round(statedSamples) && values.back() == 0)
        values = values.first(values.size() - 1);
    return values;
}

std::vector<SharedClock> clocksOf(const DiscoverHeader& header, TextTable& table)
{
    std::vector<SharedClock> clocks;
    std::span<const double> timeS;
    for (std::size_t i = 0; i < header.columns.size(); ++i) {
        const DiscoverColumn& column = header.columns[i];
        const std::span<const double> values =
            withoutPadding(filledPart(table.columns[i].values()),
                           timeS.empty() && !column.isTime ? column.rateHz * header.lengthS : 0);
        if (column.isTime) {
            timeS = values;
            continue;
        }
        if (values.empty()) {
            table.warnings.push_back(say("{}: {} has no samples, and was left out.", table.fileName, column.name));
            continue;
        }
        if (timeS.empty() ? !isDeviceRate(column.rateHz) : values.size() > timeS.size())
            fail("{}: column {} has neither a possible rate nor a time for each sample.", table.fileName, column.name);
        auto clock = std::ranges::find_if(clocks, [&](const SharedClock& other) {
            return std::ranges::equal(other.timeS, timeS) && (!timeS.empty() || other.rateHz == column.rateHz);
        });
        if (clock == clocks.end())
            clock = clocks.insert(clock, {column.rateHz, timeS});
        clock->samples = std::max({clock->samples, values.size(), timeS.size()});
        clock->columns.push_back(i);
    }
    return clocks;
}

std::optional<Recording> recordingOfClock(const SharedClock& clock, const DiscoverHeader& header, TextTable& table,
                                          std::vector<std::string>& names)
{
    auto stream = clock.timeS.empty() ? regularStream({}, clock.samples, clock.rateHz)
                                      : streamOfStatedTimes({}, clock.timeS, clock.rateHz);
    if (!stream) {
        for (const std::size_t i : clock.columns)
            table.warnings.push_back(say("{}: {} was left out, since its time is missing, goes back or stands still.",
                                         table.fileName, header.columns[i].name));
        return std::nullopt;
    }
    for (const std::size_t i : clock.columns) {
        TextColumn& column = table.columns[i];
        column.numbers.resize(column.spilled.empty() ? clock.samples : 0);
        column.numbers.shrink_to_fit();
        names.push_back(uniqueName(column.name, names));
        stream->channels.push_back(channelNamed(names.back(), header.columns[i].unit,
                                                column.spilled.empty() ? Samples(std::move(column.numbers))
                                                                       : column.spilled.part(0, clock.samples)));
    }
    Recording recording{.streams = {std::move(*stream)}};
    if (!clock.timeS.empty())
        recording.start = {ClockReading::Kind::Device, clock.timeS.front()};
    return recording;
}

/// Adds the marker that a row holds beside its samples, if it does.
void addMarker(const Row& row, std::size_t at, std::vector<Event>& markers)
{
    if (at + 3 >= row.cells.size() || (!row.terminated && at + 4 == row.cells.size()))
        return;
    if (const double timeS = finiteNumberIn(row.cells[at + 3]).value_or(missing); std::abs(timeS) < 1e9)
        markers.push_back(eventNamed(unquoted(row.cells[row.cells[at + 2].empty() ? at + 1 : at + 2]), {timeS, timeS}));
}

/// A marker is a moment, so it is given the length of one sample.
void placeMarkers(Recording& recording, std::vector<Event> markers)
{
    if (markers.empty())
        return;
    const double firstS = recording.start.value_or(ClockReading()).seconds;
    for (Event& marker : markers)
        marker.time = {marker.time.startS - firstS, marker.time.startS - firstS + 1 / recording.streams.front().rateHz};
    sortByTime(markers);
    recording.annotationSets.push_back({importedRater, std::move(markers), true});
}

DeviceTable readDiscoverRows(RowInput& input, Row& row, const DiscoverHeader& header, std::vector<Event>& markers)
{
    std::vector<std::string> names;
    std::ranges::transform(header.columns, std::back_inserter(names), &DiscoverColumn::name);
    DeviceTableBuilder builder(input, names, std::vector<ColumnMeaning>(names.size()));
    do {
        if (header.markersAt)
            addMarker(row, *header.markersAt, markers);
        else
            builder.checkWidth(row);
        builder.add(row);
    } while (input.next(row, header.delimiter));
    return builder.finish();
}

} // namespace

bool isDiscover(std::string_view text)
{
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    return line.find("Application") <= 1 && line.find("Trigno Discover") != std::string_view::npos;
}

Recording readDiscover(const std::filesystem::path& path, const ReadOptions& options, const Progress& progress)
{
    RowInput input(path, options, progress.part(0, 0.95));
    Row row;
    const DiscoverHeader header = readDiscoverHeader(input, row);
    std::vector<Event> markers;
    DeviceTable table = readDiscoverRows(input, row, header, markers);

    const std::vector<SharedClock> clocks = clocksOf(header, table.cells);
    std::vector<Recording> parts;
    std::vector<std::string> names;
    bool isCut = table.isCut;
    for (const SharedClock& clock : clocks) {
        auto part = recordingOfClock(clock, header, table.cells, names);
        if (!part)
            continue;
        Stream& stream = parts.emplace_back(std::move(*part)).streams.front();
        markLostPackets(stream, table.cells.warnings, input.name());
        stream.name = path.stem().string() + (clocks.size() > 1 ? fmt::format(" {:.6g} Hz", stream.rateHz) : "");
        // Samples come in packets, so a whole recording may end a little before its stated length.
        isCut = isCut || (stream.size() == table.cells.rows() &&
                          stream.span().endS < header.lengthS - std::max(0.03, 1 / stream.rateHz));
    }
    if (parts.empty())
        fail("{} has no column of samples with a usable time.", input.name());
    Recording recording = joinedRecording(std::move(parts));
    placeMarkers(recording, std::move(markers));
    recording.warnings = input.warnings();
    std::ranges::copy(table.cells.warnings, std::back_inserter(recording.warnings));
    if (isCut)
        recording.warnings.push_back(
            say("{} is cut short. It should last {:.6g} s, and its faster signals lose the most.", input.name(),
                header.lengthS));
    checkStreams(recording, input.name());
    overruleGivenRate(recording, options, input.name());
    recording.changedReadings.push_back(say("each channel is named by its sensor and signal, and has its own times"));
    if (!recording.annotationSets.empty())
        recording.changedReadings.push_back(say("its markers are read as events"));
    return recording;
}

} // namespace fogscope::delsys
