#include "core/methods/method.h"

#include "core/base/error.h"
#include "core/methods/result_check.h"
#include "core/model/counted_marks.h"

#include "core/base/text.h"
#include "core/model/dropouts.h"
#include "core/model/sensor_copies.h"
#include <algorithm>

namespace fogscope {
namespace {

/// A plugin may throw anything, as when it asks for a parameter that it has not declared.
Result computeOrExplain(const Method& method, const MethodInput& input, const Parameters& parameters,
                        const Progress& progress)
{
    try {
        return method.compute(input, parameters, progress);
    } catch (const Error&) {
        throw;
    } catch (const Cancelled&) {
        throw;
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& failure) {
        fail("The method {} failed: {}. Please tell its author.", method.info().name, failure.what());
    } catch (...) {
        fail("The method {} failed, and gave no reason. Please tell its author.", method.info().name);
    }
}

/// Beyond these, resampling to a method's own rate would take all memory, and there is no gait to see.
constexpr double slowestAnalysedHz = 1;
constexpr double fastestAnalysedHz = 50'000;

bool namesChannel(const Parameters& resolved)
{
    return resolved.values.contains("channel") && !resolved.isAutomatic("channel");
}

bool isNamedSensor(const Sensor& sensor, const Parameters& resolved)
{
    return namesChannel(resolved) && findChannel({sensor}, toText(resolved.values.at("channel")));
}

bool wouldHaveUsedCopy(const MethodInfo& info, const MethodInput& given, const MethodInput& genuine)
{
    const auto isCopy = [&](const Mount& mount) {
        return !findChannel(genuine.sensors, mount.stream().channels.front().name);
    };
    return given.sensors.size() != genuine.sensors.size() && std::ranges::any_of(info.needs, [&](const Need& need) {
               return std::ranges::any_of(bestMounts(need, given.sensors), isCopy);
           });
}

} // namespace

MethodInput methodInput(const Trial& trial, const std::vector<std::string>& raters)
{
    return methodInputOf(trial, countedMarks(chooseRaters(placedAnnotations(trial), raters), {raters}));
}

MethodInput methodInputWith(const Trial& trial, const std::vector<AnnotationSet>& sets)
{
    RaterChoice everyone;
    std::ranges::transform(sets, std::back_inserter(everyone.named), &AnnotationSet::rater);
    return methodInputOf(trial, countedMarks(sets, everyone));
}

MethodInput methodInputOf(const Trial& trial, const CountedMarks& marks)
{
    return {.sensors = sensorsOf(placedStreams(trial)),
            .events = marks.events,
            .span = trial.recordedSpan(),
            .strikeEdits = marks.strikeEdits,
            .transitionEdits = marks.transitionEdits};
}

std::shared_ptr<const Method> Method::withModel(std::string_view /*contents*/, const std::string& fileName) const
{
    fail("The method {} cannot read a model such as {}.", info().name, fileName);
}

MethodInput withoutCopies(MethodInput input, const Parameters& resolved)
{
    std::vector<SensorCopy> copies = findCopies(input.sensors);
    std::ranges::reverse(copies);
    for (const SensorCopy& each : copies) {
        if (!isNamedSensor(input.sensors[each.copy], resolved))
            input.sensors.erase(input.sensors.begin() + std::ptrdiff_t(each.copy));
    }
    return input;
}

MethodInput preparedInput(const MethodInput& input, const Parameters& resolved, std::vector<std::string>& notes)
{
    MethodInput prepared = withoutCopies(input, resolved);
    const auto isOfUse = [&](const Sensor& sensor) {
        return sensor.role().quantity != Quantity::Other || isNamedSensor(sensor, resolved);
    };
    std::erase_if(prepared.sensors, [&](const Sensor& sensor) {
        const double rateHz = sensor.stream.rateHz;
        if (!isOfUse(sensor) || (rateHz >= slowestAnalysedHz && rateHz <= fastestAnalysedHz))
            return false;
        notes.push_back(say("The {} is sampled at {:.6g} Hz. The methods take {} to {} Hz, so it is left out.",
                            sensor.title(), rateHz, slowestAnalysedHz, fastestAnalysedHz));
        if (isNamedSensor(sensor, resolved))
            throw Error(notes.back());
        return true;
    });
    // Other channels may be sparse on purpose, as one of step counts is.
    if (const auto note = bridgeDropouts(prepared.sensors, isOfUse).note())
        notes.push_back(*note);
    return prepared;
}

MethodInput preparedInput(const MethodInput& input, const Parameters& resolved)
{
    std::vector<std::string> ignored;
    return preparedInput(input, resolved, ignored);
}

std::optional<std::string> whyUnavailable(const MethodInfo& info, const std::vector<Sensor>& sensors)
{
    for (const Need& need : info.needs) {
        if (const auto reason = shortfall(need, sensors))
            return say("{} needs {}. {}", translated(info.title), describe(need), *reason);
    }
    return std::nullopt;
}

Result runMethod(const Method& method, const MethodInput& input, const Parameters& given, const Progress& progress)
{
    const MethodInfo& info = method.info();
    const Parameters parameters = resolveParameters(info.parameters, given);
    std::vector<std::string> notes;
    const MethodInput genuine = preparedInput(input, parameters, notes);
    // A channel that the user names stands in for whatever the method would have looked for.
    if (const auto reason = whyUnavailable(info, genuine.sensors); reason && !namesChannel(parameters)) {
        std::vector<std::string> causes = copyWarnings(input.sensors);
        causes.insert(causes.begin(), *reason);
        causes.insert(causes.end(), notes.begin(), notes.end());
        throw Error(joined(causes, " "));
    }
    Result result = computeOrExplain(method, genuine, parameters, progress);
    result.addNotes(notes);
    if (wouldHaveUsedCopy(info, input, genuine))
        result.addNotes(copyWarnings(input.sensors));
    if (const auto fault = faultIn(result, info.parameters))
        fail("The method {} gave a result that cannot be used: {}. Please tell its author.", info.name, *fault);
    result.method = info.name;
    result.parameters = parameters;
    for (const Parameter& parameter : info.parameters) {
        if (!applies(parameter, parameters) && parameters.values.at(parameter.name) != parameter.defaultValue)
            result.notes.push_back(say("The parameter {} has no effect unless {} is {}.", parameter.name,
                                       parameter.onlyWith->first, parameter.onlyWith->second));
    }
    sortByTime(result.events);
    progress.report(1);
    return result;
}

Parameters calibrateMethod(const Method& method, const MethodInput& input, const Parameters& given,
                           const Progress& progress)
{
    if (method.info().calibrated.empty())
        fail("{} has nothing to calibrate.", method.info().title);

    const Parameters parameters = resolveParameters(method.info().parameters, given);
    const MethodInput genuine = preparedInput(input, parameters);
    if (const auto reason = whyUnavailable(method.info(), genuine.sensors))
        throw Error(*reason);
    return method.calibrate(genuine, parameters, progress);
}

std::optional<std::string> circularityWarning(const std::vector<Event>& marks, const MethodInfo& info)
{
    const std::string anyOverlay = seen::overlay({});
    const auto influenced = std::ranges::count_if(marks, [&](const Event& mark) {
        if (mark.label != info.detects || !mark.provenance)
            return false;
        const std::set<std::string>& visible = mark.provenance->visible;
        // A suggestion whose method was not recorded may be of any method that offers them.
        return visible.contains(seen::overlay(info.name)) ||
               (mark.provenance->beganAsSuggestion && info.offersSuggestions &&
                std::ranges::none_of(visible, [&](const std::string& name) { return name.starts_with(anyOverlay); }));
    });
    if (influenced == 0)
        return std::nullopt;
    return say("{} of {} {} marks were made while looking at {}, and so cannot validate it.", influenced,
               std::ranges::count(marks, info.detects, &Event::label), info.detects, info.name);
}

} // namespace fogscope
