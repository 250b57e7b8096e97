#include "core/store/import_choices.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/formats/json.h"
#include "core/formats/text/column_names.h"
#include "core/formats/unit_inference.h"
#include "core/model/sensor.h"

#include <algorithm>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

constexpr const char* importFormat = "fogscope-import";

/// A likeness starts with this, so that files of other formats need not be looked at.
std::string readerKey(const Reader& reader)
{
    return hashText(reader.name()).substr(0, 8);
}

/// The choice for a file, and whether it is a remembered one.
std::pair<ImportChoice, bool> choiceFor(const Readers& readers, const fs::path& path, const ImportChoices& choices)
{
    const ImportChoice given = choices.given.contains(path) ? choices.given.at(path) : ImportChoice();
    const bool saysOnlyPart = given == ImportChoice{{.part = given.options.part}};
    if (!saysOnlyPart || choices.remembered.empty() || isVideoFile(readers, path))
        return {given, false};
    const Reader* reader = readerFor(readers, path);
    const auto isOfReader = [&](const auto& entry) { return entry.first.starts_with(readerKey(*reader)); };
    if (!reader || std::ranges::none_of(choices.remembered, isOfReader))
        return {given, false};
    const auto found = choices.remembered.find(likenessOf(readers, path, given.options.part));
    if (found == choices.remembered.end())
        return {given, false};
    ImportChoice choice = adaptedTo(path, found->second);
    choice.options.part = given.options.part;
    return {choice, true};
}

std::string describeChoice(const ImportChoice& choice)
{
    std::vector<std::string> parts;
    if (choice.options.rateHz)
        parts.push_back(fmt::format("{:.6g} Hz", *choice.options.rateHz));
    for (const auto& [name, value] : choice.options.settings)
        parts.push_back(name.starts_with("label:")
                            ? say("“{}” marks {}", name.substr(6), value == "none" ? say("nothing") : value)
                            : fmt::format("{} {}", name, value));
    if (!choice.channels.empty())
        parts.push_back("units and roles of " + counted(choice.channels.size(), "channel"));
    return joined(parts, "; ");
}

/// Under the names that the file gives its channels.
std::vector<Stream> correctedStreams(const RecordingSource& source)
{
    std::vector<Stream> streams = source.data ? source.data->streams : std::vector<Stream>();
    for (Stream& stream : streams)
        applyCorrections(source.corrections, stream);
    return streams;
}

} // namespace

std::string toText(const ImportChoice& choice)
{
    Json json = versionedJson(importFormat, 1);
    if (choice.options.rateHz)
        json["rate_hz"] = *choice.options.rateHz;
    json["settings"] = choice.options.settings;
    json["channels"] = Json::object();
    for (const auto& [name, channel] : choice.channels)
        json["channels"][name] = {channel.unit, nameOf(channel.role.site), nameOf(channel.role.side),
                                  nameOf(channel.role.quantity), nameOf(channel.role.axis)};
    return toText(json);
}

ImportChoice parseImportChoice(std::string_view text)
{
    const Json json = parseVersionedJson(text, "A remembered import", importFormat, 1);
    try {
        ImportChoice choice{{.settings = json.at("settings").get<std::map<std::string, std::string>>()}};
        if (json.contains("rate_hz"))
            choice.options.rateHz = json.at("rate_hz").get<double>();
        for (const auto& channel : json.at("channels").items()) {
            const auto words = channel.value().get<std::array<std::string, 5>>();
            choice.channels[channel.key()] = {words[0], roleFromNames(words[1], words[2], words[3], words[4])};
        }
        return choice;
    } catch (const Json::exception& error) {
        fail("A remembered import is damaged: {}", error.what());
    }
}

ImportChoice adaptedTo(const fs::path& path, ImportChoice choice)
{
    const Role place = placeIn(path.stem().string());
    for (auto& entry : choice.channels) {
        Role& role = entry.second.role;
        const Role own = placeIn(entry.first);
        role.site = place.site != Site::Unknown && own.site == Site::Unknown ? place.site : role.site;
        role.side = place.site != Site::Unknown && own.side == Side::Unknown ? place.side : role.side;
    }
    return choice;
}

