#include "core/formats/elan/column_export.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/elan/export_documents.h"
#include "core/formats/elan/time_cells.h"
#include "core/formats/elan/time_pairs.h"
#include "core/formats/text/cells.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace fogscope::elan {
namespace {

enum class TimeRole { Unknown, Begin, End, Duration };

struct TimeColumn {
    std::size_t index = 0;
    /// Nothing if the header does not say, and the cells must.
    std::optional<TimeFormat> format;
    TimeCodeRate rate = TimeCodeRate::Pal;
};

/// The columns that give one time in several formats.
struct TimeGroup {
    std::string name;
    TimeRole role = TimeRole::Unknown;
    std::vector<TimeColumn> columns;
};

bool holdsAny(std::string_view text, std::initializer_list<std::string_view> parts)
{
    return std::ranges::any_of(parts, [&](std::string_view part) { return text.find(part) != std::string_view::npos; });
}

TimeRole roleOfName(const std::string& name)
{
    if (holdsAny(name, {"dura", "duur", "dauer", "durée", "varaktighet", "längd", "лительность", "родолжительность",
                        "持续", "时长", "持続", "長さ", "지속"}))
        return TimeRole::Duration;
    if (holdsAny(name,
                 {"begin", "start", "anfang", "début", "inici", "iníci", "inizi", "ачал", "开始", "開始", "시작"}))
        return TimeRole::Begin;
    return holdsAny(name, {"end", "eind", "fin", "slut", "онец", "онца", "кончани", "结束", "終了", "종료"})
               ? TimeRole::End
               : TimeRole::Unknown;
}

/// From the part of a header after " - ". Nothing if it is no format of time.
std::optional<TimeColumn> columnOfFormat(std::size_t index, const std::string& format)
{
    if (holdsAny(format, {"pal", "ntsc"}))
        return TimeColumn{index, TimeFormat::TimeCode,
                          holdsAny(format, {"ntsc"}) ? TimeCodeRate::Ntsc
                          : holdsAny(format, {"50"}) ? TimeCodeRate::Pal50
                                                     : TimeCodeRate::Pal};
    if (!holdsAny(format, {"ms", "sec", "sek", "seg", "мс", "сек", "秒", "초"}))
        return std::nullopt;
    return TimeColumn{index, holdsAny(format, {":", "："}) ? TimeFormat::Clock
                             : holdsAny(format, {"."})     ? TimeFormat::Seconds
                             : holdsAny(format, {"ms", "мс", "毫", "ミリ", "밀리"})
                                 ? std::optional(TimeFormat::Milliseconds)
                                 : std::nullopt};
}

std::vector<TimeGroup> timeGroupsOf(const Row& header)
{
    std::vector<TimeGroup> groups;
    for (std::size_t i = 0; i < header.cells.size(); ++i) {
        const std::string cell = lowered(header.cells[i]);
        const std::size_t dash = cell.rfind(" - ");
        const bool isBare = cell == "begin time" || cell == "end time" || cell == "duration";
        const auto column = isBare                      ? TimeColumn{i}
                            : dash == std::string::npos ? std::nullopt
                                                        : columnOfFormat(i, cell.substr(dash + 3));
        if (!column)
            continue;
        if (const std::string name = cell.substr(0, dash); groups.empty() || groups.back().name != name)
            groups.push_back({name, roleOfName(name)});
        groups.back().columns.push_back(*column);
    }
    // ELAN writes them in this order, whatever it calls them.
    if (groups.size() == 3 && std::ranges::count(groups, TimeRole::Unknown, &TimeGroup::role) > 0) {
        for (std::size_t i = 0; i < groups.size(); ++i)
            groups[i].role = std::array{TimeRole::Begin, TimeRole::End, TimeRole::Duration}.at(i);
    }
    return groups;
}

/// Reads the time of each row from the groups' most exact columns.
class RowTimes {
public:
    RowTimes(const EventTable& table, const std::vector<Row>& rows, AnnotationFile& file) : m_table(table)
    {
        std::vector<TimeGroup> groups = timeGroupsOf(table.header);
        if (groups.size() == 3)
            std::ranges::stable_sort(groups, {}, &TimeGroup::role);
        TimeFormat shown = TimeFormat::Milliseconds;
        for (std::size_t i = 0; i < m_columns.size(); ++i) {
            // A spreadsheet spoils milliseconds least.
            m_columns.at(i) = std::ranges::min(groups[i].columns, {}, [](const TimeColumn& each) {
                return each.format.value_or(TimeFormat::Seconds);
            });
            m_roles.at(i) = groups[i].role;
            for (const Row& row : rows)
                shown = std::max(shown, formatShownBy(cellAt(row, m_columns.at(i).index)));
        }
        if (!m_columns[0].format && shown == TimeFormat::Milliseconds)
            file.warnings.push_back(say("{}: its times have no unit, and are taken to be in ms.", table.fileName()));
        if (m_columns[0].format == TimeFormat::Milliseconds && shown != TimeFormat::Milliseconds)
            file.changedReadings.push_back(say("marks between thousands are not taken for decimal marks"));
        for (TimeColumn& column : m_columns)
            column.format = column.format.value_or(shown);
    }

