#include "core/methods/gait/method.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/dsp/series.h"
#include "core/methods/gait/features.h"

#include "core/methods/gait/plausibility.h"
#include <algorithm>
#include <bit>

namespace fogscope {
namespace {

constexpr double strideWindowS = 2;
constexpr double spectrumWindowS = 4;

MethodInfo declareGait()
{
    return {.name = "gait",
            .title = "Gait features",
            .summary = "Heel strikes, and the timing, length and spectrum of strides.",
            .citation = "Ferster and others 2015",
            .needs = {imuNeed({Site::Foot, Site::Shank})},
            .parameters =
                {{.name = "site",
                  .title = "Sensors on",
                  .kind = Parameter::Kind::Choice,
                  .choices = {"foot", "shank"},
                  .help = "Automatic is both feet, or else both shanks, or else one of either."},
                 {.name = "leg_length",
                  .title = "Leg length",
                  .unit = "m",
                  .minimum = 0.4,
                  .maximum = 1.3,
                  .step = 0.01,
                  .help = "From hip to floor. With it and both shanks, stride length comes from the law of cosines."}},
            .lowMeansEvent = true,
            .givesEvents = false};
}

struct StrideFeature {
    const char* name;
    const char* unit;
    /// Gives the unit in the summary, where the name does not.
    const char* keySuffix;
    double (*of)(const Stride&);
};

constexpr std::array strideFeatures{
    StrideFeature{"stride_length", "m", "_m", [](const Stride& s) { return s.lengthM; }},
    StrideFeature{"stride_duration", "s", "_s", [](const Stride& s) { return s.time.durationS(); }},
    StrideFeature{"d_rl", "s", "_s",
                  [](const Stride& s) { return s.side == Side::Left ? s.time.endS - s.otherStrikeS : missing; }},
    StrideFeature{"d_lr", "s", "_s",
                  [](const Stride& s) { return s.side == Side::Right ? s.time.endS - s.otherStrikeS : missing; }},
    StrideFeature{"stance_phase_percent", "%", "",
                  [](const Stride& s) { return s.side == Side::Right ? s.paperStancePercent() : missing; }},
    StrideFeature{"stance_time", "s", "_s", [](const Stride& s) { return s.stanceS(); }},
    StrideFeature{"cadence", "steps/min", "_steps_per_min", [](const Stride& s) { return 120 / s.time.durationS(); }}};

double meanOf(const StrideFeature& feature, std::span<const Stride> strides)
{
    std::vector<double> values(strides.size());
    std::ranges::transform(strides, values.begin(), feature.of);
    return mean(values);
}

/// The centres of the whole windows in a stretch, 2 s apart.
std::vector<double> windowCentresS(const Stream& stream, IndexRange stretch, double windowS)
{
    const Interval time = stream.spanOf(stretch);
    std::vector<double> centresS;
    for (int i = 0; i * strideWindowS + windowS <= time.durationS() + sameMomentS; ++i)
        centresS.push_back(time.startS + i * strideWindowS + windowS / 2);
    return centresS;
}

/// A stride counts in the window in which it ends.
Stream strideTracks(const Stream& stream, const std::vector<Stride>& strides)
{
    std::vector<std::pair<std::string, std::string>> names;
    names.reserve(strideFeatures.size());
    for (const StrideFeature& feature : strideFeatures)
        names.emplace_back(feature.name, feature.unit);
    TrackBuilder tracks("tracks", 1 / strideWindowS, names);
    const auto firstAfter = [&](double t) {
        return std::ranges::lower_bound(strides, t, {}, [](const Stride& s) { return s.time.endS; });
    };
    for (const IndexRange& stretch : stream.stretches) {
        const std::vector<double> centresS = windowCentresS(stream, stretch, strideWindowS);
        std::vector<std::vector<double>> columns(strideFeatures.size());
        for (const double centreS : centresS) {
            for (std::size_t f = 0; f < columns.size(); ++f)
                columns[f].push_back(meanOf(strideFeatures.at(f), {firstAfter(centreS - strideWindowS / 2),
                                                                   firstAfter(centreS + strideWindowS / 2)}));
        }
        tracks.addStretch(centresS, {columns.begin(), columns.end()});
    }
    return tracks.finish();
}

/// The peak in each window of one leg. It is missing where the leg has no unbroken signal.
std::vector<DominantPeak> peaksOfLeg(const Leg& leg, std::span<const double> centresS)
{
    const double rateHz = leg.imu.stream.rateHz;
    const auto size = std::size_t(spectrumWindowS * rateHz);
    Spectrum spectrum({{hannTaper(size)}, 4 * std::bit_ceil(size), rateHz, false});
    std::vector<DominantPeak> peaks(centresS.size());
    for (std::size_t i = 0; i < peaks.size(); ++i) {
        const IndexRange inside = indicesIn(leg.imu.stream.timeS, {centresS[i] - spectrumWindowS / 2, centresS[i]});
        const IndexRange window{inside.begin, inside.begin + size};
        if (inside.size() > 0 && window.end <= leg.runOf(window.begin).end)
            peaks[i] = dominantPeak(spectrum.of(window.of(leg.magnitude), 12), spectrum.stepHz());
    }
    return peaks;
}

/// The times of the frequency features, with no channel yet.
Stream spectrumWindows(const Stream& stream)
{
    Stream tracks{"frequency_features", 1 / strideWindowS};
    std::vector<double> centresS;
    for (const IndexRange& stretch : stream.stretches) {
        const std::size_t first = centresS.size();
        std::ranges::copy(windowCentresS(stream, stretch, spectrumWindowS), std::back_inserter(centresS));
        if (centresS.size() > first)
            tracks.stretches.push_back({first, centresS.size()});
    }
    tracks.timeS = std::move(centresS);
    return tracks;
}

struct LegMeasures {
    std::vector<std::vector<double>> strideLengthsM;
    std::vector<std::vector<DominantPeak>> peaks;
};

/// A leg's stride lengths cannot be split, so they go first, and pieces of the spectra fill whichever thread is free.
LegMeasures measureLegs(const std::vector<Leg>& legs, std::span<const double> centresS, const Progress& progress)
{
    constexpr std::size_t pieceSize = 150;
    const std::size_t pieces = (centresS.size() + pieceSize - 1) / pieceSize;
    LegMeasures measures;
    measures.strideLengthsM.resize(legs.size());
    measures.peaks.assign(legs.size(), std::vector<DominantPeak>(centresS.size()));
    const auto measure = [&](std::size_t task, const Progress& /*step*/) {
        const std::size_t leg = task % legs.size();
        if (task < legs.size()) {
            measures.strideLengthsM[leg] = strideLengthsM(legs[leg]);
            return;
        }
        const std::size_t first = (task / legs.size() - 1) * pieceSize;
        std::ranges::copy(peaksOfLeg(legs[leg], centresS.subspan(first, std::min(pieceSize, centresS.size() - first))),
                          measures.peaks[leg].data() + first);
    };
    forEachInParallel(legs.size() * (1 + pieces), measure, progress);
    return measures;
}

/// Each feature is the mean over the legs.
Stream spectrumTracks(Stream tracks, const std::vector<std::vector<DominantPeak>>& peaks)
{
    const auto meansOf = [&](double DominantPeak::*feature) {
        std::vector<double> means(tracks.size());
        std::vector<double> byLeg(peaks.size());
        for (std::size_t row = 0; row < means.size(); ++row) {
            std::ranges::transform(peaks, byLeg.begin(), [&](const auto& ofLeg) { return ofLeg[row].*feature; });
            means[row] = mean(byLeg);
        }
        return means;
    };
    tracks.channels = {{"dominant_frequency", "Hz", {}, meansOf(&DominantPeak::frequencyHz)},
                       {"dominant_amplitude", "(m/s^2)^2/Hz", {}, meansOf(&DominantPeak::amplitude)},
                       {"inverse_slope", "Hz^2/(m/s^2)^2", {}, meansOf(&DominantPeak::inverseSlope)}};
    return tracks;
}

Table strideTable(const std::vector<Stride>& strides)
{
    Table table{"strides",
                {"side", "start_s", "end_s", "length_m", "duration_s", "toe_off_s", "stance_s", "other_strike_s"}};
    for (const Stride& s : strides)
        table.rows.push_back({nameOf(s.side), s.time.startS, s.time.endS, s.lengthM, s.time.durationS(), s.toeOffS,
                              s.stanceS(), s.otherStrikeS});
    return table;
}

void addHeelStrikes(Result& result, std::vector<Leg> legs)
{
    Table table{"heel_strikes", {"side", "time_s", "source"}};
    for (Leg& leg : legs) {
        for (const HeelStrike& strike : leg.strikes) {
            table.rows.push_back({nameOf(leg.side()), leg.timeOf(strike), strike.byHand ? "rater" : "detected"});
            result.strikes.push_back({leg.side(), leg.timeOf(strike), strike.byHand});
        }
        const Stream& stream = leg.imu.stream;
        const std::string name = "magnitude_" + (leg.side() == Side::Unknown ? "leg" : nameOf(leg.side()));
        result.tracks.push_back(
            {name, stream.rateHz, stream.timeS, stream.stretches, {{name, "m/s^2", {}, std::move(leg.magnitude)}}});
        result.lanes.push_back(
            {.title = "Heel strikes, " + describePlace(leg.imu.role()), .tracks = {name}, .strikesOf = leg.side()});
    }
    result.tables.push_back(std::move(table));
}

std::vector<Mount> legMounts(const MethodInput& input, const Parameters& parameters)
{
    const bool hasLength = !parameters.isAutomatic("leg_length");
    Need need = imuNeed({Site::Foot, Site::Shank});
    if (!parameters.isAutomatic("site"))
        need.sites = {*fromName<Site>(parameters.text("site"))};
    if (hasLength && need.sites.back() == Site::Foot)
        fail("A leg length is for sensors on the shanks. Leave it automatic when using foot sensors.");
    if (hasLength)
        need.sites = {Site::Shank};
    need.bothSides = hasLength;
    if (const auto reason = shortfall(need, input.sensors))
        fail("With these settings, gait features need {}. {}", describe(need), *reason);
    // Two shanks give more than one foot does.
    Need pair = need;
    pair.bothSides = true;
    return bestMounts(shortfall(pair, input.sensors) ? need : pair, input.sensors);
}

class GaitMethod : public Method {
public:
    const MethodInfo& info() const override { return m_info; }
    bool usesEvents(const Parameters& /*resolved*/) const override { return true; }

