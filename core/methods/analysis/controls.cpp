#include "core/methods/analysis/controls.h"

#include "core/dsp/random.h"
#include "core/dsp/series.h"
#include "core/model/units.h"

#include <algorithm>

namespace fogscope {
namespace {

constexpr double clearOfHaltsS = 5;
constexpr double clearOfControlsS = 2;
/// A control needs some walking before it, as an event does.
constexpr double leastLeadS = 4;
/// A freeze often starts just before or after its turn is marked.
constexpr double aroundTurnS = 1;

Intervals widened(Intervals intervals, double beforeS, double afterS)
{
    for (Interval& each : intervals)
        each = {each.startS - beforeS, each.endS + afterS};
    return united(std::move(intervals));
}

std::string kindOfTask(const MarkedTrial& trial, double timeS)
{
    for (const Event& task : trial.events) {
        if (task.label == label::task && task.time.contains(timeS) && task.attributes.contains("name"))
            return task.attributes.at("name");
    }
    return trial.task;
}

/// One event that wants controls.
struct Wanted {
    double durationS = 0;
    std::string task;
    bool isInTurn = false;
};

Intervals turningTime(const MarkedTrial& trial)
{
    return widened(intervalsOf(trial.events, label::turn), aroundTurnS, aroundTurnS);
}

/// Where in one trial a control for an event could start.
Intervals roomForOnset(const MarkedTrial& trial, const Wanted& wanted, const Intervals& drawn,
                       const ControlSettings& settings)
{
    Intervals room;
    const Intervals tasks = intervalsOf(trial.events, label::task);
    for (const Interval& whole : tasks.empty() ? Intervals{trial.span} : tasks) {
        const Interval task{std::max(whole.startS, trial.span.startS), std::min(whole.endS, trial.span.endS)};
        if (task.durationS() > leastLeadS + wanted.durationS && kindOfTask(trial, task.middleS()) == wanted.task)
            room.push_back({task.startS + leastLeadS, task.endS - wanted.durationS});
    }
    for (const char* halt : {label::fog, label::vol})
        room =
            subtracted(room, widened(intervalsOf(trial.events, halt), clearOfHaltsS + wanted.durationS, clearOfHaltsS));
    room = subtracted(room, widened(drawn, clearOfControlsS + wanted.durationS, clearOfControlsS));
    if (!settings.matchesTurns)
        return room;
    return wanted.isInTurn ? intersected(room, turningTime(trial)) : subtracted(room, turningTime(trial));
}

std::vector<Wanted> eventsOfPerson(const std::vector<MarkedTrial>& trials, const std::vector<std::size_t>& own,
                                   const std::string& name)
{
    std::vector<Wanted> wanted;
    for (const std::size_t index : own) {
        const MarkedTrial& trial = trials[index];
        const Intervals turns = turningTime(trial);
        for (const Interval& event : united(intervalsOf(trial.events, name)))
            wanted.push_back({event.durationS(), kindOfTask(trial, event.startS),
                              std::ranges::any_of(turns, [&](Interval turn) { return turn.contains(event.startS); })});
    }
    return wanted;
}

/// Every second of the person's room is as likely as any other.
void drawOne(const std::vector<MarkedTrial>& trials, const std::vector<std::size_t>& own, const Wanted& wanted,
             const ControlSettings& settings, Random& random, std::vector<Intervals>& controls)
{
    std::vector<std::pair<std::size_t, Interval>> room;
    double totalS = 0;
    for (const std::size_t index : own) {
        for (const Interval& part : roomForOnset(trials[index], wanted, controls[index], settings)) {
            room.emplace_back(index, part);
            totalS += part.durationS();
        }
    }
    double offsetS = random.uniform(0, totalS);
    for (const auto& [index, part] : room) {
        if (offsetS < part.durationS()) {
            controls[index].push_back({part.startS + offsetS, part.startS + offsetS + wanted.durationS});
            return;
        }
        offsetS -= part.durationS();
    }
}

/// The least standard deviation that is movement, in SI units.
double stillnessOf(Quantity quantity)
{
    return quantity == Quantity::Force ? 10 : quantity == Quantity::Acceleration ? 0.15 : 0.08;
}

} // namespace

std::vector<Intervals> drawControls(const std::vector<MarkedTrial>& trials, const ControlSettings& settings)
{
    std::map<std::string, std::vector<std::size_t>> byPerson;
    for (std::size_t i = 0; i < trials.size(); ++i)
        byPerson[trials[i].person].push_back(i);
    std::vector<Intervals> controls(trials.size());
    Random random(settings.seed);
    for (const auto& [person, own] : byPerson) {
        std::vector<Wanted> wanted = eventsOfPerson(trials, own, settings.label);
        // In rounds, and in a random order, so that no event uses up the room before the others have had any.
        for (std::size_t round = 0; round < settings.perEvent; ++round) {
            for (std::size_t i = 0; i < wanted.size(); ++i) {
                std::swap(wanted[i], wanted[i + random.index(wanted.size() - i)]);
                drawOne(trials, own, wanted[i], settings, random, controls);
            }
        }
    }
    for (Intervals& ofTrial : controls)
        std::ranges::sort(ofTrial, {}, &Interval::startS);
    return controls;
}

bool isMovingBefore(const std::vector<Sensor>& sensors, double timeS)
{
    const auto movesIn = [&](Interval time) {
        bool canTell = false;
        for (const Sensor& sensor : sensors) {
            const auto unit = findUnit(sensor.unit());
            canTell = canTell || unit;
            for (const Channel& channel : sensor.stream.channels) {
                if (unit && unit->toSi * standardDeviation(indicesIn(sensor.stream.timeS, time).of(channel.values)) >
                                stillnessOf(unit->quantity))
                    return true;
            }
        }
        return !canTell;
    };
    return movesIn({timeS - 3, timeS - 1.5}) && movesIn({timeS - 1.5, timeS});
}

} // namespace fogscope
