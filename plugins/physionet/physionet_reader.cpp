#include "plugins/physionet/physionet_reader.h"

#include "core/base/text.h"
#include "core/formats/text/row_scanner.h"
#include "core/formats/text/table_reader.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

constexpr std::size_t sensorsPerFoot = 8;

/// Whether the last two of a row's 19 numbers are the sums of the sensors.
bool isInsoleRow(const Row& row)
{
    if (row.filledWidth() != 2 * sensorsPerFoot + 3)
        return false;
    const auto number = [&](std::size_t i) { return parseNumber(row.cells[i]).value_or(missing); };
    for (std::size_t foot = 0; foot < 2; ++foot) {
        double sumN = 0;
        for (std::size_t i = 0; i < sensorsPerFoot; ++i)
            sumN += number(1 + foot * sensorsPerFoot + i);
        if (!(std::abs(sumN - number(1 + 2 * sensorsPerFoot + foot)) < 1))
            return false;
    }
    return true;
}

class PhysionetReader : public TableReader {
public:
    std::string name() const override { return "PhysioNet insoles"; }
    std::vector<std::string> extensions() const override { return {"txt"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const std::string text = textOfHead(head);
        for (const char delimiter : {' ', ','}) {
            if (Row row; RowScanner(text, delimiter).next(row) && isInsoleRow(row))
                return Recognition::Likely;
        }
        return Recognition::No;
    }

protected:
    void adjust(TablePlan& plan, std::string_view /*head*/, const std::filesystem::path& /*path*/) const override
    {
        std::vector<std::string> names{"time [s]"};
        for (const char* side : {"left", "right"}) {
            for (std::size_t i = 1; i <= sensorsPerFoot; ++i)
                names.push_back(fmt::format("{}_sensor_{} [N]", side, i));
        }
        names.insert(names.end(), {"left_total [N]", "right_total [N]"});
        plan.name(names);
        for (std::size_t i = 1; i < names.size(); ++i) {
            Role& role = plan.meanings[i].role;
            role.site = Site::Foot;
            role.axis = Axis::Vertical;
        }
    }

    void complete(Recording& recording, const TablePlan& /*plan*/, const std::filesystem::path& /*path*/) const override
    {
        // Methods and lanes take the first force of each side, which should be the whole foot's.
        std::vector<Channel>& channels = recording.streams.front().channels;
        std::stable_partition(channels.begin(), channels.end(),
                              [](const Channel& channel) { return channel.name.ends_with("total"); });
    }
};

} // namespace

std::shared_ptr<const Reader> physionetReader()
{
    return std::make_shared<PhysionetReader>();
}

} // namespace fogscope
