#include "core/store/trial_loader.h"

#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/build_info.h"
#include "core/model/linked_media.h"
#include "core/store/cache.h"
#include "core/store/changed_readings.h"
#include "core/store/chapter_notes.h"
#include "core/store/chapter_sources.h"
#include "core/store/clock_join.h"
#include "core/store/opening_warnings.h"
#include "core/store/trial_store.h"
#include "core/store/visit_folder.h"
#include "core/video/chapters.h"

#include <algorithm>
#include <set>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

void loadRecording(const Readers& readers, RecordingSource& source, std::vector<std::string>& warnings,
                   const Progress& progress)
{
    const Reader* reader = readerFor(readers, source.path);
    const auto keyNow = [&] { return reader ? cacheKey(*reader, source.path, source.options) : std::string(); };
    const std::string key = keyNow();
    source.fileStamp = fileStamp(source.path);
    std::optional<CachedRecording> read = readCached(key);
    if (!read) {
        const double readShare = key.empty() ? 0.9 : 0.7;
        read = {readRecording(readers, source.path, source.options, progress.part(0, readShare)),
                hashFile(source.path, progress.part(readShare, readShare + 0.1))};
        // A file that is still being written is not kept. One that is kept is used from there, which frees the memory.
        if (key == keyNow())
            writeCached(key, *read, progress.part(readShare + 0.1, 1));
        if (auto mapped = readCached(key))
            read = std::move(mapped);
    }
    source.data = std::make_shared<Recording>(std::move(read->recording));
    source.hash = read->hash;
    warnings.insert(warnings.end(), source.data->warnings.begin(), source.data->warnings.end());
}

/// A file with the marks of several trials gives this one's, if one of them has the name of a source that it has.
void loadOwnPart(const Readers& readers, const Trial& trial, RecordingSource& source,
                 std::vector<std::string>& warnings, const Progress& progress)
{
    try {
        loadRecording(readers, source, warnings, progress);
    } catch (const Question& question) {
        const auto own = std::ranges::find_if(question.choices, [&](const std::string& part) {
            return std::ranges::any_of(trial.sources(),
                                       [&](const Source* other) { return other->path.stem() == part; });
        });
        if (question.about != Question::About::Part || own == question.choices.end())
            throw;
        source.options.part = *own;
        warnings.push_back(say("{} Those of {} were taken.", question.what(), *own));
        loadRecording(readers, source, warnings, progress);
    }
}

void loadVideo(VideoSource& source, std::vector<std::string>& warnings, const Progress& progress)
{
    const double share = 1 / double(source.chapters.size() + 1);
    source.fileStamp = fileStamp(source.path);
    source.index = indexVideo(source.path, progress.part(0, 0.7 * share));
    source.frames = source.index->frames;
    source.hash = hashFile(source.path, progress.part(0.7 * share, share));
    warnings.insert(warnings.end(), source.index->warnings.begin(), source.index->warnings.end());
    loadChapters(source, warnings, progress.part(share, 1));
}

std::string whereLookedFor(const Source& source)
{
    return " " + say("The marks are kept. The trial looks for it at {}.", source.path.string());
}

template <typename Load>
void reload(const Source& source, std::vector<std::string>& warnings, Load load)
{
    const std::string storedHash = source.linkedHash.empty() ? source.hash : source.linkedHash;
    try {
        load();
        if (source.hash != storedHash)
            warnings.push_back(say("{} has changed since it was added to the trial. Check the sync and the marks.",
                                   displayName(source.path)));
    } catch (const Question& question) {
        warnings.push_back(
            say("{} It is left out until you say how to read it, in File › Relink Sources.", question.what()) +
            whereLookedFor(source));
    } catch (const Error& error) {
        warnings.push_back(error.what() + whereLookedFor(source));
    }
}

