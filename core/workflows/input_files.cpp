#include "core/workflows/input_files.h"

#include "core/base/files.h"
#include "core/formats/elan/annotation_files.h"
#include "core/store/trial_store.h"
#include "core/store/visit_folder.h"

namespace fogscope {
namespace {

/// A setting that no reader of these files has is a typing mistake, and must not pass unseen.
void refuseUnknownSettings(const Readers& readers, const Trial& trial, std::map<std::string, std::string> unknown)
{
    for (const RecordingSource& source : trial.recordings) {
        const Reader* reader = unknown.empty() || !source.data ? nullptr : readerFor(readers, source.path);
        for (const ReaderSetting& setting :
             (reader ? reader->preview(source.path, source.options) : Preview()).settings)
            unknown.erase(setting.name);
    }
    if (!unknown.empty())
        throw BadRequest(say("The reading option {} means nothing for {}.", unknown.begin()->first, trial.name));
}

void correctChannels(Trial& trial, const InputOptions& options)
{
    std::map<std::string, Unit> unused = options.units;
    for (RecordingSource& source : trial.recordings) {
        for (const Stream& stream : source.data ? source.data->streams : std::vector<Stream>()) {
            for (const Channel& channel : stream.channels) {
                ChannelCorrection& fix =
                    source.corrections.try_emplace(channel.name, ChannelCorrection{channel.unit, channel.role})
                        .first->second;
                fix.role.site = fix.role.site == Site::Unknown ? options.place.site : fix.role.site;
                fix.role.side = fix.role.side == Side::Unknown ? options.place.side : fix.role.side;
                for (const std::string& key : {nameOf(fix.role.quantity), channel.name}) {
                    if (const auto unit = options.units.find(key); unit != options.units.end()) {
                        fix.unit = unit->second.name;
                        fix.role.quantity = unit->second.quantity;
                        unused.erase(key);
                    }
                }
            }
        }
    }
    if (!unused.empty())
        fail("{} has no channel or quantity \"{}\" to give a unit to.", trial.name, unused.begin()->first);
}

} // namespace

OpenedTrial openFiles(const Readers& readers, const std::vector<std::filesystem::path>& files,
                      const InputOptions& options, const Progress& progress)
{
    for (const std::filesystem::path& file : files) {
        if (std::error_code ignored; std::filesystem::is_directory(file, ignored) && !asTrialFolder(file))
            fail("{} is a folder with no trial in it. Choose the recording or video inside it.", displayName(file));
    }
    const auto paths = filesToOpen(readers, files);
    Answers answers;
    for (const std::filesystem::path& file : paths)
        answers[absolutePath(file)] = options.read;
    OpenedTrial opened = openTrial(readers, paths, answers, progress);
    refuseUnknownSettings(readers, opened.trial, options.read.settings);
    correctChannels(opened.trial, options);
    if (const auto stored = opened.folder.empty() ? findTrialFolder(paths.front(), options.read.part) : std::nullopt)
        opened.warnings.push_back(say("{} was read alone. For its marks, sync and corrections, give {} instead.",
                                      displayName(files.front()), displayName(*stored)));
    return opened;
}

std::vector<std::vector<std::filesystem::path>> groupByTrial(const Readers& readers,
                                                             const std::vector<std::filesystem::path>& files)
{
    std::vector<std::vector<std::filesystem::path>> groups;
    for (const std::filesystem::path& file : files) {
        const bool onlyVideoSoFar = groups.size() == 1 && groups[0].size() == 1 && isVideoFile(readers, groups[0][0]);
        const bool followsSensors =
            !groups.empty() && isAnnotationFile(file) && !isAnnotationFile(groups.back().front());
        if (groups.empty() || (isVideoFile(readers, file) == onlyVideoSoFar && !followsSensors))
            groups.emplace_back();
        groups.back().push_back(file);
    }
    return groups;
}

} // namespace fogscope
