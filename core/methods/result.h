#pragma once

#include "core/methods/parameter.h"
#include "core/model/event.h"
#include "core/model/stream.h"
#include "core/model/table.h"

namespace fogscope {

/// A level that turns a track into events.
struct Threshold {
    /// The parameter that dragging it sets.
    std::string parameter;
    double value = 0;
};

/// How tracks appear on the timeline.
struct LaneView {
    std::string title;
    /// Names of tracks that share their times.
    std::vector<std::string> tracks;
    std::optional<Threshold> threshold;
    /// A fixed range for the value axis.
    std::optional<std::pair<double, double>> range;
    /// Whether the result's events are drawn on this lane.
    bool showsEvents = false;
    /// Whether it stays hidden until the user asks for it.
    bool optional = false;
    /// The name of a heat map to show in place of tracks.
    std::string map;
    /// The foot whose heel strikes are drawn on this lane, for the rater to correct.
    std::optional<Side> strikesOf;
    /// Asks for a lane on which the track `class` is drawn as a ribbon, and a transition interval can be dragged.
    bool showsEscapes = false;
};

/// Power by time and frequency.
struct HeatMap {
    std::string name;
    std::vector<double> frequenciesHz;
    /// The time that each column covers, around its own.
    double stepS = 0;
    Samples timeS;
    /// All frequencies of one time, and then the next.
    Samples values;
    /// Whether it is best seen in decibels.
    bool logarithmic = false;
    /// Frequency bands to mark: a name, and the lowest and highest frequency.
    std::vector<std::tuple<std::string, double, double>> bands;
};

/// A moment to mark on the lane that shows a result's events.
struct Moment {
    double timeS = 0;
    std::string text;
};

/// A heel strike, as detected or as the rater put it.
struct StrikeMark {
    Side side = Side::Unknown;
    double timeS = 0;
    bool byHand = false;
};

/// The attribute in which a suggested event may give its probability, from 0 to 1. Its note may give the reasons.
inline constexpr const char* suggestionProbability = "probability";

/// What a method found, in trial time. It is not changed once returned.
struct Result {
    /// Tracks, grouped by their times. The first channel of the first stream is the main track.
    /// Track names are unique in a result. Unlike a recording's streams, these can be empty.
    std::vector<Stream> tracks;
    std::vector<Event> events;
    std::vector<Table> tables;
    std::vector<std::pair<std::string, Cell>> summary;
    /// Why something is missing or should not be trusted, as sentences for the user.
    std::vector<std::string> notes;
    std::vector<LaneView> lanes;
    std::vector<HeatMap> maps;
    std::vector<Moment> moments;
    std::vector<StrikeMark> strikes;

    /// Set by `runMethod`.
    std::string method;
    Parameters parameters;

    /// The stream that holds a track, with that track alone.
    std::optional<Stream> track(std::string_view name) const;
    std::optional<Cell> summaryValue(std::string_view key) const;
    /// Adds those that it does not have yet.
    void addNotes(const std::vector<std::string>& more);
};

/// Collects rows of tracks that share their times, stretch by stretch.
class TrackBuilder {
public:
    /// `tracks` gives each one's name and unit.
    TrackBuilder(std::string name, double rateHz, const std::vector<std::pair<std::string, std::string>>& tracks);

    /// Adds an unbroken run of rows: one series for each track.
    void addStretch(std::span<const double> timeS, const std::vector<std::span<const double>>& series);
    Stream finish();

private:
    Stream m_stream;
    std::vector<double> m_timeS;
    std::vector<std::vector<double>> m_series;
};

/// The time covered by the flagged rows of a track whose rows are stamped at the centre of what they describe.
Intervals flaggedAroundCentres(const Stream& track, const std::vector<bool>& flags);

} // namespace fogscope
