#include "plugins/actigraph/actigraph_files.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/device/description.h"
#include "plugins/actigraph/gt3x_device.h"
#include "plugins/actigraph/gt3x_log.h"

#include <algorithm>

namespace fogscope::gt3x {
namespace {

/// Gathers the samples of either layout into a recording.
class Collector {
public:
    Collector(std::filesystem::path path, Device& settings, std::size_t partBytes)
        : m_path(std::move(path)), m_device(settings), m_partBytes(partBytes)
    {
    }

    /// log.bin has a record for each second. Returns false if it ends within one.
    bool readLog(PartReader& part, const Progress& progress)
    {
        LogScanner scanner(part, progress);
        while (const auto record = scanner.next())
            take(*record);
        const std::string fileName = displayName(m_path);
        if (const device::Damage& damage = scanner.damage(); damage.count > 0)
            m_warnings.push_back(damage.warning(fileName, counted(damage.count, "part") + " of log.bin"));
        if (m_sleeps > 0)
            m_warnings.push_back(say("{}: the device lay still and went into idle sleep mode {}. It records nothing "
                                     "then, so those times are gaps.",
                                     fileName, counted(m_sleeps, "time")));
        if (m_repeats > 0)
            m_warnings.push_back(say("{}: {} for a time that had already passed had to be left out.", fileName,
                                     counted(m_repeats, "record")));
        return !scanner.isCutShort();
    }

    /// activity.bin, of firmware before 3.0, has samples alone.
    void readActivity(PartReader& part, const Progress& progress)
    {
        if (samplesIn(part.peek(9).size(), Packing::Yxz12) == 0)
            return;
        m_hasClock = m_device.startS().has_value();
        device::BlockStream& stream = open(m_device.rateHz(), Packing::Yxz12, true);
        stream.startBlock(m_device.startS().value_or(0));
        // Two samples fill nine bytes.
        for (std::string_view bytes; !(bytes = part.peek(9 << 12)).empty(); part.skip(bytes.size())) {
            progress.report(part.fractionRead());
            appendActivity(bytes, Packing::Yxz12, m_scale, stream);
        }
    }

    /// It has no streams if there were no samples.
    Recording finish(const Progress& progress)
    {
        Recording recording{.warnings = std::move(m_warnings)};
        if (!m_activity && !m_imu)
            return recording;
        double startS = m_activity ? m_activity->startS() : m_imu->startS();
        startS = m_imu ? std::min(startS, m_imu->startS()) : startS;
        if (m_hasClock)
            recording.start = ClockReading{ClockReading::Kind::Local, startS};
        if (m_activity)
            recording.streams.push_back(m_activity->finish(m_path, startS, recording.warnings, progress.step(0, 2)));
        if (m_imu) {
            recording.streams.push_back(m_imu->finish(m_path, startS, recording.warnings, progress.step(1, 2)));
            recording.streams.back().name += " IMU";
        }
        for (Stream& stream : recording.streams)
            device::placeChannels(stream, m_device.place(), m_path);
        return recording;
    }

private:
    device::BlockStream& open(double rateHz, Packing packing, bool isOlderLayout)
    {
        std::vector<Channel> channels;
        device::addAxes(channels, "acc", "g", Quantity::Acceleration);
        m_scale = m_device.scale(rateHz, isOlderLayout, m_warnings);
        return m_activity.emplace(std::move(channels), device::BlockClock{rateHz, 1e-6},
                                  double(samplesIn(m_partBytes, packing)));
    }

    void take(const Record& record)
    {
        switch (record.type) {
        case RecordType::Activity:
            return takeActivity(record, Packing::Yxz12);
        case RecordType::Activity2:
            return takeActivity(record, Packing::Xyz16);
        case RecordType::Activity3:
            return takeActivity(record, Packing::Xyz12);
        case RecordType::Parameters:
            return m_device.takeParameters(record.payload);
        case RecordType::Metadata:
            return m_device.takeMetadata(record.payload);
        case RecordType::SensorData:
            return takeImu(record);
        case RecordType::SensorSchema:
            m_schema = m_imu ? m_schema : ImuSchema::parse(record.payload);
            return;
        case RecordType::Event:
            m_sleeps += record.payload == "\x08" ? 1 : 0;
            return;
        }
    }