    Result compute(const MethodInput& input, const Parameters& parameters, const Progress& progress) const override
    {
        Result result;
        const std::vector<Mount> mounts = legMounts(input, parameters);
        std::vector<Leg> legs(mounts.size());
        std::vector<std::vector<std::string>> notes(mounts.size());
        forEachInParallel(
            mounts.size(),
            [&](std::size_t i, const Progress& /*step*/) {
                if (mounts[i].stream().rateHz < 30)
                    fail("Gait features need at least 30 samples a second. This leg has {:.3g}.",
                         mounts[i].stream().rateHz);
                legs[i] = findSteps(imuInPlace(mounts[i]), input.strikeEdits);
                notes[i] = motionNotes(legs[i].imu.stream, spectrumWindowS);
                if (const auto doubt = checkAgainstShank(legs[i], input.sensors))
                    notes[i].push_back(*doubt);
            },
            progress.part(0, 0.4));
        std::vector<std::string> places;
        for (std::size_t i = 0; i < legs.size(); ++i) {
            places.push_back(describePlace(mounts[i].role()));
            result.addNotes(notes[i]);
        }
        const Stream windows = spectrumWindows(legs.front().imu.stream);
        const LegMeasures measures = measureLegs(legs, windows.timeS, progress.part(0.4, 1));
        const std::vector<Stride> strides = stridesOf(
            legs, measures.strideLengthsM,
            parameters.isAutomatic("leg_length") ? std::nullopt : std::optional(parameters.number("leg_length")));
        if (legs.size() == 1)
            result.addNotes({"With one leg there is no D-RL, D-LR or stance phase percentage."});
        if (const auto doubt = checkLeftAgainstRight(strides))
            result.addNotes({*doubt});
        if (strides.empty())
            result.addNotes({"No stride was found."});

        result.tracks = {strideTracks(legs.front().imu.stream, strides), spectrumTracks(windows, measures.peaks)};
        result.tables.push_back(strideTable(strides));
        result.summary = {{"input", joined(places, " and ")}, {"strides", double(strides.size())}};
        for (const StrideFeature& feature : strideFeatures)
            result.summary.emplace_back(std::string(feature.name) + feature.keySuffix, meanOf(feature, strides));
        addHeelStrikes(result, std::move(legs));
        result.lanes.insert(result.lanes.end(),
                            {{.title = "Stride length", .tracks = {"stride_length"}},
                             {.title = "Stride duration", .tracks = {"stride_duration"}, .optional = true},
                             {.title = "Cadence", .tracks = {"cadence"}, .optional = true},
                             {.title = "D-RL and D-LR", .tracks = {"d_rl", "d_lr"}, .optional = true},
                             {.title = "Stance phase percentage", .tracks = {"stance_phase_percent"}, .optional = true},
                             {.title = "Stance time", .tracks = {"stance_time"}, .optional = true},
                             {.title = "Dominant frequency", .tracks = {"dominant_frequency"}, .optional = true},
                             {.title = "Dominant amplitude", .tracks = {"dominant_amplitude"}, .optional = true},
                             {.title = "Inverse slope", .tracks = {"inverse_slope"}, .optional = true}});
        return result;
    }

private:
    MethodInfo m_info = declareGait();
};

} // namespace

std::shared_ptr<const Method> gaitMethod()
{
    return std::make_shared<GaitMethod>();
}

} // namespace fogscope