    /// The two numbers of a row, as they stand.
    Interval numbersOf(const Row& row) const { return {read(row, m_columns[0]), read(row, m_columns[1])}; }
    TimeRole roleOf(std::size_t number) const { return m_roles.at(number); }

private:
    double read(const Row& row, const TimeColumn& column) const
    {
        if (const auto timeS =
                secondsIn(cellAt(row, column.index), column.format.value_or(TimeFormat::Seconds), column.rate))
            return *timeS;
        fail("{}, line {}: cell {} is not a time.", m_table.fileName(), row.line, column.index + 1);
    }

    const EventTable& m_table;
    std::array<TimeColumn, 2> m_columns;
    std::array<TimeRole, 2> m_roles{};
};

std::vector<Interval> timesOfRows(const EventTable& table, const std::vector<Row>& rows, AnnotationFile& file)
{
    const RowTimes reader(table, rows, file);
    std::vector<Interval> times;
    std::ranges::transform(rows, std::back_inserter(times), [&](const Row& row) { return reader.numbersOf(row); });
    const bool hasDurations = reader.roleOf(1) == TimeRole::Unknown ? holdDurations(times, {}, table, file)
                                                                    : reader.roleOf(1) == TimeRole::Duration;
    for (Interval& time : times) {
        if (hasDurations)
            time = reader.roleOf(0) == TimeRole::End ? Interval{time.startS - time.endS, time.startS}
                                                     : Interval{time.startS, time.startS + time.endS};
    }
    return times;
}

std::vector<std::size_t> tierColumnsOf(const EventTable& table)
{
    std::vector<bool> isTier(table.header.filledWidth(), true);
    // The columns of the documents' names have translated headers too, so they are known by their cells.
    if (const std::vector<Row> rows = table.rows(); !rows.empty()) {
        for (std::size_t i = 0; i < isTier.size(); ++i)
            isTier[i] = !namesDocument(cellAt(rows.front(), i));
    }
    for (const TimeGroup& group : timeGroupsOf(table.header)) {
        for (const TimeColumn& column : group.columns)
            isTier[column.index] = false;
    }
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i < isTier.size(); ++i) {
        const std::string name = lowered(table.header.cells[i]);
        if (isTier[i] && name != "file" && name != "file path" && !name.ends_with("description"))
            columns.push_back(i);
    }
    return columns;
}

/// A value without the " [a12]" that ELAN adds if it is asked for the annotations' ids.
std::string_view withoutId(std::string_view value)
{
    const std::size_t at = value.rfind("[a");
    const bool hasId = at != std::string_view::npos && value.ends_with(']') &&
                       parseNumber(value.substr(at + 2, value.size() - at - 3));
    return hasId ? trimmed(value.substr(0, at)) : value;
}