    void takeActivity(const Record& record, Packing packing)
    {
        // A record of one byte marks a USB connection.
        const std::size_t samples = samplesIn(record.payload.size(), packing);
        if (samples == 0)
            return;
        // Setting the clock back by a few seconds repeats them.
        if (m_activity && record.timeS <= m_lastS && record.timeS > m_lastS - 10) {
            ++m_repeats;
            return;
        }
        device::BlockStream& stream = m_activity ? *m_activity : open(m_device.rateHz(double(samples)), packing, false);
        stream.startBlock(record.timeS);
        appendActivity(record.payload, packing, m_scale, stream);
        m_lastS = record.timeS;
    }

    void takeImu(const Record& record)
    {
        if (!m_schema || m_schema->samplesIn(record.payload) == 0)
            return;
        // The IMU has its own oscillator, so a second holds a few samples more or fewer.
        if (!m_imu)
            m_imu.emplace(m_schema->channels(), device::BlockClock{m_schema->rateHz(), 0.1, 0.3},
                          double(m_partBytes) / double(m_schema->channels().size()));
        m_imu->startBlock(record.timeS);
        m_schema->append(record.payload, *m_imu);
    }

    std::filesystem::path m_path;
    Device& m_device;
    std::size_t m_partBytes;
    Scale m_scale;
    std::optional<ImuSchema> m_schema;
    std::optional<device::BlockStream> m_activity;
    std::optional<device::BlockStream> m_imu;
    std::vector<std::string> m_warnings;
    double m_lastS = 0;
    std::size_t m_sleeps = 0;
    std::size_t m_repeats = 0;
    bool m_hasClock = true;
};

} // namespace

Recording readArchive(const std::filesystem::path& path, const ReadOptions& options, const Progress& progress)
{
    const std::string fileName = displayName(path);
    device::SeekableFile file(path);
    const ZipContents zip = listZip(file, progress);
    const bool hasLog = zip.parts.contains("log.bin");
    if (!hasLog && !zip.parts.contains("activity.bin")) {
        if (!zip.isWhole)
            fail("{} is damaged or cut short before its samples.", fileName);
        fail("{} is a zip archive, but not an ActiGraph recording: it has neither log.bin nor activity.bin.", fileName);
    }
    const auto textOf = [&](const char* name) {
        const auto found = zip.parts.find(name);
        if (found == zip.parts.end() || !found->second.isWhole)
            return std::string();
        PartReader part(file, found->second, fileName);
        std::string text(part.peek(1 << 20));
        if (part.isDamaged())
            fail("{} is damaged: its {} cannot be read.", fileName, name);
        return text;
    };
    Device settings(path, textOf("info.txt"), textOf("calibration.json"), options);

    const ZipPart& samples = zip.parts.at(hasLog ? "log.bin" : "activity.bin");
    PartReader part(file, samples, fileName);
    Collector collector(path, settings, samples.unpackedBytes);
    bool isWhole = zip.isWhole;
    if (hasLog)
        isWhole = collector.readLog(part, progress.part(0, 0.9)) && isWhole;
    else
        collector.readActivity(part, progress.part(0, 0.9));
    Recording recording = collector.finish(progress.part(0.9, 1));
    if (recording.streams.empty())
        fail("{} holds no raw samples: it is damaged or cut short, or the device recorded none.", fileName);
    if (part.isDamaged())
        recording.warnings.push_back(
            say("{} fails its zip checksum, so some samples may be wrong or missing.", fileName));
    if (!isWhole)
        recording.warnings.push_back(device::cutShortWarning(fileName, recording.streams.front().span().endS));
    return recording;
}

} // namespace fogscope::gt3x
