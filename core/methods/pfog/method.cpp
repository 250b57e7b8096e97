#include "core/methods/pfog/method.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/dsp/series.h"
#include "core/methods/analysis/score.h"
#include "core/methods/pfog/pfog.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// The filter looks back this far, and a shorter run gives nothing.
constexpr double pfogHistoryS = 1;

MethodInfo declarePfog()
{
    const PfogSettings published;
    return {.name = "pfog",
            .title = "pFOG",
            .summary = "The probability of freezing, from how often a slow foot starts and stops trembling.",
            .citation = "Prateek and others 2018",
            .needs = {imuNeed({Site::Foot})},
            .parameters =
                {{.name = "foot",
                  .title = "Foot",
                  .kind = Parameter::Kind::Choice,
                  .defaultValue = std::string("both"),
                  .choices = {"both", "left", "right"},
                  .help = "With both feet, pFOG is the higher of their two values."},
                 {.name = "gamma1",
                  .title = "Detector I γ",
                  .defaultValue = published.firstThreshold,
                  .minimum = 0.01,
                  .maximum = 1000,
                  .step = 2,
                  .help = "When the first detector's statistic is below this, the foot counts as still or trembling."},
                 {.name = "gamma2",
                  .title = "Detector II γ",
                  .defaultValue = published.secondThreshold,
                  .minimum = 0.01,
                  .maximum = 100,
                  .step = 0.25,
                  .help = "When the second detector's statistic is below this, the foot counts as still."},
                 {.name = "sigma_s",
                  .title = "Speed kernel σs",
                  .defaultValue = published.sigmaS,
                  .unit = "m/s",
                  .minimum = 0.02,
                  .maximum = 1,
                  .step = 0.02,
                  .help = "Starts and stops of trembling count only while the foot is about this slow. The paper's "
                          "participants had values of 0.24 to 0.40."},
                 {.name = "threshold",
                  .title = "Threshold",
                  .defaultValue = 0.7,
                  .minimum = 0,
                  .maximum = 1,
                  .step = 0.05,
                  .help = "A probability above this is an event."}},
            .calibrated = {"gamma1", "gamma2", "sigma_s"}};
}

/// A foot with the detectors' statistics for each of its runs, which do not depend on any parameter.
struct DetectedFoot {
    Imu imu;
    /// One list for each run. Filled only if several passes will reuse them.
    std::vector<std::vector<DetectorStatistics>> statistics;
};

std::vector<DetectedFoot> chooseFeet(const MethodInput& input, const Parameters& parameters)
{
    std::vector<Mount> mounts = bestMounts(imuNeed({Site::Foot}), input.sensors);
    if (const std::string& side = parameters.text("foot"); side != "both") {
        std::erase_if(mounts, [&](const Mount& mount) { return nameOf(mount.role().side) != side; });
        if (mounts.empty())
            fail("This trial has no accelerometer and gyroscope on the {} foot.", side);
    }
    std::vector<DetectedFoot> feet;
    for (const Mount& mount : mounts) {
        DetectedFoot foot{imuInPlace(mount)};
        if (foot.imu.stream.rateHz < 30)
            fail("pFOG needs at least 30 samples a second. This foot has {:.3g}.", foot.imu.stream.rateHz);
        std::erase_if(foot.imu.runs,
                      [&](const IndexRange& run) { return double(run.size()) < pfogHistoryS * mount.stream().rateHz; });
        feet.push_back(std::move(foot));
    }
    return feet;
}

std::string suffixOf(const Imu& imu)
{
    return imu.role().side == Side::Unknown ? "_foot" : "_" + nameOf(imu.role().side);
}

