#include "core/formats/text/label_columns.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace fogscope {
namespace {

/// One value for each row, from one for each run.
template <typename Value, typename Convert>
std::vector<Value> expandRuns(const TextColumn& column, std::size_t rows, Convert convert)
{
    std::vector<Value> values;
    for (std::size_t i = 0; i < column.runs.size(); ++i)
        values.resize(i + 1 < column.runs.size() ? column.runs[i + 1].firstRow : rows, convert(column.runs[i]));
    return values;
}

template <typename Predicate>
void addEvents(std::vector<Event>& events, const Stream& stream, const std::string& label, Predicate isInside)
{
    std::vector<bool> flags(stream.size());
    for (std::size_t i = 0; i < flags.size(); ++i)
        flags[i] = isInside(i);
    const std::vector<Event> found = eventsFrom(flaggedIntervals(stream, flags), label);
    events.insert(events.end(), found.begin(), found.end());
}

std::optional<std::vector<Event>> eventsInCodes(TextTable& table, const TextColumn& column,
                                                const ColumnMeaning& meaning, const Stream& stream,
                                                const std::vector<double>& codes)
{
    const auto codesUpTo = [&](double highest) {
        return std::ranges::all_of(codes, [&](double c) { return std::isnan(c) || c == 0 || c == 1 || c == highest; });
    };
    const bool isFlag = meaning.kind == ColumnMeaning::Kind::Flag;
    if (codesUpTo(1)) {
        std::vector<Event> events;
        addEvents(events, stream, isFlag ? meaning.label : label::fog, [&](std::size_t i) { return codes[i] == 1; });
        // In a column of only ones and blanks, a blank means no event. If there are zeros too, it means not rated.
        if (std::ranges::count(codes, 0) > 0 &&
            std::ranges::any_of(codes, [](double code) { return std::isnan(code); })) {
            addEvents(events, stream, label::task, [&](std::size_t i) { return !std::isnan(codes[i]); });
            table.warnings.push_back(
                say("{}: column {} has empty cells, which are taken as not rated.", table.fileName, column.name));
        }
        if (!isFlag && !events.empty())
            table.warnings.push_back(say("{}: 1 in column {} is taken to mean FOG.", table.fileName, column.name));
        return events;
    }
    if (codesUpTo(2) && (!isFlag || meaning.label == label::fog)) {
        table.warnings.push_back(say("{}: column {} is taken to have Daphnet's coding, with 2 for FOG, 1 for the "
                                     "rest of the task and 0 outside it.",
                                     table.fileName, column.name));
        return eventsInDaphnetCoding(codes, stream);
    }
    return std::nullopt;
}

bool flagValue(const TextTable& table, const TextColumn& column, const TextColumn::Run& run, const std::string& label,
               char decimalMark)
{
    const std::string word = lowered(run.text);
    const auto number = parseNumber(word, decimalMark);
    if (number == 1 || word == "true" || word == "yes" || word == "y" || word == "x" || labelFor(word) == label)
        return true;
    if (number == 0 || word == "false" || word == "n" || word.starts_with("no") || isMissingCell(word))
        return false;
    fail("{}, line {}: \"{}\" is neither 0 nor 1 (column {}).", table.fileName, table.lines[run.firstRow], run.text,
         column.name);
}

} // namespace

std::optional<std::vector<double>> numbersInColumn(const TextColumn& column, std::size_t rows, char decimalMark)
{
    const auto isNumber = [&](const auto& run) {
        return isMissingCell(run.text) || parseNumber(run.text, decimalMark);
    };
    if (!std::ranges::all_of(column.runs, isNumber))
        return std::nullopt;
    return expandRuns<double>(column, rows,
                              [&](const auto& run) { return parseNumber(run.text, decimalMark).value_or(missing); });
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
    if (const auto codes = numbersInColumn(column, table.rows(), decimalMark))
        return eventsInCodes(table, column, meaning, stream, *codes);

    std::vector<Event> events;
    if (meaning.kind == ColumnMeaning::Kind::Flag) {
        const auto flags = expandRuns<bool>(column, table.rows(), [&](const auto& run) {
            return flagValue(table, column, run, meaning.label, decimalMark);
        });
        return eventsFrom(flaggedIntervals(stream, flags), meaning.label);
    }

    std::set<std::string> unknown;
    for (const TextColumn::Run& run : column.runs) {
        if (labelFor(run.text).empty() && !isMissingCell(run.text) && unknown.size() < 10)
            unknown.insert(run.text);
    }
    for (const char* label : {label::fog, label::vol, label::turn, label::task}) {
        const auto flags =
            expandRuns<bool>(column, table.rows(), [&](const auto& run) { return labelFor(run.text) == label; });
        addEvents(events, stream, label, [&](std::size_t i) { return bool(flags[i]); });
    }
    if (!unknown.empty())
        table.warnings.push_back(say("{}: column {} has values that are not labels, which give no events: {}.",
                                     table.fileName, column.name, joined({unknown.begin(), unknown.end()}, ", ")));
    return events;
}

} // namespace fogscope
