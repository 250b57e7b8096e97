#include "plugins/xsens/xsens_reader.h"

#include "core/formats/text/table_reader.h"
#include "core/formats/text/table_time.h"

namespace fogscope {
namespace {

/// What the user named a DOT sensor, such as "left shank".
std::string_view deviceTagIn(std::string_view preamble)
{
    constexpr std::string_view key = "DeviceTag:";
    const std::size_t at = preamble.find(key);
    preamble.remove_prefix(at == std::string_view::npos ? preamble.size() : at + key.size());
    return preamble.substr(0, preamble.find_first_of("\r\n"));
}

class XsensReader : public TableReader {
public:
    std::string name() const override { return "Xsens"; }
    std::vector<std::string> extensions() const override { return {"txt", "csv"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const std::string text = textOfHead(head);
        const auto has = [&](const char* word) { return text.find(word) != std::string::npos; };
        return has("PacketCounter") && (has("SampleTimeFine") || text.starts_with("//")) ? Recognition::Likely
                                                                                         : Recognition::No;
    }

protected:
    void adjust(TablePlan& plan, std::string_view head, const std::filesystem::path& /*path*/) const override
    {
        // MT Manager starts with comments, and counts 10,000 ticks a second. DOT counts microseconds.
        const bool isManager = head.starts_with("//");
        const bool countsPackets = isManager && statedRate(plan.layout.preamble);
        const Role place = placeIn(deviceTagIn(plan.layout.preamble));
        for (std::size_t i = 0; i < plan.meanings.size(); ++i) {
            ColumnMeaning& meaning = plan.meanings[i];
            const std::string& name = plan.layout.names[i];
            if (name == "SampleTimeFine" && !countsPackets)
                meaning.unit = isManager ? unitOfTenthMs : "µs";
            else if (meaning.kind == ColumnMeaning::Kind::Time || name.starts_with("UTC_") || name == "Year" ||
                     name == "Month" || name == "Day")
                meaning.kind = ColumnMeaning::Kind::Unused;
            if (meaning.unit.empty() && meaning.role.quantity == Quantity::Acceleration)
                meaning.unit = "m/s^2";
            if (meaning.unit.empty() && meaning.role.quantity == Quantity::AngularVelocity)
                meaning.unit = isManager ? "rad/s" : "deg/s";
            meaning.role.site = place.site;
            meaning.role.side = place.side;
        }
    }
};

} // namespace

std::shared_ptr<const Reader> xsensReader()
{
    return std::make_shared<XsensReader>();
}

} // namespace fogscope
