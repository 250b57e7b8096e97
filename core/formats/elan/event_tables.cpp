#include "core/formats/elan/event_tables.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/elan/tiers.h"
#include "core/formats/limits.h"
#include "core/formats/text/row_scanner.h"

#include <algorithm>
#include <cmath>

namespace fogscope::elan {
namespace {

enum class Form { OwnTable, WithHeader, Bare };
enum class TimeFormat { Milliseconds, Seconds, Clock };

struct EventLayout {
    Form form;
    char delimiter;
    /// The header's cells, and its line. A bare export has neither.
    std::vector<std::string> names;
    std::size_t line = 0;

    std::optional<std::size_t> column(std::string_view name) const
    {
        const auto found = std::ranges::find(names, name, lowered);
        return found == names.end() ? std::nullopt : std::optional(std::size_t(found - names.begin()));
    }
};

std::optional<double> plainNumber(std::string_view cell)
{
    const auto value = parseNumber(cell, cell.find(',') == std::string_view::npos ? '.' : ',');
    return value && std::abs(*value) < 1e13 ? value : std::nullopt;
}

std::optional<double> secondsIn(std::string_view cell, TimeFormat format)
{
    if (format != TimeFormat::Clock) {
        const auto value = plainNumber(cell);
        return value && format == TimeFormat::Milliseconds ? *value / 1000 : value;
    }
    if (std::ranges::count(cell, ':') != 2)
        return std::nullopt;
    const std::size_t first = cell.find(':');
    const std::size_t last = cell.rfind(':');
    const auto hours = plainNumber(cell.substr(0, first));
    const auto minutes = plainNumber(cell.substr(first + 1, last - first - 1));
    const auto seconds = plainNumber(cell.substr(last + 1));
    if (!hours || !minutes || !seconds)
        return std::nullopt;
    return std::round(((*hours * 60 + *minutes) * 60 + *seconds) * 1000) / 1000;
}

/// ELAN always writes seconds with a decimal mark, so a whole number is in ms.
TimeFormat formatShownBy(std::string_view cell)
{
    if (cell.find(':') != std::string_view::npos)
        return TimeFormat::Clock;
    return cell.find_first_of(".,") == std::string_view::npos ? TimeFormat::Milliseconds : TimeFormat::Seconds;
}

/// The time of a row with no header: tier, participant, begin, end and duration in one or more formats, and value.
std::optional<Interval> timeOfBareRow(const Row& row)
{
    const std::vector<std::string_view>& cells = row.cells;
    const auto timeAt = [&](std::size_t i) { return secondsIn(cells[i], formatShownBy(cells[i])); };
    if (cells.size() < 4 || cells.size() > 14 || cells[0].empty() || timeAt(0))
        return std::nullopt;
    const std::size_t begin = timeAt(1) ? 1 : 2;
    std::vector<double> timesS;
    for (std::size_t i = begin; i + 1 < cells.size() && timeAt(i); ++i) {
        if (formatShownBy(cells[i]) == formatShownBy(cells[begin]))
            timesS.push_back(*timeAt(i));
    }
    const bool fits =
        timesS.size() == 2 || (timesS.size() == 3 && std::abs(timesS[1] - timesS[0] - timesS[2]) < 0.0025);
    return fits && timesS[1] >= timesS[0] ? std::optional(Interval{timesS[0], timesS[1]}) : std::nullopt;
}

std::optional<EventLayout> eventLayoutOf(std::string_view text)
{
    text = text.substr(0, 1 << 16);
    for (const char delimiter : {'\t', ',', ';'}) {
        RowScanner scanner(text, delimiter);
        int bareRows = 0;
        int rows = 0;
        for (Row row; rows < 20 && scanner.next(row);) {
            if (row.isBlank() || row.isComment())
                continue;
            ++rows;
            bareRows += delimiter == '\t' && timeOfBareRow(row) ? 1 : 0;
            EventLayout layout{Form::OwnTable, delimiter, {}, row.line};
            for (const std::string_view cell : row.cells)
                layout.names.push_back(unquoted(cell));
            if (layout.column("start_s") && layout.column("end_s") && layout.column("label"))
                return layout;
            const auto has = [&](std::string_view start) {
                return std::ranges::any_of(layout.names, [&](auto& name) { return lowered(name).starts_with(start); });
            };
            layout.form = Form::WithHeader;
            if (has("begin time") && (has("end time") || has("duration")))
                return layout;
        }
        if (rows > 0 && bareRows == rows)
            return EventLayout{Form::Bare, delimiter};
    }
    return std::nullopt;
}

std::vector<Row> rowsUnder(std::string_view text, const EventLayout& layout, const std::string& fileName)
{
    if (layout.names.size() > limits::columns)
        fail("{} has more than {} columns, which is the limit.", fileName, limits::columns);
    std::vector<Row> rows;
    RowScanner scanner(text, layout.delimiter);
    for (Row row; scanner.next(row);) {
        if (row.line <= layout.line || row.isBlank() || row.isComment())
            continue;
        if (layout.form != Form::Bare && row.filledWidth() > layout.names.size())
            fail("{}, line {}: the row has {} cells where {} are expected.", fileName, row.line, row.filledWidth(),
                 layout.names.size());
        rows.push_back(row);
    }
    return rows;
}

std::string_view cellAt(const Row& row, std::size_t column)
{
    return column < row.cells.size() ? row.cells[column] : "";
}

struct TimeColumn {
    std::size_t index = 0;
    TimeFormat format = TimeFormat::Seconds;

