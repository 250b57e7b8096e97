#include "core/video/sync/auto_sync.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/video/sync/activity.h"
#include "core/video/sync/cues.h"
#include "core/video/sync/drift.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// Offsets closer than these tolerances count as the same.
constexpr double sameTapS = 0.06;
constexpr double sameMotionS = 0.2;
/// Decoding is slow, so only this many parts of a long video are looked at.
constexpr std::size_t mostPictureParts = 6;
constexpr std::size_t mostSoundParts = 200;
constexpr double longestSensorsS = 48 * 3600;
constexpr double beyondDoubt = 0.97;

SyncProposal declined(SyncCue cue, std::string why, double confidence = 0)
{
    return {.confidence = confidence, .cue = cue, .account = std::move(why)};
}

SyncProposal proposed(SyncCue cue, const ClockFit& fit, std::string account)
{
    // No match is certain: both sources may repeat themselves.
    return {fit.clock,         std::min(fit.confidence, 0.99), cue,
            fit.measuresDrift, fit.matches.front().clearestS,  std::move(account)};
}

/// The surest match of a part among several references.
template <typename Cue, typename Matcher>
Match matchAny(const std::vector<Named<Cue>>& references, Interval searched, double sameS, const Progress& progress,
               Matcher match)
{
    std::vector<Match> attempts;
    for (std::size_t i = 0; i < references.size(); ++i) {
        progress.check();
        attempts.emplace_back(match(references[i].cue.within(searched))).reference = i;
    }
    return surest(attempts, sameS);
}

ClockFit fitOnsets(const Onsets& heard, const std::vector<Named<Onsets>>& references, const Progress& progress)
{
    return matchParts(
        partsToMatch(heard.span.endS, mostSoundParts),
        [&](Interval part, Interval searched, const Progress& ofPart) {
            const Onsets probe = heard.within(part);
            return matchAny(references, searched, sameTapS, ofPart,
                            [&](const Onsets& reference) { return matchOnsets(probe, reference); });
        },
        progress);
}

/// The sharp events of both sides.
struct SharpEvents {
    Onsets heard;
    std::vector<Named<Onsets>> felt;
};

/// Whether the sound and the sensors both have taps in the time that they would share, but the taps do not coincide.
bool tapsContradict(const SharpEvents& sharp, const ClockMap& clock)
{
    std::vector<double> heardS = deliberateTaps(sharp.heard);
    for (double& timeS : heardS)
        timeS = clock.toTrial(timeS);
    const auto within = [](const std::vector<double>& timesS, Interval span) {
        return !timesS.empty() && span.contains(timesS.front()) && span.contains(timesS.back());
    };
    const auto isTapped = [&](const Named<Onsets>& sensor) {
        return within(heardS, sensor.cue.span) && within(deliberateTaps(sensor.cue), clock.toTrial(sharp.heard.span));
    };
    return std::ranges::any_of(sharp.felt, isTapped) && std::ranges::none_of(sharp.felt, [&](const auto& sensor) {
               return hasEventsAt(sensor.cue, heardS, sameMotionS);
           });
}

SyncProposal byTaps(const Sound& sound, const std::vector<Sensor>& sensors, SharpEvents& sharp,
                    const Progress& progress)
{
    if (sound.samples().empty())
        return declined(SyncCue::Taps, say("The video has no sound."));
    const Onsets& heard = sharp.heard = soundOnsets(sound);
    if (heard.events.size() < 3)
        return declined(SyncCue::Taps, say("The sound has fewer than three taps or claps."));
    const auto& felt = sharp.felt = sensorOnsets(sensors, progress);
    const ClockFit fit = fitOnsets(heard, felt, progress);
    if (fit.confidence < sureConfidence)
        return declined(SyncCue::Taps, say("No single offset aligns the sharp sounds with a sensor's spikes."),
                        fit.confidence);
    const Match& best = fit.matches.front();
    return proposed(SyncCue::Taps, fit,
                    say("{} match spikes in the {}{}.", counted(best.events, "sharp sound"), felt[best.reference].name,
                        fit.matches.size() > 1 ? ", and more match elsewhere in the video" : ""));
}

