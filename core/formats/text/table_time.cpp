#include "core/formats/text/table_time.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/formats/text/table_settings.h"
#include "core/formats/text/time_columns.h"
#include "core/formats/text/timestamps.h"
#include "core/formats/text/written_rates.h"
#include "core/model/units.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// From a spreadsheet's day 0 to 1970.
constexpr double sheetEpochDays = 25569;

std::optional<double> secondsPerTimeUnit(const std::string& unit)
{
    return unit == unitOfDays ? 86400 : unit == unitOfTenthMs ? 1e-4 : secondsPer(unit);
}

/// Turns a column of moments into seconds, and gives what the clock read at 0.
ClockReading resolveDates(const TextTable& table, TextColumn& column, const Calendar& calendar,
                          const std::filesystem::path& path, const ReadOptions& options)
{
    if (const auto row = calendar.firstOddRow())
        fail("{}, line {}: some times have a date or a zone, and some have none (column {}).", table.fileName,
             table.lines[*row], column.name);
    if (const auto zero = calendar.resolve(column.numbers, table_settings::dateOrder(options)))
        return *zero;
    throw Question(path,
                   say("{}: the dates in column {} do not show whether the day or the month comes first.",
                       table.fileName, column.name),
                   table_settings::dates());
}

bool repeatsRowBefore(const TextTable& table, std::size_t row)
{
    return std::ranges::all_of(table.columns, [&](const TextColumn& column) {
        if (column.isText)
            return !std::ranges::binary_search(column.runs, row, {}, &TextColumn::Run::firstRow);
        const double value = column.values()[row];
        return value == column.values()[row - 1] || (std::isnan(value) && std::isnan(column.values()[row - 1]));
    });
}

/// Takes out rows that were written twice, unless they stand in for samples that were lost.
void dropCopiedRows(TextTable& table, const TextColumn& time)
{
    const std::size_t repeats = countRepeats(time.numbers);
    if (repeats == 0 || 4 * repeats > table.rows())
        return;
    std::vector<bool> isCopy(table.rows());
    std::vector<double> kept{time.numbers.front()};
    for (std::size_t row = 1; row < table.rows(); ++row) {
        isCopy[row] = time.numbers[row] == time.numbers[row - 1];
        if (!isCopy[row])
            kept.push_back(time.numbers[row]);
        else if (!repeatsRowBefore(table, row))
            return;
    }
    if (fittedStream({}, kept, 1).stretches.size() > 2 + repeats / 4)
        return;
    const auto first = std::size_t(std::find(isCopy.begin(), isCopy.end(), true) - isCopy.begin());
    table.warnings.push_back(say("{}: {} written twice and left out. The first is on line {}.", table.fileName,
                                 counted(repeats, "row"), table.lines[first]));
    table.removeRows(isCopy);
}

void mendTimeColumn(TextTable& table, TextColumn& column)
{
    if (const auto rows = unwrapTime(column.numbers); !rows.empty())
        table.warnings.push_back(say("{}, line {}: column {} wraps around. Time is assumed to continue from there.",
                                     table.fileName, table.lines[rows.front()], column.name));
    checkTimeColumn(table, column);
    if (const double range = column.numbers.back() - column.numbers.front(); !(range > 1e-12 && range < 1e20))
        fail("{}: column {} spans {}, which is not a valid duration.", table.fileName, column.name, range);
    dropCopiedRows(table, column);
    if (const std::size_t repeats = countRepeats(column.numbers); repeats > 0)
        table.warnings.push_back(
            say("{}: the time repeats on {}. These samples are kept, and spaced evenly up to the next timestamp.",
                table.fileName, counted(repeats, "line")));
}

