#include "plugins/actigraph/gt3x_device.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/device/bytes.h"
#include "core/formats/device/description.h"
#include "core/formats/json.h"

#include <cmath>

namespace fogscope::gt3x {
namespace {

std::optional<double> possibleScale(std::optional<double> countsPerG)
{
    return countsPerG >= 1 && countsPerG <= 65536 ? countsPerG : std::nullopt;
}

} // namespace

Device::Device(std::filesystem::path path, std::string_view info, std::string calibration, const ReadOptions& options)
    : m_path(std::move(path)), m_info(info.substr(info.starts_with("\xEF\xBB\xBF") ? 3 : 0)),
      m_calibration(std::move(calibration)),
      m_place(trimmed(device::headerField(m_info, "Side") + " " + device::headerField(m_info, "Limb"))),
      m_givenHz(options.rateHz), m_rateHz(device::loggerRateHz(device::headerField(m_info, "Sample Rate"))),
      m_countsPerG(possibleScale(device::leadingNumber(device::headerField(m_info, "Acceleration Scale"))))
{
}

void Device::takeParameters(std::string_view payload)
{
    // A key is an address space and an identifier, of 16 bits each.
    constexpr std::uint32_t accelScale = 55 << 16;
    constexpr std::uint32_t sampleRate = 10 << 16 | 1;
    for (; payload.size() >= 8; payload.remove_prefix(8)) {
        const auto key = device::littleEndian<std::uint32_t>(payload, 0);
        const auto value = device::littleEndian<std::uint32_t>(payload, 4);
        if (key == accelScale && possibleScale(sspNumber(value)))
            m_countsPerG = sspNumber(value);
        if (key == sampleRate && !m_rateHz)
            m_rateHz = device::loggerRateHz(std::to_string(value));
    }
}

void Device::takeMetadata(std::string_view payload)
{
    const auto fields = nlohmann::json::parse(payload, nullptr, false);
    const auto text = [&](const char* key) {
        const auto found = fields.find(key);
        return found != fields.end() && found->is_string() ? found->get<std::string>() : "";
    };
    if (m_place.empty())
        m_place = trimmed(text("Side") + " " + text("Limb"));
}

double Device::rateHz(std::optional<double> ofRecord) const
{
    for (const std::optional<double>& rateHz : {m_rateHz, ofRecord, m_givenHz}) {
        if (rateHz)
            return *rateHz;
    }
    throw Question(Question::About::Rate, m_path, say("{} does not state its sample rate.", displayName(m_path)));
}

Scale Device::scale(double rateHz, bool isOlderLayout, std::vector<std::string>& warnings) const
{
    const std::string serial = device::headerField(m_info, "Serial Number");
    const bool hasRangeOf6g =
        isOlderLayout || serial.starts_with("NEO") || serial.starts_with("CLE") || serial.starts_with("MRA");
    Scale scale{m_countsPerG.value_or(hasRangeOf6g ? 341 : 256),
                serial.starts_with("MOS") && device::headerField(m_info, "Firmware") == "1.6.0",
                calibrationOf(m_calibration, rateHz, displayName(m_path))};
    if (!m_countsPerG && !scale.calibration && !hasRangeOf6g && !serial.starts_with("MOS") &&
        !serial.starts_with("TAS"))
        warnings.push_back(say("{} does not state its scale, which is taken to be 256 counts a g. The GT3X+ has 341.",
                               displayName(m_path)));
    return scale;
}

std::optional<double> Device::startS() const
{
    // .NET counts 100 ns from the year 1.
    constexpr double ticksTo1970 = 621'355'968e9;
    const double ticks = device::leadingNumber(device::headerField(m_info, "Start Date")).value_or(0);
    if (ticks < ticksTo1970 || ticks > 2 * ticksTo1970)
        return std::nullopt;
    return std::round((ticks - ticksTo1970) / 1e4) / 1e3;
}

} // namespace fogscope::gt3x
