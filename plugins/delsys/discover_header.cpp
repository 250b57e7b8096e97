#include "plugins/delsys/discover_header.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/limits.h"
#include "core/formats/text/column_names.h"

#include <cmath>
#include <utility>

namespace fogscope::delsys {
namespace {

using HeaderCells = std::vector<std::string>;

/// The number in a cell such as "148.1481 Hz".
std::optional<double> numberBefore(std::string_view cell, std::string_view unit)
{
    return cell.ends_with(unit) ? finiteNumberIn(trimmed(cell.substr(0, cell.size() - unit.size()))) : std::nullopt;
}

bool statesAny(const HeaderCells& cells, std::string_view unit)
{
    return std::ranges::any_of(cells, [&](const std::string& cell) { return numberBefore(cell, unit).has_value(); });
}

/// Version 1.4 writes a rounded rate where later ones write the unit: "ACC X (148Hz)".
void takeRateFromName(DiscoverColumn& column, const std::string& signal)
{
    const auto roundedHz = numberBefore(column.unit, "Hz");
    if (!roundedHz)
        return;
    // Trigno's sensors send a whole number of samples in each frame.
    constexpr double frameS = 0.0135;
    const double exactHz = std::round(*roundedHz * frameS) / frameS;
    column.rateHz = std::abs(exactHz - *roundedHz) < 1 ? exactHz : *roundedHz;
    column.unit = signal.starts_with("ACC") ? "g" : signal.starts_with("GYRO") ? "deg/s" : "";
}

std::vector<DiscoverColumn> columnsUnder(const HeaderCells& sensors, const HeaderCells& signals,
                                         const HeaderCells& rates)
{
    std::vector<DiscoverColumn> columns;
    std::string sensor;
    for (std::size_t i = 0; i < signals.size(); ++i) {
        if (const std::string above = cellOrEmpty(sensors, i); !above.empty())
            sensor = above;
        DiscoverColumn column{.name = std::string(trimmed(sensor + " " + withoutUnit(signals[i]))),
                              .unit = meaningOf(signals[i]).unit,
                              .rateHz = numberBefore(cellOrEmpty(rates, i), "Hz").value_or(missing),
                              .isTime = lowered(signals[i]).find("time series") != std::string::npos};
        if (rates.empty())
            takeRateFromName(column, signals[i]);
        columns.push_back(std::move(column));
    }
    return columns;
}

std::optional<std::size_t> markerTableIn(const HeaderCells& cells)
{
    for (std::size_t i = 0; i + 3 < cells.size(); ++i) {
        if (cells[i] == "Type" && cells[i + 2] == "Label" && cells[i + 3].starts_with("Time"))
            return i;
    }
    return std::nullopt;
}

} // namespace

DiscoverHeader readDiscoverHeader(RowInput& input, Row& row)
{
    const std::string_view head = input.head();
    const std::size_t mark = head.find_first_of(",;\t");
    DiscoverHeader header{.delimiter = mark == std::string_view::npos ? ',' : head[mark]};
    HeaderCells sensors;
    HeaderCells signals;
    HeaderCells rates;
    while (true) {
        if (!input.next(row, header.delimiter))
            fail("{} is cut short before its first row of samples.", input.name());
        HeaderCells cells = textsOfRow(row);
        const std::string first = *std::ranges::find_if(cells, [](const std::string& cell) { return !cell.empty(); });
        if (finiteNumberIn(first) || lowered(first) == "nan")
            break;
        if (const auto at = markerTableIn(cells)) {
            header.markersAt = at;
            cells.resize(*at);
        }
        if (first.starts_with("Collection Length"))
            header.lengthS = finiteNumberIn(cellOrEmpty(cells, 1)).value_or(0);
        else if (statesAny(cells, "Hz"))
            rates = std::move(cells);
        else if (!cells.empty() && !first.ends_with(':') && !lowered(first).starts_with("sensor mode") &&
                 !statesAny(cells, " s"))
            sensors = std::exchange(signals, std::move(cells));
    }
    if (signals.empty())
        fail("{}, line {}: there is no row that names the signals above the samples.", input.name(), row.line);
    if (signals.size() > limits::columns)
        fail("{} has more than {} columns, which is the limit.", input.name(), limits::columns);
    header.columns = columnsUnder(sensors, signals, rates);
    return header;
}

} // namespace fogscope::delsys
