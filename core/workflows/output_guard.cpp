#include "core/workflows/output_guard.h"

#include "core/base/files.h"
#include "core/formats/dataset/dataset_reader.h"
#include "core/formats/elan/annotation_files.h"
#include "core/store/study_store.h"
#include "core/store/trial_loader.h"
#include "core/store/trial_store.h"

#include <algorithm>
#include <set>

namespace fogscope {
namespace {

bool isExistingFile(const std::filesystem::path& path)
{
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored);
}

bool isStoreFile(const std::filesystem::path& file)
{
    const std::filesystem::path folder = file.parent_path();
    return asTrialFolder(file) || asStudyFolder(file) ||
           (folder.filename() == "raters" && asTrialFolder(folder.parent_path()));
}

std::set<std::filesystem::path> trialsAround(const std::filesystem::path& file, const Study& study)
{
    std::set<std::filesystem::path> folders;
    std::error_code ignored;
    for (const auto& beside : std::filesystem::directory_iterator(file.parent_path(), ignored)) {
        if (beside.path().extension() == trialFolderExtension)
            folders.insert(beside.path());
    }
    for (const StudyTrial& entry : study.trials)
        folders.insert(entry.folder);
    try {
        const auto above = studyFolderAbove(file);
        for (const StudyTrial& entry : above ? readStudy(*above).trials : std::vector<StudyTrial>())
            folders.insert(entry.folder);
    } catch (const Error&) {
        // A damaged study names no trials. Those beside the file are still checked.
    }
    return folders;
}

bool hasSource(const std::filesystem::path& trialFolder, const std::filesystem::path& file)
{
    try {
        std::vector<std::string> warnings;
        const Trial trial = readTrial(trialFolder, warnings);
        return std::ranges::any_of(trial.sources(),
                                   [&](const Source* source) { return isSameFile(source->path, file); });
    } catch (const Error&) {
        return false;
    }
}

bool holdsRecording(const Readers& readers, const std::filesystem::path& file)
{
    try {
        const Reader* reader = readerFor(readers, file);
        if (isAnnotationFile(file) || (reader && reader->name() == datasetReader()->name()))
            return false;
        return isVideoFile(readers, file) || !readRecording(readers, file).streams.empty();
    } catch (const Question&) {
        return true;
    } catch (const Error&) {
        return false;
    }
}

} // namespace

void refuseStoredData(const std::filesystem::path& output, const Study& study)
{
    if (!isExistingFile(output))
        return;
    std::error_code error;
    const std::filesystem::path file = std::filesystem::canonical(output, error);
    if (isStoreFile(file))
        fail("{} is part of a stored trial or study. Choose another name.", displayName(output));
    if (readBytes(file, 64).find("subject,trial,new_subject,new_trial") != std::string::npos)
        fail("{} is the key to an anonymous dataset, and cannot be rebuilt. Choose another name.", displayName(output));
    for (const std::filesystem::path& folder : trialsAround(file, study)) {
        if (hasSource(folder, file))
            fail("{} is a source of the trial {}, and sources are never changed. Choose another name.",
                 displayName(output), folder.stem().string());
    }
}

void refuseRecordedData(const Readers& readers, const std::filesystem::path& output, const Study& study)
{
    refuseStoredData(output, study);
    if (isExistingFile(output) && holdsRecording(readers, output))
        fail("{} is a recording, and sources are never changed. Choose another name.", displayName(output));
}

} // namespace fogscope