/// A sliced export starts a row wherever an annotation of any tier starts or ends, so its rows never overlap.
bool mayBeSliced(const std::vector<Interval>& times)
{
    return std::ranges::adjacent_find(times, [](Interval a, Interval b) { return b.startS < a.endS - sameMomentS; }) ==
           times.end();
}

void addTierColumns(const EventTable& table, const std::vector<Row>& rows, const std::vector<Interval>& times,
                    TierCollector& tiers, AnnotationFile& file)
{
    const std::vector<std::size_t> columns = tierColumnsOf(table);
    // A slice ends because some tier changes. Equal rows that meet are two annotations.
    std::vector<bool> isSlice(rows.size());
    const bool isSliced = mayBeSliced(times);
    for (std::size_t i = 1; isSliced && i < rows.size(); ++i)
        isSlice[i] = std::abs(times[i].startS - times[i - 1].endS) < sameMomentS &&
                     std::ranges::any_of(columns, [&](std::size_t column) {
                         return cellAt(rows[i], column) != cellAt(rows[i - 1], column);
                     });

    std::vector<bool> hasValue(rows.size());
    bool joinedAny = false;
    for (const std::size_t column : columns) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            const std::string_view value = cellAt(rows[i], column);
            // With one tier, a row is one of its annotations even if that has no value.
            if (value.empty() && columns.size() > 1)
                continue;
            Interval time = times[i];
            for (hasValue[i] = true; i + 1 < rows.size() && isSlice[i + 1] && cellAt(rows[i + 1], column) == value;
                 hasValue[i] = joinedAny = true)
                time.endS = times[++i].endS;
            tiers.add(table.header.cells[column], {time, unquoted(withoutId(value))});
        }
    }
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (!hasValue[i])
            file.warnings.push_back(
                say("{}, line {}: no tier has a value, so the row was left out.", table.fileName(), rows[i].line));
    }
    if (joinedAny) {
        file.warnings.push_back(say(
            "{} is a sliced export. Rows that follow on with the same value are one annotation.", table.fileName()));
        file.changedReadings.push_back(say("the slices of an annotation are one event"));
    }
}

} // namespace

bool isColumnExport(const EventTable& table, const Row& next)
{
    const std::vector<TimeGroup> groups = timeGroupsOf(table.header);
    if (groups.size() != 2 && groups.size() != 3)
        return false;
    if (groups[0].role != TimeRole::Unknown && groups[1].role != TimeRole::Unknown && groups[0].role != groups[1].role)
        return groups[0].name.starts_with("begin time") || std::ranges::any_of(next.cells, spellsText) ||
               next.filledWidth() < table.header.filledWidth();
    return groups[0].columns[0].index == 0 && std::ranges::any_of(next.cells, spellsText);
}

AnnotationFile readColumnExport(const EventTable& table)
{
    AnnotationFile file{.onVideoClock = true};
    const Document document = documentOfExport(table, file);
    std::vector<Row> rows;
    std::vector<Interval> times;
    const std::vector<Interval> allTimes = timesOfRows(table, document.rows, file);
    for (std::size_t i = 0; i < allTimes.size(); ++i) {
        table.checkWidth(document.rows[i]);
        if (table.hasLength(allTimes[i], document.rows[i], file)) {
            rows.push_back(document.rows[i]);
            times.push_back(allTimes[i]);
        }
    }

    TierCollector tiers;
    const auto tierColumn = table.column({"tier"});
    const auto valueColumn = table.column({"annotation"});
    for (std::size_t i = 0; tierColumn && valueColumn && i < rows.size(); ++i)
        tiers.add(cellAt(rows[i], tierColumn), {times[i], unquoted(cellAt(rows[i], valueColumn))});
    if (!tierColumn || !valueColumn)
        addTierColumns(table, rows, times, tiers, file);
    tiers.finish(table, file);
    settleOffset(table, file);
    return file;
}

} // namespace fogscope::elan