/// The seconds in one unit of a column that names no unit of time.
double guessTimeUnit(TextTable& table, const TextColumn& column, const std::string& unit,
                     const std::filesystem::path& path, std::optional<double> givenHz, std::optional<double> statedHz)
{
    const double perUnit = streamOfTimestamps({}, column.numbers, 1).rateHz;
    if (givenHz)
        return perUnit / *givenHz;
    // A column of fractions that gives a usual rate is in seconds, whatever the file says of its rate.
    if (statedHz && !(perUnit > 5 && perUnit < 5000)) {
        const double powerOfTen = std::pow(10, std::round(std::log10(perUnit / *statedHz)));
        return std::abs(perUnit / powerOfTen / *statedHz - 1) < 0.02 ? powerOfTen : perUnit / *statedHz;
    }
    const bool isSheetDate = perUnit > 4e5 && column.numbers.front() > sheetEpochDays && column.numbers.front() < 1e5;
    if (perUnit == 1 || !unit.empty() || (perUnit > 1e5 && !isSheetDate))
        throw Question(
            Question::About::Rate, path,
            say("{}: column {} could count samples or time, and gives no unit of time.", table.fileName, column.name));
    if (perUnit > 5 && !isSheetDate)
        return 1;
    // Body-worn sensors run at 5 to 5000 Hz, which leaves one choice among units that are 1000 apart.
    const char* likely = isSheetDate ? unitOfDays : perUnit > 5e-3 ? "ms" : perUnit > 5e-6 ? "µs" : "ns";
    const double seconds = secondsPerTimeUnit(likely).value_or(1);
    table.warnings.push_back(say("{}: column {} has no unit. It is taken to be in {}, which gives {:.6g} Hz.",
                                 table.fileName, column.name, likely, perUnit / seconds));
    return seconds;
}

TableTime timeOfColumn(TextTable& table, TextColumn& column, const std::string& unit, const std::string& preamble,
                       const std::filesystem::path& path, const ReadOptions& options)
{
    std::optional<ClockReading> zero;
    if (column.calendar)
        zero = resolveDates(table, column, *column.calendar, path, options);
    putOldestFirst(table, column);
    mendTimeColumn(table, column);
    const std::optional<double> known = zero ? 1 : secondsPerTimeUnit(unit);
    const double factor =
        known ? *known : guessTimeUnit(table, column, unit, path, options.rateHz, statedRate(preamble));

    const double firstS = column.numbers.front() * factor;
    TableTime time{streamOfTimestamps(path.stem().string(), column.numbers, factor), clockStartingAt(firstS)};
    const double rateHz = time.stream.rateHz;
    if (!(rateHz > 1e-9 && rateHz < 1e12))
        fail("{}: column {} gives no possible sample rate.", table.fileName, column.name);
    if (zero)
        time.start = ClockReading{zero->kind, zero->seconds + firstS};
    else if (factor == 86400)
        time.start = ClockReading{ClockReading::Kind::Local, firstS - sheetEpochDays * factor};
    if (known && options.rateHz && std::abs(*options.rateHz / rateHz - 1) > 0.001)
        table.warnings.push_back(say("{} has its own time, at {:.6g} Hz, so the rate of {:.6g} Hz was not used.",
                                     table.fileName, rateHz, *options.rateHz));
    else if (const auto statedHz = statedRate(preamble);
             statedHz && (known || !options.rateHz) && std::abs(*statedHz / rateHz - 1) > 0.02) {
        table.warnings.push_back(say("{} states a rate of {:.6g} Hz, but its time gives {:.6g} Hz, which is used.",
                                     table.fileName, *statedHz, rateHz));
        if (!known)
            time.changedReadings.push_back(say("its time column is followed, and not the rate that it states"));
    }
    return time;
}

/// Whether a column counts samples by one, skipping only those that were lost.
bool countsSamples(const TextColumn& column)
{
    const std::vector<double>& counts = column.numbers;
    const auto badStep = [](double a, double b) { return !(b - a >= 1) || b != std::floor(b); };
    return counts.size() > 2 && std::adjacent_find(counts.begin(), counts.end(), badStep) == counts.end() &&
           counts.back() - counts.front() < 1.5 * double(counts.size());
}

