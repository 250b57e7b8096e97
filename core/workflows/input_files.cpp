#include "core/workflows/input_files.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/elan/annotation_files.h"
#include "core/formats/text/column_names.h"
#include "core/formats/text/table_settings.h"
#include "core/store/import_choices.h"
#include "core/store/trial_store.h"
#include "core/store/visit_folder.h"
#include "core/video/chapters.h"

#include <algorithm>

namespace fogscope {
namespace {

/// A setting that no reader of these files has is a typing mistake, and must not pass unseen.
void refuseUnknownSettings(const Readers& readers, const Trial& trial, std::map<std::string, std::string> unknown)
{
    for (const RecordingSource& source : trial.recordings) {
        for (const ReaderSetting& setting : source.data ? source.data->settings : std::vector<ReaderSetting>())
            unknown.erase(setting.name);
        const Reader* reader = unknown.empty() || !source.data ? nullptr : readerFor(readers, source.path);
        for (const ReaderSetting& setting :
             (reader ? reader->preview(source.path, source.options) : Preview()).settings)
            unknown.erase(setting.name);
    }
    if (!unknown.empty())
        throw BadRequest(say("The reading option {} means nothing for {}.", unknown.begin()->first, trial.name));
}

ChannelCorrection corrected(ChannelCorrection fix, const RoleChange& change)
{
    const Role before = fix.role;
    fix.role = {change.site.value_or(before.site), change.side.value_or(before.side),
                change.quantity.value_or(before.quantity), change.axis.value_or(before.axis)};
    // A unit of another quantity cannot be right.
    if (const auto unit = findUnit(fix.unit); unit && unit->quantity != fix.role.quantity && change.quantity)
        fix.unit.clear();
    return fix;
}

void correctChannels(OpenedTrial& opened, const InputOptions& options)
{
    std::map<std::string, Unit> unusedUnits = options.units;
    std::map<std::string, RoleChange> unusedRoles = options.roles;
    std::vector<std::string> names;
    for (RecordingSource& source : opened.trial.recordings) {
        const auto stored = source.corrections;
        for (Stream stream : source.data ? source.data->streams : std::vector<Stream>()) {
            applyCorrections(stored, stream);
            for (const Channel& channel : stream.channels) {
                ChannelCorrection fix{channel.unit, channel.role};
                fix.role.site = fix.role.site == Site::Unknown ? options.place.site : fix.role.site;
                fix.role.side = fix.role.side == Side::Unknown ? options.place.side : fix.role.side;
                // Where files share a name for a channel, the trial tells them apart as "stream.channel".
                const std::string qualified = fmt::format("{}.{}", stream.name, channel.name);
                for (const auto& [name, change] : options.roles) {
                    if (withoutUnit(name) == channel.name || name == channel.name || name == qualified) {
                        fix = corrected(fix, change);
                        unusedRoles.erase(name);
                    }
                }
                for (const std::string& key : {nameOf(fix.role.quantity), channel.name, qualified}) {
                    if (const auto unit = options.units.find(key); unit != options.units.end()) {
                        fix.unit = unit->second.name;
                        fix.role.quantity = unit->second.quantity;
                        unusedUnits.erase(key);
                    }
                }
                if (fix != ChannelCorrection{channel.unit, channel.role})
                    source.corrections[channel.name] = fix;
                names.push_back(channel.name);
            }
        }
        if (source.corrections != stored)
            source.corrections = withInferredUnits(source, opened.warnings);
    }
    if (!unusedRoles.empty())
        fail("{} has no channel \"{}\" to give a role to. It has {}.", opened.trial.name, unusedRoles.begin()->first,
             joined(names, ", "));
    if (!unusedUnits.empty())
        fail("{} has no channel or quantity \"{}\" to give a unit to.", opened.trial.name, unusedUnits.begin()->first);
}

/// A stored trial keeps its own settings, but its open questions can be answered for this once.
void answerStoredSources(const Readers& readers, OpenedTrial& opened, const ReadOptions& answers,
                         const Progress& progress)
{
    const Trial stored = opened.trial;
    bool isAnswered = false;
    for (RecordingSource& source : opened.trial.recordings) {
        for (const Question& question : openQuestions(source)) {
            for (const auto& [name, value] : answers.settings) {
                if (name == question.setting || name.starts_with(question.setting + ":"))
                    isAnswered = source.options.settings.emplace(name, value).second || isAnswered;
            }
        }
    }
    if (!isAnswered)
        return;
    opened.warnings.clear();
    loadSources(readers, opened.trial, stored, opened.warnings, progress);
}

OpenedTrial openWithRoles(const Readers& readers, const std::vector<std::filesystem::path>& paths,
                          const InputOptions& options, const Progress& progress)
{
    Answers answers;
    for (const std::filesystem::path& file : paths)
        answers[absolutePath(file)] = options.read;
    while (true) {
        try {
            return openTrial(readers, paths, answers, progress);
        } catch (const Question& question) {
            if (options.roles.empty() || question.setting != "header" ||
                !answers[absolutePath(question.file)].settings.emplace(question.setting, table_settings::none).second)
                throw;
        }
    }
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
    OpenedTrial opened = openWithRoles(readers, paths, options, progress);
    answerStoredSources(readers, opened, options.read, progress.part(1, 1));
    refuseUnknownSettings(readers, opened.trial, options.read.settings);
    correctChannels(opened, options);
    addWaysOut(opened.trial, options, opened.warnings);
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
        const auto isItsChapter = [&](const auto& other) { return other != file && areChapters(file, other); };
        if (!groups.empty() && std::ranges::any_of(groups.back(), isItsChapter)) {
            groups.back().push_back(file);
            continue;
        }
        const auto isFirstVideo = [&](const auto& other) {
            return other == groups[0][0] || areChapters(other, groups[0][0]);
        };
        const bool onlyVideoSoFar =
            groups.size() == 1 && std::ranges::all_of(groups[0], isFirstVideo) && isVideoFile(readers, groups[0][0]);
        const bool followsSensors =
            !groups.empty() && isAnnotationFile(file) && !isAnnotationFile(groups.back().front());
        if (groups.empty() || (isVideoFile(readers, file) == onlyVideoSoFar && !followsSensors))
            groups.emplace_back();
        groups.back().push_back(file);
    }
    return groups;
}

void addWaysOut(const Trial& trial, const InputOptions& options, std::vector<std::string>& warnings)
{
    for (const RecordingSource& source : trial.recordings) {
        for (const Question& question : options.withWayOut ? openQuestions(source) : std::vector<Question>())
            std::ranges::replace(warnings, std::string(question.what()), options.withWayOut(question));
    }
}

} // namespace fogscope
