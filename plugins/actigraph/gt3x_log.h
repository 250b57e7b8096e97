#pragma once

#include "core/formats/device/warnings.h"
#include "plugins/actigraph/zip_parts.h"

namespace fogscope::gt3x {

enum class RecordType : std::uint8_t {
    Activity = 0,
    Event = 3,
    Metadata = 6,
    Parameters = 21,
    SensorSchema = 24,
    SensorData = 25,
    Activity2 = 26,
    Activity3 = 27
};

struct Record {
    RecordType type = RecordType::Activity;
    /// Local seconds since 1970.
    double timeS = 0;
    std::string_view payload;
};

/// Gives the records of log.bin that pass their checksum.
class LogScanner {
public:
    /// `part` must outlive it.
    LogScanner(PartReader& part, Progress progress) : m_part(part), m_progress(std::move(progress)) {}

    /// The record is valid until the next call.
    std::optional<Record> next();

    const device::Damage& damage() const { return m_damage; }
    /// After the last record: whether the log ends within another.
    bool isCutShort() const { return m_isCutShort; }

private:
    PartReader& m_part;
    Progress m_progress;
    device::Damage m_damage;
    bool m_isCutShort = false;
};

} // namespace fogscope::gt3x
