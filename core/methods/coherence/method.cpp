#include "core/methods/coherence/method.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/dsp/filter.h"
#include "core/dsp/series.h"
#include "core/methods/coherence/coherence.h"
#include "core/methods/gait/steps.h"
#include "core/methods/turns/method.h"
#include "core/stats/tests.h"

#include <algorithm>

namespace fogscope {
namespace {

/// Shorter runs are dominated by edge effects: the slowest wavelet is about this long.
constexpr double shortestCoherentS = 4;

MethodInfo declareCoherence()
{
    using Kind = Parameter::Kind;
    return {
        .name = "coherence",
        .title = "Coherence",
        .summary = "How strongly both shanks swing at the same frequencies. It falls as stepping breaks down.",
        .citation = "Krasovsky and others 2023",
        .needs =
            {{.quantities = {Quantity::AngularVelocity}, .sites = {Site::Shank}, .bothSides = true, .leastAxes = 3}},
        .parameters = {{.name = "axis",
                        .title = "Sagittal axis",
                        .kind = Kind::Choice,
                        .choices = {"x", "y", "z"},
                        .help = "Automatic is each shank's axis of greatest variance. For named axes, x is "
                                "forward, y lateral and z vertical."},
                       {.name = "order",
                        .title = "Wavelet order",
                        .kind = Kind::Integer,
                        .defaultValue = 8.0,
                        .minimum = 1,
                        .maximum = 8,
                        .help = "Low orders ripple with every step, and hide the drop."},
                       {.name = "slope",
                        .title = "SLT slope",
                        .defaultValue = 0.1,
                        .unit = "/s",
                        .minimum = 0.01,
                        .maximum = 2,
                        .step = 0.02,
                        .help = "The index must fall faster than this to mark the loss of synchronisation."},
                       {.name = "duration",
                        .title = "SLT duration",
                        .defaultValue = 0.5,
                        .unit = "s",
                        .minimum = 0.05,
                        .maximum = 3,
                        .step = 0.1,
                        .help =
                            "The index must keep falling for longer than this to mark the loss of synchronisation."},
                       {.name = "high",
                        .title = "Falls from",
                        .defaultValue = 0.5,
                        .minimum = 0,
                        .maximum = 1,
                        .step = 0.05,
                        .help = "The classifier looks at falls from above this level."},
                       {.name = "threshold",
                        .title = "Falls to",
                        .defaultValue = 0.3,
                        .minimum = 0,
                        .maximum = 1,
                        .step = 0.05,
                        .help = "The classifier looks at falls to below this level."},
                       {.name = "sharp",
                        .title = "VOL slope",
                        .defaultValue = 0.75,
                        .unit = "/s",
                        .minimum = 0.05,
                        .maximum = 10,
                        .step = 0.05,
                        .help = "A fall that is steeper than this at any point is classed as a voluntary stop."},
                       {.name = "skip_turns",
                        .title = "Set turns aside",
                        .kind = Kind::Flag,
                        .defaultValue = false,
                        .help = "Reports no event for a fall inside a marked or detected turn."},
                       {.name = "map",
                        .title = "Cross-wavelet lane",
                        .kind = Kind::Flag,
                        .defaultValue = false,
                        .help = "Shows the cross-wavelet power at each frequency."}},
        .lowMeansEvent = true};
}

/// Both shanks on the left one's times.
struct Shanks {
    Stream stream;
    std::array<std::vector<double>, 2> sagittal;
    std::vector<IndexRange> runs;
    std::vector<std::string> notes;
};

Shanks shanksOf(const std::vector<Mount>& mounts, const Parameters& parameters)
{
    Shanks shanks{mounts[0].stream()};
    const std::array sensors{Sensor{shanks.stream}, Sensor{onTimesOf(shanks.stream, mounts[1].stream())}};
    std::ranges::copy(sensors[1].stream.channels, std::back_inserter(shanks.stream.channels));
    forEachInParallel(2, [&](std::size_t side, const Progress& /*step*/) {
        const VectorView rates(sensors.at(side));
        const Vector3 found = sagittalAxis(rates);
        const Vector3 given =
            parameters.isAutomatic("axis") ? found : Vector3::Unit(parameters.text("axis").front() - 'x');
        shanks.sagittal.at(side) = componentsOf(rates, given.dot(found) < 0 ? Vector3(-given) : given);
        if (side == 0)
            shanks.runs = liveRuns(shanks.stream);
        else
            shanks.notes = motionNotes(shanks.stream, shortestCoherentS);
    });
    std::erase_if(shanks.runs,
                  [&](const IndexRange& run) { return double(run.size()) < shortestCoherentS * shanks.stream.rateHz; });
    return shanks;
}

CrossWaveletPower powerOfRun(const Shanks& shanks, IndexRange run, int order, std::size_t mapHop,
                             const Progress& progress)
{
    constexpr double cutoffHz = 70;
    const double rateHz = shanks.stream.rateHz;
    std::array sides{run.of(shanks.sagittal[0]), run.of(shanks.sagittal[1])};
    std::array<std::vector<double>, 2> filtered;
    forEachInParallel(rateHz > 2 * cutoffHz ? 2 : 0, [&](std::size_t side, const Progress& /*step*/) {
        sides.at(side) = filtered.at(side) = lowPass(sides.at(side), cutoffHz, rateHz);
    });
    return crossWaveletPower(sides[0], sides[1], rateHz, order, mapHop, progress);
}

double greatestOf(const std::vector<std::vector<double>>& series)
{
    std::vector<double> tops;
    for (const std::vector<double>& values : series) {
        const std::size_t first = tops.size();
        tops.resize(first + values.size() / samplesPerPiece + 1, missing);
        forEachPiece({0, values.size()}, [&](IndexRange piece) {
            tops[first + piece.begin / samplesPerPiece] = quantile(piece.of(values), 1);
        });
    }
    return quantile(tops, 1);
}

/// Adds the index, and the map if it is asked for.
void addIndex(Result& result, const Shanks& shanks, const Parameters& parameters, const Progress& progress)
{
    const Stream& stream = shanks.stream;
    const std::size_t mapHop = parameters.flag("map") ? std::size_t(std::max(1.0, stream.rateHz / 16)) : 0;
    std::vector<std::vector<double>> powers;
    HeatMap map{
        .name = "cross_wavelet", .frequenciesHz = waveletFrequenciesHz(), .stepS = double(mapHop) / stream.rateHz};
    std::vector<double> mapTimeS;
    std::vector<double> mapValues;
    for (std::size_t r = 0; r < shanks.runs.size(); ++r) {
        const IndexRange run = shanks.runs[r];
        CrossWaveletPower found =
            powerOfRun(shanks, run, int(parameters.count("order")), mapHop, progress.step(r, shanks.runs.size()));
        powers.push_back(std::move(found.total));
        std::ranges::copy(found.map, std::back_inserter(mapValues));
        for (std::size_t i = run.begin; mapHop > 0 && i < run.end; i += mapHop)
            mapTimeS.push_back(stream.timeS[i]);
    }
    const double greatest = greatestOf(powers);
    // The index filter's impulse response dies out within this time.
    constexpr double memoryS = 2;
    const Samples index =
        filteredByPieces(stream.size(), shanks.runs, std::size_t(memoryS * stream.rateHz), [&](IndexRange part) {
            const auto run = std::ranges::upper_bound(shanks.runs, part.begin, {}, &IndexRange::end);
            const std::span power(powers[std::size_t(run - shanks.runs.begin())]);
            return coherenceIndex(power.subspan(part.begin - run->begin, part.size()), greatest, stream.rateHz);
        });
    result.tracks.push_back(
        {"tracks", stream.rateHz, stream.timeS, stream.stretches, {{.name = "coherence", .values = index}}});
    if (mapHop > 0) {
        for (double& value : mapValues)
            value /= greatest;
        map.timeS = std::move(mapTimeS);
        map.values = std::move(mapValues);
        result.maps.push_back(std::move(map));
        result.lanes.push_back({.title = "Cross-wavelet power", .map = "cross_wavelet"});
    }
}

/// From swing to swing of each leg, by their starts.
Intervals stridesOfShanks(const Shanks& shanks)
{
    const Stream& stream = shanks.stream;
    std::array<Intervals, 2> bySide;
    forEachInParallel(2, [&](std::size_t side, const Progress& /*step*/) {
        for (const IndexRange& run : shanks.runs) {
            const std::vector<IndexRange> swings = findSwings(run.of(shanks.sagittal.at(side)), stream.rateHz);
            for (std::size_t i = 1; i < swings.size(); ++i)
                bySide.at(side).push_back(
                    {stream.timeS[run.begin + swings[i - 1].end], stream.timeS[run.begin + swings[i].end]});
        }
    });
    Intervals strides;
    std::ranges::merge(bySide[0], bySide[1], std::back_inserter(strides), {}, &Interval::startS, &Interval::startS);
    std::erase_if(strides, [](const Interval& stride) { return !isStrideDuration(stride.durationS()); });
    return strides;
}

/// The durations of the strides that lie within a time.
std::vector<double> durationsWithin(const Intervals& strides, Interval time)
{
    std::vector<double> durationsS;
    for (auto stride = std::ranges::lower_bound(strides, time.startS, {}, &Interval::startS);
         stride != strides.end() && stride->startS < time.endS; ++stride) {
        if (stride->endS <= time.endS)
            durationsS.push_back(stride->durationS());
    }
    return durationsS;
}

void addSlts(Result& result, const Shanks& shanks, const MethodInput& input, const Parameters& parameters)
{
    const Stream& stream = shanks.stream;
    const Intervals freezes = united(intervalsOf(input.events, label::fog));
    const bool hasOnsets = !freezes.empty() || !intervalsOf(input.events, label::vol).empty();
    const Intervals strides = hasOnsets ? stridesOfShanks(shanks) : Intervals();
    const double usualCycleS = median(durationsWithin(strides, stream.span()));
    std::vector<double> dropsS;
    for (const IndexRange& run : hasOnsets ? shanks.runs : std::vector<IndexRange>()) {
        for (const IndexRange& drop : sustainedDrops(run.of(result.tracks[0].channels[0].values), stream.rateHz,
                                                     parameters.number("slope"), parameters.number("duration")))
            dropsS.push_back(stream.timeS[run.begin + drop.begin]);
    }

    Table table{"slt", {"label", "onset_s", "slt_s", "lead_s", "gait_cycle_s", "clean"}};
    std::map<std::string, std::vector<double>> leadsS;
    for (const Event& event : input.events) {
        if (event.label != label::fog && event.label != label::vol)
            continue;
        const double onsetS = event.time.startS;
        const std::vector<double> recentS = durationsWithin(strides, {onsetS - 12, onsetS});
        const double cycleS = recentS.size() >= 3 ? median(recentS) : usualCycleS;
        const auto after = std::ranges::upper_bound(dropsS, onsetS + 0.5);
        const double sltS = after != dropsS.begin() && *(after - 1) >= onsetS - 5 * cycleS ? *(after - 1) : missing;
        const Interval lead{onsetS - 5 * cycleS, onsetS};
        const auto freeze = std::ranges::upper_bound(freezes, lead.startS + sameMomentS, {}, &Interval::endS);
        const bool isClean =
            lead.startS >= stream.timeS.front() && (freeze == freezes.end() || !freeze->overlaps(lead));
        table.rows.push_back({event.label, onsetS, sltS, onsetS - sltS, cycleS, double(isClean)});
        leadsS[event.label].push_back(onsetS - sltS);
        if (!std::isnan(sltS))
            result.moments.push_back({sltS, fmt::format("SLT, lead {:.2f} s", onsetS - sltS)});
    }
    result.tables.push_back(std::move(table));
    for (const auto& [name, prefix] : {std::pair{label::fog, std::string("fog_")}, {label::vol, std::string("vol_")}}) {
        const TestResult test = wilcoxon(leadsS[name]);
        result.summary.insert(result.summary.end(), {{prefix + "marked", double(leadsS[name].size())},
                                                     {prefix + "with_slt", double(present(leadsS[name]).size())},
                                                     {prefix + "median_lead_s", median(leadsS[name])},
                                                     {prefix + "lead_wilcoxon_p", test.p},
                                                     {prefix + "lead_effect_size", test.effectSize}});
    }
    const TestResult between = mannWhitney(leadsS[label::fog], leadsS[label::vol]);
    result.summary.insert(result.summary.end(),
                          {{"fog_vol_mann_whitney_p", between.p}, {"fog_vol_effect_size", between.effectSize}});
}

Intervals turnsToSetAside(Result& result, const MethodInput& input, const Progress& progress)
{
    Intervals turns = intervalsOf(input.events, label::turn);
    const auto detector = turnsMethod();
    if (whyUnavailable(detector->info(), input.sensors))
        result.addNotes({"Turns cannot be detected with these sensors, so only marked turns are excluded."});
    else
        std::ranges::copy(intervalsOf(runMethod(*detector, input, {}, progress).events, label::turn),
                          std::back_inserter(turns));
    return turns;
}

void addTransitions(Result& result, const Shanks& shanks, const Parameters& parameters, const Intervals& turns)
{
    const Stream& stream = shanks.stream;
    Table table{"falls", {"start_s", "end_s", "steepest_per_s", "class"}};
    for (const IndexRange& run : shanks.runs) {
        for (const Transition& found :
             classifyTransitions(run.of(result.tracks[0].channels[0].values), stream.rateHz, parameters.number("high"),
                                 parameters.number("threshold"), parameters.number("sharp"))) {
            const Interval fall = stream.spanOf({run.begin + found.fall.begin, run.begin + found.fall.end});
            const bool isTurn = !intersected({fall}, turns).empty();
            const std::string kind =
                isTurn ? label::turn : std::array{"", label::fog, label::vol}.at(std::size_t(found.kind));
            table.rows.push_back({fall.startS, fall.endS, found.steepest, kind});
            if (!isTurn && !kind.empty())
                result.events.push_back(
                    {stream.spanOf({run.begin + found.fall.begin, run.begin + found.recovery}), kind});
        }
    }
    result.tables.push_back(std::move(table));
}

class CoherenceMethod : public Method {
public:
    const MethodInfo& info() const override { return m_info; }
    bool usesEvents(const Parameters& /*resolved*/) const override { return true; }

