#include "core/store/trial_store.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/json.h"
#include "core/store/annotation_json.h"
#include "core/store/spare_copy.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

constexpr const char* trialFile = "trial.json";
constexpr const char* trialFormat = "fogscope-trial";
constexpr int trialVersion = 3;
/// Written wherever it is enough, so that earlier releases can open the trial.
constexpr int versionWithoutChapters = 2;

Json sourceToJson(const Source& source, const fs::path& folder)
{
    // Folders are resolved, so that ".." leads the right way; a link to the file itself is kept.
    const fs::path file = absolutePath(source.path);
    std::error_code error;
    const fs::path relative = fs::proximate(file.parent_path(), folder, error) / file.filename();
    Json json{{"id", source.id},
              {"path", (error ? file : relative).lexically_normal().generic_string()},
              {"hash", source.linkedHash.empty() ? source.hash : source.linkedHash},
              {"clock", {{"offset_s", source.clock.offsetS}, {"rate", source.clock.rate}}}};
    if (!source.readBy.empty())
        json["read_by"] = source.readBy;
    return json;
}

Source sourceFromJson(const Json& json, const fs::path& folder)
{
    const Json& clock = json.at("clock");
    std::error_code ignored;
    Source source{json.at("id"),
                  absolutePath(fs::weakly_canonical(folder, ignored) / json.at("path").get<std::string>()),
                  json.at("hash"),
                  {clock.at("offset_s"), clock.at("rate")},
                  json.at("hash")};
    source.readBy = json.value("read_by", "");
    if (!(source.clock.rate > 0))
        fail("the clock of {} has a rate of {}.", source.id, source.clock.rate);
    return source;
}

Json trialToJson(const Trial& trial, const fs::path& folder)
{
    const bool hasChapters =
        std::ranges::any_of(trial.videos, [](const auto& video) { return !video.chapters.empty(); });
    Json json = versionedJson(trialFormat, hasChapters ? trialVersion : versionWithoutChapters);
    json["name"] = trial.name;
    json["subject"] = trial.subject;
    json["simulated"] = trial.simulated;
    json["recordings"] = json["videos"] = Json::array();
    for (const RecordingSource& source : trial.recordings) {
        Json entry = sourceToJson(source, folder);
        if (source.options.rateHz)
            entry["rate_hz"] = *source.options.rateHz;
        if (!source.options.part.empty())
            entry["part"] = source.options.part;
        if (!source.options.settings.empty())
            entry["settings"] = source.options.settings;
        entry["channels"] = Json::object();
        for (const auto& [name, fix] : source.corrections) {
            entry["channels"][name] = {{"unit", fix.unit},
                                       {"site", nameOf(fix.role.site)},
                                       {"side", nameOf(fix.role.side)},
                                       {"quantity", nameOf(fix.role.quantity)},
                                       {"axis", nameOf(fix.role.axis)}};
        }
        json["recordings"].push_back(std::move(entry));
    }
    for (const VideoSource& source : trial.videos) {
        Json entry = sourceToJson(source, folder);
        entry["quarter_turns"] = source.turn.quarterTurns;
        entry["mirrored"] = source.turn.mirrored;
        entry["follows"] = source.follows;
        for (const Source& chapter : source.chapters)
            entry["chapters"].push_back(sourceToJson(chapter, folder));
        json["videos"].push_back(std::move(entry));
    }
    return json;
}

Trial trialFromJson(const Json& json, const fs::path& folder)
{
    Trial trial{.name = json.at("name"), .subject = json.at("subject"), .simulated = json.at("simulated")};
    for (const Json& entry : json.at("recordings")) {
        RecordingSource source{sourceFromJson(entry, folder)};
        if (entry.contains("rate_hz"))
            source.options.rateHz = entry.at("rate_hz").get<double>();
        source.options.part = entry.value("part", "");
        source.options.settings = entry.value("settings", std::map<std::string, std::string>());
        for (const auto& channel : entry.at("channels").items()) {
            const auto text = [&](const char* key) { return channel.value().at(key).get<std::string>(); };
            source.corrections[channel.key()] = {
                text("unit"), roleFromNames(text("site"), text("side"), text("quantity"), text("axis"))};
        }
        trial.recordings.push_back(std::move(source));
    }
    for (const Json& entry : json.at("videos")) {
        VideoSource source{sourceFromJson(entry, folder)};
        source.turn = PictureTurn{0, entry.value("mirrored", false)}.rotated(entry.value("quarter_turns", 0));
        source.follows = entry.value("follows", "");
        for (const Json& chapter : entry.value("chapters", Json::array()))
            source.chapters.push_back(sourceFromJson(chapter, folder));
        trial.videos.push_back(std::move(source));
    }
    if (trial.videos.size() > maxCameras)
        fail("it has {} videos, and a trial has at most {}.", trial.videos.size(), maxCameras);
    return trial;
}

Trial readDescription(const fs::path& folder, std::vector<std::string>& warnings)
{
    Trial trial;
    parseOrRecover(
        folder / trialFile, displayName(folder) + "/" + trialFile, trialFormat, trialVersion,
        [&](const Json& json) { trial = trialFromJson(json, folder); }, warnings);
    return trial;
}

