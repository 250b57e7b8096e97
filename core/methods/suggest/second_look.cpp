#include "core/methods/suggest/second_look.h"

#include "core/dsp/series.h"
#include "core/methods/suggest/method.h"
#include "core/methods/suggest/predictor.h"

#include <fmt/core.h>

#include <algorithm>

namespace fogscope::suggest {

std::vector<Event> secondLook(const Result& result, const std::vector<Event>& marks, Interval wholeTrial)
{
    constexpr double surelyFog = 0.8;
    constexpr double surelyNot = 0.1;
    constexpr double leastS = 1;
    const Stream& tracks = result.tracks.at(0);
    const Samples& probability = tracks.channels.at(0).values;
    const auto during = [&](const Samples& values, Interval time) { return indicesIn(tracks.timeS, time).of(values); };
    const auto disagreement = [&](Interval time, const std::string& reasons, EventId id) {
        return Event{time,
                     label::fog,
                     {{probabilityAttribute, fmt::format("{:.2f}", mean(during(probability, time)))}},
                     reasons,
                     id};
    };

    std::vector<Event> found;
    Intervals nearMarks;
    for (const Event& mark : marks) {
        if (mark.label != label::fog)
            continue;
        nearMarks.push_back({mark.time.startS - leastS, mark.time.endS + leastS});
        const std::vector<double> inside = present(during(probability, mark.time));
        const bool isCovered = double(inside.size()) / tracks.rateHz > mark.time.durationS() / 2;
        if (isCovered && std::ranges::max(inside) < surelyNot) {
            const bool moves = mean(during(tracks.channels.at(1).values, mark.time)) > 0.5;
            found.push_back(disagreement(
                mark.time, moves ? "the legs move as they do in stepping" : "the legs are as still as in standing",
                mark.id));
        }
    }
    const Intervals sure =
        intersected(suggestedFreezes(tracks, probability, surelyFog, leastS), ratedTime(marks, wholeTrial));
    for (const Interval& time : subtracted(sure, nearMarks)) {
        const auto suggested = std::ranges::find_if(
            result.events, [&](const Event& event) { return event.label == label::fog && event.time.overlaps(time); });
        if (time.durationS() >= leastS - sameMomentS)
            found.push_back(disagreement(time, suggested != result.events.end() ? suggested->note : "", 0));
    }
    sortByTime(found);
    return found;
}

} // namespace fogscope::suggest
