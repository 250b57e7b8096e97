#include "core/formats/text/column_reading.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/base/words.h"
#include "core/formats/labels/freeze_terms.h"
#include "core/formats/text/cells.h"

#include <algorithm>

namespace fogscope {
namespace {

/// The label that a cell of any column plainly gives, also as its start or end. Or an empty string.
std::string labelOfCell(const std::string& value)
{
    const auto marker = edgeMarkerIn(value);
    return labelNamed(marker ? marker->label : eventNamed(value, {}).label);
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

} // namespace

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

ColumnReading readingWhere(const LabelColumn& column, const std::function<std::string(const std::string&)>& labelOf)
{
    ColumnReading reading;
    for (const auto& entry : column.values.firstRows()) {
        reading.labels[entry.first] = labelOf(entry.first);
        reading.isTaken = reading.isTaken || !reading.labels[entry.first].empty();
    }
    return reading;
}

ColumnReading assumedReading(const LabelColumn& column, const std::set<std::string>& stated, const TextTable& table)
{
    return column.holdsCodes() ? readingOfCodes(column, stated) : readingOfWords(column, stated, table);
}

} // namespace fogscope