struct MotionAnswer {
    SyncProposal proposal;
    bool outOfStep = false;
};

MotionAnswer byMotion(const std::shared_ptr<const VideoIndex>& video, const std::vector<Sensor>& sensors,
                      const std::optional<ClockMap>& tapped, const Progress& progress)
{
    const auto felt = sensorMotion(sensors, progress);
    bool fitsElsewhere = true;
    const ClockFit fit = matchParts(
        partsToMatch(video->frames.endS, mostPictureParts),
        [&](Interval part, Interval searched, const Progress& ofPart) {
            const Trace seen = pictureMotion(video, part, ofPart);
            fitsElsewhere = fitsElsewhere && tapped && std::ranges::any_of(felt, [&](const Named<Trace>& reference) {
                                return fitsOnlyElsewhere(seen, reference.cue.within(searched),
                                                         tapped->toTrial(part.middleS()) - part.middleS());
                            });
            return matchAny(felt, searched, sameMotionS, ofPart,
                            [&](const Trace& reference) { return matchActivity(seen, reference); });
        },
        progress);
    if (fit.confidence < sureConfidence)
        return {declined(SyncCue::Motion, say("No single offset aligns the motion in the picture with the sensors."),
                         fit.confidence),
                fitsElsewhere || (!fit.matches.empty() && fit.matches.front().outOfStep)};
    return {proposed(SyncCue::Motion, fit,
                     say("The motion in the picture follows the {}.", felt[fit.matches.front().reference].name))};
}

/// Taps time a sync more finely than motion does, so motion only confirms or contradicts them.
SyncProposal together(SyncProposal taps, const SharpEvents& sharp, const MotionAnswer& seen)
{
    const SyncProposal& motion = seen.proposal;
    if (taps.clock && taps.confidence < beyondDoubt && seen.outOfStep)
        return declined(SyncCue::Any,
                        say("A few sounds match sensor spikes, but the motion in the picture does not keep in step "
                            "with the sensors. The video and the sensor data may be from different takes."));
    if (!taps.clock && !motion.clock)
        return declined(SyncCue::Any, taps.account + " " + motion.account,
                        std::max(taps.confidence, motion.confidence));
    if (!taps.clock && tapsContradict(sharp, *motion.clock))
        return declined(
            SyncCue::Any,
            say("The motion in the picture resembles that of the sensors, but the taps in the sound do not match those "
                "in the sensor data. The video and the sensor data may be from different takes."));
    if (!motion.clock && taps.confidence < beyondDoubt)
        taps.account += " " + say("Nothing else confirms this sync, and the taps of another take could fit as well.");
    if (!taps.clock || !motion.clock)
        return taps.clock ? taps : motion;
    const double apartS = std::abs(taps.clock->toTrial(taps.clearestS) - motion.clock->toTrial(taps.clearestS));
    if (apartS > sameMotionS)
        return declined(SyncCue::Any, say("The sound and the picture give offsets that are {:.2f} s apart.", apartS));
    if (motion.measuresDrift && !taps.measuresDrift) {
        const double rate = motion.clock->rate;
        taps.clock = {taps.clock->toTrial(taps.clearestS) - rate * taps.clearestS, rate};
        taps.measuresDrift = true;
    }
    taps.confidence = std::min(0.99, 1 - (1 - taps.confidence) * (1 - motion.confidence));
    taps.account += " " + say("The motion in the picture agrees.");
    return taps;
}

const std::shared_ptr<const VideoIndex>& readableVideo(const VideoSource& source)
{
    if (!source.index)
        fail("{} cannot be read, and so cannot be synced. Relink it first.", source.path.filename().string());
    return source.index;
}

} // namespace