    double read(const Row& row, const std::string& fileName) const
    {
        if (const auto timeS = secondsIn(cellAt(row, index), format))
            return *timeS;
        fail("{}, line {}: cell {} is not a time.", fileName, row.line, index + 1);
    }
};

std::optional<TimeColumn> timeColumn(const EventLayout& layout, const std::string& name, const std::vector<Row>& rows)
{
    for (const auto& [ending, format] :
         {std::pair{" - msec", TimeFormat::Milliseconds}, std::pair{" - ss.msec", TimeFormat::Seconds},
          std::pair{" - hh:mm:ss.ms", TimeFormat::Clock}}) {
        if (const auto index = layout.column(name + ending))
            return TimeColumn{*index, format};
    }
    const auto index = layout.column(name);
    if (!index)
        return std::nullopt;
    TimeColumn column{*index, TimeFormat::Milliseconds};
    for (const Row& row : rows)
        column.format = std::max(column.format, formatShownBy(cellAt(row, *index)));
    return column;
}

/// Collects annotations into tiers, in the order in which the tiers appear.
class TierCollector {
public:
    void add(std::string_view tier, Interval time, std::string_view value)
    {
        const auto place = m_places.try_emplace(unquoted(tier), m_tiers.size());
        if (place.second)
            m_tiers.push_back({place.first->first});
        m_tiers[place.first->second].annotations.push_back({time, unquoted(value)});
    }