    Result compute(const MethodInput& input, const Parameters& parameters, const Progress& progress) const override
    {
        const Shanks shanks = shanksOf(bestMounts(m_info.needs.front(), input.sensors), parameters);
        if (shanks.stream.rateHz < 32)
            fail("Coherence needs at least 32 samples a second. These shanks have {:.3g}.", shanks.stream.rateHz);
        if (parameters.number("threshold") > parameters.number("high"))
            fail("The level that the index falls to ({}) must not be above the one it falls from ({}).",
                 parameters.number("threshold"), parameters.number("high"));
        Result result{.summary = {{"input", "both shanks"}}, .notes = shanks.notes};
        result.lanes = {{.title = m_info.title,
                         .tracks = {"coherence"},
                         .threshold = {{"threshold", parameters.number("threshold")}},
                         .range = {{0, 1}},
                         .showsEvents = true}};
        addIndex(result, shanks, parameters, progress.part(0, 0.9));
        addSlts(result, shanks, input, parameters);
        addTransitions(result, shanks, parameters,
                       parameters.flag("skip_turns") ? turnsToSetAside(result, input, progress.part(0.9, 1))
                                                     : Intervals());
        result.summary.emplace_back("events", double(result.events.size()));
        return result;
    }

private:
    MethodInfo m_info = declareCoherence();
};

} // namespace

std::shared_ptr<const Method> coherenceMethod()
{
    return std::make_shared<CoherenceMethod>();
}

} // namespace fogscope
