#include "core/methods/freeze_index/method.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/dsp/series.h"
#include "core/dsp/spectrum.h"
#include "core/methods/freeze_index/freeze_index.h"
#include "core/methods/freeze_index/threshold.h"
#include "core/methods/signal_choice.h"
#include "core/model/units.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

MethodInfo declareFreezeIndex()
{
    using Kind = Parameter::Kind;
    std::vector<std::string> variants{"multitaper"};
    variants.insert(variants.end(), olderVariants().begin(), olderVariants().end());
    const std::pair<std::string, std::string> multitaper{"variant", "multitaper"};
    const MultitaperSettings defaults;
    return {
        .name = "fi",
        .title = "Freeze index",
        .summary = "Power in the freeze band (3 to 8 Hz) over power in the locomotion band (0.5 to 3 Hz).",
        .citation = "Schaer and others 2025",
        .needs = {{.quantities = {Quantity::Acceleration, Quantity::AngularVelocity, Quantity::Force}}},
        .parameters = {
            channelParameter("The channel to analyse. Automatic is the accelerometer nearest the shank."),
            inputParameter(),
            {.name = "variant",
             .title = "Variant",
             .kind = Kind::Choice,
             .defaultValue = variants.front(),
             .choices = variants,
             .help = "The multitaper index, or an older definition with its published settings."},
            {.name = "window",
             .title = "Window T",
             .defaultValue = defaults.windowS,
             .unit = "s",
             .minimum = 1,
             .maximum = 30,
             .step = 0.5,
             .help = "A longer window is smoother, and blurs short freezes.",
             .onlyWith = multitaper},
            {.name = "tapers",
             .title = "Tapers L",
             .kind = Kind::Integer,
             .defaultValue = double(defaults.tapers),
             .minimum = 1,
             .maximum = 16,
             .help = "How many Slepian tapers are summed. Keep it under twice the bandwidth.",
             .onlyWith = multitaper},
            {.name = "bandwidth",
             .title = "Bandwidth B",
             .defaultValue = defaults.bandwidth,
             .minimum = 0.5,
             .maximum = 10,
             .step = 0.5,
             .help = "The tapers' time–half-bandwidth product.",
             .onlyWith = multitaper},
            {.name = "split",
             .title = "Split",
             .defaultValue = defaults.splitHz,
             .unit = "Hz",
             .minimum = 1,
             .maximum = 7,
             .step = 0.25,
             .help = "Where the locomotion band ends and the freeze band starts.",
             .onlyWith = multitaper},
            {.name = "smoothing",
             .title = "Smoothing",
             .kind = Kind::Integer,
             .defaultValue = double(defaults.smoothing),
             .minimum = 1,
             .maximum = 101,
             .step = 2,
             .help = "How many estimates the moving average spans. 1 turns it off.",
             .onlyWith = multitaper},
            {.name = "threshold",
             .title = "Threshold",
             .minimum = -100,
             .maximum = 1000,
             .step = 0.1,
             .help = "An index above this is an event. Automatic is the variant's default threshold.",
             .scaledBy = {"variant", "personal"}},
            {.name = "personal",
             .title = "Personal threshold",
             .kind = Kind::Flag,
             .defaultValue = false,
             .help =
                 "Derives the automatic threshold from this trial's marks: Moore's from voluntary stops, Zach's from "
                 "walking, Bachlin's from freezes."},
            {.name = "floor",
             .title = "Movement floor",
             .minimum = 0,
             .maximum = 1e6,
             .step = 0.1,
             .help = "Less movement than this (RMS in both bands, in the input's unit) counts as standing and gives no "
                     "event. "
                     "Automatic is 0.3 m/s², 0.1 rad/s or 10 N.",
             .scaledBy = {"channel"}},
            {.name = "spectrogram",
             .title = "Spectrogram lane",
             .kind = Kind::Flag,
             .defaultValue = false,
             .help = "Shows the spectrum of each window, with the two bands."},
        }};
}

FreezeIndexDefinition definitionFor(const Parameters& parameters, double rateHz)
{
    if (parameters.text("variant") != "multitaper")
        return olderDefinition(parameters.text("variant"), rateHz);
    return multitaperDefinition(rateHz, {parameters.number("window"), parameters.count("tapers"),
                                         parameters.number("bandwidth"), parameters.number("split"),
                                         parameters.count("smoothing")});
}

/// In the channel's unit, or NaN if that is not known.
double automaticFloor(const Channel& channel)
{
    const auto unit = findUnit(channel.unit);
    if (!unit)
        return missing;
    return (unit->quantity == Quantity::Acceleration ? 0.3 : unit->quantity == Quantity::Force ? 10 : 0.1) / unit->toSi;
}

Stream indexTracks(const Signal& signal, const FreezeIndexDefinition& definition, const Progress& progress)
{
    const Stream& source = signal.stream;
    const std::string powerUnit = signal.channel().unit.empty() ? "" : "(" + signal.channel().unit + ")^2";
    TrackBuilder tracks("tracks", source.rateHz / double(definition.hop),
                        {{"fi", ""}, {"locomotion_power", powerUnit}, {"freeze_power", powerUnit}});
    const FreezeIndexEstimator estimate(definition);
    for (const IndexRange& stretch : source.stretches) {
        const auto size = double(source.size());
        FreezeIndex index = estimate(stretch.of(signal.channel().values),
                                     progress.part(double(stretch.begin) / size, double(stretch.end) / size));
        for (double& timeS : index.timeS)
            timeS = source.timeAt(double(stretch.begin) + timeS * source.rateHz);
        tracks.addStretch(index.timeS, {index.values, index.locomotionPower, index.freezePower});
    }
    return tracks.finish();
}

