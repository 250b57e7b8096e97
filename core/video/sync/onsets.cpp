#include "core/video/sync/onsets.h"

#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// No two onsets are closer than this.
constexpr double onsetSpacingS = 0.12;
/// How often an event of one side is taken to have its partner on the other, at the right offset.
constexpr double partnerChance = 0.8;
/// The log-likelihood ratio that a rhythmic event adds by meeting another.
constexpr double rhythmicGain = 1;
constexpr std::size_t mostPairs = 100'000;

/// How many events of about the same strength follow one, a period apart. The period may be negative.
int runLength(const std::vector<Onset>& events, const Onset& from, double periodS, int atMost)
{
    int length = 0;
    for (double timeS = from.timeS; length < atMost; ++length) {
        const double slackS = 0.08 * std::abs(periodS);
        const auto next = std::ranges::lower_bound(events, timeS + periodS - slackS, {}, &Onset::timeS);
        if (next == events.end() || next->timeS > timeS + periodS + slackS || next->strength < from.strength / 2.5)
            break;
        timeS = next->timeS;
    }
    return length;
}

/// The events within some seconds of a time.
std::span<const Onset> around(const std::vector<Onset>& events, double timeS, double reachS)
{
    return {std::ranges::lower_bound(events, timeS - reachS, {}, &Onset::timeS),
            std::ranges::lower_bound(events, timeS + reachS, {}, &Onset::timeS)};
}

void markRhythms(std::vector<Onset>& events)
{
    constexpr int others = 6;
    for (Onset& event : events) {
        event.rhythmic = std::ranges::any_of(around(events, event.timeS, 2), [&](const Onset& near) {
            const double periodS = std::abs(near.timeS - event.timeS);
            return periodS > 0.25 &&
                   runLength(events, event, periodS, others) + runLength(events, event, -periodS, others) >= others;
        });
    }
}

/// The strongest events of one side, in order of time.
struct Selection {
    Selection(const Onsets& all, std::size_t count) : events(all.events), span(all.span)
    {
        std::ranges::stable_sort(events, std::greater(), &Onset::strength);
        // Events of about the same strength are selected together, or one offset could win only because its rival's
        // events were cut.
        if (count < events.size())
            std::erase_if(events,
                          [least = 0.85 * events[count - 1].strength](const Onset& e) { return e.strength < least; });
        std::ranges::sort(events, {}, &Onset::timeS);
        // Events come in clusters, which makes chance meetings likelier than their overall rate says.
        const double overall = double(events.size()) / span.durationS();
        for (const Onset& event : events) {
            const double local = double(around(events, event.timeS, 2).size()) / 4;
            perSecond.push_back(std::sqrt(local * std::max(overall, local / 20)));
        }
    }

    std::size_t countIn(Interval time) const { return around(events, time.middleS(), time.durationS() / 2).size(); }

    std::vector<Onset> events;
    Interval span;
    /// The rate of events about each one.
    std::vector<double> perSecond;
};

struct Meeting {
    double offsetS;
    std::size_t probe;
    std::size_t reference;
};

std::vector<Meeting> allMeetings(const Selection& probe, const Selection& reference)
{
    std::vector<Meeting> meetings;
    for (std::size_t p = 0; p < probe.events.size(); ++p) {
        for (std::size_t r = 0; r < reference.events.size(); ++r)
            meetings.push_back({reference.events[r].timeS - probe.events[p].timeS, p, r});
    }
    std::ranges::sort(meetings, {}, &Meeting::offsetS);
    return meetings;
}

/// The log-likelihood ratio of these coincidences being real rather than chance. One side may miss events that the
/// other has, as a foot misses the other foot's steps, so the score uses the side whose events are better explained.
double meetingScore(std::span<const Meeting> met, const Selection& probe, const Selection& reference, double widthS)
{
    const auto gain = [&](double perSecond, bool rhythmic) {
        return rhythmic ? rhythmicGain : std::log(partnerChance / (widthS * perSecond));
    };
    double ofProbe = 0;
    double ofReference = 0;
    for (const Meeting& meeting : met) {
        const bool rhythmic = probe.events[meeting.probe].rhythmic || reference.events[meeting.reference].rhythmic;
        ofProbe += gain(reference.perSecond[meeting.reference], rhythmic);
        ofReference += gain(probe.perSecond[meeting.probe], rhythmic);
    }
    const double offsetS = met.front().offsetS;
    const auto unmet = [&](const Selection& side, Interval other, double shiftS) {
        const std::size_t expected = side.countIn({other.startS + shiftS, other.endS + shiftS});
        return std::log(1 - partnerChance) * double(expected - std::min(expected, met.size()));
    };
    return std::max(ofProbe + unmet(probe, reference.span, -offsetS),
                    ofReference + unmet(reference, probe.span, offsetS));
}

