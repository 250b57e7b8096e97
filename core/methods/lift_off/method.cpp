#include "core/methods/lift_off/method.h"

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
                            .help = "A foot that bears less of the body's weight than this is lifted."},
                           {.name = "period",
                            .title = "Step period",
                            .defaultValue = 1.0,
                            .unit = "s",
                            .minimum = 0.1,
                            .maximum = 10,
                            .step = 0.1,
                            .help = "A longer time with no foot lifted is a freeze."},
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
    Channel force = std::ranges::max(plate.channels, {}, [](const Channel& c) { return std::abs(mean(c.values)); });
    const auto unit = findUnit(force.unit);
    const double factor = std::copysign(unit ? unit->toSi : 1, mean(force.values));
    std::vector<double> values(force.values.size());
    std::ranges::transform(force.values, values.begin(), [factor](double value) { return factor * value; });
    force.values = std::move(values);
    return force;
}

class LiftOffMethod : public Method {
public:
    const MethodInfo& info() const override { return m_info; }

    Result compute(const MethodInput& input, const Parameters& parameters, const Progress& /*progress*/) const override
    {
        const std::vector<Mount> plates = bestMounts(m_info.needs.front(), input.sensors);
        Stream stream = plates[0].stream();
        stream.channels = {verticalForce(stream), verticalForce(onTimesOf(stream, plates[1].stream()))};
        const Samples left = stream.channels[0].values;
        const Samples right = stream.channels[1].values;
        std::vector<double> total(stream.size());
        std::ranges::transform(left, right, total.begin(), std::plus());
        const double weightN = parameters.numberOr("weight", median(total));
        const double periodS = parameters.number("period");

        Result result{.notes = coverageNotes(stream, periodS)};
        std::vector<double> spellsS(stream.size(), missing);
        std::size_t flat = 0;
        for (const IndexRange& run : completeRuns(stream.stretches, {left, right})) {
            const auto isFlat = [&](const Samples& force) {
                return std::ranges::min(run.of(force)) == std::ranges::max(run.of(force));
            };
            if (isFlat(left) || isFlat(right))
                flat += run.size();
            else if (double(run.size()) >= periodS * stream.rateHz)
                std::ranges::copy(groundedSpellsS(run.of(left), run.of(right), stream.rateHz,
                                                  weightN * parameters.number("unloaded") / 100),
                                  spellsS.data() + run.begin);
        }
        if (flat > 0)
            result.addNotes({"A plate's force is flat, and gives no result there."});

        std::vector<bool> frozen(stream.size());
        std::transform(spellsS.begin(), spellsS.end(), frozen.begin(), [&](double spellS) { return spellS > periodS; });
        result.events = eventsFrom(flaggedIntervals(stream, frozen), label::fog);
        result.summary = {{"input", stream.channels[0].name + " and " + stream.channels[1].name},
                          {"weight", weightN},
                          {"events", double(result.events.size())}};
        result.tracks = {
            {"tracks", stream.rateHz, stream.timeS, stream.stretches, {{"grounded_s", "s", {}, std::move(spellsS)}}}};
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
