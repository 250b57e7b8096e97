#include "core/store/study_store.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/formats/json.h"
#include "core/formats/vocabulary_file.h"

#include <algorithm>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

constexpr const char* studyFormat = "fogscope-study";

constexpr std::array blindingKeys{
    std::pair("overlays", &Blinding::overlays), std::pair("suggestions", &Blinding::suggestions),
    std::pair("other_raters", &Blinding::otherRaters), std::pair("conditions", &Blinding::conditions),
    std::pair("video_only", &Blinding::videoOnly)};

Study studyFromJson(const Json& json, const fs::path& folder)
{
    Study study{.folder = folder, .name = json.at("name"), .fields = json.at("fields")};
    for (const Json& entry : json.at("trials"))
        study.trials.push_back({absolutePath(folder / entry.at("path").get<std::string>()), entry.at("name"),
                                entry.at("subject"), entry.at("conditions").get<Conditions>()});
    study.vocabulary = parseVocabulary(json.at("vocabulary").dump(), "its vocabulary");
    json.at("method_settings").get_to(study.methodSettings);
    for (const auto& [key, member] : blindingKeys)
        study.blinding.*member = json.at("hide").at(key);
    json.at("adjudicators").get_to(study.adjudicators);
    json.at("unblinded").get_to(study.unblinded);
    study.mergeRule = {json.at("merge").at("tolerance_s"), json.at("merge").at("include")};
    if (!(study.mergeRule.toleranceS >= 0))
        fail("its tolerance is negative.");
    return study;
}

} // namespace

std::optional<fs::path> asStudyFolder(const fs::path& path)
{
    const fs::path full = absolutePath(path);
    std::error_code ignored;
    if (full.filename() == studyFile)
        return full.parent_path();
    return fs::is_regular_file(full / studyFile, ignored) ? std::optional(full) : std::nullopt;
}

std::optional<fs::path> studyFolderAbove(const fs::path& trialFolder)
{
    for (fs::path folder = absolutePath(trialFolder).parent_path(); folder != folder.parent_path();
         folder = folder.parent_path()) {
        // Other programs write files of this name too.
        if (std::error_code ignored; fs::is_regular_file(folder / studyFile, ignored) &&
                                     readBytes(folder / studyFile, 256).find(studyFormat) != std::string::npos)
            return folder;
    }
    return std::nullopt;
}

Study readStudy(const fs::path& folder)
{
    const std::string name = displayName(folder) + "/" + studyFile;
    const Json json = parseVersionedJson(readBytes(folder / studyFile), name, studyFormat, 1);
    try {
        return studyFromJson(json, absolutePath(folder));
    } catch (const std::exception& error) {
        fail("{} is damaged: {}", name, error.what());
    }
}

void saveStudy(const Study& study)
{
    Json json = versionedJson(studyFormat, 1);
    json["name"] = study.name;
    json["fields"] = study.fields;
    for (const auto& [key, member] : blindingKeys)
        json["hide"][key] = study.blinding.*member;
    json["adjudicators"] = study.adjudicators;
    json["unblinded"] = study.unblinded;
    json["merge"] = {{"tolerance_s", study.mergeRule.toleranceS}, {"include", study.mergeRule.includes}};
    json["method_settings"] = study.methodSettings;
    json["vocabulary"] = Json::parse(vocabularyText(study.vocabulary));
    json["trials"] = Json::array();
    for (const StudyTrial& trial : study.trials) {
        json["trials"].push_back({{"path", trial.folder.lexically_proximate(study.folder).generic_string()},
                                  {"name", trial.name},
                                  {"subject", trial.subject},
                                  {"conditions", trial.conditions}});
    }
    replaceFile(study.folder / studyFile, toText(json));
}

std::string studyStamp(const fs::path& folder)
{
    return hashText(readBytes(folder / studyFile));
}

std::vector<Event> onRatersClock(const Trial& trial, std::vector<Event> events)
{
    const auto marked = std::ranges::find_if(trial.annotationSets, [](const AnnotationSet& set) {
        return set.rater != consensusRater && !set.events.empty();
    });
    const std::string clock =
        marked != trial.annotationSets.end() ? marked->events.front().clock : trial.sources().front()->id;
    for (Event& event : events) {
        event.clock = clock;
        event.time = trial.clockOf(clock).toSource(event.time);
    }
    return events;
}

} // namespace fogscope