std::vector<PfogBin> trackRun(const DetectedFoot& foot, std::size_t number, const PfogSettings& settings,
                              const Progress& progress)
{
    constexpr std::size_t piece = 1 << 16;
    const IndexRange run = foot.imu.runs[number];
    const double rateHz = foot.imu.stream.rateHz;
    const std::size_t window = detectorWindow(rateHz);
    PfogTracker tracker(rateHz, settings);
    std::vector<PfogBin> bins;
    for (std::size_t first = run.begin; first + window <= run.end; first += piece) {
        progress.report(double(first - run.begin) / double(run.size()));
        const IndexRange samples{first, std::min(first + piece + window - 1, run.end)};
        const std::vector<Vector3> acceleration = foot.imu.accelerationView().in(samples).copy();
        const std::vector<Vector3> angularVelocity = foot.imu.angularVelocityView().in(samples).copy();
        const auto fresh = foot.statistics.empty() ? detectAll(acceleration, angularVelocity, rateHz)
                                                   : std::vector<DetectorStatistics>();
        const auto statistics =
            foot.statistics.empty() ? std::span(fresh) : std::span(foot.statistics[number]).subspan(first - run.begin);
        tracker.pushAll(acceleration, angularVelocity, statistics.first(samples.size() - window + 1), bins);
    }
    return bins;
}

Stream footTracks(const DetectedFoot& foot, const PfogSettings& settings, const Progress& progress)
{
    const Imu& imu = foot.imu;
    const std::string suffix = suffixOf(imu);
    TrackBuilder tracks("stages" + suffix, 1 / pfogBinS,
                        {{"pfog" + suffix, ""},
                         {"zero_velocity" + suffix, ""},
                         {"trembling" + suffix, ""},
                         {"speed" + suffix, "m/s"},
                         {"spikes" + suffix, ""}});
    for (std::size_t r = 0; r < imu.runs.size(); ++r) {
        const IndexRange run = imu.runs[r];
        std::array<std::vector<double>, 6> columns;
        for (const PfogBin& bin : trackRun(foot, r, settings, progress.step(r, imu.runs.size()))) {
            const std::array row{imu.stream.timeAt(double(run.begin) + bin.timeS * imu.stream.rateHz),
                                 bin.pfog,
                                 bin.zeroVelocity,
                                 bin.trembling,
                                 bin.speed,
                                 double(bin.spikes)};
            for (std::size_t c = 0; c < row.size(); ++c)
                columns.at(c).push_back(row.at(c));
        }
        tracks.addStretch(columns[0], {columns[1], columns[2], columns[3], columns[4], columns[5]});
    }
    return tracks.finish();
}

Result pfogOfFeet(const std::vector<DetectedFoot>& feet, const PfogSettings& settings, double threshold,
                  const Progress& progress)
{
    Result result;
    Intervals freezes;
    result.tracks.resize(feet.size());
    forEachInParallel(
        feet.size(),
        [&](std::size_t i, const Progress& step) { result.tracks[i] = footTracks(feet[i], settings, step); }, progress);
    for (const Stream& tracks : result.tracks) {
        for (const IndexRange& stretch : tracks.stretches) {
            for (const IndexRange& episode : pfogEpisodes(stretch.of(tracks.channels[0].values), threshold))
                freezes.push_back(tracks.spanOf({stretch.begin + episode.begin, stretch.begin + episode.end}));
        }
    }
    result.events = eventsFrom(united(freezes), label::fog);

    Stream main = *std::ranges::max_element(result.tracks, {}, &Stream::size);
    std::vector<double> highest(main.size(), missing);
    for (const Stream& tracks : result.tracks) {
        for (std::size_t i = 0; i < highest.size(); ++i)
            highest[i] = std::fmax(highest[i], valueAt(tracks, 0, main.timeS[i]));
    }
    main.name = "tracks";
    main.channels = {{.name = "pfog", .values = std::move(highest)}};
    result.tracks.insert(result.tracks.begin(), std::move(main));
    return result;
}

class PfogMethod : public Method {
public:
    const MethodInfo& info() const override { return m_info; }

