#include "core/methods/lift_off/method.h"

#include "core/base/parallel.h"
#include "core/dsp/series.h"
#include "core/methods/lift_off/lift_off.h"
#include "core/methods/signal_choice.h"
#include "core/model/units.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

MethodInfo declareLiftOff()
{
    return {.name = "lift-off",
            .title = "Lift-off",
            .summary = "Freezes in stepping on two force plates: no foot unloads for longer than a step.",
            .citation = "Wang and others 2022",
            .needs = {{.quantities = {Quantity::Force}, .bothSides = true}},
            .parameters = {{.name = "unloaded",
                            .title = "Unloaded under",
                            .defaultValue = 15.0,
                            .unit = "%",
                            .minimum = 1,
                            .maximum = 45,
                            .help = "A foot counts as lifted when it bears less than this share of body weight."},
                           {.name = "period",
                            .title = "Step period",
                            .defaultValue = 1.0,
                            .unit = "s",
                            .minimum = 0.1,
                            .maximum = 10,
                            .step = 0.1,
                            .help = "If neither foot is lifted for longer than this, it counts as a freeze."},
                           {.name = "weight",
                            .title = "Body weight",
                            .unit = "N",
                            .minimum = 1,
                            .maximum = 3000,
                            .step = 10,
                            .help = "Automatic is the median of the two forces' sum."}}};
}

/// The axis that bears the weight, positive, and in newtons if its unit is known.
Channel verticalForce(const Stream& plate)
{
    std::vector<double> means(plate.channels.size());
    std::ranges::transform(plate.channels, means.begin(), [](const Channel& axis) { return mean(axis.values); });
    const auto heaviest = std::ranges::max_element(means, {}, [](double each) { return std::abs(each); });
    Channel force = plate.channels[std::size_t(heaviest - means.begin())];
    const auto unit = findUnit(force.unit);
    if (const double factor = std::copysign(unit ? unit->toSi : 1, *heaviest); factor != 1) {
        force.values = samplesByPieces(force.values.size(), [&](IndexRange piece, std::span<double> values) {
            std::ranges::transform(piece.of(force.values), values.begin(),
                                   [=](double value) { return factor * value; });
        });
    }
    return force;
}

/// Each spell's length during it, 0 in the rest of the runs, and missing elsewhere.
Samples spellTrack(const Stream& stream, const std::vector<IndexRange>& runs, const std::vector<IndexRange>& spells)
{
    return samplesByPieces(stream.size(), [&](IndexRange piece, std::span<double> values) {
        const auto fill = [&](const std::vector<IndexRange>& ranges, double perSecond) {
            for (auto range = std::ranges::upper_bound(ranges, piece.begin, {}, &IndexRange::end);
                 range != ranges.end() && range->begin < piece.end; ++range) {
                const IndexRange part{std::max(range->begin, piece.begin), std::min(range->end, piece.end)};
                std::fill_n(values.data() + (part.begin - piece.begin), part.size(),
                            perSecond * double(range->size()) / stream.rateHz);
            }
        };
        std::ranges::fill(values, missing);
        fill(runs, 0);
        fill(spells, 1);
    });
}

class LiftOffMethod : public Method {
public:
    const MethodInfo& info() const override { return m_info; }

    Result compute(const MethodInput& input, const Parameters& parameters, const Progress& /*progress*/) const override
    {
        const std::vector<Mount> plates = bestMounts(m_info.needs.front(), input.sensors);
        Stream stream = plates[0].stream();
        std::vector<Channel> forces(2);
        forEachInParallel(forces.size(), [&](std::size_t side, const Progress& /*step*/) {
            forces[side] = verticalForce(onTimesOf(stream, plates[side].stream()));
        });
        stream.channels = std::move(forces);
        const Samples left = stream.channels[0].values;
        const Samples right = stream.channels[1].values;
        const double weightN =
            parameters.isAutomatic("weight") ? medianTotalN(left, right) : parameters.number("weight");
        const double periodS = parameters.number("period");

        Result result{.notes = coverageNotes(stream, periodS)};
        std::vector<IndexRange> runs;
        std::vector<IndexRange> spells;
        for (const IndexRange& run : completeRuns(stream.stretches, {left, right})) {
            const auto isFlat = [&](const Samples& force) {
                return std::ranges::all_of(run.of(force), [&](double value) { return value == force[run.begin]; });
            };
            if (isFlat(left) || isFlat(right)) {
                result.addNotes({"A plate's force is flat, and gives no result there."});
            } else if (double(run.size()) >= periodS * stream.rateHz) {
                runs.push_back(run);
                std::ranges::copy(groundedSpells(left, right, run, weightN * parameters.number("unloaded") / 100),
                                  std::back_inserter(spells));
            }
        }
        Intervals freezes;
        for (const IndexRange& spell : spells) {
            if (double(spell.size()) / stream.rateHz > periodS)
                freezes.push_back(stream.spanOf(spell));
        }
        result.events = eventsFrom(freezes, label::fog);
        result.summary = {{"input", stream.channels[0].name + " and " + stream.channels[1].name},
                          {"weight", weightN},
                          {"events", double(result.events.size())}};
        result.tracks = {{"tracks",
                          stream.rateHz,
                          stream.timeS,
                          stream.stretches,
                          {{"grounded_s", "s", {}, spellTrack(stream, runs, spells)}}}};
        result.lanes = {{.title = "Time with no lift-off",
                         .tracks = {"grounded_s"},
                         .threshold = {{"period", periodS}},
                         .showsEvents = true}};
        return result;
    }

private:
    MethodInfo m_info = declareLiftOff();
};

} // namespace

std::shared_ptr<const Method> liftOffMethod()
{
    return std::make_shared<LiftOffMethod>();
}

} // namespace fogscope
