#include "core/formats/text/label_columns.h"

#include "core/base/text.h"
#include "core/formats/text/table_labels.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

void addEvents(std::vector<Event>& events, const Stream& stream, const std::string& label,
               const std::function<bool(std::size_t)>& isInside)
{
    std::vector<bool> flags(stream.size());
    for (std::size_t i = 0; i < flags.size(); ++i)
        flags[i] = isInside(i);
    std::ranges::copy(eventsFrom(flaggedIntervals(stream, flags), label), std::back_inserter(events));
}

} // namespace

std::optional<std::vector<double>> numbersInColumn(const TextColumn& column, std::size_t rows, char decimalMark)
{
    const auto isNumber = [&](const auto& run) {
        return isMissingCell(run.text) || parseNumber(run.text, decimalMark);
    };
    if (!std::ranges::all_of(column.runs, isNumber))
        return std::nullopt;
    std::vector<double> numbers;
    for (std::size_t i = 0; i < column.runs.size(); ++i)
        numbers.resize(i + 1 < column.runs.size() ? column.runs[i + 1].firstRow : rows,
                       parseNumber(column.runs[i].text, decimalMark).value_or(missing));
    return numbers;
}

std::vector<Event> eventsInDaphnetCoding(std::span<const double> codes, const Stream& stream)
{
    std::vector<Event> events;
    addEvents(events, stream, label::fog, [&](std::size_t i) { return codes[i] == 2; });
    addEvents(events, stream, label::task, [&](std::size_t i) { return codes[i] > 0; });
    sortByTime(events);
    return events;
}

std::optional<std::vector<Event>> eventsInColumn(TextTable& table, const TextColumn& column,
                                                 const ColumnMeaning& meaning, const Stream& stream, char decimalMark)
{
    Recording read;
    takeLabelColumns({table.fileName, {column}, table.lines}, {meaning}, stream, decimalMark, {}, read);
    std::ranges::copy(read.warnings, std::back_inserter(table.warnings));
    std::ranges::copy(doubtsIn(read.settings), std::back_inserter(table.warnings));
    return read.annotationSets.empty() ? std::nullopt : std::optional(read.annotationSets.front().events);
}

} // namespace fogscope