    Result compute(const MethodInput& input, const Parameters& parameters, const Progress& progress) const override
    {
        const std::vector<DetectedFoot> feet = chooseFeet(input, parameters);
        const double threshold = parameters.number("threshold");
        const PfogSettings settings{parameters.number("gamma1"), parameters.number("gamma2"),
                                    parameters.number("sigma_s")};
        Result result = pfogOfFeet(feet, settings, threshold, progress);
        result.lanes = {{.title = m_info.title,
                         .tracks = {"pfog"},
                         .threshold = {{"threshold", threshold}},
                         .range = {{0, 1}},
                         .showsEvents = true}};

        std::vector<std::string> places;
        for (const DetectedFoot& foot : feet) {
            const std::string suffix = suffixOf(foot.imu);
            const std::string place = places.emplace_back(describePlace(foot.imu.role()));
            result.lanes.push_back({.title = "Still or trembling, " + place,
                                    .tracks = {"zero_velocity" + suffix, "trembling" + suffix},
                                    .range = {{0, 1}},
                                    .optional = true});
            result.lanes.push_back({.title = "Speed, " + place, .tracks = {"speed" + suffix}, .optional = true});
            result.lanes.push_back({.title = "Spikes, " + place, .tracks = {"spikes" + suffix}, .optional = true});
            result.addNotes(motionNotes(foot.imu.stream, pfogHistoryS));
        }
        if (const PfogSettings published; settings.firstThreshold == published.firstThreshold &&
                                          settings.secondThreshold == published.secondThreshold)
            result.addNotes(
                {"The published thresholds are for a 1000 Hz sensor on the heel, and did no better than chance "
                 "on other sensors. Score the method against a rater's marks, or calibrate it."});
        result.summary = {{"input", joined(places, " and ")},
                          {"highest", quantile(result.tracks[0].channels[0].values, 1)},
                          {"events", double(result.events.size())}};
        return result;
    }

    Parameters calibrate(const MethodInput& input, const Parameters& parameters,
                         const Progress& progress) const override
    {
        if (intervalsOf(input.events, label::fog).empty())
            fail("Calibration needs a trial with a marked freeze.");
        // The published values come first, and so win a tie.
        constexpr std::array firstThresholds{34.53, 10.0, 3.0, 1.0, 100.0};
        constexpr std::array secondThresholds{2.0, 1.0, 4.0, 0.5, 8.0, 0.25, 0.1};
        constexpr std::array sigmas{0.3, 0.4, 0.2, 0.6, 1.0};
        constexpr std::size_t count = firstThresholds.size() * secondThresholds.size() * sigmas.size();
        std::vector<DetectedFoot> feet = chooseFeet(input, parameters);
        for (DetectedFoot& foot : feet) {
            for (const IndexRange& run : foot.imu.runs)
                foot.statistics.push_back(detectAll(foot.imu.accelerationView().in(run).copy(),
                                                    foot.imu.angularVelocityView().in(run).copy(),
                                                    foot.imu.stream.rateHz, progress.part(0, 0)));
        }
        Parameters best = parameters;
        double bestMerit = -2;
        for (std::size_t i = 0; i < count; ++i) {
            progress.part(0.05, 1).report(double(i) / count);
            const PfogSettings settings{firstThresholds.at(i / sigmas.size() / secondThresholds.size()),
                                        secondThresholds.at(i / sigmas.size() % secondThresholds.size()),
                                        sigmas.at(i % sigmas.size())};
            Scorer scorer(m_info);
            scorer.add(
                pfogOfFeet(feet, settings, parameters.number("threshold"), progress.part(0.05, 1).step(i, count)),
                input.events, input.span);
            if (const double merit = scorer.truePositiveRate() - scorer.falseAlarmRate(); merit > bestMerit + 1e-9) {
                bestMerit = merit;
                best.values["gamma1"] = settings.firstThreshold;
                best.values["gamma2"] = settings.secondThreshold;
                best.values["sigma_s"] = settings.sigmaS;
            }
        }
        return best;
    }

private:
    MethodInfo m_info = declarePfog();
};

} // namespace

std::shared_ptr<const Method> pfogMethod()
{
    return std::make_shared<PfogMethod>();
}

} // namespace fogscope
