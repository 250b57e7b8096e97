#include "core/formats/text/column_values.h"

#include "core/base/text.h"
#include "core/formats/labels/label_words.h"
#include "core/model/dropouts.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

constexpr std::size_t mostLabelValues = 64;

} // namespace

ColumnValues::ColumnValues(const TextColumn& column, const Stream& stream, char decimalMark)
    : m_times{.rateHz = stream.rateHz, .timeS = stream.timeS, .stretches = bridgedStretches(stream)}
{
    const auto spelling = [](double number) { return std::isnan(number) ? "" : fmt::format("{}", number + 0.0); };
    const auto areFew = [this] { return m_firstRows.size() <= mostLabelValues; };
    for (auto run = column.runs.begin(); run != column.runs.end() && areFew(); ++run) {
        const auto number = parseNumber(run->text, decimalMark);
        add(run->firstRow, isMissingCell(run->text) ? "" : number ? spelling(*number) : run->text);
    }
    const std::span<const double> numbers = column.values();
    for (std::size_t row = 0; row < numbers.size() && areFew(); ++row) {
        if (row == 0 ||
            (numbers[row] != numbers[row - 1] && !(std::isnan(numbers[row]) && std::isnan(numbers[row - 1]))))
            add(row, spelling(numbers[row]));
    }
    if (areFew()) {
        bridgeMissing();
    } else {
        m_runs.clear();
        m_firstRows.clear();
    }
}

void ColumnValues::add(std::size_t row, const std::string& value)
{
    if (m_runs.empty() || m_runs.back().text != value)
        m_runs.push_back({row, value});
    if (!value.empty())
        m_firstRows.try_emplace(value, row);
}

std::size_t ColumnValues::endOf(std::size_t run) const
{
    return run + 1 < m_runs.size() ? m_runs[run + 1].firstRow : m_times.size();
}

void ColumnValues::bridgeMissing()
{
    // In a column of only ones and blanks, a blank means no event.
    if (std::ranges::none_of(m_firstRows, [](const auto& entry) { return meansAbsent(entry.first); }))
        return;
    for (std::size_t i = 1; i + 1 < m_runs.size(); ++i) {
        if (m_runs[i].text.empty() && double(endOf(i) - m_runs[i].firstRow) <= longestBridgedS * m_times.rateHz)
            m_runs[i].text = m_runs[i - 1].text;
    }
    for (const TextColumn::Run& run : std::exchange(m_runs, {}))
        add(run.firstRow, run.text);
}

bool ColumnValues::all(const std::function<bool(const std::string&)>& holds) const
{
    return !m_firstRows.empty() &&
           std::ranges::all_of(m_firstRows, [&](const auto& entry) { return holds(entry.first); });
}

bool ColumnValues::hasMissing() const
{
    return std::ranges::any_of(m_runs, [](const TextColumn::Run& run) { return run.text.empty(); });
}

bool ColumnValues::areNumbers() const
{
    return all([](const std::string& value) { return parseNumber(value).has_value(); });
}

bool ColumnValues::areFlags() const
{
    return all([](const std::string& value) { return meansPresent(value) || meansAbsent(value); });
}

double ColumnValues::meanRunS() const
{
    std::size_t rows = 0;
    std::size_t runs = 0;
    for (std::size_t i = 0; i < m_runs.size(); ++i) {
        const bool isPresent = !m_runs[i].text.empty() && m_runs[i].text != "0";
        rows += isPresent ? endOf(i) - m_runs[i].firstRow : 0;
        runs += isPresent ? 1 : 0;
    }
    return runs == 0 ? 0 : double(rows) / double(runs) / m_times.rateHz;
}

Intervals ColumnValues::timeWhere(const std::function<bool(const std::string&)>& holds) const
{
    std::vector<bool> flags;
    for (std::size_t i = 0; i < m_runs.size(); ++i)
        flags.resize(endOf(i), !m_runs[i].text.empty() && holds(m_runs[i].text));
    flags.resize(m_times.size());
    return flaggedIntervals(m_times, flags);
}

} // namespace fogscope
