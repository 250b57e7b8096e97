#include "core/io/text/delimited_reader.h"

#include "core/dsp/series.h"
#include "core/io/files.h"
#include "core/io/text/label_columns.h"
#include "core/io/text/table_time.h"
#include "core/io/text/text_decoding.h"
#include "core/io/unit_inference.h"
#include "core/model/sensor.h"
#include "core/model/text.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

using ColumnKind = ColumnMeaning::Kind;

std::string someOf(std::vector<std::string> names)
{
    const std::size_t count = names.size();
    names.resize(std::min<std::size_t>(count, 3));
    return joined(names, ", ") + (count > names.size() ? fmt::format(" and {} more", count - names.size()) : "");
}

/// A file such as ankle_left.csv may name the place that its columns do not.
void placeByFileName(Stream& stream)
{
    const auto isPlaced = [](const Channel& channel) {
        return channel.role.site != Site::Unknown || channel.role.side != Side::Unknown;
    };
    const Role place = placeIn(stream.name);
    if (place.site == Site::Unknown || std::ranges::any_of(stream.channels, isPlaced))
        return;
    for (Channel& channel : stream.channels) {
        channel.role.site = place.site;
        channel.role.side = place.side;
    }
}

/// Some exports fill the columns of a sensor that was not worn with another sensor's samples.
void warnOfCopies(TextTable& table, const Stream& stream)
{
    const std::vector<Sensor> sensors = sensorsOf({stream});
    std::vector<std::string> copies;
    for (std::size_t i = 0; i < sensors.size(); ++i) {
        const Samples& values = sensors[i].stream.channels.front().values;
        for (std::size_t j = 0; j < i; ++j) {
            if (std::ranges::equal(values, sensors[j].stream.channels.front().values) && standardDeviation(values) > 0)
                copies.push_back(sensors[i].title() + " repeats " + sensors[j].title());
        }
    }
    if (!copies.empty())
        table.warnings.push_back(fmt::format("{}: {}, sample for sample.", table.fileName, someOf(copies)));
}

/// Sorts the columns into channels, events and the subject.
Recording recordingOfTable(TextTable& table, const std::vector<ColumnMeaning>& meanings, Stream stream,
                           char decimalMark)
{
    Recording recording;
    std::optional<std::vector<Event>> events;
    std::vector<std::string> names;
    std::vector<std::string> empty;
    std::vector<std::string> textual;
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        TextColumn& column = table.columns[i];
        const ColumnKind kind = meanings[i].kind;
        if (kind == ColumnKind::Subject)
            recording.subject = column.runs.front().text;
        if (kind == ColumnKind::Flag || kind == ColumnKind::Labels) {
            if (std::ranges::all_of(column.runs, [](const auto& run) { return isMissingCell(run.text); })) {
                empty.push_back(column.name);
                continue;
            }
            if (auto found = eventsInColumn(table, column, meanings[i], stream, decimalMark)) {
                events = events.value_or(std::vector<Event>());
                events->insert(events->end(), found->begin(), found->end());
                continue;
            }
            column.numbers = *numbersInColumn(column, table.rows(), decimalMark);
            table.warnings.push_back(
                fmt::format("{}: column {} holds other numbers than 0 and 1, so it is a channel and "
                            "gives no events.",
                            table.fileName, column.name));
        } else if (kind != ColumnKind::Signal) {
            continue;
        }
        if (column.numbers.empty() || std::isnan(mean(column.numbers))) {
            (column.numbers.empty() ? textual : empty).push_back(column.name);
            continue;
        }
        names.push_back(uniqueName(withoutUnit(column.name), names));
        stream.channels.push_back({names.back(), meanings[i].unit, meanings[i].role, std::move(column.numbers)});
    }
    if (stream.channels.empty())
        fail("{} has no column of samples.", table.fileName);
    if (!empty.empty())
        table.warnings.push_back(fmt::format("{}: empty columns were left out: {}.", table.fileName, someOf(empty)));
    if (!textual.empty())
        table.warnings.push_back(
            fmt::format("{}: columns of text were left out: {}.", table.fileName, someOf(textual)));

    placeByFileName(stream);
    warnOfGaps(table, stream);
    warnOfCopies(table, stream);
    recording.warnings = inferUnits(stream, table.fileName);
    recording.streams.push_back(std::move(stream));
    if (events) {
        sortByTime(*events);
        recording.annotationSets.push_back({importedRater, std::move(*events), true});
    }
    return recording;
}

class DelimitedReader : public Reader {
public:
    std::string name() const override { return "delimited text"; }
    std::vector<std::string> extensions() const override { return {"csv", "tsv", "txt"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        return decodeText(std::string(head)) ? Recognition::Possible : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        std::vector<std::string> warnings;
        const std::string text = readTextFile(path, warnings);
        auto layout = detectLayout(text);
        if (!layout)
            fail("{} has no rows of numbers.", displayName(path));
        if (layout->names.empty())
            fail("{}, line 1: there is no header. Add a first row that names each column.", displayName(path));

        std::vector<ColumnMeaning> meanings;
        layout->holdsText.resize(layout->names.size());
        for (std::size_t i = 0; i < layout->names.size(); ++i) {
            meanings.push_back(meaningOf(layout->names[i], i < layout->units.size() ? layout->units[i] : ""));
            const ColumnKind kind = meanings.back().kind;
            if (kind == ColumnKind::Subject || kind == ColumnKind::Flag || kind == ColumnKind::Labels)
                layout->holdsText[i] = true;
            // Text under the name of a measured quantity is a fault to report, not a column to leave out.
            if (meanings.back().role.quantity != Quantity::Other)
                layout->holdsText[i] = false;
        }
        TextTable table = parseTable(text, *layout, displayName(path), progress);
        meanings.resize(table.columns.size());

        Stream stream = streamOfTable(table, meanings, layout->preamble, path, options);
        Recording recording = recordingOfTable(table, meanings, std::move(stream), layout->decimalMark);
        recording.simulated = layout->preamble.find(simulatedMark) != std::string::npos;
        recording.warnings.insert(recording.warnings.end(), table.warnings.begin(), table.warnings.end());
        recording.warnings.insert(recording.warnings.end(), warnings.begin(), warnings.end());
        return recording;
    }
};

} // namespace

std::shared_ptr<const Reader> delimitedReader()
{
    return std::make_shared<DelimitedReader>();
}

} // namespace fogscope
