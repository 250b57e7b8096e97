#include "core/workflows/rater_pairs.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/elan/annotation_files.h"
#include "core/methods/raters/agreement.h"
#include "core/model/linked_media.h"
#include "core/store/annotation_json.h"
#include "core/store/trial_store.h"

#include <algorithm>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

/// One rater's marks, with the extent of their trial and the media that they were made on, where the file says those.
struct RatedFile {
    AnnotationSet set;
    std::optional<Interval> span;
    std::vector<LinkedMedium> media;
};

RatedFile readRatedFile(const Catalog& catalog, const fs::path& file, std::string rater, const InputOptions& input,
                        WarningLog& log)
{
    std::vector<AnnotationSet> sets;
    std::optional<Interval> span;
    std::vector<LinkedMedium> media;
    if (isAnnotationFile(file)) {
        const Recording read = readRecording(catalog.readers, file, input.read);
        std::vector<std::string> warnings = read.warnings;
        addWaysOut({.recordings = {{{.path = file}, {}, {}, std::make_shared<Recording>(read)}}}, input, warnings);
        log.addAll(warnings);
        sets = read.annotationSets;
        media = read.media;
    } else {
        const fs::path above = absolutePath(file).parent_path().parent_path();
        const bool isRaterFile = file.extension() == ".json" && asTrialFolder(above) && !asTrialFolder(file);
        const OpenedTrial opened = openFiles(catalog.readers, {isRaterFile ? above : file}, input);
        log.addAll(opened.warnings);
        if (isRaterFile)
            rater = parseVersionedJson(readBytes(file), displayName(file), annotationsFormat, annotationsVersion)
                        .at("rater");
        sets = placedAnnotations(opened.trial);
        span = opened.trial.span();
    }
    if (!rater.empty())
        sets = chooseRaters(std::move(sets), {rater});
    if (sets.empty())
        fail("{} holds the marks of 0 raters. Give an annotation file.", displayName(file));
    if (sets.size() > 1)
        throw RatersNotNamed(
            say("{} holds the marks of {}. Name one for each file.", displayName(file), counted(sets.size(), "rater")));
    return {sets.front(), span, media};
}

/// Two raters may have had different cameras first. This puts the second's marks on the clock of the first's.
void alignOnSharedMedium(const RatedFile& first, RatedFile& second)
{
    for (const LinkedMedium& medium : first.media) {
        if (const LinkedMedium* same = mediumNamed(second.media, medium.path)) {
            const double shiftS =
                (same->originS - second.media.front().originS) - (medium.originS - first.media.front().originS);
            for (Event& event : second.set.events)
                event.time = {event.time.startS + shiftS, event.time.endS + shiftS};
            return;
        }
    }
}

RaterPair pairOfFiles(const Catalog& catalog, const fs::path& first, const fs::path& second, const PairRequest& request,
                      WarningLog& log)
{
    const RatedFile a =
        readRatedFile(catalog, first, request.raters.empty() ? "" : request.raters[0], request.trials.input, log);
    RatedFile b =
        readRatedFile(catalog, second, request.raters.empty() ? "" : request.raters[1], request.trials.input, log);
    alignOnSharedMedium(a, b);
    const std::string& part = request.trials.input.read.part;
    RaterPair pair{part.empty() ? first.stem().string() : part, a.set, b.set,
                   a.span.value_or(b.span.value_or(Interval()))};
    if (pair.first.rater == pair.second.rater || first.stem() == second.stem()) {
        pair.first.rater = "the first rater";
        pair.second.rater = "the second rater";
    }
    const std::vector<Event> events = allEvents({a.set, b.set});
    if (!a.span && !b.span && intervalsOf(events, label::task).empty()) {
        for (const Event& event : events)
            pair.wholeTrial = {std::min(pair.wholeTrial.startS, event.time.startS),
                               std::max(pair.wholeTrial.endS, event.time.endS)};
        log.add(say("{} has no task, so the rated time is taken to end with the last event, at {:.1f} "
                    "s. All but the positive agreement depend on that.",
                    pair.name, pair.wholeTrial.endS));
    }
    return pair;
}

std::map<std::string, fs::path> annotationFilesIn(const fs::path& folder)
{
    std::map<std::string, fs::path> files;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        if (entry.is_regular_file() && isAnnotationFile(entry.path()) &&
            !files.emplace(entry.path().stem().string(), entry.path()).second)
            fail("{} has two annotation files named {}.", displayName(folder), entry.path().stem().string());
    }
    return files;
}

std::vector<std::pair<fs::path, fs::path>> filesToPair(const fs::path& first, const fs::path& second, WarningLog& log)
{
    if (!fs::is_directory(first) || !fs::is_directory(second) || asTrialFolder(first))
        return {{first, second}};
    std::vector<std::pair<fs::path, fs::path>> pairs;
    std::map<std::string, fs::path> unpaired = annotationFilesIn(second);
    for (const auto& [name, file] : annotationFilesIn(first)) {
        if (const auto other = unpaired.extract(name); !other.empty())
            pairs.emplace_back(file, other.mapped());
        else
            unpaired.emplace(name, file);
    }
    for (const auto& entry : unpaired)
        log.add(say("{} is in one folder only, and was left out.", entry.first));
    return pairs;
}

std::vector<const AnnotationSet*> setsToPair(const std::vector<AnnotationSet>& sets,
                                             const std::vector<std::string>& raters)
{
    std::vector<const AnnotationSet*> chosen =
        raters.empty() ? independentSets(sets)
                       : std::vector{referenceSet(sets, raters[0]), referenceSet(sets, raters[1])};
    std::erase_if(chosen, [](const AnnotationSet* set) { return !set || !hasRated(*set); });
    return chosen;
}

Study withRequestedRule(Study study, const PairRequest& request)
{
    study.mergeRule = {request.toleranceS.value_or(study.mergeRule.toleranceS),
                       request.includesShort.value_or(study.mergeRule.includes)};
    return study;
}

} // namespace

void forEachPair(const Catalog& catalog, const PairRequest& request, WarningLog& log, const Progress& progress,
                 const std::function<void(const RaterPair&, const Study&)>& use)
{
    const std::vector<fs::path>& paths = request.trials.paths;
    if (paths.size() > 2)
        throw BadRequest(say("Give two annotation files, two folders of them, or one trial or study."));
    if (!request.raters.empty() &&
        (request.raters.size() != 2 || (paths.size() < 2 && request.raters[0] == request.raters[1])))
        throw BadRequest(say("Name two raters, or none."));
    if (paths.size() == 2) {
        for (const auto& [first, second] : filesToPair(paths[0], paths[1], log)) {
            progress.check();
            use(pairOfFiles(catalog, first, second, request, log), withRequestedRule(newStudy(first, first), request));
        }
        return;
    }
    const TrialSelection selection(catalog, request.trials, log);
    const Study study = withRequestedRule(selection.study(), request);
    selection.forEach(
        [&](const SelectedTrial& each) {
            const std::vector<AnnotationSet> sets = selection.setsOf(each, request.raters);
            const std::vector<const AnnotationSet*> raters = setsToPair(sets, request.raters);
            if (raters.size() < 2)
                log.add(say("{} has not been rated by two raters, and was left out.", each.entry.name));
            for (std::size_t i = 0; i < raters.size(); ++i) {
                for (std::size_t j = i + 1; j < raters.size(); ++j)
                    use({each.entry.name, *raters[i], *raters[j], each.trial.spanRatedBy(*raters[j]), &each,
                         raters.size()},
                        study);
            }
        },
        progress);
}

} // namespace fogscope
