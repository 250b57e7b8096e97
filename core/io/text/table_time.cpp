#include "core/io/text/table_time.h"

#include "core/dsp/series.h"
#include "core/io/reader.h"
#include "core/model/text.h"
#include "core/model/units.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// The rate in a line such as "Acquisition frequency: 100 Hz" or "// Update Rate: 100.0Hz".
std::optional<double> statedRate(const std::string& preamble)
{
    const std::string text = lowered(preamble);
    for (const std::string_view phrase : {"sample rate", "sampling rate", "sampling frequency", "sample frequency",
                                          "acquisition frequency", "update rate"}) {
        const std::size_t at = text.find(phrase);
        const std::size_t start =
            at == std::string::npos ? at : text.find_first_not_of(" \t:=,;\"", at + phrase.size());
        if (start == std::string::npos)
            continue;
        const std::size_t end = std::min(text.size(), text.find_first_not_of("0123456789.", start));
        const std::size_t unit = std::min(text.size(), text.find_first_not_of(" \t,;\"", end));
        const auto rateHz = parseNumber(std::string_view(text).substr(start, end - start));
        if (rateHz > 0 && text.compare(unit, 2, "hz") == 0)
            return rateHz;
    }
    return std::nullopt;
}

Stream streamOfTimeColumn(TextTable& table, const TextColumn& column, const std::string& unit,
                          const std::filesystem::path& path, std::optional<double> givenHz)
{
    checkTimeColumn(table, column);
    const std::string name = path.stem().string();
    if (const auto factor = secondsPer(unit)) {
        Stream stream = fittedStream(name, column.numbers, *factor);
        if (givenHz && std::abs(*givenHz / stream.rateHz - 1) > 0.001)
            table.warnings.push_back(
                fmt::format("{} has its own time, at {:.6g} Hz, so the rate of {:.6g} Hz was not used.", table.fileName,
                            stream.rateHz, *givenHz));
        return stream;
    }

    Stream inUnits = fittedStream(name, column.numbers, 1);
    if (givenHz)
        return fittedStream(name, column.numbers, inUnits.rateHz / *givenHz);
    if (inUnits.rateHz == 1 || !unit.empty())
        throw Question(Question::About::Rate, path,
                       fmt::format("{}: column {} could count samples or time, and gives no unit of time.",
                                   table.fileName, column.name));
    if (inUnits.rateHz > 5)
        return inUnits;
    // Body-worn sensors run at 5 to 5000 Hz, which leaves one choice among units that are 1000 apart.
    const char* likely = inUnits.rateHz > 5e-3 ? "ms" : inUnits.rateHz > 5e-6 ? "µs" : "ns";
    Stream stream = fittedStream(name, column.numbers, *secondsPer(likely));
    table.warnings.push_back(fmt::format("{}: column {} has no unit. It is taken to be in {}, which gives {:.6g} Hz.",
                                         table.fileName, column.name, likely, stream.rateHz));
    return stream;
}

/// Whether a column counts samples by one, skipping only those that were lost.
bool countsSamples(const TextColumn& column)
{
    const std::vector<double>& counts = column.numbers;
    const auto badStep = [](double a, double b) { return !(b - a >= 1) || b != std::floor(b); };
    return counts.size() > 2 && std::adjacent_find(counts.begin(), counts.end(), badStep) == counts.end() &&
           counts.back() - counts.front() < 1.5 * double(counts.size());
}

} // namespace

Stream streamOfTable(TextTable& table, const std::vector<ColumnMeaning>& meanings, const std::string& preamble,
                     const std::filesystem::path& path, const ReadOptions& options)
{
    using Kind = ColumnMeaning::Kind;
    std::optional<std::size_t> textTime;
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        if (meanings[i].kind != Kind::Time)
            continue;
        if (table.columns[i].isText)
            textTime = textTime.value_or(i);
        else if (!std::isnan(mean(table.columns[i].numbers)))
            return streamOfTimeColumn(table, table.columns[i], meanings[i].unit, path, options.rateHz);
    }

    const std::optional<double> rateHz = options.rateHz ? options.rateHz : statedRate(preamble);
    if (!rateHz && textTime) {
        const TextColumn& column = table.columns[*textTime];
        throw Question(Question::About::Rate, path,
                       fmt::format("{}, line {}: \"{}\" is not a number of s, ms, µs or ns (column {}).",
                                   table.fileName, table.lines.front(), column.runs.front().text, column.name));
    }
    if (!rateHz)
        throw Question(Question::About::Rate, path, fmt::format("{} has no time column.", table.fileName));

    Stream stream = regularStream(path.stem().string(), table.rows(), *rateHz);
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        if (meanings[i].kind == Kind::Counter && countsSamples(table.columns[i])) {
            std::vector<double> timeS = table.columns[i].numbers;
            for (double& t : timeS)
                t = (t - table.columns[i].numbers.front()) / *rateHz;
            stream.stretches = findStretches(timeS, *rateHz);
            stream.timeS = std::move(timeS);
            break;
        }
    }
    return stream;
}

void warnOfGaps(TextTable& table, const Stream& stream)
{
    if (stream.stretches.size() < 2)
        return;
    const std::size_t row = stream.stretches[1].begin;
    table.warnings.push_back(fmt::format("{} has {} in time. The first is before line {}, from {:.3f} to {:.3f} s.",
                                         table.fileName, counted(stream.stretches.size() - 1, "gap"), table.lines[row],
                                         stream.timeS[row - 1], stream.timeS[row]));
}

} // namespace fogscope
