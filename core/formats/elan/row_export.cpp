#include "core/formats/elan/row_export.h"

#include "core/base/error.h"
#include "core/formats/elan/export_documents.h"
#include "core/formats/elan/time_cells.h"
#include "core/formats/elan/time_pairs.h"
#include "core/formats/text/cells.h"
#include "core/formats/text/table_settings.h"

#include <algorithm>
#include <cmath>

namespace fogscope::elan {
namespace {

struct RowFormat {
    /// A spreadsheet saves ELAN's "2.0" as "2", which ELAN itself would mean as milliseconds.
    bool wholeNumbersAreSeconds = false;
    TimeCodeRate rate = TimeCodeRate::Pal;
};

struct ExportRow {
    std::string_view tier;
    /// Its first two times, as they stand.
    Interval times;
    /// Whether a third time shows that the second is the end.
    bool hasAllTimes = false;
    bool isInFrames = false;
    std::string_view value;
    /// The cells from the value on.
    std::span<const std::string_view> rest;
};

std::optional<ExportRow> exportRowFrom(const Row& row, std::size_t first, RowFormat format)
{
    const std::span<const std::string_view> cells = std::span(row.cells).subspan(std::min(first, row.cells.size()));
    std::vector<double> timesS;
    for (const std::string_view cell : cells.first(std::min<std::size_t>(cells.size(), 12))) {
        const auto timeS =
            secondsIn(cell,
                      std::max(formatShownBy(cell),
                               format.wholeNumbersAreSeconds ? TimeFormat::Seconds : TimeFormat::Milliseconds),
                      format.rate);
        if (!timeS)
            break;
        timesS.push_back(*timeS);
    }
    // Each time stands in all its formats before the next one does, with the time code last.
    const auto isTimeCode = [&](std::size_t i) { return formatShownBy(cells[i]) == TimeFormat::TimeCode; };
    std::size_t formats = 1;
    while (2 * (formats + 1) <= timesS.size() && cells[formats] != cells[formats - 1] &&
           std::abs(timesS[formats] - timesS[0]) < (isTimeCode(formats) ? 0.25 : 0.0015))
        ++formats;
    if (timesS.size() < 2 * formats)
        return std::nullopt;
    ExportRow read{
        .tier = first > 0 ? row.cells.front() : "", .times = {timesS[0], timesS[formats]}, .isInFrames = isTimeCode(0)};
    read.hasAllTimes = timesS.size() >= 3 * formats &&
                       std::abs(read.times.durationS() - timesS[2 * formats]) < (read.isInFrames ? 0.6 : 0.0025);
    read.rest = cells.subspan((read.hasAllTimes ? 3 : 2) * formats);
    read.value = read.rest.empty() ? "" : read.rest.front();
    const bool endsInText =
        read.rest.size() <= 4 && std::ranges::none_of(read.rest.subspan(read.rest.empty() ? 0 : 1), spellsNumber);
    return endsInText ? std::optional(read) : std::nullopt;
}

std::optional<ExportRow> exportRowOf(const Row& row, RowFormat format)
{
    // A participant may be a number, so the reading that accounts for all three times goes first.
    std::optional<ExportRow> best;
    const bool startsWithName = !secondsIn(row.cells.front(), formatShownBy(row.cells.front()));
    for (const std::size_t first : startsWithName ? std::vector<std::size_t>{1, 2} : std::vector<std::size_t>{0}) {
        if (const auto read = exportRowFrom(row, first, format);
            read && (!best || (read->hasAllTimes && !best->hasAllTimes)))
            best = read;
    }
    return best;
}

/// Of the two readings, the one under which more rows' three times agree. Where they tie, milliseconds would give
/// annotations too short to have been drawn, or ones that do not fit the fractions beside them.
bool wholeNumbersAreSeconds(const std::vector<Row>& rows)
{
    std::ptrdiff_t balance = 0;
    bool areAllShort = true;
    bool mixesFractions = false;
    for (const Row& row : rows) {
        const auto inMs = exportRowOf(row, {});
        const auto inS = exportRowOf(row, {true});
        balance += int(inS && inS->hasAllTimes) - int(inMs && inMs->hasAllTimes);
        if (!inMs || !inS)
            continue;
        areAllShort = areAllShort && inMs->times != inS->times && std::abs(inMs->times.durationS()) < 0.1;
        // A mark before exactly three digits may part thousands.
        mixesFractions = mixesFractions || std::ranges::any_of(row.cells, [&](const std::string_view& cell) {
                             return &cell < inS->rest.data() && formatShownBy(cell) == TimeFormat::Seconds &&
                                    spellsNumber(cell) && cell.size() - cell.find_last_of(".,") != 4;
                         });
    }
    const bool parsesAsSeconds =
        std::ranges::all_of(rows, [](const Row& row) { return exportRowOf(row, {true}).has_value(); });
    return parsesAsSeconds && (balance > 0 || (balance == 0 && (areAllShort || mixesFractions)));
}

TimeCodeRate timeCodeRateOf(const EventTable& table, AnnotationFile& file)
{
    ReaderSetting& setting = file.settings.emplace_back(ReaderSetting{
        .name = "time_code", .title = say("Time code"), .choices = {"PAL", "PAL-50", "NTSC"}, .assumed = "PAL"});
    const std::string answer = table_settings::chosen(table.options, setting);
    if (answer.empty())
        setting.doubt = say("{} gives its times in frames, and not their rate. They are taken to be PAL's 25 a second.",
                            table.fileName());
    return answer == "NTSC" ? TimeCodeRate::Ntsc : answer == "PAL-50" ? TimeCodeRate::Pal50 : TimeCodeRate::Pal;
}

} // namespace

bool isRowExport(const std::vector<Row>& rows, char delimiter)
{
    double lastEndS = -HUGE_VAL;
    const RowFormat format{wholeNumbersAreSeconds(rows)};
    return !rows.empty() && std::ranges::all_of(rows, [&](const Row& row) {
        const auto read = exportRowOf(row, format);
        if (!read || (read->tier.empty() && !spellsText(read->value)))
            return false;
        if (read->hasAllTimes)
            return true;
        // A sensor's rows may also be a name and a few numbers, or two numbers and a word.
        if (read->tier.empty())
            return read->times.durationS() > 0 && read->times.startS >= std::exchange(lastEndS, read->times.endS);
        return !read->rest.empty() && (!spellsNumber(read->value) || row.text.starts_with('"') ||
                                       (delimiter == '\t' && !spellsNumber(row.cells[1])));
    });
}

AnnotationFile readRowExport(const EventTable& table)
{
    AnnotationFile file{.onVideoClock = true};
    const Document document = documentOfExport(table, file);
    const auto first = document.rows.empty() ? std::nullopt : exportRowOf(document.rows.front(), {});
    const RowFormat format{wholeNumbersAreSeconds(document.rows),
                           first && first->isInFrames ? timeCodeRateOf(table, file) : TimeCodeRate::Pal};
    const auto differsInMs = [&](const Row& row) {
        return exportRowOf(row, {false, format.rate}).value_or(ExportRow()).times !=
               exportRowOf(row, format).value_or(ExportRow()).times;
    };
    if (std::ranges::any_of(document.rows, differsInMs)) {
        file.warnings.push_back(
            say("{}: its whole numbers are taken to be seconds, as a spreadsheet saves them.", table.fileName()));
        file.changedReadings.push_back(say("its whole numbers are seconds"));
    }
    std::vector<ExportRow> rows;
    std::vector<Interval> times;
    std::vector<std::string_view> names;
    for (const Row& row : document.rows) {
        const auto read = exportRowOf(row, format);
        if (!read)
            fail("{}, line {}: the row is not a tier, a begin time, an end time and a value.", table.fileName(),
                 row.line);
        rows.push_back(*read);
        times.push_back(read->times);
        names.push_back(read->tier);
    }

    const bool hasDurations =
        !std::ranges::all_of(rows, &ExportRow::hasAllTimes) && holdDurations(times, names, table, file);
    TierCollector tiers;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        times[i].endS += hasDurations ? times[i].startS : 0;
        if (table.hasLength(times[i], document.rows[i], file))
            tiers.add(names[i].empty() ? "annotations" : names[i], {times[i], unquoted(rows[i].value)});
    }
    if (!rows.empty() && (rows.front().rest.size() > 1 || namesDocument(trimmed(document.rows.front().text))))
        file.changedReadings.push_back(say("the cells after a value are not taken for it"));
    tiers.finish(table, file);
    settleOffset(table, file);
    return file;
}

} // namespace fogscope::elan