/// Safe on any file system, and different for names that differ only in case or punctuation.
std::string raterFileName(const std::string& rater)
{
    std::string slug = lowered(rater.substr(0, 40));
    std::erase_if(slug, [](char c) { return !(c >= 'a' && c <= 'z') && !(c >= '0' && c <= '9'); });
    return fmt::format("{}-{}.json", slug.empty() ? "rater" : slug, hashText(rater).substr(0, 8));
}

std::vector<fs::path> entriesEndingIn(const fs::path& folder, const char* extension, std::error_code& error)
{
    std::vector<fs::path> paths;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        if (entry.path().extension() == extension && !entry.path().filename().string().starts_with("._"))
            paths.push_back(entry.path());
    }
    std::ranges::sort(paths);
    return paths;
}

std::string folderStem(std::string trialName)
{
    std::ranges::replace(trialName, '/', '_');
    return trialName;
}

} // namespace

std::optional<fs::path> asTrialFolder(const fs::path& path)
{
    const fs::path full = absolutePath(path);
    std::error_code ignored;
    if (full.filename() == trialFile)
        return full.parent_path();
    return fs::is_regular_file(full / trialFile, ignored) ? std::optional(full) : std::nullopt;
}

bool trialUsesSource(const fs::path& folder, const fs::path& source, const std::string& part)
{
    std::error_code ignored;
    const auto isSource = [&](const Source& known) {
        const bool mayBeRenamed = !fs::exists(known.path, ignored) && known.path.extension() == source.extension() &&
                                  fs::is_regular_file(source, ignored);
        return isSameFile(known.path, source) || (mayBeRenamed && known.hash == hashFile(source));
    };
    try {
        std::vector<std::string> warnings;
        const Trial trial = readDescription(folder, warnings);
        return std::ranges::any_of(trial.recordings,
                                   [&](const auto& known) { return known.options.part == part && isSource(known); }) ||
               std::ranges::any_of(trial.videos, [&](const auto& video) {
                   return isSource(video) || std::ranges::any_of(video.chapters, isSource);
               });
    } catch (const Error&) {
        // It must be reported, not replaced by an empty trial.
        return folder.stem() == (part.empty() ? source.stem().string() : folderStem(part));
    }
}

std::optional<fs::path> findTrialFolder(const fs::path& source, const std::string& part)
{
    std::error_code ignored;
    for (const fs::path& folder : entriesEndingIn(absolutePath(source).parent_path(), trialFolderExtension, ignored)) {
        if (asTrialFolder(folder) && trialUsesSource(folder, absolutePath(source), part))
            return folder;
    }
    return std::nullopt;
}

fs::path newTrialFolder(const fs::path& parent, const std::string& trialName)
{
    std::error_code ignored;
    fs::path folder = parent / (folderStem(trialName) + trialFolderExtension);
    for (int n = 2; fs::exists(folder, ignored); ++n)
        folder = parent / fmt::format("{} ({}){}", folderStem(trialName), n, trialFolderExtension);
    return folder;
}

Trial readTrial(const fs::path& folder, std::vector<std::string>& warnings)
{
    Trial trial = readDescription(folder, warnings);
    std::error_code error;
    const std::vector<fs::path> files = entriesEndingIn(folder / "raters", ".json", error);
    if (error && error != std::errc::no_such_file_or_directory)
        fail("The marks in {} cannot be read: {}.", displayName(folder), error.message());

    std::vector<std::string> raters;
    for (const fs::path& file : files) {
        const std::string name = displayName(folder) + "/raters/" + displayName(file);
        AnnotationSet set;
        parseOrRecover(
            file, name, annotationsFormat, annotationsVersion, [&](const Json& json) { set = setFromJson(json); },
            warnings);
        const fs::path ownFile = file.parent_path() / raterFileName(set.rater);
        const bool isCopy = file != ownFile && std::ranges::count(files, ownFile) > 0;
        if (isCopy || std::ranges::count(raters, set.rater) > 0) {
            warnings.push_back(say("{} is a second file for the rater {}, and was left out.", name, set.rater));
            continue;
        }
        raters.push_back(set.rater);
        trial.annotationSets.push_back(std::move(set));
    }
    return trial;
}

void saveTrial(const Trial& trial, const fs::path& folder)
{
    const std::string text = toText(trialToJson(trial, absolutePath(folder)));
    std::error_code ignored;
    if (fs::exists(folder, ignored)) {
        replaceWithSpare(folder / trialFile, text);
        return;
    }
    FileReplacement newFolder(folder);
    makeFolder(newFolder.temporary() / "raters");
    replaceWithSpare(newFolder.temporary() / trialFile, text);
    newFolder.commit();
}

std::string trialStamp(const fs::path& folder)
{
    return hashText(readBytes(folder / trialFile));
}

std::string annotationStamp(const std::string& rater, const fs::path& folder)
{
    const fs::path file = folder / "raters" / raterFileName(rater);
    std::error_code ignored;
    return fs::exists(file, ignored) ? hashText(readBytes(file)) : "";
}

fs::path presenceFile(const std::string& rater, const fs::path& folder)
{
    return folder / fs::path("." + raterFileName(rater)).replace_extension(".open");
}

std::string saveAnnotationSet(const AnnotationSet& set, const fs::path& folder)
{
    if (!asTrialFolder(folder))
        fail("The trial's folder {} is no longer there.", folder.string());
    makeFolder(folder / "raters");
    const std::string text = toText(set);
    replaceWithSpare(folder / "raters" / raterFileName(set.rater), text);
    return hashText(text);
}

} // namespace fogscope
