#include "core/formats/text/table_recording.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/dsp/series.h"
#include "core/formats/absurd_input.h"
#include "core/formats/text/label_columns.h"
#include "core/formats/text/table_labels.h"
#include "core/formats/text/table_settings.h"
#include "core/formats/text/table_time.h"
#include "core/formats/text/time_columns.h"
#include "core/formats/unit_inference.h"
#include "core/model/sensor.h"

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

/// A file such as ankle_left.csv may name the site or the side that its columns do not.
void placeByFileName(Stream& stream)
{
    const Role place = placeIn(stream.name);
    const bool hasSite =
        std::ranges::any_of(stream.channels, [](const Channel& each) { return each.role.site != Site::Unknown; });
    const bool hasSide =
        std::ranges::any_of(stream.channels, [](const Channel& each) { return each.role.side != Side::Unknown; });
    if (place.site == Site::Unknown || hasSite)
        return;
    for (Channel& channel : stream.channels) {
        channel.role.site = place.site;
        channel.role.side = hasSide ? channel.role.side : place.side;
    }
}

std::string subjectOfColumn(TextTable& table, const TextColumn& column)
{
    const std::string& first = column.runs.front().text;
    const auto other = std::ranges::find_if(
        column.runs, [&](const auto& run) { return run.text != first && !isMissingCell(run.text); });
    if (other != column.runs.end())
        table.warnings.push_back(say("{}, line {}: the subject changes from {} to {}, but all rows are read as one "
                                     "person's. Save each person in a file of their own.",
                                     table.fileName, table.lines[other->firstRow], excerpt(first),
                                     excerpt(other->text)));
    return first;
}

/// Sorts the columns into channels, events and the subject.
Recording sortColumns(TextTable& table, const std::vector<ColumnMeaning>& meanings, Stream stream, char decimalMark,
                      const ReadOptions& options)
{
    Recording recording;
    const std::vector<bool> holdsLabels = takeLabelColumns(table, meanings, stream, decimalMark, options, recording);
    std::vector<std::string> names;
    std::vector<std::string> empty;
    std::vector<std::string> textual;
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        TextColumn& column = table.columns[i];
        const ColumnKind kind = meanings[i].kind;
        if (kind == ColumnKind::Subject && !column.runs.empty())
            recording.subject = subjectOfColumn(table, column);
        const bool isNamedAsLabels = kind == ColumnKind::Flag || kind == ColumnKind::Labels;
        if (holdsLabels[i] || (kind != ColumnKind::Signal && !isNamedAsLabels))
            continue;
        if (auto numbers = isNamedAsLabels ? numbersInColumn(column, table.rows(), decimalMark) : std::nullopt) {
            column.numbers = std::move(*numbers);
            column.isText = false;
        }
        if (isEmptyColumn(column) || column.calendar) {
            (column.isText || column.calendar ? textual : empty).push_back(column.name);
            continue;
        }
        names.push_back(uniqueName(withoutUnit(column.name), names));
        stream.channels.push_back({names.back(), meanings[i].unit, meanings[i].role,
                                   column.spilled.empty() ? Samples(std::move(column.numbers)) : column.spilled});
    }

    if (stream.channels.empty())
        fail("{} has no column of samples.", table.fileName);
    if (!empty.empty())
        table.warnings.push_back(say("{}: empty columns were left out: {}.", table.fileName, someOf(empty)));
    if (!textual.empty())
        table.warnings.push_back(say("{}: columns of text were left out: {}.", table.fileName, someOf(textual)));
    placeByFileName(stream);
    warnOfGaps(table, stream);
    dropAbsurdValues(stream, table.fileName, table.lines, recording);
    std::ranges::copy(inferUnits(stream, table.fileName, recording.changedReadings),
                      std::back_inserter(recording.warnings));
    recording.streams.push_back(std::move(stream));
    return recording;
}

/// The columns that share one time column.
struct TablePart {
    TextTable table;
    std::vector<ColumnMeaning> meanings;
};

std::size_t filledRows(const TextColumn& column)
{
    std::size_t rows = column.values().size();
    while (rows > 0 && std::isnan(column.values()[rows - 1]))
        --rows;
    return rows;
}

/// The time columns of a table that sets signals side by side, each after its own time in the same unit.
std::vector<std::size_t> timesOfParts(const TextTable& table, const std::vector<ColumnMeaning>& meanings)
{
    const auto isSignal = [&](std::size_t i) { return i < meanings.size() && meanings[i].kind == ColumnKind::Signal; };
    const auto stem = [&](std::size_t i) {
        std::string name = table.columns[i].name;
        std::erase_if(name, [](char c) { return c < 'A'; });
        return name;
    };
    std::vector<std::size_t> times;
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        const TextColumn& column = table.columns[i];
        if (meanings[i].kind != ColumnKind::Time || isEmptyColumn(column) || column.calendar || !isSignal(i + 1))
            continue;
        if (times.empty() || stem(i) == stem(times.front()) ||
            filledRows(column) != filledRows(table.columns[times.front()]))
            times.push_back(i);
    }
    return times;
}

/// Truncates a part's columns to the length of its time column, since a faster signal beside it has more rows.
void cutToTime(TextTable& table, const TextColumn& time)
{
    const std::size_t rows = filledRows(time);
    if (std::ranges::any_of(table.columns, [&](const TextColumn& column) { return filledRows(column) > rows; }))
        return;
    table.lines.resize(rows);
    for (TextColumn& column : table.columns) {
        if (column.spilled.empty())
            column.numbers.resize(column.isText ? 0 : rows);
        else
            column.spilled = {column.values().first(rows), std::make_shared<Samples>(column.spilled)};
        std::erase_if(column.runs, [&](const TextColumn::Run& run) { return run.firstRow >= rows; });
    }
}