    /// ELAN can repeat a value on the rows of the annotations that it spans. Those repeats are dropped.
    std::vector<Event> events()
    {
        for (Tier& tier : m_tiers) {
            std::ranges::stable_sort(tier.annotations, {},
                                     [](auto& a) { return std::pair(a.time.startS, -a.time.endS); });
            std::vector<Annotation> kept;
            for (Annotation& next : tier.annotations) {
                if (kept.empty() || kept.back().value != next.value || kept.back().time.endS < next.time.endS)
                    kept.push_back(std::move(next));
            }
            tier.annotations = std::move(kept);
        }
        return eventsOfTiers(m_tiers);
    }

private:
    std::vector<Tier> m_tiers;
    std::map<std::string, std::size_t> m_places;
};

bool hasLength(Interval time, const Row& row, const std::string& fileName, AnnotationFile& file)
{
    if (time.durationS() < 0)
        fail("{}, line {}: the event ends before it starts.", fileName, row.line);
    if (time.durationS() == 0)
        file.warnings.push_back(say("{}, line {}: the event has no length, and was left out.", fileName, row.line));
    return time.durationS() > 0;
}

AnnotationFile readExportWithHeader(const EventLayout& layout, const std::vector<Row>& rows,
                                    const std::string& fileName)
{
    auto begin = timeColumn(layout, "begin time", rows);
    const auto end = timeColumn(layout, "end time", rows);
    auto last = end ? end : timeColumn(layout, "duration", rows);
    if (!begin || !last)
        fail("{} gives its times in frames. Export it again from ELAN with msec or ss.msec.", fileName);
    AnnotationFile file{.onVideoClock = true};
    if (layout.column("begin time") == begin->index) {
        begin->format = last->format = std::max(begin->format, last->format);
        if (begin->format == TimeFormat::Milliseconds)
            file.warnings.push_back(say("{}: its times have no unit, and are taken to be in ms.", fileName));
    }
    std::vector<std::size_t> tierColumns;
    for (std::size_t i = 0; i < layout.names.size(); ++i) {
        const std::string name = lowered(layout.names[i]);
        if (!name.starts_with("begin time") && !name.starts_with("end time") && name != "duration" &&
            !name.starts_with("duration - ") && name != "file" && name != "file path")
            tierColumns.push_back(i);
    }
    const auto tierColumn = layout.column("tier");
    const auto valueColumn = layout.column("annotation");
    TierCollector tiers;
    for (const Row& row : rows) {
        const double startS = begin->read(row, fileName);
        const Interval time{startS, last->read(row, fileName) + (end ? 0 : startS)};
        if (!hasLength(time, row, fileName, file))
            continue;
        if (tierColumn && valueColumn) {
            tiers.add(cellAt(row, *tierColumn), time, cellAt(row, *valueColumn));
            continue;
        }
        const auto isFilled = [&](std::size_t column) { return !cellAt(row, column).empty(); };
        if (std::ranges::none_of(tierColumns, isFilled))
            file.warnings.push_back(
                say("{}, line {}: no tier has a value, so the row was left out.", fileName, row.line));
        for (const std::size_t column : tierColumns) {
            if (isFilled(column))
                tiers.add(layout.names[column], time, row.cells[column]);
        }
    }
    file.sets.push_back({.events = tiers.events()});
    return file;
}

AnnotationFile readBareExport(const std::vector<Row>& rows, const std::string& fileName)
{
    AnnotationFile file{.onVideoClock = true};
    TierCollector tiers;
    for (const Row& row : rows) {
        const auto time = timeOfBareRow(row);
        if (!time)
            fail("{}, line {}: the row is not a tier, a begin time, an end time and a value.", fileName, row.line);
        if (hasLength(*time, row, fileName, file))
            tiers.add(row.cells.front(), *time, row.cells.back());
    }
    file.sets.push_back({.events = tiers.events()});
    return file;
}

/// Removes the leading apostrophe that stops a spreadsheet from running the cell as a formula.
std::string ownText(std::string_view cell)
{
    const bool isGuarded = cell.starts_with('\'') && trimmed(cell.substr(1)).find_first_of("=+-@") == 0;
    return unquoted(cell.substr(isGuarded ? 1 : 0));
}

AnnotationFile readOwnTable(const EventLayout& layout, const std::vector<Row>& rows, const std::string& fileName)
{
    AnnotationFile file;
    const TimeColumn start{*layout.column("start_s")};
    const TimeColumn end{*layout.column("end_s")};
    for (const Row& row : rows) {
        Event event{.time = {start.read(row, fileName), end.read(row, fileName)}};
        std::string rater;
        for (std::size_t i = 0; i < std::min(row.cells.size(), layout.names.size()); ++i) {
            const std::string name = lowered(layout.names[i]);
            if (i != start.index && i != end.index && !row.cells[i].empty())
                (name == "label"   ? event.label
                 : name == "rater" ? rater
                 : name == "note"  ? event.note
                                   : event.attributes[ownText(layout.names[i])]) = ownText(row.cells[i]);
        }
        if (event.label.empty())
            fail("{}, line {}: the event has no label.", fileName, row.line);
        for (const char* known : {label::fog, label::vol, label::turn, label::task})
            event.label = lowered(event.label) == lowered(known) ? known : event.label;
        if (!hasLength(event.time, row, fileName, file))
            continue;
        const auto set = std::ranges::find(file.sets, rater, &AnnotationSet::rater);
        (set == file.sets.end() ? file.sets.emplace_back(AnnotationSet{rater}) : *set).events.push_back(event);
    }
    return file;
}

} // namespace

bool isEventTable(std::string_view text)
{
    return eventLayoutOf(text).has_value();
}

AnnotationFile parseEventTable(std::string_view text, const std::string& fileName)
{
    const auto layout = eventLayoutOf(text);
    if (!layout)
        fail("{} is not an annotation file: an ELAN document, ELAN's tab-separated export, or a table with the columns "
             "start_s, end_s and label.",
             fileName);
    const std::vector<Row> rows = rowsUnder(text, *layout, fileName);
    if (layout->form == Form::Bare)
        return readBareExport(rows, fileName);
    return (layout->form == Form::OwnTable ? readOwnTable : readExportWithHeader)(*layout, rows, fileName);
}

} // namespace fogscope::elan
