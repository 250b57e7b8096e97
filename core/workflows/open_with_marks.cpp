#include "core/workflows/open_with_marks.h"

#include "core/formats/elan/annotation_files.h"
#include "core/store/trial_store.h"
#include "core/store/visit_folder.h"
#include "core/video/video_index.h"

#include <algorithm>

namespace fogscope {
namespace {

using Paths = std::vector<std::filesystem::path>;

/// The stored trial that some files lead to: one among them, or the first recording's, or else the video's if that has
/// no recording yet.
std::optional<std::filesystem::path> trialFor(const Readers& readers, const Paths& paths, const ImportChoices& choices,
                                              const RememberedFolder& remembered)
{
    if (const auto named =
            std::ranges::find_if(paths, [](const auto& path) { return asTrialFolder(path).has_value(); });
        named != paths.end())
        return asTrialFolder(*named);
    const auto isVideo = [&](const auto& path) { return isVideoFile(readers, path); };
    const auto recording =
        std::ranges::find_if(paths, [&](const auto& path) { return !isVideo(path) && !isAnnotationFile(path); });
    const auto video = std::ranges::find_if(paths, isVideo);
    if (recording != paths.end()) {
        if (auto folder = findStoredTrial(
                *recording, choices.given.contains(*recording) ? choices.given.at(*recording).options.part : "",
                remembered))
            return folder;
    }
    if (recording == paths.end() && video == paths.end())
        return findStoredTrial(paths.front(), {}, remembered);
    const auto folder = video != paths.end() ? findStoredTrial(*video, {}, remembered) : std::nullopt;
    std::vector<std::string> warnings;
    return folder && (recording == paths.end() || readTrial(*folder, warnings).recordings.empty()) ? folder
                                                                                                   : std::nullopt;
}

/// An ELAN document that is opened with no video brings those that it links to.
Paths withLinkedVideos(Paths paths, const ImportChoices& choices)
{
    const auto annotations = std::ranges::find_if(paths, isAnnotationFile);
    const auto isTrial = [](const auto& path) { return asTrialFolder(path).has_value(); };
    if (annotations != paths.end() && std::ranges::none_of(paths, hasVideoName) && std::ranges::none_of(paths, isTrial))
        std::ranges::copy(linkedVideos(*annotations, choices.given.contains(*annotations)
                                                         ? choices.given.at(*annotations).options
                                                         : ReadOptions()),
                          std::back_inserter(paths));
    return paths;
}

} // namespace

std::optional<std::filesystem::path> findStoredTrial(const std::filesystem::path& source, const std::string& part,
                                                     const RememberedFolder& remembered)
{
    // What was remembered may since have been undone, or replaced by another trial.
    const auto folder = remembered ? remembered(source, part) : std::nullopt;
    return folder && trialUsesSource(*folder, source, part) ? folder : findTrialFolder(source, part);
}

Opening openWithMarks(const Readers& readers, const Paths& given, const ImportChoices& choices,
                      const RememberedFolder& remembered, const Progress& progress)
{
    Paths paths = withLinkedVideos(filesToOpen(readers, given), choices);
    const auto folder = trialFor(readers, paths, choices, remembered);
    if (!folder) {
        OpenedTrial opened;
        importSources(readers, opened, paths, choices, progress);
        return {opened, std::nullopt};
    }
    std::erase_if(paths, [&](const auto& path) { return asTrialFolder(path) == folder; });
    if (std::ranges::any_of(paths, [](const auto& path) { return asTrialFolder(path).has_value(); }))
        fail("These are several trials. Open one at a time.");
    OpenedTrial stored = openStoredTrial(readers, *folder, progress.part(0, 0.7));
    OpenedTrial more = stored;
    importSources(readers, more, paths, choices, progress.part(0.7, 1));
    stored.warnings = more.warnings;
    if (!more.differsFromStored)
        return {stored, std::nullopt};
    stored.warnings.insert(
        stored.warnings.begin(),
        fmt::format("What you opened was added to the trial {}. Ctrl+Z takes it out again.", stored.trial.name));
    return {stored, more.trial};
}

} // namespace fogscope
