#include "plugins/apdm/apdm_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/text/row_scanner.h"
#include "core/formats/text/table_reader.h"
#include "plugins/apdm/apdm_hdf5.h"

namespace fogscope {
namespace {

constexpr std::string_view hdf5Signature = "\x89HDF\r\n\x1A\n";

class ApdmReader : public TableReader {
public:
    std::string name() const override { return "APDM"; }
    std::vector<std::string> extensions() const override { return {"h5", "csv"}; }

    Recognition recognize(const std::filesystem::path& path, std::string_view head) const override
    {
        if (head.starts_with(hdf5Signature))
            return isApdmHdf5(path) ? Recognition::Certain : Recognition::No;
        const std::string text = textOfHead(head);
        return text.starts_with("Format=") && text.find("Accelerometer") != std::string::npos ? Recognition::Likely
                                                                                              : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        return isHdf5(path) ? readApdmHdf5(path, progress) : TableReader::read(path, options, progress);
    }

    Preview preview(const std::filesystem::path& path, const ReadOptions& options) const override
    {
        return isHdf5(path) ? Preview() : TableReader::preview(path, options);
    }

protected:
    /// The rows name the sensors, the instruments and the axes. A sensor's number stands over its first column, and its
    /// label over its fourth.
    void adjust(TablePlan& plan, std::string_view head, const std::filesystem::path& /*path*/) const override
    {
        static const std::map<std::string, std::string> units{
            {"Accelerometer", "m/s^2"}, {"Gyroscope", "rad/s"}, {"Magnetometer", "uT"}};
        std::array<Row, 3> rows;
        RowScanner scanner(head, plan.layout.delimiter);
        for (Row& row : rows)
            scanner.next(row);
        const auto cell = [&](std::size_t row, std::size_t column) {
            return column < rows.at(row).cells.size() ? unquoted(rows.at(row).cells[column]) : "";
        };
        std::vector<std::string> names{"Time"};
        std::vector<std::string> unitRow{"µs"};
        std::string sensor;
        std::string instrument;
        for (std::size_t i = 1; i < std::max(rows[1].filledWidth(), rows[2].filledWidth()); ++i) {
            if (cell(1, i) == "Accelerometer")
                sensor = cell(0, i + 3).empty() ? cell(0, i) : cell(0, i + 3);
            instrument = cell(1, i).empty() ? instrument : cell(1, i);
            names.emplace_back(trimmed(joined({sensor, instrument, cell(2, i)}, " ")));
            unitRow.push_back(units.contains(instrument) ? units.at(instrument) : "");
        }
        plan.name(names, unitRow);
        plan.layout.firstDataLine = scanner.line();
    }

private:
    static bool isHdf5(const std::filesystem::path& path)
    {
        return readBytes(path, hdf5Signature.size()) == hdf5Signature;
    }
};

} // namespace

std::shared_ptr<const Reader> apdmReader()
{
    return std::make_shared<ApdmReader>();
}

} // namespace fogscope