std::string likenessOf(const Readers& readers, const fs::path& path, const std::string& part)
{
    const Reader* reader = readerFor(readers, path);
    if (!reader)
        return {};
    const Preview preview = reader->preview(path, {.part = part});
    std::vector<std::string> names = preview.columns;
    // A format with no preview has nothing to ask either, so it can simply be read.
    for (const Stream& stream :
         (preview.settings.empty() && preview.rows.empty() ? reader->read(path, {.part = part}, {}) : Recording())
             .streams)
        std::ranges::transform(stream.channels, std::back_inserter(names), &Channel::name);
    return readerKey(*reader) + hashText(joined(names, "\n"));
}

void importSources(const Readers& readers, OpenedTrial& opened, const std::vector<fs::path>& files,
                   const ImportChoices& choices, const Progress& progress)
{
    std::map<fs::path, ImportChoice> chosen;
    std::vector<std::string> notes;
    Answers answers;
    for (const fs::path& file : files) {
        const fs::path path = absolutePath(file);
        if (std::ranges::any_of(opened.trial.sources(),
                                [&](const Source* source) { return isSameFile(source->path, path); })) {
            if (choices.given.contains(path) &&
                choices.given.at(path) !=
                    ImportChoice{{.part = choices.given.at(path).options.part}, {}, choices.given.at(path).isConfirmed})
                notes.push_back(say("{} is already in this trial, and keeps its original import settings. Change them "
                                    "in File › Relink Sources.",
                                    displayName(path)));
            continue;
        }
        const auto [choice, isRemembered] = choiceFor(readers, path, choices);
        chosen[path] = choice;
        answers[path] = choice.options;
        if (isRemembered)
            notes.push_back(
                say("{} was read as you chose for a file like it: {}.", displayName(path), describeChoice(choice)));
    }
    std::ranges::copy(notes, std::back_inserter(opened.warnings));
    const std::size_t known = opened.trial.recordings.size();
    addSources(readers, opened, files, answers, progress);
    for (RecordingSource& source : std::span(opened.trial.recordings).subspan(known)) {
        const ImportChoice& choice = chosen[source.path];
        source.corrections = choice.channels;
        source.corrections = withInferredUnits(source, opened.warnings);
        if (const std::vector<Question> questions = openQuestions(source);
            choices.asks && !choice.isConfirmed && !questions.empty())
            throw Question(questions.front());
    }
}

std::vector<Question> openQuestions(const RecordingSource& source)
{
    std::vector<Question> questions;
    for (const ReaderSetting& setting : source.data ? source.data->settings : std::vector<ReaderSetting>()) {
        if (!setting.doubt.empty())
            questions.emplace_back(source.path, setting.doubt, setting);
    }
    // A single axis need not show gravity. Axes that differ in their unit are sensors of their own, so they are
    // counted.
    const std::vector<Sensor> sensors = sensorsOf(correctedStreams(source));
    for (const Sensor& sensor : sensors) {
        std::size_t axes = 0;
        for (const Sensor& other : sensors)
            axes += other.role().quantity == Quantity::Acceleration &&
                            describePlace(other.role()) == describePlace(sensor.role())
                        ? other.axes()
                        : 0;
        if (sensor.role().quantity == Quantity::Acceleration && sensor.unit().empty() &&
            sensor.role().axis != Axis::Unknown && axes >= 3)
            questions.emplace_back(Question::About::Unit, source.path,
                                   unknownUnitWarning(sensor, displayName(source.path)));
    }
    return questions;
}

std::map<std::string, ChannelCorrection> withInferredUnits(const RecordingSource& source,
                                                           std::vector<std::string>& warnings)
{
    std::map<std::string, ChannelCorrection> corrections = source.corrections;
    if (corrections.empty())
        return corrections;
    std::erase_if(warnings, [&](const std::string& warning) {
        return isAboutGravity(warning) && warning.starts_with(displayName(source.path));
    });
    for (Stream& stream : correctedStreams(source)) {
        std::ranges::copy(inferUnits(stream, displayName(source.path)), std::back_inserter(warnings));
        for (const Channel& channel : stream.channels) {
            if (corrections.contains(channel.name))
                corrections[channel.name] = {channel.unit, channel.role};
        }
    }
    return corrections;
}

} // namespace fogscope
