#include "core/methods/escape/method.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/dsp/series.h"
#include "core/methods/signal_choice.h"

#include "core/methods/escape/stepping_signal.h"
#include <algorithm>
#include <cmath>
#include <numbers>
#include <sstream>

namespace fogscope {
namespace {

MethodInfo declareEscape()
{
    const auto bandEdge = [](const char* name, const char* title, double defaultHz) {
        return Parameter{.name = name,
                         .title = title,
                         .defaultValue = defaultHz,
                         .unit = "Hz",
                         .minimum = 0.05,
                         .maximum = 10,
                         .step = 0.1,
                         .help = "An edge of the band that inertial signals are filtered to. Force is not filtered."};
    };
    const auto bound = [](const char* name, const char* title) {
        return Parameter{.name = name,
                         .title = title,
                         .unit = "s",
                         .minimum = -1e7,
                         .maximum = 1e7,
                         .step = 0.1,
                         .help = "Give both start and end to analyse that one interval in place of the marked freezes.",
                         .isPerTrial = true};
    };
    return {
        .name = escapeMethodName,
        .title = "Escape phase",
        .summary = "The phase of the step at which stepping was lost before each marked freeze, and how reliable that "
                   "estimate is.",
        .citation = "Wang and others 2022",
        .needs = {{.quantities = {Quantity::Force, Quantity::AngularVelocity, Quantity::Acceleration}}},
        .parameters = {channelParameter("Automatic is the left vertical force, or else a leg's sagittal angular "
                                        "velocity, or else its forward acceleration."),
                       {.name = "p",
                        .title = "Box depth p",
                        .defaultValue = 0.1,
                        .minimum = 0.02,
                        .maximum = 0.5,
                        .step = 0.05,
                        .help = "The radial size of each box in the phase plane, whose radius is 1."},
                       {.name = "q",
                        .title = "Box angle q",
                        .defaultValue = 5.0,
                        .unit = "°",
                        .minimum = 1,
                        .maximum = 90,
                        .help = "The angular size of each box in the phase plane."},
                       {.name = "rate",
                        .title = "Chain rate",
                        .defaultValue = 100.0,
                        .unit = "Hz",
                        .minimum = 20,
                        .maximum = 500,
                        .step = 10,
                        .help = "The signal is resampled to this rate, and each sample is one step of the chain."},
                       bandEdge("low", "Band from", 0.3),
                       bandEdge("high", "Band to", 1.6),
                       {.name = "lead",
                        .title = "Longest lead",
                        .defaultValue = 15.0,
                        .unit = "s",
                        .minimum = 2,
                        .maximum = 300,
                        .help = "An automatic interval starts at most this long before the freeze."},
                       bound("start", "Start"),
                       bound("end", "End"),
                       {.name = "intervals",
                        .title = "Set by hand",
                        .kind = Parameter::Kind::Text,
                        .help = "Intervals that replace automatic ones, each as ONSET=START:END, with spaces between. "
                                "They override those that a rater has dragged.",
                        .isPerTrial = true}},
        .lowMeansEvent = true,
        .givesEvents = false};
}

/// Keyed by the onset of the freeze.
std::map<double, Interval> intervalsSetByHand(const Parameters& parameters)
{
    std::map<double, Interval> intervals;
    std::istringstream entries(parameters.isAutomatic("intervals") ? "" : parameters.text("intervals"));
    for (std::string entry; entries >> entry;) {
        const std::size_t equals = entry.find('=');
        const std::size_t colon = entry.find(':');
        const auto onsetS = parseNumber(entry.substr(0, equals));
        const auto startS = parseNumber(entry.substr(equals + 1, colon - equals - 1));
        const auto endS = parseNumber(entry.substr(colon + 1));
        if (colon == std::string::npos || colon < equals || !onsetS || !startS || !endS || !(*endS > *startS))
            fail("\"{}\" in intervals is not ONSET=START:END, with the end after the start.", entry);
        intervals[*onsetS] = {*startS, *endS};
    }
    return intervals;
}

Stream escapeTracks(const Embedding& embedding, std::span<const FreezeEscape> escapes)
{
    Stream tracks = embedding.stream;
    const auto each = [&](const auto& part) {
        return samplesByPieces(tracks.size(), [&](IndexRange piece, std::span<double> values) {
            std::ranges::transform(embedding.analyticIn(piece), values.begin(), part);
        });
    };
    const Samples classes = samplesByPieces(tracks.size(), [&](IndexRange piece, std::span<double> values) {
        std::ranges::fill(values, missing);
        for (const FreezeEscape& escape : escapes) {
            const IndexRange& samples = escape.transition.samples;
            for (std::size_t i = std::max(samples.begin, piece.begin); i < std::min(samples.end, piece.end); ++i)
                values[i - piece.begin] = double(escape.transition.classAt(i - samples.begin));
        }
    });
    const std::string unit = tracks.channels.front().unit;
    tracks.channels = {
        {"amplitude", unit, {}, each([](Complex z) { return std::abs(z); })},
        {"phase_deg", "°", {}, each([](Complex z) { return wrappedDeg(std::arg(z) * 180 / std::numbers::pi); })},
        {"signal", unit, {}, each([](Complex z) { return z.real(); })},
        {"class", "", {}, classes}};
    return tracks;
}

void summarizeEscapes(Result& result, std::span<const FreezeEscape> escapes, const EscapeSettings& settings)
{
    std::vector<BoxPath> paths;
    std::vector<double> stableDeg;
    std::map<Verdict, double> verdicts;
    std::size_t away = 0;
    for (const FreezeEscape& escape : escapes) {
        const EscapeTransition& transition = escape.transition;
        ++verdicts[transition.verdict];
        if (!std::isnan(transition.escapeS))
            result.moments.push_back(
                {transition.escapeS, fmt::format("{:.0f}° {}", transition.psiMinDeg, verdictName(transition.verdict))});
        const bool isAway = isAwayFromOnset(escape.fromOnsetS());
        away += isAway && transition.verdict == Verdict::Stable ? 1 : 0;
        if (transition.verdict == Verdict::Stable && !isAway) {
            paths.push_back(transition.path);
            stableDeg.push_back(transition.psiMinDeg);
        }
    }
    for (const Verdict verdict : {Verdict::Stable, Verdict::Fragile, Verdict::None})
        result.summary.emplace_back(verdictName(verdict), verdicts[verdict]);
    result.summary.emplace_back("mean_psi_min_deg", summarizeAngles(stableDeg).meanDeg);
    result.summary.emplace_back("pooled_psi_min_deg",
                                MarkovChain::fromPaths(paths, settings.grid).weakestPoint().phaseDeg);
    if (away > 0)
        result.addNotes(
            {say("Stable escapes more than {} s from the marked onset are left out of the mean and pooled phases: {}.",
                 farthestEscapeS, away)});
    if (escapes.empty())
        result.addNotes({"No freeze is marked. Mark one, or give start and end."});
    else if (escapes.size() == 1 && verdicts[Verdict::Stable] == 0)
        result.addNotes({escapes.front().transition.explanation});
}

class EscapeMethod : public Method {
public:
    const MethodInfo& info() const override { return m_info; }
    bool usesEvents(const Parameters& /*resolved*/) const override { return true; }

