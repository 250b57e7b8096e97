#include "core/io/trial_loader.h"

#include "core/io/cache.h"
#include "core/io/clock_join.h"
#include "core/io/files.h"
#include "core/io/trial_store.h"
#include "core/io/visit_folder.h"
#include "core/model/translation.h"
#include "core/video/video_index.h"

#include <algorithm>
#include <set>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

void loadRecording(const Readers& readers, RecordingSource& source, std::vector<std::string>& warnings,
                   const Progress& progress)
{
    const std::string key = cacheKey(source.path, source.options);
    std::optional<CachedRecording> read = readCached(key);
    if (!read) {
        const double readShare = key.empty() ? 0.9 : 0.7;
        read = {readRecording(readers, source.path, source.options, progress.part(0, readShare)),
                hashFile(source.path, progress.part(readShare, readShare + 0.1))};
        // A file that is still being written is not kept. One that is kept is used from there, which frees the memory.
        if (key == cacheKey(source.path, source.options))
            writeCached(key, *read, progress.part(readShare + 0.1, 1));
        if (auto mapped = readCached(key))
            read = std::move(mapped);
    }
    source.data = std::make_shared<Recording>(std::move(read->recording));
    source.hash = read->hash;
    warnings.insert(warnings.end(), source.data->warnings.begin(), source.data->warnings.end());
}

void loadVideo(VideoSource& source, std::vector<std::string>& warnings, const Progress& progress)
{
    source.index = indexVideo(source.path, progress.part(0, 0.7));
    source.frames = source.index->frames;
    source.hash = hashFile(source.path, progress.part(0.7, 1));
    warnings.insert(warnings.end(), source.index->warnings.begin(), source.index->warnings.end());
}

std::string whereLookedFor(const Source& source)
{
    return " " + say("The marks are kept. The trial looks for it at {}.", source.path.string());
}

template <typename Load>
void reload(const Source& source, std::vector<std::string>& warnings, Load load)
{
    const std::string storedHash = source.hash;
    try {
        load();
        if (source.hash != storedHash)
            warnings.push_back(say("{} has changed since it was added to the trial. Check the sync and the marks.",
                                   displayName(source.path)));
    } catch (const Error& error) {
        warnings.push_back(error.what() + whereLookedFor(source));
    }
}

bool relink(const Readers& readers, OpenedTrial& opened, const fs::path& path, const Progress& progress)
{
    const auto takesPlaceOf = [&](Source& source, bool isMissing) {
        if (!isMissing || source.hash != hashFile(path))
            return false;
        std::erase_if(opened.warnings,
                      [&](const std::string& warning) { return warning.ends_with(whereLookedFor(source)); });
        source.path = path;
        return true;
    };
    for (RecordingSource& source : opened.trial.recordings) {
        if (takesPlaceOf(source, !source.data)) {
            loadRecording(readers, source, opened.warnings, progress);
            return true;
        }
    }
    for (VideoSource& source : opened.trial.videos) {
        if (takesPlaceOf(source, !source.index)) {
            loadVideo(source, opened.warnings, progress);
            return true;
        }
    }
    return false;
}

std::string newSourceId(const Trial& trial, std::string_view kind)
{
    const auto sources = trial.sources();
    for (int n = 1;; ++n) {
        std::string id = fmt::format("{}{}", kind, n);
        if (std::ranges::none_of(sources, [&](const Source* source) { return source->id == id; }))
            return id;
    }
}

} // namespace

bool isVideoFile(const Readers& readers, const fs::path& path)
{
    return !fs::is_directory(path) &&
           (hasVideoName(path) || (readerFor(readers, path) == nullptr && looksLikeVideo(path)));
}

VideoSource readVideoSource(const fs::path& path, std::vector<std::string>& warnings, const Progress& progress)
{
    VideoSource source{{.path = absolutePath(path)}};
    loadVideo(source, warnings, progress);
    return source;
}

