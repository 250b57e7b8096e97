#include "plugins/geneactiv/geneactiv_files.h"

#include "core/base/files.h"
#include "core/formats/device/description.h"
#include "core/formats/text/date_time.h"
#include "core/formats/text/row_scanner.h"

namespace fogscope::geneactiv {
namespace {

/// 100 lines of header, and then rows with no column names.
class GeneactivTable : public TableReader {
public:
    std::string name() const override { return "GENEActiv"; }
    std::vector<std::string> extensions() const override { return {"csv"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const std::string text = textOfHead(head);
        const bool namesDevice = device::headerField(text, "Device Type").starts_with("GENEActiv");
        return namesDevice && text.find("Device Type") < 2 ? Recognition::Certain : Recognition::No;
    }

protected:
    void adjust(TablePlan& plan, std::string_view head, const std::filesystem::path& path) const override
    {
        const std::size_t separator = head.find_first_of(",;\t");
        RowScanner scanner(head, separator == std::string_view::npos ? ',' : head[separator]);
        std::size_t offset = 0;
        std::size_t line = 1;
        for (Row row; scanner.next(row) && (row.cells.empty() || !parseMoment(row.cells.front()));) {
            offset = scanner.position();
            line = scanner.line();
        }
        device::planRowsFrom(plan, head, offset, line, path);

        std::vector<std::string> names{"time", "acc_x", "acc_y", "acc_z", "light", "button", "temperature"};
        std::vector<std::string> units{"", "g", "g", "g", "lux", "", "°C"};
        const std::size_t width = plan.layout.holdsText.size();
        if (width == 12)
            fail("{} holds GENEActiv's means over epochs, not raw samples. Open the .bin file, or convert it without "
                 "epochs.",
                 displayName(path));
        if (width < 4 || width > names.size())
            fail("{}, line {}: the row has {} cells, where GENEActiv's raw export has 7. Open the .bin file instead.",
                 displayName(path), line, width);
        names.resize(width);
        plan.name(std::move(names), std::move(units));
        for (std::size_t i = 4; i < width; ++i)
            plan.meanings[i] = {.unit = plan.layout.units[i]};
    }
};

} // namespace

const Reader& csvReader()
{
    static const GeneactivTable reader;
    return reader;
}

} // namespace fogscope::geneactiv
