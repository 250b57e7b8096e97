#include "core/formats/text/table_labels.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/base/words.h"
#include "core/formats/labels/freeze_terms.h"
#include "core/formats/labels/label_answers.h"
#include "core/formats/text/cells.h"
#include "core/formats/text/column_values.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace fogscope {
namespace {

struct LabelColumn {
    std::size_t index = 0;
    std::string name;
    ColumnMeaning meaning;
    ColumnValues values;

    bool isFlag() const { return meaning.kind == ColumnMeaning::Kind::Flag; }
    bool isNamedAsLabels() const { return meaning.kind != ColumnMeaning::Kind::Signal; }
    bool statesItsLabel() const { return isFlag() && !meaning.isGuess && (values.areFlags() || !holdsCodes()); }
    bool holdsCodes() const { return values.areFlags() || values.areNumbers() || values.firstRows().empty(); }
    bool hasDaphnetCodes() const
    {
        return values.has("2") &&
               values.all([](const std::string& code) { return code == "0" || code == "1" || code == "2"; });
    }
};

/// What a column's values are taken to mean.
struct ColumnReading {
    /// For each value, its label or an empty one.
    std::map<std::string, std::string> labels;
    /// Whether the column rates the recording, even if it holds no event.
    bool isTaken = false;
    /// What is unclear, to follow "column NAME".
    std::string doubt;
};

/// The label that a cell of any column plainly gives, also as its start or end. Or an empty string.
std::string labelOfCell(const std::string& value)
{
    const auto marker = edgeMarkerIn(value);
    return labelNamed(marker ? marker->label : eventNamed(value, {}).label);
}

/// Whether a column whose name does not say so holds labels, going by its values.
bool looksLikeLabels(const LabelColumn& column)
{
    const Words words = wordsOf(column.name);
    const ColumnValues& values = column.values;
    const bool isOfDevice =
        hasAny(words, {"contact", "switch", "footswitch", "stance", "swing", "step", "steps", "sync", "trigger", "ttl",
                       "button", "battery", "charging", "valid", "unit", "sensor"});
    const bool mayHoldCodes =
        wasLabelWord(column.name) ||
        hasAny(words, {"label", "labels", "annotation", "event", "class", "activity", "state", "phase", "code",
                       "marker", "episode", "behavior", "behaviour", "target", "truth"});
    const bool varies = values.firstRows().size() + (values.hasMissing() ? 1 : 0) > 1;
    if (varies && !values.all([](const std::string& value) { return labelOfCell(value).empty(); }))
        return true;
    return varies && !isOfDevice && values.meanRunS() >= 0.2 &&
           (values.areFlags() || !values.areNumbers() || mayHoldCodes);
}

std::string someValues(const LabelColumn& column, const ColumnReading& reading)
{
    std::vector<std::string> values;
    for (const auto& [value, label] : reading.labels) {
        if (label.empty() && !meansAbsent(value) && !isOrdinaryActivity(value) && values.size() < 10)
            values.push_back(excerpt(value));
    }
    return column.values.firstRows().empty() ? say("too many") : joined(values, ", ");
}

ColumnReading readingWhere(const LabelColumn& column, const std::function<std::string(const std::string&)>& labelOf)
{
    ColumnReading reading;
    for (const auto& entry : column.values.firstRows()) {
        reading.labels[entry.first] = labelOf(entry.first);
        reading.isTaken = reading.isTaken || !reading.labels[entry.first].empty();
    }
    return reading;
}

/// A column of flags or codes. `stated` has the labels that other columns give beyond doubt.
ColumnReading readingOfCodes(const LabelColumn& column, const std::set<std::string>& stated)
{
    const ColumnValues& values = column.values;
    const bool isSure = column.isFlag() && !column.meaning.isGuess;
    const std::string label = column.isFlag() ? column.meaning.label : label::fog;
    const bool mayGuess = column.isNamedAsLabels() && !stated.contains(label) &&
                          !hasAny(wordsOf(column.name), {"activity"}) && (column.isFlag() || !values.all(meansPresent));
    if (values.areFlags() && (isSure || mayGuess)) {
        ColumnReading reading =
            readingWhere(column, [&](const std::string& value) { return meansPresent(value) ? label : ""; });
        if (!isSure && reading.isTaken)
            reading.doubt = say("does not say what it marks, and is taken to mean {}", label);
        reading.isTaken = true;
        return reading;
    }
    if (column.hasDaphnetCodes() && mayGuess && label == label::fog) {
        ColumnReading reading = readingWhere(column, [](const std::string& code) {
            return code == "2" ? label::fog : code == "1" ? label::task : "";
        });
        reading.doubt =
            say("is taken to have Daphnet's coding, with 2 for FOG, 1 for the rest of the task and 0 outside it");
        return reading;
    }
    ColumnReading reading = readingWhere(column, [](const std::string&) { return ""; });
    if (!values.all(meansAbsent))
        reading.doubt =
            values.areFlags()
                ? say("looks like labels, but does not say what it marks, so it gives no events")
                : say("holds numbers other than 0 and 1 ({}), so it is read as a channel and gives no events",
                      someValues(column, reading));
    return reading;
}

ColumnReading readingOfWords(const LabelColumn& column, const std::set<std::string>& stated, const TextTable& table)
{
    const std::string& own = column.meaning.label;
    ColumnReading reading = readingWhere(column, [&](const std::string& value) -> std::string {
        if (!column.isFlag()) {
            // Words in a column that is not named for labels are a guess, which yields to a column that is.
            const std::string label = column.isNamedAsLabels() ? labelFor(value) : labelOfCell(value);
            return !column.isNamedAsLabels() && stated.contains(label) ? "" : label;
        }
        const bool isOwn = meansPresent(value) || labelFor(value) == own || own == label::task ||
                           (own == label::fog && !(termFor("type", value) + termFor("trigger", value)).empty());
        return isOwn && !meansAbsent(value) && !(column.meaning.isGuess && stated.contains(own)) ? own : "";
    });
    const auto isUnknown = [&](const auto& entry) {
        return entry.second.empty() && !meansAbsent(entry.first) && !isOrdinaryActivity(entry.first);
    };
    std::size_t firstRow = table.rows();
    for (const auto& entry : reading.labels)
        firstRow = isUnknown(entry) ? std::min(firstRow, column.values.firstRows().at(entry.first)) : firstRow;
    if (firstRow < table.rows())
        reading.doubt = say("has values that give no events: {}. The first of them is on line {}",
                            someValues(column, reading), table.lines[firstRow]);
    reading.isTaken = reading.isTaken || (column.isFlag() && reading.doubt.empty());
    return reading;
}

/// Events and the types and triggers of freezes, which may come from other columns than the freezes do.
class TableEvents {
public:
    void add(const LabelColumn& column, const ColumnReading& reading, bool isDaphnetCoded)
    {
        std::set<std::string> labels;
        for (const auto& [value, label] : reading.labels) {
            const bool isWord = !parseNumber(value) && !meansPresent(value) && !edgeMarkerIn(value);
            if (label == label::task && isWord && labelNamed(value).empty())
                addEach(m_others, column, value, {.label = label, .attributes = {{"name", value}}});
            else if (!label.empty() && edgeMarkerIn(value))
                addEach(m_others, column, value, {.label = label, .note = value});
            else if (!label.empty())
                labels.insert(label);
            if (Event described{.label = label};
                label == label::fog && isWord && takeAsTerm(described.attributes, value))
                addEach(m_descriptions[described.attributes.begin()->first], column, value, described);
        }
        for (const std::string& label : labels) {
            const auto holds = [&](const std::string& value) {
                const std::string& own = reading.labels.at(value);
                return (own == label && !edgeMarkerIn(value)) ||
                       (isDaphnetCoded && label == label::task && own == label::fog);
            };
            for (const Interval& time : column.values.timeWhere(holds))
                (label == label::fog ? m_freezes : m_others)
                    .push_back({.time = time, .label = label, .note = edgeMarkerIn(column.name) ? column.name : ""});
        }
    }