    Result compute(const MethodInput& input, const Parameters& parameters, const Progress& progress) const override
    {
        const Embedding embedding = embedChosenSignal(input, parameters, progress.part(0, 0.3));
        const std::vector<FreezeEscape> escapes = analyzeFreezes(
            embedding, input.events, withRatersIntervals(parameters, input.transitionEdits), progress.part(0.3, 1));
        Result result{
            .tracks = {escapeTracks(embedding, escapes)},
            .tables = {escapeTable(escapes, embedding.stream.rateHz)},
            .summary = {{"input", embedding.stream.channels.front().name}, {"phase_origin", embedding.phaseOrigin}},
            .notes = embedding.notes,
            .lanes = {{.title = "Escape classes", .tracks = {"signal"}, .showsEscapes = true}}};
        summarizeEscapes(result, escapes, escapeSettings(parameters, embedding));
        return result;
    }

private:
    MethodInfo m_info = declareEscape();
};

} // namespace

std::shared_ptr<const Method> escapeMethod()
{
    return std::make_shared<EscapeMethod>();
}

Embedding embedChosenSignal(const MethodInput& input, const Parameters& parameters, const Progress& progress)
{
    const PassBand band{parameters.number("low"), parameters.number("high")};
    if (band.lowHz >= band.highHz)
        fail("The band from {} to {} Hz is empty: low must be under high.", band.lowHz, band.highHz);
    if (input.sensors.empty())
        fail("This trial has no sensors.");
    const SteppingSignal signal = parameters.isAutomatic("channel")
                                      ? automaticSteppingSignal(input.sensors, band)
                                      : std::apply(namedSteppingSignal, namedChannel(input, parameters));
    const Role& role = signal.stream.channels.front().role;
    const bool isInertial = role.quantity == Quantity::Acceleration || role.quantity == Quantity::AngularVelocity;
    Embedding embedding =
        embed(signal.stream, parameters.number("rate"), isInertial ? std::optional(band) : std::nullopt, progress);
    embedding.notes.insert(embedding.notes.end(), signal.notes.begin(), signal.notes.end());
    embedding.role = role;
    embedding.phaseOrigin = signal.phaseOrigin;
    return embedding;
}

EscapeSettings escapeSettings(const Parameters& parameters, const Embedding& embedding)
{
    return {parameters.number("rate"), embedding.band,
            PolarGrid::withBoxes(parameters.number("p"), parameters.number("q")), parameters.number("lead")};
}

Interval transitionInterval(const Embedding& embedding, Interval freeze, const std::vector<Event>& events,
                            const Parameters& parameters)
{
    for (const auto& [onsetS, interval] : intervalsSetByHand(parameters)) {
        if (std::abs(onsetS - freeze.startS) < sameOnsetS)
            return interval;
    }
    Intervals pauses = intervalsOf(events, label::fog);
    std::ranges::copy(intervalsOf(events, label::vol), std::back_inserter(pauses));
    std::erase_if(pauses, [&](const Interval& pause) { return pause.overlaps(freeze); });
    return automaticInterval(embedding, freeze, pauses, parameters.number("lead"));
}

ParameterValue withTransitionInterval(const Parameters& parameters, Interval freeze, std::optional<Interval> interval)
{
    std::map<double, Interval> intervals = intervalsSetByHand(parameters);
    std::erase_if(intervals, [&](const auto& entry) { return std::abs(entry.first - freeze.startS) < sameOnsetS; });
    if (interval)
        intervals[freeze.startS] = *interval;
    std::vector<std::string> entries;
    entries.reserve(intervals.size());
    for (const auto& [onsetS, each] : intervals)
        entries.push_back(fmt::format("{:.3f}={:.3f}:{:.3f}", onsetS, each.startS, each.endS));
    return entries.empty() ? ParameterValue() : joined(entries, " ");
}

Parameters withRatersIntervals(Parameters parameters, const std::vector<TransitionEdit>& edits)
{
    const std::map<double, Interval> given = intervalsSetByHand(parameters);
    for (const TransitionEdit& edit : edits) {
        if (edit.interval.durationS() > 0 &&
            std::ranges::none_of(given, [&](const auto& entry) { return edit.isOf(entry.first); }))
            parameters.values["intervals"] =
                withTransitionInterval(parameters, {edit.onsetS, edit.onsetS}, edit.interval);
    }
    return parameters;
}

FreezeEscape analyzeFreeze(const Embedding& embedding, Interval freeze, Interval interval, const PolarGrid& grid)
{
    FreezeEscape escape{freeze, analyzeTransition(embedding, interval, grid, freeze.endS)};
    escape.chain = MarkovChain::fromPaths({&escape.transition.path, 1}, grid);
    return escape;
}

std::vector<FreezeEscape> analyzeFreezes(const Embedding& embedding, const std::vector<Event>& events,
                                         const Parameters& parameters, const Progress& progress)
{
    const PolarGrid grid = escapeSettings(parameters, embedding).grid;
    // Where several raters mark the same freeze, it is one freeze.
    const Intervals freezes = united(intervalsOf(events, label::fog));
    if (parameters.isAutomatic("start") != parameters.isAutomatic("end"))
        fail("Give both start and end, or neither.");
    if (!parameters.isAutomatic("start")) {
        const Interval interval{parameters.number("start"), parameters.number("end")};
        if (!(interval.durationS() > 0))
            fail("The end, {} s, must be after the start, {} s.", interval.endS, interval.startS);
        if (embedding.stream.size() > 0 && !interval.overlaps(embedding.stream.span()))
            fail("There is no signal from {} to {} s. It runs from {:.2f} to {:.2f} s.", interval.startS, interval.endS,
                 embedding.stream.span().startS, embedding.stream.span().endS);
        const auto freeze =
            std::ranges::find_if(freezes, [&](const Interval& each) { return each.contains(interval.endS); });
        return {
            analyzeFreeze(embedding, freeze != freezes.end() ? *freeze : Interval{missing, missing}, interval, grid)};
    }
    std::vector<FreezeEscape> escapes(freezes.size());
    forEachInParallel(
        freezes.size(),
        [&](std::size_t i, const Progress& /*step*/) {
            escapes[i] = analyzeFreeze(embedding, freezes[i],
                                       transitionInterval(embedding, freezes[i], events, parameters), grid);
            escapes[i].transition.isSetByHand =
                std::ranges::any_of(intervalsSetByHand(parameters), [&](const auto& entry) {
                    return std::abs(entry.first - freezes[i].startS) < sameOnsetS;
                });
        },
        progress);
    return escapes;
}

Table escapeTable(std::span<const FreezeEscape> escapes, double rateHz)
{
    Table table{"escapes",
                {"onset_s",     "start_s",      "end_s",           "psi_min_deg", "r_min",       "met_s",
                 "mix_s",       "escape_s",     "verdict",         "psi_tr_deg",  "lambda_1",    "lambda_dec",
                 "observed_s",  "stepping_hz",  "agreement",       "end_slope",   "psi_low_deg", "psi_high_deg",
                 "explanation", "from_onset_s", "away_from_onset", "set_by_hand"}};
    for (const FreezeEscape& escape : escapes) {
        const Interval& freeze = escape.freeze;
        const EscapeTransition& found = escape.transition;
        const MarkovChain& chain = escape.chain;
        const double observedS = std::isnan(found.escapeS) ? missing : double(found.stepping.end) / rateHz;
        table.rows.push_back({freeze.startS,
                              found.interval.startS,
                              found.interval.endS,
                              chain.weakestPoint().phaseDeg,
                              chain.weakestPoint().amplitude,
                              chain.meanEscapeSteps() / rateHz,
                              chain.mixingSteps() / rateHz,
                              found.escapeS,
                              verdictName(found.verdict),
                              chain.entryPoint().phaseDeg,
                              chain.lambda1,
                              chain.lambdaDec,
                              observedS,
                              found.steppingHz,
                              found.sweep.agreement,
                              found.sweep.endSlope,
                              found.sweep.psiLowDeg,
                              found.sweep.psiHighDeg,
                              found.explanation,
                              found.escapeS - freeze.startS,
                              double(isAwayFromOnset(found.escapeS - freeze.startS)),
                              double(found.isSetByHand)});
    }
    return table;
}

} // namespace fogscope
