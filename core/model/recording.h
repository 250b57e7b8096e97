#pragma once

#include "core/model/event.h"
#include "core/model/stream.h"

#include <optional>

namespace fogscope {

/// What a file's clock read at its first sample. Files whose clocks can be compared are joined by them.
struct ClockReading {
    enum class Kind {
        Device,    ///< Seconds from a moment that the file does not name.
        TimeOfDay, ///< Seconds since midnight.
        Local,     ///< Seconds since 1970, in a zone that the file does not name.
        Utc
    };

    Kind kind = Kind::Device;
    double seconds = 0;
};

/// Something that a reader can be told in `ReadOptions::settings`.
struct ReaderSetting {
    std::string name;
    std::string title;
    std::vector<std::string> choices;
    /// Whether several choices can be given, with commas between.
    bool several = false;
    /// In `Recording::settings`: what the file left unclear, as a sentence for the user. Empty once it is answered.
    std::string doubt;
    /// The choice that the reader went on with meanwhile.
    std::string assumed;
};

/// The doubts that are still open among some settings.
inline std::vector<std::string> doubtsIn(const std::vector<ReaderSetting>& settings)
{
    std::vector<std::string> doubts;
    for (const ReaderSetting& setting : settings) {
        if (!setting.doubt.empty())
            doubts.push_back(setting.doubt);
    }
    return doubts;
}

/// A video or sound file that an annotation file was made on.
struct LinkedMedium {
    /// As the annotation file has it, with "/" between folders.
    std::string path;
    /// The time in the medium at which the annotation file's clock starts.
    double originS = 0;
};

/// What one sensor file holds. All its times are on its own clock.
struct Recording {
    std::vector<Stream> streams;
    /// Labels that came in the file.
    std::vector<AnnotationSet> annotationSets;
    std::string subject;
    bool simulated = false;
    /// For a file that was cut from a whole trial: that trial's extent, which may be longer than the streams.
    std::optional<Interval> span;
    /// That trial's name. Empty for a file that does not give one.
    std::string trialName;
    /// What was assumed or left out in reading it, as sentences for the user.
    std::vector<std::string> warnings;
    std::optional<ClockReading> start;
    /// Whether its labels were made on the trial's first video, and so follow that video's sync.
    bool onVideoClock = false;
    /// The media that those labels were made on. If there are any, the labels' times are those of the first.
    std::vector<LinkedMedium> media;
    /// The settings that were found to apply while reading, such as what an unknown tier means.
    std::vector<ReaderSetting> settings;
    /// Where release 0.1.0 gave other samples or labels for this file, each as a clause: "its forces are calibrated".
    /// They are shown when a trial that it stored is opened.
    std::vector<std::string> changedReadings;
};

/// The rater of the labels in a recording that does not name one.
inline constexpr const char* importedRater = "imported";

/// Information that a reader may need from the user because the file lacks it.
struct ReadOptions {
    /// The sample rate of a file that has none.
    std::optional<double> rateHz;
    /// Which of the parts of a file to read, such as one trial of a dataset.
    std::string part;
    /// The user's other settings for the file, under names that its reader defines. They are stored with the trial.
    std::map<std::string, std::string> settings;

    bool operator==(const ReadOptions&) const = default;
};

} // namespace fogscope
