#include "plugins/bids/bids_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/text/date_time.h"
#include "core/formats/text/table_reader.h"
#include "plugins/bids/sidecars.h"

#include <nlohmann/json.hpp>

#include <cmath>

namespace fogscope {
namespace {

ColumnMeaning meaningOfChannel(std::map<std::string, std::string>& channel)
{
    const std::string type = lowered(channel["type"]);
    if (type == "latency")
        return {.kind = ColumnMeaning::Kind::Time, .unit = channel["units"].empty() ? "s" : channel["units"]};
    ColumnMeaning meaning = meaningOf(channel["name"], channel["units"]);
    if (type != "misc") {
        meaning.kind = ColumnMeaning::Kind::Signal;
        meaning.role.quantity = type == "accel"  ? Quantity::Acceleration
                                : type == "gyro" ? Quantity::AngularVelocity
                                                 : Quantity::Other;
    }
    const Role place = placeIn(joined({channel["placement"], channel["tracked_point"], channel["name"]}, " "));
    meaning.role.site = place.site;
    meaning.role.side = place.side;
    meaning.role.axis = fromName<Axis>(lowered(channel["component"])).value_or(Axis::Unknown);
    return meaning;
}

/// The rate in JSON sidecars, of which an earlier one overrides a later one key by key.
std::optional<double> rateOfSidecars(const std::vector<std::filesystem::path>& sidecars)
{
    std::map<std::string, std::optional<double>> rates;
    for (const std::filesystem::path& sidecar : sidecars) {
        // Only the top level is kept, so no nesting can exhaust the stack.
        const auto json = nlohmann::json::parse(
            readBytes(sidecar), [](int depth, auto, const auto&) { return depth <= 1; }, false);
        if (!json.is_object())
            fail("{} is not a JSON object.", displayName(sidecar));
        for (const char* key : {"SamplingFrequencyEffective", "SamplingFrequency"}) {
            if (!json.contains(key))
                continue;
            const bool isRate = json[key].is_number() && json[key] > 1e-6 && json[key] < 1e9;
            rates.emplace(key, isRate ? std::optional(json[key].get<double>()) : std::nullopt);
        }
    }
    return rates["SamplingFrequencyEffective"] ? rates["SamplingFrequencyEffective"] : rates["SamplingFrequency"];
}

/// Whether the rate is one that the nearest sidecar inherits in place of its own nominal rate.
bool inheritsEffectiveRate(const std::filesystem::path& path, double rateHz)
{
    const std::vector<std::filesystem::path> sidecars = bids::sidecarsOf(path, "motion.json");
    const auto nearestHz = sidecars.empty() ? std::nullopt : rateOfSidecars({sidecars.front()});
    const double mergedHz = rateOfSidecars(sidecars).value_or(missing);
    return nearestHz && *nearestHz != mergedHz && std::abs(rateHz - mergedHz) < 1e-5;
}

std::optional<ClockReading> startInScans(const std::filesystem::path& path)
{
    const auto scans = bids::sidecarOf(path, "scans.tsv");
    for (auto& scan : scans ? bids::readRecords(*scans) : bids::Records()) {
        const auto time = parseMoment(scan["acq_time"]);
        if (!time || std::filesystem::path(scan["filename"]).filename() != path.filename())
            continue;
        Calendar calendar;
        std::array seconds{calendar.add(0, *time)};
        if (const auto zero = calendar.resolve(seconds, DateOrder::Unknown))
            return ClockReading{zero->kind, zero->seconds + seconds[0]};
    }
    return std::nullopt;
}

std::vector<Event> eventsOfSidecar(const std::filesystem::path& table, double shortestS,
                                   std::vector<std::string>& warnings)
{
    std::vector<Event> events;
    std::vector<std::string> untimed;
    for (auto& record : bids::readRecords(table)) {
        const std::string name = record["trial_type"].empty() ? record["value"] : record["trial_type"];
        if (record.contains("onset") && record["onset"].empty()) {
            untimed.push_back(name);
            continue;
        }
        const double onsetS = parseNumber(record["onset"]).value_or(missing);
        const double durationS = record["duration"].empty() ? 0 : parseNumber(record["duration"]).value_or(missing);
        if (!(std::abs(onsetS) < 1e9 && durationS >= 0 && durationS < 1e9))
            fail("{}: event {} has no onset or duration in seconds.", displayName(table),
                 events.size() + untimed.size() + 1);
        events.push_back(eventNamed(name, {onsetS, onsetS + std::max(durationS, shortestS)}));
    }
    if (!untimed.empty())
        warnings.push_back(say("{}: left out {} with no onset. The first is \"{}\".", displayName(table),
                               counted(untimed.size(), "event"), excerpt(untimed.front())));
    sortByTime(events);
    return events;
}

class BidsReader : public TableReader {
public:
    std::string name() const override { return "BIDS motion"; }
    std::vector<std::string> extensions() const override { return {"tsv"}; }

    Recognition recognize(const std::filesystem::path& path, std::string_view /*head*/) const override
    {
        const bool hasItsName =
            path.filename().string().ends_with("_motion.tsv") && !bids::entityOf(path, "sub").empty();
        return hasItsName ? Recognition::Certain : Recognition::No;
    }

protected:
    std::optional<char> fixedDelimiter() const override { return '\t'; }

    void adjust(TablePlan& plan, std::string_view /*head*/, const std::filesystem::path& path) const override
    {
        if (const auto rateHz = rateOfSidecars(bids::sidecarsOf(path, "motion.json")))
            plan.layout.preamble = fmt::format("Sample rate: {:f} Hz", *rateHz);
        const auto sidecar = bids::sidecarOf(path, "channels.tsv");
        if (!sidecar && plan.layout.names.empty())
            fail("{} has no _channels.tsv beside it to name its columns.", displayName(path));
        if (!sidecar)
            return;
        bids::Records channels = bids::readRecords(*sidecar);
        if (channels.size() != plan.layout.holdsText.size())
            fail("{} has {}, but {} lists {}.", displayName(path), counted(plan.layout.holdsText.size(), "column"),
                 displayName(*sidecar), counted(channels.size(), "channel"));
        plan.name({});
        for (auto& channel : channels) {
            plan.layout.names.push_back(channel["name"].empty() ? "unnamed" : channel["name"]);
            plan.meanings.push_back(meaningOfChannel(channel));
        }
    }

    void complete(Recording& recording, const TablePlan& /*plan*/, const std::filesystem::path& path) const override
    {
        recording.subject = bids::entityOf(path, "sub");
        if (const auto start = startInScans(path))
            recording.start = start;
        if (const auto events = bids::sidecarOf(path, "events.tsv"))
            recording.annotationSets.push_back(
                {importedRater, eventsOfSidecar(*events, 1 / recording.streams.front().rateHz, recording.warnings),
                 true});
        if (inheritsEffectiveRate(path, recording.streams.front().rateHz))
            recording.changedReadings.push_back(say("its samples are at the effective rate that it inherits"));
    }
};

} // namespace

std::shared_ptr<const Reader> bidsReader()
{
    return std::make_shared<BidsReader>();
}

} // namespace fogscope