Match bestMeeting(const std::vector<Meeting>& meetings, const Selection& probe, const Selection& reference,
                  double widthS, std::size_t fewest)
{
    std::vector<std::pair<double, std::span<const Meeting>>> scored;
    for (auto first = meetings.begin(), end = first; first != meetings.end(); ++first) {
        while (end != meetings.end() && end->offsetS <= first->offsetS + widthS)
            ++end;
        if (end - first >= 2)
            scored.emplace_back(meetingScore({first, end}, probe, reference, widthS), std::span(first, end));
    }
    if (scored.empty())
        return {};
    const auto best = std::ranges::max(scored, {}, [](const auto& entry) { return entry.first; });
    const std::span<const Meeting> met = best.second;
    if (met.size() < fewest)
        return {};

    Match match{.events = met.size()};
    double strongest = 0;
    for (const Meeting& meeting : met) {
        const Onset& event = probe.events[meeting.probe];
        match.offsetS += meeting.offsetS / double(met.size());
        match.atS += event.timeS / double(met.size());
        if (event.strength > strongest) {
            strongest = event.strength;
            match.clearestS = event.timeS;
        }
    }
    // A chance match could occur at any offset, in any of some dozens of selections and sensors.
    double toBeat = std::log(40 * (probe.span.durationS() + reference.span.durationS()) / widthS);
    for (const auto& other : scored) {
        if (std::abs(other.second.front().offsetS - match.offsetS) > onsetSpacingS / 2 + widthS)
            toBeat = std::max(toBeat, 1.15 * other.first);
    }
    match.confidence = 1 - std::exp(-std::max(0.0, best.first - toBeat) / 2.5);
    return match;
}

} // namespace

Onsets Onsets::within(Interval time) const
{
    const auto inside = around(events, time.middleS(), time.durationS() / 2);
    return {{inside.begin(), inside.end()},
            {std::max(span.startS, time.startS), std::min(span.endS, time.endS)},
            resolutionS};
}

Onsets findOnsets(std::span<const double> timeS, std::span<const double> level, double rateHz)
{
    if (level.empty())
        return {};
    const auto samplesIn = [&](double seconds) { return std::max<std::size_t>(1, std::lround(seconds * rateHz)); };
    const std::size_t spacing = samplesIn(onsetSpacingS);
    const std::size_t rise = samplesIn(0.04);
    const double floor = 5 * quantile(level, 0.25);
    Onsets found{.span = {timeS.front(), timeS.back()}, .resolutionS = 1 / rateHz};
    for (std::size_t i = spacing + rise; i + spacing < level.size(); ++i) {
        const double peak = level[i];
        if (!(peak > floor && peak > level[i - 1]) ||
            std::ranges::any_of(level.subspan(i - spacing, spacing), [&](double x) { return x >= peak; }) ||
            std::ranges::any_of(level.subspan(i + 1, spacing), [&](double x) { return x > peak; }))
            continue;
        const double before = mean(level.subspan(i - rise - spacing, spacing));
        // Speech and leg swings are sustained, whereas taps die away quickly.
        const double after = mean(level.subspan(i + spacing / 2, spacing / 2 + 1));
        if (!(peak > 4 * before && peak > 1.5 * after))
            continue;
        std::size_t start = i - rise;
        while (!(level[start] >= (peak + before) / 2))
            ++start;
        found.events.push_back({timeS[start], peak - std::max(before, 1.5 * after)});
    }
    markRhythms(found.events);
    return found;
}

Match matchOnsets(const Onsets& probe, const Onsets& reference)
{
    // How many of the events are the shared ones is not known, so the strongest 3, 6, 12... are tried.
    const auto selections = [](const Onsets& all) {
        std::vector<Selection> chosen;
        for (std::size_t count = 3; all.events.size() >= 3 && count < 2 * all.events.size(); count *= 2)
            chosen.emplace_back(all, count);
        return chosen;
    };
    const double tightS = probe.resolutionS + reference.resolutionS + 0.004;
    const std::vector<Selection> references = selections(reference);
    std::vector<Match> attempts;
    for (const Selection& ofProbe : selections(probe)) {
        for (const Selection& ofReference : references) {
            if (ofProbe.events.size() * ofReference.events.size() > mostPairs)
                break;
            const std::vector<Meeting> meetings = allMeetings(ofProbe, ofReference);
            attempts.push_back(bestMeeting(meetings, ofProbe, ofReference, tightS, 3));
            attempts.push_back(bestMeeting(meetings, ofProbe, ofReference, tightS + 0.02, 4));
        }
    }
    return surest(attempts, onsetSpacingS / 2);
}

std::vector<double> deliberateTaps(const Onsets& onsets)
{
    constexpr double longestBurstS = 5;
    std::vector<Onset> strongest(std::min<std::size_t>(3, onsets.events.size()));
    std::ranges::partial_sort_copy(onsets.events, strongest, std::greater(), &Onset::strength, &Onset::strength);
    std::vector<double> timesS;
    for (const Onset& event : strongest) {
        if (!event.rhythmic)
            timesS.push_back(event.timeS);
    }
    std::ranges::sort(timesS);
    return timesS.size() == 3 && timesS.back() - timesS.front() < longestBurstS ? timesS : std::vector<double>();
}

bool hasEventsAt(const Onsets& onsets, std::span<const double> timesS, double slackS)
{
    return timesS.empty() ||
           std::ranges::any_of(around(onsets.events, timesS.front(), slackS), [&](const Onset& first) {
               return std::ranges::all_of(timesS, [&](double timeS) {
                   return !around(onsets.events, first.timeS + timeS - timesS.front(), onsets.resolutionS + 0.015)
                               .empty();
               });
           });
}

} // namespace fogscope
