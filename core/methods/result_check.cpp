#include "core/methods/result_check.h"

#include "core/base/translation.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace fogscope {
namespace {

using ResultFault = std::optional<std::string>;

ResultFault faultInTracks(const Stream& tracks, std::set<std::string>& names)
{
    if (tracks.channels.empty())
        return say("the group of tracks \"{}\" has no track", tracks.name);
    for (const Channel& track : tracks.channels) {
        if (track.name.empty() || track.name == "time_s" || !names.insert(track.name).second)
            return say("the name of the track \"{}\" is empty or is used twice", track.name);
        if (track.values.size() != tracks.size())
            return say("the track \"{}\" has {} values for {} times", track.name, track.values.size(), tracks.size());
    }
    if (tracks.size() == 0)
        return std::nullopt;
    if (!(std::isfinite(tracks.rateHz) && tracks.rateHz > 0))
        return say("the tracks \"{}\" have no rate", tracks.name);
    const auto goesBack = [](double earlierS, double laterS) { return !(earlierS <= laterS); };
    if (!std::isfinite(tracks.timeS.front()) || !std::isfinite(tracks.timeS.back()) ||
        std::adjacent_find(tracks.timeS.begin(), tracks.timeS.end(), goesBack) != tracks.timeS.end())
        return say("the times of the tracks \"{}\" are missing or go back", tracks.name);
    std::size_t end = 0;
    for (const IndexRange& stretch : tracks.stretches) {
        if (stretch.begin < end || stretch.end < stretch.begin || stretch.end > tracks.size())
            return say("the stretches of the tracks \"{}\" overlap or lie outside them", tracks.name);
        end = stretch.end;
    }
    return std::nullopt;
}

ResultFault faultInTable(const Table& table)
{
    if (std::set(table.columns.begin(), table.columns.end()).size() != table.columns.size())
        return say("the table \"{}\" has two columns of one name", table.name);
    for (const std::vector<Cell>& row : table.rows) {
        if (row.size() != table.columns.size())
            return say("the table \"{}\" has a row of {} cells for {} columns", table.name, row.size(),
                       table.columns.size());
        if (!std::ranges::equal(row, table.rows.front(), {}, &Cell::index, &Cell::index))
            return say("a column of the table \"{}\" holds both numbers and text", table.name);
    }
    return std::nullopt;
}

ResultFault faultInLane(const LaneView& lane, const Result& result, const std::vector<Parameter>& declared)
{
    if (!lane.map.empty() && std::ranges::count(result.maps, lane.map, &HeatMap::name) == 0)
        return say("the lane \"{}\" names the heat map \"{}\", which the result does not have", lane.title, lane.map);
    if (lane.map.empty() && lane.tracks.empty())
        return say("the lane \"{}\" names no track", lane.title);
    for (const std::string& name : lane.tracks) {
        const auto track = result.track(name);
        if (!track)
            return say("the lane \"{}\" names the track \"{}\", which the result does not have", lane.title, name);
        if (track->size() != result.track(lane.tracks.front())->size())
            return say("the tracks of the lane \"{}\" do not share their times", lane.title);
    }
    if (!lane.threshold)
        return std::nullopt;
    const auto parameter = std::ranges::find(declared, lane.threshold->parameter, &Parameter::name);
    if (parameter == declared.end() || parameter->kind != Parameter::Kind::Number)
        return say("the threshold of the lane \"{}\" names \"{}\", which is not a number parameter", lane.title,
                   lane.threshold->parameter);
    return std::nullopt;
}

/// Groups of tracks, tables and heat maps become files in one folder, and groups in one part of a dataset.
ResultFault faultInPartNames(const Result& result)
{
    std::vector<std::string> parts;
    std::ranges::transform(result.tracks, std::back_inserter(parts), &Stream::name);
    std::ranges::transform(result.tables, std::back_inserter(parts), &Table::name);
    std::ranges::transform(result.maps, std::back_inserter(parts), &HeatMap::name);
    std::set<std::string> taken{"events"};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const std::string& name = parts[i];
        const bool isMainGroup = i == 0 && !result.tracks.empty();
        if (name.find_first_of("/\\") != std::string::npos || !taken.insert(name).second ||
            (!isMainGroup && (name.empty() || name == "tracks")))
            return say(
                "\"{}\" cannot name a table, a heat map or a group of tracks: it is empty, is taken or has a slash",
                name);
    }
    return std::nullopt;
}

} // namespace

std::optional<std::string> faultIn(const Result& result, const std::vector<Parameter>& declared)
{
    std::set<std::string> trackNames;
    for (const Stream& tracks : result.tracks) {
        if (auto fault = faultInTracks(tracks, trackNames))
            return fault;
    }
    for (const Table& table : result.tables) {
        if (auto fault = faultInTable(table))
            return fault;
    }
    for (const HeatMap& map : result.maps) {
        if (map.values.size() != map.timeS.size() * map.frequenciesHz.size())
            return say("the heat map \"{}\" has {} values for {} times and {} frequencies", map.name, map.values.size(),
                       map.timeS.size(), map.frequenciesHz.size());
    }
    for (const LaneView& lane : result.lanes) {
        if (auto fault = faultInLane(lane, result, declared))
            return fault;
    }
    for (const Event& event : result.events) {
        if (!(std::isfinite(event.time.durationS()) && event.time.durationS() >= 0))
            return say("an event \"{}\" runs from {} to {} s", event.label, event.time.startS, event.time.endS);
    }
    return faultInPartNames(result);
}

} // namespace fogscope
