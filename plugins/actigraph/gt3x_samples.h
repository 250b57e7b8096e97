#pragma once

#include "core/formats/device/block_stream.h"

#include <array>
#include <cstdint>
#include <optional>

/// The samples of a .gt3x file, after ActiGraph's GT3X-File-Format.
namespace fogscope::gt3x {

enum class Packing { Yxz12, Xyz12, Xyz16 };

std::size_t samplesIn(std::size_t bytes, Packing packing);

/// ActiGraph's floating-point number: an 8-bit exponent and a 24-bit fraction.
double sspNumber(std::uint32_t word);

/// For a device that stores uncalibrated counts: g = gain × (counts − offset).
struct Calibration {
    std::array<double, 3> offset{};
    std::array<std::array<double, 3>, 3> gain{};
};

/// From calibration.json. Nothing if the counts are already calibrated. Throws Error if it cannot be applied.
std::optional<Calibration> calibrationOf(std::string_view json, double rateHz, const std::string& fileName);

struct Scale {
    double countsPerG = 0;
    /// Firmware 1.6.0 of the wGT3X-BT turned its axes by 90° about z.
    bool isTurned = false;
    std::optional<Calibration> calibration;
};

/// Pushes x, y and z in g.
void appendActivity(std::string_view bytes, Packing packing, const Scale& scale, device::BlockStream& stream);

/// The layout of the GT9X Link's IMU records, from a SENSOR_SCHEMA record.
class ImuSchema {
public:
    /// Nothing if the record is malformed.
    static std::optional<ImuSchema> parse(std::string_view payload);

    double rateHz() const { return m_rateHz; }
    std::vector<Channel> channels() const;
    /// The samples in a SENSOR_DATA record. None if it follows another schema.
    std::size_t samplesIn(std::string_view payload) const;
    void append(std::string_view payload, device::BlockStream& stream) const;

private:
    struct Column {
        std::string label;
        std::size_t offset = 0;
        std::size_t bytes = 0;
        bool isBigEndian = false;
        bool isSigned = false;
        double countsPerUnit = 1;
        double zero = 0;
    };

    std::uint16_t m_id = 0;
    double m_rateHz = 0;
    std::size_t m_rowBytes = 0;
    std::vector<Column> m_columns;
};

/// The unit of a column with ActiLife's name, such as "Gyroscope X". Empty if it is not known.
std::string unitOfColumn(std::string_view name);

} // namespace fogscope::gt3x
