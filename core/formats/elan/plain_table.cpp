#include "core/formats/elan/plain_table.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/words.h"
#include "core/formats/elan/time_cells.h"
#include "core/formats/labels/freeze_terms.h"
#include "core/formats/labels/label_answers.h"
#include "core/formats/labels/label_words.h"

#include <algorithm>

namespace fogscope::elan {
namespace {

/// The first column with one of these names, whatever unit of time follows it.
std::optional<std::size_t> columnOfTime(const EventTable& table, std::initializer_list<std::string_view> names)
{
    for (std::size_t i = 0; i < table.header.cells.size(); ++i) {
        Words words = wordsOf(table.header.cells[i]);
        std::erase_if(words, [](const std::string& word) {
            return hasAny({word}, {"s", "sec", "seconds", "ms", "msec"});
        });
        if (words.size() == 2 && words.back() == "time")
            words.pop_back();
        if (words.size() == 1 && hasAny(words, names))
            return i;
    }
    return std::nullopt;
}

struct PlainColumns {
    explicit PlainColumns(const EventTable& table)
        : start(columnOfTime(table, {"start", "begin", "onset"})), end(columnOfTime(table, {"end", "stop", "offset"})),
          duration(end ? std::nullopt : columnOfTime(table, {"duration"})),
          label(table.column({"label", "event", "annotation", "marker"}))
    {
        if (table.column({"start_s"}) && table.column({"end_s"})) {
            start = table.column({"start_s"});
            end = table.column({"end_s"});
        }
        holdsMarkers = !start && table.header.filledWidth() == 2 && columnOfTime(table, {"time"});
        start = holdsMarkers ? columnOfTime(table, {"time"}) : start;
    }

    std::optional<std::size_t> start, end, duration, label;
    bool holdsMarkers = false;
};

Interval timeOfPlainRow(const EventTable& table, const PlainColumns& columns, const Row& row)
{
    const auto timeIn = [&](std::optional<std::size_t> column) {
        const std::string_view cell = cellAt(row, column);
        const TimeFormat format = formatShownBy(cell) == TimeFormat::Clock ? TimeFormat::Clock
                                  : hasAny(wordsOf(cellAt(table.header, column)), {"ms", "msec"})
                                      ? TimeFormat::Milliseconds
                                      : TimeFormat::Seconds;
        if (const auto timeS = secondsIn(cell, format))
            return *timeS;
        fail("{}, line {}: cell {} is not a time.", table.fileName(), row.line, column.value_or(0) + 1);
    };
    constexpr double markerS = 0.001;
    const double startS = timeIn(columns.start);
    return {startS,
            columns.end ? timeIn(columns.end) : startS + (columns.duration ? timeIn(columns.duration) : markerS)};
}

/// Removes the leading apostrophe that stops a spreadsheet from running the cell as a formula.
std::string ownText(std::string_view cell)
{
    const bool isGuarded = cell.starts_with('\'') && trimmed(cell.substr(1)).find_first_of("=+-@") == 0;
    return unquoted(cell.substr(isGuarded ? 1 : 0));
}

/// A table that was typed by hand may spell labels and attributes in its own way. Returns whether this event did.
bool respell(Event& event)
{
    const Event written = event;
    if (const std::string label = labelNamed(event.label); !label.empty())
        event.label = label;
    else if (labelFor(event.label) == label::fog && !edgeMarkerIn(event.label) &&
             takeAsTerm(event.attributes, event.label))
        event.label = label::fog;
    if (event.label != written.label)
        mapToVocabulary(event);
    for (const auto& [name, value] : std::exchange(event.attributes, {})) {
        const std::string ofFreeze = freezeAttributeNamed(name);
        const bool isKnown =
            hasAny({lowered(name)}, {"type", "trigger", "festination", "unsure", "side", "angle", "name"});
        event.attributes[!ofFreeze.empty() ? ofFreeze : isKnown ? lowered(name) : name] = value;
    }
    for (auto& [name, value] : event.attributes) {
        // A study's own words are in lower case, and stay as they are.
        if (const std::string word = termFor(name, value); !word.empty() && value != lowered(value))
            value = word;
    }
    return lowered(written.label) != lowered(event.label) || written.attributes != event.attributes;
}

/// A table that FogScope wrote may hold a study's own labels. In any other, an unknown one is a question.
void settleUnknownLabels(const EventTable& table, AnnotationFile& file)
{
    std::map<std::string, std::size_t> unknown;
    for (AnnotationSet& set : file.sets) {
        for (Event& event : set.events) {
            if (!labelNamed(event.label).empty() || edgeMarkerIn(event.label))
                continue;
            ++unknown[event.label];
            if (const std::string answer = answeredLabel(table.options, event.label).value_or(""); !answer.empty())
                event.attributes["value"] = std::exchange(event.label, answer);
        }
    }
    const bool isOwn = table.column({"rater"}) && table.column({"note"});
    for (const auto& [name, count] : unknown) {
        file.tiers.push_back(name);
        if (hasLabelAnswer(table.options, name) ||
            (!isOwn && !isOrdinaryActivity(name) && !meansAbsent(name) && file.settings.size() < 30))
            offerLabelSettings(file.settings, table.options,
                               {table.fileName(),
                                name,
                                {},
                                say("{}: the label {} is not understood, so no result counts its {}.", table.fileName(),
                                    name, counted(count, "event"))});
    }
}

} // namespace

bool isPlainTable(const EventTable& table, const Row& next)
{
    const PlainColumns columns(table);
    // A time beside a column of codes has a row for each sample.
    return columns.start && columns.label &&
           (columns.end || columns.duration || (columns.holdsMarkers && edgeMarkerIn(cellAt(next, columns.label))));
}

AnnotationFile readPlainTable(const EventTable& table)
{
    const PlainColumns columns(table);
    AnnotationFile file;
    if (!hasAny(wordsOf(cellAt(table.header, columns.start)), {"s", "sec", "seconds", "ms", "msec"}))
        file.warnings.push_back(say("{}: its times have no unit, and are taken to be in seconds.", table.fileName()));
    if (!table.column({"start_s"}) || !table.column({"end_s"}) || !table.column({"label"}))
        file.changedReadings.push_back(say("it is read as a table of events, and not as a recording"));
    bool isRespelt = false;
    for (const Row& row : table.rows()) {
        table.checkWidth(row);
        Event event{.time = timeOfPlainRow(table, columns, row)};
        std::string rater;
        for (std::size_t i = 0; i < row.filledWidth(); ++i) {
            const std::string name = lowered(table.header.cells[i]);
            if (i != columns.start && i != columns.end && i != columns.duration && !row.cells[i].empty())
                (i == columns.label ? event.label
                 : name == "rater"  ? rater
                 : name == "note"   ? event.note
                                    : event.attributes[ownText(table.header.cells[i])]) = ownText(row.cells[i]);
        }
        if (event.label.empty() && columns.holdsMarkers)
            continue;
        if (event.label.empty())
            fail("{}, line {}: the event has no label.", table.fileName(), row.line);
        isRespelt = respell(event) || isRespelt;
        if (!table.hasLength(event.time, row, file))
            continue;
        const auto set = std::ranges::find(file.sets, rater, &AnnotationSet::rater);
        (set == file.sets.end() ? file.sets.emplace_back(AnnotationSet{rater}) : *set).events.push_back(event);
    }
    if (isRespelt)
        file.changedReadings.push_back(say("other spellings of labels, types and triggers are understood"));
    settleUnknownLabels(table, file);
    return file;
}

} // namespace fogscope::elan
