#include "core/formats/text/time_columns.h"

#include "core/base/translation.h"
#include "core/base/words.h"
#include "core/dsp/series.h"
#include "core/formats/spill.h"
#include "core/formats/text/written_rates.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

bool risesLikeTime(std::span<const double> values)
{
    std::vector<double> steps;
    for (std::size_t i = 1; i < std::min<std::size_t>(values.size(), 2000); ++i)
        steps.push_back(values[i] - values[i - 1]);
    const double usual = median(steps);
    const auto steady = std::ranges::count_if(steps, [&](double step) { return std::abs(step - usual) < 0.5 * usual; });
    return steps.size() > 2 && usual != 1 && 10 * steady >= 9 * std::ssize(steps) &&
           std::ranges::all_of(steps, [](double step) { return step >= 0; });
}

void reverseColumn(TextColumn& column, std::size_t rows)
{
    std::ranges::reverse(column.numbers);
    SampleWriter reversed(true);
    for (std::size_t i = column.spilled.size(); i-- > 0;)
        reversed.push(column.spilled[i]);
    column.spilled = reversed.finish();
    std::ranges::reverse(column.runs);
    std::size_t end = rows;
    for (TextColumn::Run& run : column.runs)
        run.firstRow = rows - std::exchange(end, run.firstRow);
}

} // namespace

std::string takeRateColumn(const TextTable& table, std::vector<ColumnMeaning>& meanings)
{
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        const std::span<const double> values = table.columns[i].values();
        if (meanings[i].kind != ColumnMeaning::Kind::Signal || !namesSampleRate(table.columns[i].name) ||
            values.empty())
            continue;
        const double rateHz = values.front();
        if (rateHz > 0 &&
            std::ranges::all_of(values, [&](double value) { return std::isnan(value) || value == rateHz; })) {
            meanings[i].kind = ColumnMeaning::Kind::Unused;
            return fmt::format("Sample rate: {:f} Hz\n", rateHz);
        }
    }
    return {};
}

void takeUnnamedTime(TextTable& table, std::vector<ColumnMeaning>& meanings)
{
    TextColumn& first = table.columns.front();
    if (std::ranges::count(meanings, ColumnMeaning::Kind::Time, &ColumnMeaning::kind) > 0 || meanings.size() < 2 ||
        !hasOnly(wordsOf(first.name), {"unnamed", "column", "var"}) || !risesLikeTime(first.values()))
        return;
    if (!first.spilled.empty())
        first.numbers.assign(first.spilled.begin(), first.spilled.end());
    first.spilled = {};
    first.name = first.name.empty() ? "1" : first.name;
    meanings.front() = {.kind = ColumnMeaning::Kind::Time};
    table.warnings.push_back(say("{}: the first column has no name, and is taken as the time.", table.fileName));
}

void putOldestFirst(TextTable& table, const TextColumn& time)
{
    const std::vector<double>& times = time.numbers;
    if (times.size() < 3 || !(times.front() > times.back()) || !std::ranges::is_sorted(times, std::greater()))
        return;
    for (TextColumn& column : table.columns)
        reverseColumn(column, table.rows());
    std::ranges::reverse(table.lines);
    table.warnings.push_back(say("{} has its newest row first, and was read from the bottom up.", table.fileName));
}

} // namespace fogscope