/// The source among `loaded` that was read from the same file, if that has not changed since.
template <typename SourceType>
const SourceType* unchangedCopy(const Source& source, const std::vector<SourceType>& loaded)
{
    const auto found = std::ranges::find(loaded, source.id, &Source::id);
    return found != loaded.end() && found->fileStamp == fileStamp(source.path) ? &*found : nullptr;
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
        if (const std::string id = missingChapterLike(source, path); !id.empty()) {
            std::erase_if(opened.warnings,
                          [&](const auto& warning) { return warning.ends_with(whereLookedFor(source)); });
            return relinkChapter(opened.trial, id, path, opened.warnings, progress);
        }
        if (takesPlaceOf(source, !source.index && source.chapters.empty())) {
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
    VideoSource source{{.path = absolutePath(path), .readBy = version}};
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
    loadSources(readers, opened.trial, {}, warnings, progress);
    std::ranges::copy(looseChapterNotes(opened.trial), std::back_inserter(warnings));
    return opened;
}

void loadSources(const Readers& readers, Trial& trial, const Trial& loaded, std::vector<std::string>& warnings,
                 const Progress& progress)
{
    const std::size_t count = trial.sources().size();
    std::size_t done = 0;
    const auto takeOver = [&](Source& source, const Source& copy, const std::vector<std::string>& itsWarnings) {
        source.hash = copy.hash;
        source.fileStamp = copy.fileStamp;
        warnings.insert(warnings.end(), itsWarnings.begin(), itsWarnings.end());
    };
    for (RecordingSource& source : trial.recordings) {
        reload(source, warnings, [&, step = progress.step(done++, count)] {
            const RecordingSource* copy = unchangedCopy(source, loaded.recordings);
            source.data = copy && copy->options == source.options ? copy->data : nullptr;
            if (source.data)
                takeOver(source, *copy, source.data->warnings);
            else
                loadRecording(readers, source, warnings, step);
        });
    }
    for (VideoSource& source : trial.videos) {
        reload(source, warnings, [&, step = progress.step(done++, count)] {
            const VideoSource* copy = unchangedCopy(source, loaded.videos);
            source.index = copy && takeOverChapters(source, *copy) ? copy->index : nullptr;
            source.frames = source.index ? source.index->frames : FrameTimes();
            if (source.index)
                takeOver(source, *copy, source.index->warnings);
            else
                loadVideo(source, warnings, step);
        });
    }
    for (const Source* source : trial.sources()) {
        if (const auto warning = changedReadingWarning(trial, *source))
            warnings.push_back(*warning);
    }
}

void addSources(const Readers& readers, OpenedTrial& opened, const std::vector<fs::path>& files, const Answers& answers,
                const Progress& progress)
{
    Trial& trial = opened.trial;
    const std::size_t knownRecordings = trial.recordings.size();
    const Trial before{.videos = trial.videos};
    const std::vector<fs::path> ordered = inChapterOrder(files);
    for (std::size_t i = 0; i < files.size(); ++i) {
        const fs::path path = absolutePath(ordered[i]);
        if (std::ranges::any_of(trial.sources(), [&](const Source* source) { return isSameFile(source->path, path); }))
            continue;
        if (relink(readers, opened, path, progress.step(i, files.size()))) {
            opened.warnings.push_back(say("{} is the trial's missing source, and takes its place.", displayName(path)));
        } else if (!isVideoFile(readers, path)) {
            RecordingSource source{{.id = newSourceId(trial, "recording"), .path = path, .readBy = version}};
            if (const auto answer = answers.find(path); answer != answers.end())
                source.options = answer->second;
            loadOwnPart(readers, trial, source, opened.warnings, progress.step(i, files.size()));
            if (const auto placed = joinByClock(trial, source))
                opened.warnings.push_back(*placed);
            trial.subject = trial.subject.empty() ? source.data->subject : trial.subject;
            trial.simulated = trial.simulated || source.data->simulated;
            trial.recordings.push_back(std::move(source));
        } else if (addChapter(trial, path, opened.warnings, progress.step(i, files.size()))) {
            // It is part of a camera that the trial has.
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
    for (std::size_t i = trial.videos.size() > before.videos.size() ? 0 : knownRecordings; i < trial.recordings.size();
         ++i) {
        std::ranges::copy(placeLinkedCameras(trial, trial.recordings[i]), std::back_inserter(opened.warnings));
        std::ranges::copy(strayMarkWarnings(trial, trial.recordings[i]), std::back_inserter(opened.warnings));
    }
    renewChapterNotes(before, trial, opened.warnings);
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
