#include "plugins/actigraph/gt3x_samples.h"

#include "core/base/text.h"
#include "core/formats/device/bytes.h"
#include "core/formats/json.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/text_decoding.h"

#include <cmath>

namespace fogscope::gt3x {
namespace {

int countAt(std::string_view bytes, std::size_t index, Packing packing)
{
    if (packing == Packing::Xyz16)
        return device::littleEndian<std::int16_t>(bytes, 2 * index);
    const std::size_t at = 3 * index / 2;
    const std::uint32_t word = std::uint32_t(std::uint8_t(bytes[at])) << 8 | std::uint8_t(bytes[at + 1]);
    return device::signedBits(index % 2 == 0 ? word >> 4 : word, 12);
}

} // namespace

std::size_t samplesIn(std::size_t bytes, Packing packing)
{
    return packing == Packing::Xyz16 ? bytes / 6 : 2 * bytes / 9;
}

double sspNumber(std::uint32_t word)
{
    return std::ldexp(int(word & 0x7FFFFF) - int(word & 0x800000), device::signedBits(word >> 24, 8) - 23);
}

std::optional<Calibration> calibrationOf(std::string_view json, double rateHz, const std::string& fileName)
{
    const auto fields = nlohmann::json::parse(json, nullptr, false);
    const auto isCalibrated = fields.find("isCalibrated");
    if (isCalibrated == fields.end() || !isCalibrated->is_boolean() || isCalibrated->get<bool>())
        return std::nullopt;
    const auto number = [&](const std::string& key) {
        const auto found = fields.find(key);
        return found != fields.end() && found->is_number() ? found->get<double>() : missing;
    };
    Calibration calibration;
    bool isUsable = number("calibrationMethod") == 2;
    for (std::size_t i = 0; i < 3; ++i) {
        calibration.offset.at(i) = number(fmt::format("offset{}_{:g}", "XYZ"[i], rateHz));
        isUsable = isUsable && std::abs(calibration.offset.at(i)) < 1e6;
        for (std::size_t j = i; j < 3; ++j) {
            const double counts = number(fmt::format("sensitivity{}{}_{:g}", "XYZ"[i], "XYZ"[j], rateHz)) / 100;
            const double gain = i == j ? 1 / counts : 1 / (counts + 250) - 1.0 / 250;
            calibration.gain.at(i).at(j) = calibration.gain.at(j).at(i) = gain;
            isUsable = isUsable && std::abs(gain) < 1;
        }
    }
    if (!isUsable)
        fail("{} holds uncalibrated samples, and no calibration for {:g} Hz that FogScope can apply. Export it as raw "
             "CSV.",
             fileName, rateHz);
    return calibration;
}

void appendActivity(std::string_view bytes, Packing packing, const Scale& scale, device::BlockStream& stream)
{
    for (std::size_t i = 0; i < 3 * samplesIn(bytes.size(), packing); i += 3) {
        std::array counts{countAt(bytes, i, packing), countAt(bytes, i + 1, packing), countAt(bytes, i + 2, packing)};
        if (packing == Packing::Yxz12)
            std::swap(counts[0], counts[1]);
        if (scale.isTurned)
            counts = {counts[1], -counts[0], counts[2]};
        for (std::size_t axis = 0; axis < 3; ++axis) {
            double inG = 0;
            if (scale.calibration) {
                for (std::size_t j = 0; j < 3; ++j)
                    inG += scale.calibration->gain[axis][j] * (counts[j] - scale.calibration->offset[j]);
            } else {
                // The specification rounds to 0.001 g, as ActiLife's exports do.
                inG = std::round(1000 * counts[axis] / scale.countsPerG) / 1000;
            }
            stream.push(axis, inG);
        }
    }
}

std::optional<ImuSchema> ImuSchema::parse(std::string_view payload)
{
    constexpr std::size_t columnBytes = 23;
    if (payload.size() < 6)
        return std::nullopt;
    const std::size_t columns = device::littleEndian<std::uint16_t>(payload, 2);
    const double statedHz = device::littleEndian<std::uint16_t>(payload, 4);
    if (columns > 32 || payload.size() < 6 + columns * columnBytes)
        return std::nullopt;
    ImuSchema schema;
    schema.m_id = device::littleEndian<std::uint16_t>(payload, 0);
    schema.m_rateHz = statedHz > 0 ? statedHz : 100;
    for (std::size_t i = 0; i < columns; ++i) {
        const std::string_view bytes = payload.substr(6 + i * columnBytes, columnBytes);
        const double scale = sspNumber(device::littleEndian<std::uint32_t>(bytes, 3));
        Column column{.label = decodeName(bytes.substr(7)),
                      .offset = schema.m_rowBytes,
                      .bytes = std::size_t(std::uint8_t(bytes[2]) / 8),
                      .isBigEndian = (bytes[0] & 1) != 0,
                      .isSigned = (bytes[0] & 2) != 0,
                      .countsPerUnit = scale == 0 ? 1 : scale};
        column.zero = lowered(column.label) == "temperature" ? 21 : 0;
        schema.m_rowBytes += column.bytes;
        if (!column.label.empty() && (column.bytes == 1 || column.bytes == 2))
            schema.m_columns.push_back(column);
    }
    return schema.m_columns.empty() ? std::nullopt : std::optional(schema);
}

std::vector<Channel> ImuSchema::channels() const
{
    std::vector<Channel> channels;
    std::vector<std::string> names;
    for (const Column& column : m_columns) {
        names.push_back(uniqueName(column.label, names));
        channels.push_back(channelNamed(names.back(), unitOfColumn(column.label), {}));
    }
    return channels;
}

std::size_t ImuSchema::samplesIn(std::string_view payload) const
{
    const bool isOwn = payload.size() >= 2 && device::littleEndian<std::uint16_t>(payload, 0) == m_id;
    return isOwn ? (payload.size() - 2) / m_rowBytes : 0;
}

void ImuSchema::append(std::string_view payload, device::BlockStream& stream) const
{
    for (std::size_t row = 0; row < samplesIn(payload); ++row) {
        for (std::size_t i = 0; i < m_columns.size(); ++i) {
            const Column& column = m_columns[i];
            const std::string_view bytes = payload.substr(2 + row * m_rowBytes + column.offset, column.bytes);
            std::uint32_t word = 0;
            for (std::size_t k = 0; k < bytes.size(); ++k)
                word = word << 8 | std::uint8_t(bytes[column.isBigEndian ? k : bytes.size() - 1 - k]);
            const int count = column.isSigned ? device::signedBits(word, column.bytes == 1 ? 8 : 16) : int(word);
            stream.push(i, count / column.countsPerUnit + column.zero);
        }
    }
}

std::string unitOfColumn(std::string_view name)
{
    const std::string lower = lowered(name);
    return lower.starts_with("acc")           ? "g"
           : lower.starts_with("gyro")        ? "deg/s"
           : lower.starts_with("mag")         ? "µT"
           : lower.starts_with("temperature") ? "°C"
                                              : "";
}

} // namespace fogscope::gt3x
