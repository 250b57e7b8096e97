#include "core/methods/turns/method.h"

#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/methods/turns/turns.h"

#include <fmt/core.h>

#include <algorithm>

namespace fogscope {
namespace {

constexpr double shortestTurnRunS = 2;

MethodInfo declareTurns()
{
    return {.name = "turns",
            .title = "Turns",
            .summary = "Turns, with their side and angle, from the angular velocity about gravity.",
            .needs = {imuNeed(
                {Site::Lumbar, Site::Trunk, Site::Chest, Site::Shank, Site::Foot, Site::Thigh, Site::Unknown})},
            .parameters = {{.name = "threshold",
                            .title = "Least speed",
                            .defaultValue = 15.0,
                            .unit = "deg/s",
                            .minimum = 1,
                            .maximum = 300,
                            .step = 5,
                            .help = "A turn must reach at least this angular speed."},
                           {.name = "angle",
                            .title = "Least angle",
                            .defaultValue = 45.0,
                            .unit = "deg",
                            .minimum = 5,
                            .maximum = 360,
                            .step = 5,
                            .help = "A smaller change of heading does not count as a turn."}},
            .detects = label::turn};
}

Stream yawTrack(const Imu& imu)
{
    const VectorView acceleration = imu.accelerationView();
    const VectorView angularVelocity = imu.angularVelocityView();
    const double rateHz = imu.stream.rateHz;
    std::vector<IndexRange> runs = imu.runs;
    std::erase_if(runs, [&](const IndexRange& run) { return double(run.size()) < shortestTurnRunS * rateHz; });
    // The estimate of the up direction is independent of its starting value after this time, to one part in 10¹⁰.
    constexpr double memoryS = 72;
    const Samples rate = filteredByPieces(imu.stream.size(), runs, std::size_t(memoryS * rateHz), [&](IndexRange part) {
        return smoothYawRate(yawRate(acceleration.in(part), angularVelocity.in(part), rateHz), rateHz);
    });
    return {"tracks", imu.stream.rateHz, imu.stream.timeS, imu.stream.stretches, {{"yaw_rate", "deg/s", {}, rate}}};
}

Samples meanOf(std::vector<Samples> series)
{
    if (series.size() == 1)
        return series.front();
    return samplesByPieces(series.front().size(), [&](IndexRange piece, std::span<double> mean) {
        std::ranges::fill(mean, 0);
        for (const Samples& values : series) {
            for (std::size_t i = 0; i < mean.size(); ++i)
                mean[i] += values[piece.begin + i] / double(series.size());
        }
    });
}

class TurnsMethod : public Method {
public:
    const MethodInfo& info() const override { return m_info; }

    Result compute(const MethodInput& input, const Parameters& parameters, const Progress& progress) const override
    {
        Result result;
        const std::vector<Mount> mounts = bestMounts(m_info.needs.front(), input.sensors);
        std::vector<Stream> yaws(mounts.size());
        std::vector<std::vector<std::string>> notes(mounts.size());
        forEachInParallel(
            mounts.size(),
            [&](std::size_t i, const Progress& /*step*/) {
                const Imu imu = imuInPlace(mounts[i]);
                yaws[i] = yawTrack(imu);
                notes[i] = motionNotes(imu.stream, shortestTurnRunS);
            },
            progress);
        Stream tracks = yaws.front();
        std::vector<Samples> rates;
        std::vector<std::string> places;
        for (std::size_t m = 0; m < mounts.size(); ++m) {
            rates.push_back(onTimesOf(tracks, std::move(yaws[m])).channels[0].values);
            const Role& role = mounts[m].role();
            places.push_back(role.site == Site::Unknown ? "a sensor at an unknown site" : describePlace(role));
            result.addNotes(notes[m]);
        }
        const Samples rate = meanOf(std::move(rates));

        for (const IndexRange& run : completeRuns(tracks.stretches, {rate})) {
            for (const Turn& turn :
                 findTurns(run.of(rate), tracks.rateHz, parameters.number("threshold"), parameters.number("angle"))) {
                result.events.push_back({tracks.spanOf({run.begin + turn.samples.begin, run.begin + turn.samples.end}),
                                         label::turn,
                                         {{"side", turn.angleDeg > 0 ? "left" : "right"},
                                          {"angle", fmt::format("{:.0f}", std::abs(turn.angleDeg))}}});
            }
        }
        const Samples speed = samplesByPieces(rate.size(), [&](IndexRange piece, std::span<double> values) {
            std::ranges::transform(piece.of(rate), values.begin(), [](double value) { return std::abs(value); });
        });
        tracks.channels = {{"turning_speed", "deg/s", {}, speed}, {"yaw_rate", "deg/s", {}, rate}};
        result.tracks = {tracks};
        result.summary = {{"input", joined(places, " and ")}, {"events", double(result.events.size())}};
        result.lanes = {{.title = "Turning speed",
                         .tracks = {"turning_speed"},
                         .threshold = {{"threshold", parameters.number("threshold")}},
                         .showsEvents = true}};
        return result;
    }

private:
    MethodInfo m_info = declareTurns();
};

} // namespace

std::shared_ptr<const Method> turnsMethod()
{
    return std::make_shared<TurnsMethod>();
}

} // namespace fogscope
