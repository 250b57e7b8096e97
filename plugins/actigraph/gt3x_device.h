#pragma once

#include "core/formats/reader.h"
#include "plugins/actigraph/gt3x_samples.h"

namespace fogscope::gt3x {

/// The device's settings. They are in info.txt and again in the log, which is all that a file cut short may have.
class Device {
public:
    /// `info` and `calibration` are the texts of info.txt and calibration.json, or empty.
    Device(std::filesystem::path path, std::string_view info, std::string calibration, const ReadOptions& options);

    /// Each takes the payload of a log record.
    void takeParameters(std::string_view payload);
    void takeMetadata(std::string_view payload);

    /// `ofRecord` is the number of samples in a record of one second. Throws Question if the rate is not known.
    double rateHz(std::optional<double> ofRecord = {}) const;
    /// Adds a warning if the scale has to be assumed.
    Scale scale(double rateHz, bool isOlderLayout, std::vector<std::string>& warnings) const;
    /// Local seconds since 1970.
    std::optional<double> startS() const;
    /// Such as "Right Wrist".
    const std::string& place() const { return m_place; }

private:
    std::filesystem::path m_path;
    std::string m_info;
    std::string m_calibration;
    std::string m_place;
    std::optional<double> m_givenHz;
    std::optional<double> m_rateHz;
    std::optional<double> m_countsPerG;
};

} // namespace fogscope::gt3x
