#include "core/formats/text/table_labels.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/base/words.h"
#include "core/formats/labels/label_answers.h"
#include "core/formats/text/cells.h"
#include "core/formats/text/table_events.h"

#include <algorithm>
#include <set>

namespace fogscope {
namespace {

std::vector<LabelColumn> labelColumnsOf(const TextTable& table, const std::vector<ColumnMeaning>& meanings,
                                        const Stream& stream, char decimalMark, const ReadOptions& options)
{
    using Kind = ColumnMeaning::Kind;
    std::vector<LabelColumn> columns;
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        const ColumnMeaning& meaning = meanings[i];
        const TextColumn& cells = table.columns[i];
        // "FOG (rater 1)" and "FOG (rater 2)" differ in their brackets alone.
        const std::string bare = withoutUnit(cells.name);
        const bool isShared =
            meaning.kind == Kind::Flag &&
            std::ranges::count(table.columns, bare, [](const TextColumn& each) { return withoutUnit(each.name); }) > 1;
        const std::string name = isShared ? cells.name : bare;
        const bool isNamed =
            meaning.kind == Kind::Flag || meaning.kind == Kind::Labels || hasLabelAnswer(options, name);
        const bool isBare =
            meaning.kind == Kind::Signal && meaning.role.quantity == Quantity::Other && !isUnitOfMeasure(meaning.unit);
        const bool isEmpty = cells.isText && std::ranges::all_of(cells.runs, isMissingCell, &TextColumn::Run::text);
        if ((!isNamed && !isBare) || cells.calendar || isEmpty)
            continue;
        LabelColumn column{i, name, meaning, ColumnValues(cells, stream, decimalMark)};
        if (isNamed || looksLikeLabels(column))
            columns.push_back(std::move(column));
    }
    return columns;
}

/// The labels that columns give beyond doubt.
std::set<std::string> statedLabels(const std::vector<LabelColumn>& columns, const ReadOptions& options)
{
    std::set<std::string> stated;
    for (const LabelColumn& column : columns) {
        if (const auto answer = answeredLabel(options, column.name))
            stated.insert(*answer);
        else if (column.statesItsLabel())
            stated.insert(column.meaning.label);
    }
    return stated;
}

/// Another column that is named for FOG as this one is, as two raters' are.
const LabelColumn* earlierFreezeColumn(const std::vector<LabelColumn>& columns, const LabelColumn& column,
                                       const ReadOptions& options)
{
    const auto isOfFreezes = [&](const LabelColumn& each) {
        return each.statesItsLabel() && each.meaning.label == label::fog && !edgeMarkerIn(each.name) &&
               !hasLabelAnswer(options, each.name);
    };
    const auto first = std::ranges::find_if(columns, isOfFreezes);
    return isOfFreezes(column) && &*first != &column ? &*first : nullptr;
}

ColumnReading answeredReading(const LabelColumn& column, const ColumnReading& assumed, const ReadOptions& options)
{
    ColumnReading reading = readingWhere(column, [&](const std::string& value) {
        return answeredLabel(options, column.name, value).value_or(assumed.labels.at(value));
    });
    const auto whole = answeredLabel(options, column.name);
    reading.isTaken = reading.isTaken || (whole ? !whole->empty() : assumed.isTaken);
    return reading;
}

bool spansDropout(const Stream& stream, Interval time)
{
    const IndexRange rows = indicesIn(stream.timeS, time);
    const auto next = std::ranges::upper_bound(stream.stretches, rows.begin, {}, &IndexRange::begin);
    return next != stream.stretches.end() && next->begin < rows.end;
}

void noteChangedWords(const LabelColumn& column, const ColumnReading& reading, Recording& recording)
{
    for (const auto& [value, label] : reading.labels) {
        if (!column.holdsCodes() && wasLabelWord(value) == label.empty())
            recording.changedReadings.push_back(say("“{}” in column {} gives {}", excerpt(value), column.name,
                                                    label.empty() ? say("no events") : label));
    }
}

/// Whether release 0.1.0 made events of a column.
bool gaveEventsBefore(const LabelColumn& column)
{
    const ColumnValues& values = column.values;
    const bool wasNamed =
        (wasLabelWord(column.name) && hasAny({lowered(column.meaning.unit)}, {"", "flag", "0/1", "-"})) ||
        column.meaning.kind == ColumnMeaning::Kind::Labels;
    return wasNamed && (values.areFlags() ? !values.all(meansAbsent)
                                          : column.hasDaphnetCodes() || !values.all([](const std::string& value) {
                                                return !wasLabelWord(value);
                                            }));
}

} // namespace