HeatMap spectrogramOf(const Signal& signal, const FreezeIndexDefinition& definition, const Progress& progress)
{
    constexpr double highestHz = 10;
    const Stream& source = signal.stream;
    SpectrumEstimator estimator = definition.estimator;
    estimator.fftSize = fastFftSize(2 * estimator.tapers[0].size());
    Spectrum spectrum(estimator);
    const std::size_t size = spectrum.windowSize();
    const std::size_t hop = std::max(definition.hop, size / 32);
    HeatMap map{.name = "spectrogram",
                .stepS = double(hop) / source.rateHz,
                .logarithmic = true,
                .bands = {{"locomotion", definition.locomotion.lowHz, definition.locomotion.highHz},
                          {"freeze", definition.freeze.lowHz, definition.freeze.highHz}}};
    std::vector<double> timeS;
    std::vector<double> values;
    for (const IndexRange& stretch : source.stretches) {
        for (std::size_t first = stretch.begin; first + size <= stretch.end; first += hop) {
            progress.report(double(first) / double(source.size()));
            timeS.push_back(source.timeAt(double(first) + double(size - 1) / 2));
            std::ranges::copy(spectrum.of(signal.channel().values.span().subspan(first, size), highestHz),
                              std::back_inserter(values));
        }
    }
    for (std::size_t bin = 0; bin * timeS.size() < values.size(); ++bin)
        map.frequenciesHz.push_back(double(bin) * spectrum.stepHz());
    map.timeS = std::move(timeS);
    map.values = std::move(values);
    return map;
}

class FreezeIndexMethod : public Method {
public:
    const MethodInfo& info() const override { return m_info; }

    bool usesEvents(const Parameters& resolved) const override { return resolved.flag("personal"); }

    Result compute(const MethodInput& input, const Parameters& parameters, const Progress& progress) const override
    {
        const Signal signal = chooseSignal(input, parameters, m_info.needs.front());
        if (signal.stream.rateHz < 16)
            fail("The freeze index needs at least 16 samples a second to see 8 Hz. {} has {:.3g}.",
                 signal.channel().name, signal.stream.rateHz);
        const FreezeIndexDefinition definition = definitionFor(parameters, signal.stream.rateHz);
        const double indexShare = parameters.flag("spectrogram") ? 0.2 : 1;
        const Stream tracks = indexTracks(signal, definition, progress.part(0, indexShare));

        Result result{.tracks = {tracks}};
        result.notes =
            coverageNotes(signal.stream, double(definition.estimator.tapers[0].size()) / signal.stream.rateHz);
        const double threshold = thresholdFor(parameters, definition, tracks, input, result.notes);
        const double floor = parameters.numberOr("floor", automaticFloor(signal.channel()));
        if (std::isnan(floor))
            result.notes.emplace_back("The input's unit is not known, so quiet standing can give events. Set a floor.");

        std::vector<bool> frozen(tracks.size());
        std::size_t flat = 0;
        for (std::size_t i = 0; i < tracks.size(); ++i) {
            const double index = tracks.channels[0].values[i];
            const double power = tracks.channels[1].values[i] + tracks.channels[2].values[i];
            frozen[i] = index > threshold && !(power < floor * floor);
            flat += std::isnan(index) && !std::isnan(power) ? 1 : 0;
        }
        if (flat > 0)
            result.notes.push_back(say("The input is flat in {}, and has no index there.", counted(flat, "window")));
        result.events = eventsFrom(flaggedAroundCentres(tracks, frozen), label::fog);

        result.summary = {{"input", signal.channel().name},
                          {"threshold", threshold},
                          {"floor", floor},
                          {"mean", mean(tracks.channels[0].values)},
                          {"events", double(result.events.size())}};
        result.lanes = {
            {.title = m_info.title, .tracks = {"fi"}, .threshold = {{"threshold", threshold}}, .showsEvents = true},
            {.title = "Band power", .tracks = {"locomotion_power", "freeze_power"}, .optional = true}};
        if (parameters.flag("spectrogram")) {
            result.maps.push_back(spectrogramOf(signal, definition, progress.part(indexShare, 1)));
            result.lanes.push_back({.title = "Spectrogram", .map = "spectrogram"});
        }
        return result;
    }

private:
    static double thresholdFor(const Parameters& parameters, const FreezeIndexDefinition& definition,
                               const Stream& tracks, const MethodInput& input, std::vector<std::string>& notes)
    {
        if (!parameters.isAutomatic("threshold"))
            return parameters.number("threshold");
        const std::string& variant = parameters.text("variant");
        if (parameters.flag("personal")) {
            const PersonalThreshold personal = personalThreshold(variant, tracks, input.events, input.span);
            if (!std::isnan(personal.value))
                return personal.value;
            notes.push_back(personal.whyMissing + " The global threshold is used.");
        }
        return globalThreshold(variant, definition);
    }

    MethodInfo m_info = declareFreezeIndex();
};

} // namespace

std::shared_ptr<const Method> freezeIndexMethod()
{
    return std::make_shared<FreezeIndexMethod>();
}

} // namespace fogscope
