#include "core/methods/method.h"

#include "core/model/consensus.h"
#include "core/model/error.h"

namespace fogscope {

MethodInput methodInput(const Trial& trial, const std::vector<std::string>& raters)
{
    return methodInputWith(trial, chooseRaters(placedAnnotations(trial), raters));
}

MethodInput methodInputWith(const Trial& trial, const std::vector<AnnotationSet>& sets)
{
    MethodInput input{.sensors = sensorsOf(placedStreams(trial)),
                      .events = allEvents(decidingSets(sets)),
                      .span = trial.recordedSpan()};
    for (const AnnotationSet& set : sets)
        input.strikeEdits.insert(input.strikeEdits.end(), set.strikeEdits.begin(), set.strikeEdits.end());
    return input;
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
    // A channel that the user names stands in for whatever the method would have looked for.
    const bool channelIsNamed = parameters.values.contains("channel") && !parameters.isAutomatic("channel");
    if (const auto reason = whyUnavailable(info, input.sensors); reason && !channelIsNamed)
        throw Error(*reason);

    Result result = method.compute(input, parameters, progress);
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
    if (const auto reason = whyUnavailable(method.info(), input.sensors))
        throw Error(*reason);
    return method.calibrate(input, resolveParameters(method.info().parameters, given), progress);
}

} // namespace fogscope