Stream streamOfRate(TextTable& table, const std::vector<ColumnMeaning>& meanings, const std::string& name,
                    double rateHz)
{
    Stream stream = regularStream(name, table.rows(), rateHz);
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        if (meanings[i].kind != ColumnMeaning::Kind::Counter)
            continue;
        unwrapTime(table.columns[i].numbers);
        if (countsSamples(table.columns[i])) {
            std::vector<double> timeS = table.columns[i].numbers;
            for (double& t : timeS)
                t = (t - table.columns[i].numbers.front()) / rateHz;
            stream.stretches = findStretches(timeS, rateHz);
            stream.timeS = std::move(timeS);
            break;
        }
    }
    return stream;
}

} // namespace

std::optional<double> statedRate(const std::string& preamble)
{
    const std::vector<WrittenRate> rates = ratesWrittenIn(preamble);
    return rates.size() == 1 ? std::optional(rates.front().hz) : std::nullopt;
}

bool isEmptyColumn(const TextColumn& column)
{
    return std::ranges::all_of(column.values(), [](double value) { return std::isnan(value); });
}

TableTime timeOfTable(TextTable& table, const std::vector<ColumnMeaning>& meanings, const std::string& preamble,
                      const std::filesystem::path& path, const ReadOptions& options)
{
    std::optional<std::size_t> textTime;
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        if (meanings[i].kind != ColumnMeaning::Kind::Time)
            continue;
        if (table.columns[i].isText)
            textTime = textTime.value_or(i);
        else if (!isEmptyColumn(table.columns[i]))
            return timeOfColumn(table, table.columns[i], meanings[i].unit, preamble, path, options);
    }

    const std::optional<double> rateHz = options.rateHz ? options.rateHz : statedRate(preamble);
    if (!rateHz && textTime) {
        const TextColumn& column = table.columns[*textTime];
        throw Question(Question::About::Rate, path,
                       say("{}, line {}: \"{}\" is neither a number nor a time of day (column {}).", table.fileName,
                           table.lines.front(), excerpt(column.runs.front().text), column.name));
    }
    const std::vector<WrittenRate> written = ratesWrittenIn(preamble);
    if (!rateHz && written.size() > 1)
        throw Question(Question::About::Rate, path,
                       say("{} has no time column, and states rates of both {:.6g} and {:.6g} Hz.", table.fileName,
                           written[0].hz, written[1].hz));
    if (!rateHz)
        throw Question(Question::About::Rate, path, say("{} has no time column.", table.fileName));
    if (!options.rateHz && written.front().isVague)
        table.warnings.push_back(
            say("{}: the {:.6g} Hz above its header is taken to be its sample rate.", table.fileName, *rateHz));
    if (const auto statedHz = statedRate(preamble); statedHz && std::abs(*statedHz / *rateHz - 1) > 0.001)
        table.warnings.push_back(say("{} states a rate of {:.6g} Hz, but is read at the {:.6g} Hz that you gave.",
                                     table.fileName, *statedHz, *rateHz));
    return {streamOfRate(table, meanings, path.stem().string(), *rateHz)};
}

Stream streamOfTable(TextTable& table, const std::vector<ColumnMeaning>& meanings, const std::string& preamble,
                     const std::filesystem::path& path, const ReadOptions& options)
{
    return timeOfTable(table, meanings, preamble, path, options).stream;
}

void warnOfGaps(TextTable& table, const Stream& stream)
{
    if (stream.stretches.size() < 2)
        return;
    const std::size_t row = stream.stretches[1].begin;
    table.warnings.push_back(say("{} has {} in time. The first is before line {}, from {:.3f} to {:.3f} s.",
                                 table.fileName, counted(stream.stretches.size() - 1, "gap"), table.lines[row],
                                 stream.timeS[row - 1], stream.timeS[row]));
}

} // namespace fogscope