std::vector<bool> takeLabelColumns(const TextTable& table, const std::vector<ColumnMeaning>& meanings,
                                   const Stream& stream, char decimalMark, const ReadOptions& options,
                                   Recording& recording)
{
    const std::vector<LabelColumn> columns = labelColumnsOf(table, meanings, stream, decimalMark, options);
    const std::set<std::string> stated = statedLabels(columns, options);
    std::vector<bool> isTaken(meanings.size());
    TableEvents events;
    for (const LabelColumn& column : columns) {
        const ColumnValues& values = column.values;
        const bool isAnswered = hasLabelAnswer(options, column.name);
        if (const std::string attribute = freezeAttributeNamed(column.name);
            !attribute.empty() && !column.holdsCodes() && !isAnswered) {
            events.addAttribute(column, attribute + "_text");
            isTaken[column.index] = true;
            continue;
        }
        ColumnReading reading = assumedReading(column, stated, table);
        if (const LabelColumn* first = earlierFreezeColumn(columns, column, options))
            reading.doubt = say("and column {} both mark FOG, and are taken as one rater's", first->name);
        const bool givesEvents = reading.isTaken && !values.all(meansAbsent);
        if (!isAnswered && givesEvents != gaveEventsBefore(column))
            recording.changedReadings.push_back(
                say("column {} {}", column.name, givesEvents ? say("gives events") : say("gives no events")));
        else if (!isAnswered && column.meaning.kind == ColumnMeaning::Kind::Labels)
            noteChangedWords(column, reading, recording);
        // Once the user explains some codes, a guess at the others no longer stands.
        if (isAnswered && column.holdsCodes() && !values.areFlags())
            reading = readingWhere(column, [](const std::string&) { return ""; });
        const std::string subject = fmt::format("{}: {}{}", table.fileName,
                                                column.name.starts_with("column ") ? "" : say("column "), column.name);
        if (!reading.doubt.empty() || isAnswered) {
            const std::size_t whole = recording.settings.size();
            offerLabelSettings(recording.settings, options,
                               {table.fileName, column.name, reading.labels, say("{} {}.", subject, reading.doubt)});
            reading = answeredReading(column, reading, options);
            const auto isFreeze = [&](const std::string& value) { return reading.labels.at(value) == label::fog; };
            if (values.firstRows().size() > 1 && !values.hasMissing() && values.all(isFreeze))
                recording.settings[whole].doubt =
                    say("{} now marks FOG in every row. Say which of its values do.", subject);
        }
        if (!reading.isTaken)
            continue;

        isTaken[column.index] = true;
        events.add(column, reading, column.hasDaphnetCodes());
        if (values.areFlags() && values.hasMissing() && !values.all(meansPresent)) {
            events.addRated(column);
            recording.warnings.push_back(say("{} has empty cells, which are taken as not rated.", subject));
        }
    }
    if (std::ranges::count(isTaken, true) == 0)
        return isTaken;
    recording.annotationSets.push_back({importedRater, events.finish(stated.contains(label::fog)), true});
    if (std::ranges::any_of(recording.annotationSets.back().events,
                            [&](const Event& event) { return spansDropout(stream, event.time); }))
        recording.changedReadings.push_back(say("a short dropout does not split an event"));
    return isTaken;
}

} // namespace fogscope
