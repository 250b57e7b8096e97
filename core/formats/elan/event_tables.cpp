#include "core/formats/elan/event_tables.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/words.h"
#include "core/formats/elan/boris_export.h"
#include "core/formats/elan/column_export.h"
#include "core/formats/elan/row_export.h"
#include "core/formats/elan/time_cells.h"
#include "core/formats/labels/freeze_terms.h"
#include "core/formats/labels/label_words.h"
#include "core/formats/limits.h"

#include <algorithm>

namespace fogscope::elan {
namespace {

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

AnnotationFile readOwnTable(const EventTable& table)
{
    AnnotationFile file;
    const std::size_t start = table.column({"start_s"}).value_or(0);
    const std::size_t end = table.column({"end_s"}).value_or(0);
    for (const Row& row : table.rows()) {
        table.checkWidth(row);
        const auto timeIn = [&](std::size_t column) {
            if (const auto timeS = secondsIn(cellAt(row, column), TimeFormat::Seconds))
                return *timeS;
            fail("{}, line {}: cell {} is not a time.", table.fileName(), row.line, column + 1);
        };
        Event event{.time = {timeIn(start), timeIn(end)}};
        std::string rater;
        for (std::size_t i = 0; i < row.filledWidth(); ++i) {
            const std::string name = lowered(table.header.cells[i]);
            if (i != start && i != end && !row.cells[i].empty())
                (name == "label"   ? event.label
                 : name == "rater" ? rater
                 : name == "note"  ? event.note
                                   : event.attributes[ownText(table.header.cells[i])]) = ownText(row.cells[i]);
        }
        if (event.label.empty())
            fail("{}, line {}: the event has no label.", table.fileName(), row.line);
        if (respell(event) && file.changedReadings.empty())
            file.changedReadings.push_back(say("other spellings of labels, types and triggers are understood"));
        if (!table.hasLength(event.time, row, file))
            continue;
        const auto set = std::ranges::find(file.sets, rater, &AnnotationSet::rater);
        (set == file.sets.end() ? file.sets.emplace_back(AnnotationSet{rater}) : *set).events.push_back(event);
    }
    return file;
}

struct RecognisedTable {
    EventTable table;
    AnnotationFile (*read)(const EventTable&);
};

std::optional<RecognisedTable> recognisedTable(std::string_view text)
{
    // BORIS lists an observation's media and variables above its header.
    constexpr std::size_t mostRowsAbove = 60;
    const std::string_view head = text.substr(0, 1 << 16);
    for (const char delimiter : {'\t', ',', ';'}) {
        std::vector<Row> rows;
        RowScanner scanner(head, delimiter);
        for (Row row; rows.size() < mostRowsAbove && scanner.next(row);) {
            if (!row.isBlank() && !row.isComment() && (row.terminated || head.size() < 1 << 16))
                rows.push_back(row);
        }
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const EventTable table{text, delimiter, rows[i]};
            if (table.column({"start_s"}) && table.column({"end_s"}) && table.column({"label"}))
                return RecognisedTable{table, readOwnTable};
            if (isBorisExport(table))
                return RecognisedTable{table, readBorisExport};
            if (isColumnExport(table, i + 1 < rows.size() ? rows[i + 1] : Row()))
                return RecognisedTable{table, readColumnExport};
        }
        rows.resize(std::min<std::size_t>(rows.size(), 20));
        if (isRowExport(rows, delimiter))
            return RecognisedTable{{text, delimiter}, readRowExport};
    }
    return std::nullopt;
}

} // namespace

bool isEventTable(std::string_view text)
{
    return recognisedTable(text).has_value();
}

AnnotationFile parseEventTable(std::string_view text, const std::string& fileName)
{
    return parseEventTable(text, fileName, {});
}

AnnotationFile parseEventTable(std::string_view text, const std::filesystem::path& path, const ReadOptions& options)
{
    auto found = recognisedTable(text);
    if (!found)
        fail("{} is not an annotation file: an ELAN document, an export of ELAN or BORIS, or a table with the columns "
             "start_s, end_s and label.",
             path.filename().string());
    EventTable& table = found->table;
    table.path = path;
    table.options = options;
    if (table.header.cells.size() > limits::columns)
        fail("{} has more than {} columns, which is the limit.", table.fileName(), limits::columns);
    return found->read(table);
}

} // namespace fogscope::elan
