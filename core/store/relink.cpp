#include "core/store/relink.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/build_info.h"
#include "core/store/chapter_sources.h"
#include "core/store/trial_loader.h"

#include <algorithm>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

const std::string& contentsLinkedTo(const Source& source)
{
    return source.linkedHash.empty() ? source.hash : source.linkedHash;
}

void listFilesEndingIn(const std::string& ending, const fs::path& folder, int levels, std::vector<fs::path>& files,
                       const Progress& progress)
{
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        progress.check();
        std::error_code ignored;
        if (entry->is_directory(ignored) && levels > 0)
            listFilesEndingIn(ending, entry->path(), levels - 1, files, progress);
        else if (entry->is_regular_file(ignored) && lowered(entry->path().extension().string()) == ending)
            files.push_back(absolutePath(entry->path()));
    }
}

} // namespace

void relinkSource(const Readers& readers, Trial& trial, const std::string& sourceId, const fs::path& path,
                  std::vector<std::string>& warnings, const Progress& progress)
{
    const auto link = [&](Source& source, const std::string& hash) {
        if (hash != contentsLinkedTo(source))
            warnings.push_back(say("{} is not the file that was synced and marked. The sync and the marks keep "
                                   "their times: check them, or undo.",
                                   displayName(path)));
        source.path = absolutePath(path);
        source.hash = source.linkedHash = hash;
        source.readBy = version;
    };
    if (relinkChapter(trial, sourceId, path, warnings, progress))
        return;
    if (const auto video = std::ranges::find(trial.videos, sourceId, &Source::id); video != trial.videos.end()) {
        const VideoSource read = readVideoSource(path, warnings, progress);
        link(*video, read.hash);
        video->index = read.index;
        video->frames = read.frames;
        return;
    }
    const auto recording = std::ranges::find(trial.recordings, sourceId, &Source::id);
    if (recording == trial.recordings.end())
        fail("{} has no source {}.", trial.name, sourceId);
    auto data = std::make_shared<Recording>(readRecording(readers, path, recording->options, progress.part(0, 0.9)));
    link(*recording, hashFile(path, progress.part(0.9, 1)));
    warnings.insert(warnings.end(), data->warnings.begin(), data->warnings.end());
    recording->data = std::move(data);
}

std::optional<fs::path> findMovedSource(const Source& source, const std::vector<fs::path>& folders,
                                        const Progress& progress)
{
    std::vector<fs::path> files;
    for (const fs::path& folder : folders)
        listFilesEndingIn(lowered(source.path.extension().string()), folder, 2, files, progress);
    std::ranges::sort(files);
    files.erase(std::unique(files.begin(), files.end()), files.end());
    std::stable_partition(files.begin(), files.end(),
                          [&](const fs::path& file) { return file.filename() == source.path.filename(); });
    for (std::size_t i = 0; i < files.size(); ++i) {
        try {
            if (hashFile(files[i], progress.step(i, files.size())) == contentsLinkedTo(source))
                return files[i];
        } catch (const Error&) {
            // A file that cannot be read is not the one.
        }
    }
    return std::nullopt;
}

} // namespace fogscope
