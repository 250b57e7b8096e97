#pragma once

#include "core/formats/reader.h"

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <random>

/// What the fuzz targets share. An Error is a right answer to a damaged file; any other exception is a finding.
namespace fogscope::fuzz {

inline std::filesystem::path writeInput(const std::string& name, std::string_view bytes)
{
    // Deep enough that a reader which looks in the folders above stays in this one.
    static const auto folder =
        std::filesystem::temp_directory_path() / fmt::format("fuzz-{}", std::random_device()()) / "a/b/c";
    std::filesystem::create_directories(folder);
    std::ofstream(folder / name, std::ios::binary) << bytes;
    return folder / name;
}

/// Aborts unless a recording keeps the promises that the rest of FogScope relies on.
inline void checkPromises(const Recording& recording)
{
    bool holds = true;
    for (const Stream& stream : recording.streams) {
        holds = holds && stream.size() > 0 && std::isfinite(stream.rateHz) && stream.rateHz > 0 &&
                std::isfinite(stream.timeS.back()) && std::is_sorted(stream.timeS.begin(), stream.timeS.end());
        std::size_t covered = 0;
        for (const IndexRange& stretch : stream.stretches)
            holds = holds && stretch.begin == std::exchange(covered, stretch.end) && stretch.end > stretch.begin;
        holds = holds && covered == stream.size();
        for (const Channel& channel : stream.channels)
            holds = holds && channel.values.size() == stream.size();
    }
    for (const AnnotationSet& set : recording.annotationSets) {
        for (const Event& event : set.events)
            holds = holds && std::isfinite(event.time.durationS()) && event.time.durationS() >= 0;
    }
    if (!holds)
        std::abort();
}

/// Reads a file if the reader recognises it, and answers each question with its first choice.
inline void tryReader(const Reader& reader, const std::filesystem::path& path, std::string_view bytes)
{
    if (reader.recognize(path, bytes) == Recognition::No)
        return;
    ReadOptions options;
    for (int questions = 0; questions < 4; ++questions) {
        try {
            // It goes through the checks that follow every reading.
            checkPromises(readRecording({{std::shared_ptr<void>(), &reader}}, path, options));
            return;
        } catch (const Question& question) {
            if (question.about == Question::About::Rate)
                options.rateHz = 100;
            else if (question.about == Question::About::Part)
                options.part = question.choices.front();
            else
                options.settings[question.setting] = question.choices.front();
        } catch (const Error&) {
            return;
        }
    }
}

} // namespace fogscope::fuzz
