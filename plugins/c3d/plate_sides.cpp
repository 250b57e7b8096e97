#include "core/base/words.h"
#include "core/formats/text/column_names.h"
#include "plugins/c3d/force_plates.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace fogscope::c3d {
namespace {

using Sides = std::set<Side>;

Side onlySide(Sides sides)
{
    sides.erase(Side::Unknown);
    return sides.size() == 1 ? *sides.begin() : Side::Unknown;
}

Side sideInLabels(const ForcePlate& plate, const Parameters& parameters, const Stream& stream)
{
    const std::vector<std::string> descriptions = parameters.texts("ANALOG:DESCRIPTIONS");
    Sides sides;
    for (const std::size_t channel : plate.stored) {
        sides.insert(stream.channels[channel].role.side);
        // A lone letter in a description is more likely part of a model's name.
        const Words words = wordsOf(entryOr<std::string>(descriptions, channel, ""));
        if (hasAny(words, {"left"}) != hasAny(words, {"right"}))
            sides.insert(hasAny(words, {"left"}) ? Side::Left : Side::Right);
    }
    return onlySide(sides);
}

/// The spells of at least 0.15 s in which a plate bears more than 50 N.
std::vector<IndexRange> contactsOn(const Channel& vertical, double rateHz)
{
    const double least = vertical.unit == "kN" ? 0.05 : 50;
    std::vector<IndexRange> contacts =
        runsWhere({0, vertical.values.size()}, [&](std::size_t i) { return std::abs(vertical.values[i]) > least; });
    std::erase_if(contacts, [&](IndexRange contact) { return double(contact.size()) < 0.15 * rateHz; });
    return contacts;
}

/// Whether a point is straight above or below a rectangle. False if any number is missing.
bool isOverPlate(const Point& point, std::span<const double> corners)
{
    // The second and the fourth corner are the first one's neighbours.
    return std::ranges::all_of(std::array<std::size_t, 2>{3, 9}, [&](std::size_t neighbour) {
        double along = 0;
        double whole = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            const double edge = corners[neighbour + i] - corners[i];
            along += edge * (point.at(i) - corners[i]);
            whole += edge * edge;
        }
        return along > 0 && along < whole;
    });
}

/// The feet that stay over the plate through a contact. A foot in swing only passes over it.
Sides feetInMarkers(IndexRange contact, std::span<const double> corners, const Frames& frames, std::size_t samples)
{
    Sides sides;
    for (std::size_t foot = 0; foot < 2 && !corners.empty(); ++foot) {
        const std::vector<Point>& track = frames.feet.at(foot);
        const auto isOver = [&](std::size_t tenths) {
            return isOverPlate(track[(contact.begin + contact.size() * tenths / 10) / (samples / track.size())],
                               corners);
        };
        if (!track.empty() && isOver(1) && isOver(5) && isOver(9))
            sides.insert(foot == 0 ? Side::Left : Side::Right);
    }
    return sides;
}

/// The side of an event such as "Left Foot Strike" or "RHS". Unknown for any other.
Side sideOfStrike(const Event& event)
{
    const Words words = wordsOf(event.label);
    if (hasAny(words, {"lhs", "lfs", "lic", "lon"}))
        return Side::Left;
    if (hasAny(words, {"rhs", "rfs", "ric", "ron"}))
        return Side::Right;
    const bool isStrike = hasAny(words, {"strike", "heelstrike", "footstrike", "contact", "hs", "ic"}) &&
                          !hasAny(words, {"final", "terminal", "end"});
    return isStrike ? placeIn(event.label).side : Side::Unknown;
}

/// The feet that strike as a contact begins. One in which the same foot strikes again holds both feet's steps.
Sides feetInEvents(Interval contact, const std::vector<std::pair<double, Side>>& strikes)
{
    Sides sides;
    for (const auto& [timeS, side] : strikes) {
        if (std::abs(timeS - contact.startS) < 0.1)
            sides.insert(side);
        else if (timeS > contact.startS && timeS < contact.endS && sides.contains(side))
            return {Side::Left, Side::Right};
    }
    return sides;
}

} // namespace

Side sideOfPlate(const ForcePlate& plate, const Parameters& parameters, const Stream& stream, const Frames& frames,
                 const std::vector<Event>& events)
{
    if (const Side side = sideInLabels(plate, parameters, stream); side != Side::Unknown)
        return side;
    const std::vector<double> all = parameters.numbers("FORCE_PLATFORM:CORNERS");
    const auto corners =
        all.size() >= 12 * (plate.index + 1) ? std::span(all).subspan(12 * plate.index, 12) : std::span<const double>();
    std::vector<std::pair<double, Side>> strikes;
    for (const Event& event : events) {
        if (const Side side = sideOfStrike(event); side != Side::Unknown)
            strikes.emplace_back(event.time.startS, side);
    }
    Sides sides;
    for (const IndexRange contact : contactsOn(stream.channels[plate.forces[2]], stream.rateHz)) {
        Sides feet = feetInMarkers(contact, corners, frames, stream.size());
        if (feet.size() != 1)
            feet.merge(feetInEvents(stream.spanOf(contact), strikes));
        sides.merge(feet);
    }
    return onlySide(sides);
}

} // namespace fogscope::c3d
