#include "core/methods/result.h"

#include <algorithm>

namespace fogscope {

std::optional<Stream> Result::track(std::string_view name) const
{
    for (const Stream& stream : tracks) {
        for (const Channel& channel : stream.channels) {
            if (channel.name == name)
                return Stream{stream.name, stream.rateHz, stream.timeS, stream.stretches, {channel}};
        }
    }
    return std::nullopt;
}

std::optional<Cell> Result::summaryValue(std::string_view key) const
{
    for (const auto& [name, value] : summary) {
        if (name == key)
            return value;
    }
    return std::nullopt;
}

void Result::addNotes(const std::vector<std::string>& more)
{
    for (const std::string& note : more) {
        if (std::ranges::count(notes, note) == 0)
            notes.push_back(note);
    }
}

TrackBuilder::TrackBuilder(std::string name, double rateHz,
                           const std::vector<std::pair<std::string, std::string>>& tracks)
    : m_stream{.name = std::move(name), .rateHz = rateHz}, m_series(tracks.size())
{
    for (const auto& [trackName, unit] : tracks)
        m_stream.channels.push_back({.name = trackName, .unit = unit});
}

void TrackBuilder::addStretch(std::span<const double> timeS, const std::vector<std::span<const double>>& series)
{
    if (timeS.empty())
        return;
    m_stream.stretches.push_back({m_timeS.size(), m_timeS.size() + timeS.size()});
    m_timeS.insert(m_timeS.end(), timeS.begin(), timeS.end());
    for (std::size_t i = 0; i < m_series.size(); ++i)
        m_series[i].insert(m_series[i].end(), series.at(i).begin(), series.at(i).end());
}

Stream TrackBuilder::finish()
{
    m_stream.timeS = std::move(m_timeS);
    for (std::size_t i = 0; i < m_series.size(); ++i)
        m_stream.channels[i].values = std::move(m_series[i]);
    return std::move(m_stream);
}

Intervals flaggedAroundCentres(const Stream& track, const std::vector<bool>& flags)
{
    Intervals intervals = flaggedIntervals(track, flags);
    for (Interval& interval : intervals)
        interval = {interval.startS - 0.5 / track.rateHz, interval.endS - 0.5 / track.rateHz};
    return intervals;
}

} // namespace fogscope