    void addAttribute(const LabelColumn& column, const std::string& attribute)
    {
        for (const auto& entry : column.values.firstRows()) {
            if (!meansAbsent(entry.first) && !isOrdinaryActivity(entry.first))
                addEach(m_descriptions[attribute], column, entry.first,
                        {.label = label::fog, .attributes = {{attribute, entry.first}}});
        }
    }

    void addRated(const LabelColumn& column)
    {
        std::ranges::copy(eventsFrom(column.values.timeWhere([](const std::string&) { return true; }), label::task),
                          std::back_inserter(m_others));
    }

    /// With `freezesAreStated`, a type or trigger outside the freezes is not one more freeze.
    std::vector<Event> finish(bool freezesAreStated)
    {
        sortByTime(m_freezes);
        for (auto& [attribute, descriptions] : m_descriptions) {
            std::erase_if(descriptions, [&](const Event& each) {
                return freezesAreStated && freezesAt(m_freezes, each.time).empty();
            });
            sortByTime(descriptions);
            describeFreezes(m_freezes, descriptions, attribute);
        }
        std::ranges::for_each(m_freezes, mapToVocabulary);
        m_freezes.insert(m_freezes.end(), m_others.begin(), m_others.end());
        sortByTime(m_freezes);
        return std::move(m_freezes);
    }

private:
    static void addEach(std::vector<Event>& events, const LabelColumn& column, const std::string& value, Event event)
    {
        for (const Interval& time : column.values.timeWhere([&](const std::string& each) { return each == value; })) {
            event.time = time;
            events.push_back(event);
        }
    }

    std::vector<Event> m_freezes;
    std::vector<Event> m_others;
    /// By "type_text" and "trigger_text".
    std::map<std::string, std::vector<Event>> m_descriptions;
};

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
        ColumnReading reading =
            column.holdsCodes() ? readingOfCodes(column, stated) : readingOfWords(column, stated, table);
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