std::string cueName(SyncCue cue)
{
    return std::array{"any", "taps", "motion", "sound"}.at(std::size_t(cue));
}

SyncProposal syncToSensors(const std::shared_ptr<const VideoIndex>& video, const Sound& sound,
                           const std::vector<Sensor>& sensors, SyncCue cue, const Progress& progress)
{
    if (sensors.empty())
        return declined(cue, say("The trial has no sensors to sync to."));
    const double firstS = sensors.front().stream.span().startS;
    if (std::ranges::any_of(sensors, [&](const Sensor& sensor) {
            const Interval span = sensor.stream.span();
            return std::max(span.endS - firstS, firstS - span.startS) > longestSensorsS;
        }))
        return declined(cue, say("The sensors span more than 48 hours, which is too long to search."));
    if (cue == SyncCue::Motion)
        return byMotion(video, sensors, {}, progress).proposal;
    SharpEvents sharp;
    SyncProposal taps = byTaps(sound, sensors, sharp, cue == SyncCue::Taps ? progress : progress.part(0, 0.1));
    const bool mayDrift = !taps.measuresDrift && video->frames.endS > 300;
    if (cue == SyncCue::Taps || (taps.clock && taps.confidence > beyondDoubt && !mayDrift))
        return taps;
    return together(taps, sharp, byMotion(video, sensors, taps.clock, progress.part(0.1, 1)));
}

SyncProposal syncToSound(const Sound& sound, const Sound& other, const ClockMap& otherClock, const Progress& progress)
{
    if (sound.samples().empty() || other.samples().empty())
        return declined(SyncCue::Sound,
                        say("Cameras are synced to each other by their sound, and one of them has none."));
    const Trace own = soundTrace(sound, progress.part(0, 0.2));
    const Trace theirs = soundTrace(other, progress.part(0.2, 0.4));
    ClockFit fit = matchParts(
        partsToMatch(sound.durationS(), 12),
        [&](Interval part, Interval searched, const Progress&) {
            return matchTraces(own.within(part), theirs.within(searched), 0.1);
        },
        progress.part(0.4, 0.8));
    std::string account = "The two cameras' sound tracks match.";
    // A few claps in a quiet room are too little for that, and are matched one by one.
    if (fit.confidence < sureConfidence) {
        const ClockFit claps = fitOnsets(soundOnsets(sound), {{"", soundOnsets(other)}}, progress.part(0.8, 1));
        if (claps.confidence < sureConfidence)
            return declined(SyncCue::Sound, say("No single offset aligns the two cameras' sound."),
                            std::max(fit.confidence, claps.confidence));
        fit = claps;
        account = say("Both cameras recorded the same {}.", counted(fit.matches.front().events, "sharp sound"));
    }
    fit.clock = {otherClock.toTrial(fit.clock.offsetS), otherClock.rate * fit.clock.rate};
    return proposed(SyncCue::Sound, fit, account);
}

SyncProposal proposeSync(const Trial& trial, std::size_t camera, std::optional<std::size_t> against, SyncCue cue,
                         const Progress& progress)
{
    const auto& video = readableVideo(trial.videos.at(camera));
    if (against) {
        const VideoSource& other = trial.videos.at(*against);
        const Sound own = readSound(*video, progress.part(0, 0.3));
        return syncToSound(own, readSound(*readableVideo(other), progress.part(0.3, 0.6)), other.clock,
                           progress.part(0.6, 1));
    }
    Sound sound;
    try {
        sound = cue == SyncCue::Motion ? Sound() : readSound(*video, progress.part(0, 0.1));
    } catch (const Error&) {
        // The sync can still use the picture.
        if (cue == SyncCue::Taps)
            throw;
    }
    return syncToSensors(video, sound, sensorsOf(placedStreams(trial)), cue, progress.part(0.1, 1));
}

} // namespace fogscope