std::vector<TablePart> partsOf(TextTable table, const std::vector<ColumnMeaning>& meanings)
{
    const std::vector<std::size_t> times = timesOfParts(table, meanings);
    std::vector<TablePart> parts;
    if (times.size() < 2) {
        parts.push_back({std::move(table), meanings});
        return parts;
    }
    std::vector<std::size_t> timeOfPart;
    std::size_t part = 0;
    parts.push_back({{table.fileName, {}, table.lines, table.warnings}});
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        if (std::ranges::binary_search(times, i)) {
            const auto isSame = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
            part = 0;
            while (part < timeOfPart.size() && !std::ranges::equal(parts[part].table.columns[timeOfPart[part]].numbers,
                                                                   table.columns[i].numbers, isSame))
                ++part;
            if (part < timeOfPart.size())
                continue;
            if (part == parts.size())
                parts.push_back({{table.fileName, {}, table.lines}});
            timeOfPart.push_back(parts[part].meanings.size());
        }
        parts[part].table.columns.push_back(std::move(table.columns[i]));
        parts[part].meanings.push_back(meanings[i]);
    }
    for (std::size_t i = 0; i < parts.size(); ++i)
        cutToTime(parts[i].table, parts[i].table.columns[timeOfPart[i]]);
    return parts;
}

void shiftRecording(Recording& recording, double byS)
{
    for (Stream& stream : recording.streams) {
        std::vector<double> timeS(stream.timeS.begin(), stream.timeS.end());
        for (double& t : timeS)
            t += byS;
        stream.timeS = std::move(timeS);
    }
    for (AnnotationSet& set : recording.annotationSets) {
        for (Event& event : set.events)
            event.time = {event.time.startS + byS, event.time.endS + byS};
    }
}

} // namespace

Recording joinedRecording(std::vector<Recording> parts)
{
    if (parts.size() == 1)
        return std::move(parts.front());
    Recording whole;
    for (const Recording& part : parts) {
        if (part.start && (!whole.start || part.start->seconds < whole.start->seconds))
            whole.start = part.start;
    }
    std::vector<std::string> names;
    for (Recording& part : parts) {
        if (part.start && whole.start && part.start->seconds > whole.start->seconds)
            shiftRecording(part, part.start->seconds - whole.start->seconds);
        for (Stream& stream : part.streams) {
            stream.name = names.emplace_back(uniqueName(stream.name, names));
            whole.streams.push_back(std::move(stream));
        }
        for (const AnnotationSet& set : part.annotationSets) {
            whole.annotationSets.resize(1, {importedRater, {}, true});
            std::ranges::copy(set.events, std::back_inserter(whole.annotationSets.front().events));
            sortByTime(whole.annotationSets.front().events);
        }
        std::ranges::copy(part.settings, std::back_inserter(whole.settings));
        std::ranges::copy(part.changedReadings, std::back_inserter(whole.changedReadings));
        whole.subject = whole.subject.empty() ? part.subject : whole.subject;
        for (const std::string& warning : part.warnings) {
            if (std::ranges::count(whole.warnings, warning) == 0)
                whole.warnings.push_back(warning);
        }
    }
    return whole;
}

void applyTimeSettings(const std::vector<std::string>& names, std::vector<ColumnMeaning>& meanings,
                       const ReadOptions& options)
{
    const std::string time = table_settings::chosen(options, table_settings::time(names));
    const std::string unit = table_settings::chosen(options, table_settings::timeUnit());
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        if (!time.empty() && names[i] == time)
            meanings[i] = {.kind = ColumnKind::Time, .unit = meanings[i].unit};
        else if (!time.empty() && meanings[i].kind == ColumnKind::Time)
            meanings[i].kind = ColumnKind::Unused;
        if (!unit.empty() && meanings[i].kind == ColumnKind::Time)
            meanings[i].unit = unit;
    }
}

Recording recordingOfTable(TextTable table, const std::vector<ColumnMeaning>& meanings, const TableLayout& layout,
                           const std::filesystem::path& path, const ReadOptions& options)
{
    std::vector<TablePart> parts = partsOf(std::move(table), meanings);
    // A stated rate can be that of one part only.
    const std::string preamble =
        parts.size() == 1 ? takeRateColumn(parts[0].table, parts[0].meanings) + layout.preamble : "";
    if (!options.rateHz && !statedRate(preamble) && table_settings::given(options, "time").empty())
        takeUnnamedTime(parts[0].table, parts[0].meanings);
    std::vector<Recording> recordings;
    for (TablePart& part : parts) {
        TableTime time = timeOfTable(part.table, part.meanings, preamble, path, options);
        Recording& recording = recordings.emplace_back(
            sortColumns(part.table, part.meanings, std::move(time.stream), layout.decimalMark, options));
        recording.start = time.start;
        std::ranges::copy(time.changedReadings, std::back_inserter(recording.changedReadings));
        std::ranges::copy(part.table.warnings, std::back_inserter(recording.warnings));
        if (Stream& stream = recording.streams.front(); parts.size() > 1)
            stream.name += fmt::format(" {:.6g} Hz", stream.rateHz);
    }
    return joinedRecording(std::move(recordings));
}

} // namespace fogscope