OpenedTrial openStoredTrial(const Readers& readers, const fs::path& folder, const Progress& progress)
{
    OpenedTrial opened{.folder = absolutePath(folder)};
    auto& warnings = opened.warnings;
    opened.stamp = trialStamp(opened.folder);
    opened.trial = readTrial(opened.folder, warnings);
    for (const AnnotationSet& set : opened.trial.annotationSets)
        opened.annotationStamps[set.rater] = annotationStamp(set.rater, opened.folder);
    const std::size_t count = opened.trial.sources().size();
    std::size_t done = 0;
    for (RecordingSource& source : opened.trial.recordings)
        reload(source, warnings, [&] { loadRecording(readers, source, warnings, progress.step(done++, count)); });
    for (VideoSource& source : opened.trial.videos)
        reload(source, warnings, [&] { loadVideo(source, warnings, progress.step(done++, count)); });
    return opened;
}

void addSources(const Readers& readers, OpenedTrial& opened, const std::vector<fs::path>& files, const Answers& answers,
                const Progress& progress)
{
    Trial& trial = opened.trial;
    for (std::size_t i = 0; i < files.size(); ++i) {
        const fs::path path = absolutePath(files[i]);
        if (std::ranges::any_of(trial.sources(), [&](const Source* source) { return isSameFile(source->path, path); }))
            continue;
        if (relink(readers, opened, path, progress.step(i, files.size()))) {
            opened.warnings.push_back(say("{} is the trial's missing source, and takes its place.", displayName(path)));
        } else if (!isVideoFile(readers, path)) {
            RecordingSource source{{.id = newSourceId(trial, "recording"), .path = path}};
            if (const auto answer = answers.find(path); answer != answers.end())
                source.options = answer->second;
            loadRecording(readers, source, opened.warnings, progress.step(i, files.size()));
            if (const auto placed = joinByClock(trial, source))
                opened.warnings.push_back(*placed);
            trial.subject = trial.subject.empty() ? source.data->subject : trial.subject;
            trial.simulated = trial.simulated || source.data->simulated;
            trial.recordings.push_back(std::move(source));
        } else if (trial.videos.size() < maxCameras) {
            VideoSource source = readVideoSource(path, opened.warnings, progress.step(i, files.size()));
            source.id = newSourceId(trial, "video");
            trial.videos.push_back(std::move(source));
        } else {
            opened.warnings.push_back(
                say("{} was left out: a trial has at most {} cameras.", displayName(path), maxCameras));
            continue;
        }
        opened.differsFromStored = true;
    }
    if (opened.folder.empty() && trial.name.empty() && !trial.sources().empty()) {
        const Recording* first = trial.recordings.empty() ? nullptr : trial.recordings.front().data.get();
        const bool videoNamesIt = first && first->streams.empty() && !trial.videos.empty();
        const fs::path& path = videoNamesIt ? trial.videos.front().path : trial.sources().front()->path;
        trial.name = first && !first->trialName.empty() ? first->trialName : path.stem().string();
    }
}

OpenedTrial openTrial(const Readers& readers, const std::vector<fs::path>& paths, const Answers& answers,
                      const Progress& progress)
{
    std::set<fs::path> folders;
    std::vector<fs::path> files;
    for (const fs::path& path : filesToOpen(readers, paths)) {
        if (const auto folder = asTrialFolder(path))
            folders.insert(*folder);
        else
            files.push_back(path);
    }
    if (folders.size() > 1)
        fail("These are {} trials. Open one at a time.", folders.size());

    const double storedShare = folders.empty() ? 0 : files.empty() ? 1 : 0.5;
    OpenedTrial opened =
        folders.empty() ? OpenedTrial() : openStoredTrial(readers, *folders.begin(), progress.part(0, storedShare));
    addSources(readers, opened, files, answers, progress.part(storedShare, 1));
    return opened;
}

} // namespace fogscope
