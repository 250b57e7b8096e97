#include "app/cli/input.h"

#include "app/cli/console.h"
#include "core/io/elan/annotation_files.h"
#include "core/io/files.h"
#include "core/io/model_file.h"
#include "core/io/settings_file.h"
#include "core/io/trial_store.h"
#include "core/io/visit_folder.h"
#include "core/methods/suggest/method.h"
#include "core/model/units.h"

#include <cmath>

namespace fogscope::cli {
namespace {

/// Units by channel or quantity, from assignments such as "acceleration=g".
std::map<std::string, Unit> unitsFrom(const std::vector<std::string>& assignments)
{
    std::map<std::string, Unit> units;
    for (const std::string& assignment : assignments) {
        const std::size_t equals = assignment.rfind('=');
        const auto unit = equals == std::string::npos ? std::nullopt : findUnit(assignment.substr(equals + 1));
        if (!unit)
            throw UsageError("--unit takes NAME=UNIT, with one of m/s^2, g, mg, rad/s, deg/s, N and kN.");
        units.insert_or_assign(assignment.substr(0, equals), *unit);
    }
    return units;
}

std::map<std::string, std::string> settingsFrom(const std::vector<std::string>& assignments)
{
    std::map<std::string, std::string> settings;
    for (const std::string& assignment : assignments) {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string::npos || equals == 0)
            throw UsageError("--read takes KEY=VALUE.");
        settings[assignment.substr(0, equals)] = assignment.substr(equals + 1);
    }
    return settings;
}

/// A setting that no reader of these files has is a slip, and must not pass unseen.
void checkSettings(const Catalog& catalog, const Trial& trial, const InputOptions& options)
{
    std::map<std::string, std::string> unknown = settingsFrom(options.readerSettings);
    for (const RecordingSource& source : trial.recordings) {
        const Reader* reader = unknown.empty() || !source.data ? nullptr : readerFor(catalog.readers, source.path);
        for (const ReaderSetting& setting :
             (reader ? reader->preview(source.path, source.options) : Preview()).settings)
            unknown.erase(setting.name);
    }
    if (!unknown.empty())
        throw UsageError(fmt::format("--read {} means nothing for {}.", unknown.begin()->first, trial.name));
}

void applyCorrections(Trial& trial, const InputOptions& options)
{
    const Role place = asUsage([&] { return roleFromNames(options.site, options.side, "other", ""); });
    const std::map<std::string, Unit> units = unitsFrom(options.units);
    std::map<std::string, Unit> unused = units;
    for (RecordingSource& source : trial.recordings) {
        for (const Stream& stream : source.data ? source.data->streams : std::vector<Stream>()) {
            for (const Channel& channel : stream.channels) {
                ChannelCorrection& fix =
                    source.corrections.try_emplace(channel.name, ChannelCorrection{channel.unit, channel.role})
                        .first->second;
                fix.role.site = fix.role.site == Site::Unknown ? place.site : fix.role.site;
                fix.role.side = fix.role.side == Side::Unknown ? place.side : fix.role.side;
                for (const std::string& key : {nameOf(fix.role.quantity), channel.name}) {
                    if (const auto unit = units.find(key); unit != units.end()) {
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

void InputOptions::addTo(Command& command)
{
    command.option("--rate", rateHz, "HZ", "The sample rate of a file that has none")
        .option("--trial", trial, "NAME", "Which trial of a dataset, or which sheet of a workbook")
        .option("--read", readerSettings, "KEY=VALUE",
                "Says how to read a file: header, time, time_unit, dates, delimiter, decimal, encoding, variables")
        .option("--site", site, "SITE",
                "Where the sensors are, if the file does not say: foot, shank, thigh, lumbar...")
        .option("--side", side, "SIDE", "Their side, if the file does not say: left or right")
        .option("--unit", units, "NAME=UNIT", "Corrects the unit of a channel, or of a quantity: acceleration=g");
}

OpenedTrial openInput(const Catalog& catalog, const std::vector<std::string>& files, const InputOptions& options)
{
    if (options.rateHz && !(std::isfinite(*options.rateHz) && *options.rateHz > 0))
        throw UsageError("--rate must be a number above 0.");
    Answers answers;
    for (const std::string& file : files) {
        if (std::error_code ignored; std::filesystem::is_directory(file, ignored) && !asTrialFolder(file))
            fail("{} is a folder with no trial in it. Choose the recording or video inside it.", displayName(file));
    }
    const auto paths = filesToOpen(catalog.readers, {files.begin(), files.end()});
    for (const std::filesystem::path& file : paths)
        answers[absolutePath(file)] = {options.rateHz, options.trial, settingsFrom(options.readerSettings)};
    OpenedTrial opened =
        openTrial(catalog.readers, paths, answers, consoleProgress("Reading " + displayName(files.front())));
    checkSettings(catalog, opened.trial, options);
    applyCorrections(opened.trial, options);
    if (const auto stored = opened.folder.empty() ? findTrialFolder(paths.front(), options.trial) : std::nullopt)
        opened.warnings.push_back(
            fmt::format("{} was read alone. For its marks, sync and corrections, give {} instead.",
                        displayName(files.front()), displayName(*stored)));
    printWarnings(opened.warnings);
    return opened;
}

void forEachTrial(const Catalog& catalog, const std::vector<std::string>& files, const InputOptions& options,
                  const std::function<void(const Trial&)>& use)
{
    const auto isVideo = [&](const std::string& file) { return isVideoFile(catalog.readers, file); };
    std::vector<std::vector<std::string>> groups;
    for (const std::string& file : files) {
        const bool onlyVideoSoFar = groups.size() == 1 && groups[0].size() == 1 && isVideo(groups[0][0]);
        const bool followsSensors =
            !groups.empty() && isAnnotationFile(file) && !isAnnotationFile(groups.back().front());
        if (groups.empty() || (isVideo(file) == onlyVideoSoFar && !followsSensors))
            groups.emplace_back();
        groups.back().push_back(file);
    }
    for (const std::vector<std::string>& group : groups) {
        try {
            use(openInput(catalog, group, options).trial);
        } catch (const Question& question) {
            if (question.about != Question::About::Part)
                throw;
            InputOptions ofPart = options;
            for (const std::string& part : question.choices) {
                ofPart.trial = part;
                use(openInput(catalog, group, ofPart).trial);
            }
        }
    }
}

void MethodOptions::addTo(Command& command)
{
    command.required("--method", name, "NAME", "One that `methods` lists")
        .option("--channel", channel, "NAME", "The channel to analyse")
        .option("--settings", settingsFile, "F.json", "Parameters from `calibrate`, or saved in the window")
        .option("--model", modelFile, "F.json", "For suggest: a model from `train`, or one that a study adopted")
        .option("--set", assignments, "KEY=VALUE", "Sets a parameter")
        .option("--rater", raters, "NAME", "Whose marks to go by. The default is everyone's together");
}

std::shared_ptr<const Method> MethodOptions::method(const Catalog& catalog) const
{
    if (modelFile.empty())
        return asUsage([&] { return catalog.method(name); });
    if (name != suggest::methodName)
        throw UsageError("--model is for the method suggest only.");
    return suggestMethod(readModel(modelFile));
}

Parameters MethodOptions::parameters(const Method& chosen) const
{
    std::vector<std::string> all;
    for (const auto& [key, value] :
         (settingsFile.empty() ? Parameters() : readSettings(settingsFile, chosen.info())).values)
        all.push_back(key + "=" + toText(value));
    all.insert(all.end(), assignments.begin(), assignments.end());
    if (!channel.empty())
        all.push_back("channel=" + channel);
    return asUsage([&] { return parseParameters(chosen.info().parameters, all); });
}

} // namespace fogscope::cli
