#include "app/cli/rater_input.h"

#include "app/cli/console.h"
#include "core/io/annotation_json.h"
#include "core/io/elan/annotation_files.h"
#include "core/io/files.h"
#include "core/io/study/study_store.h"
#include "core/io/trial_store.h"
#include "core/methods/raters/agreement.h"
#include "core/model/text.h"

namespace fogscope::cli {
namespace {

namespace fs = std::filesystem;

/// One rater's marks, and the extent of their trial where the file says it.
using RatedFile = std::pair<AnnotationSet, std::optional<Interval>>;

RatedFile readRatedFile(const Catalog& catalog, const fs::path& file, std::string rater, const InputOptions& input)
{
    std::vector<AnnotationSet> sets;
    std::optional<Interval> span;
    if (isAnnotationFile(file)) {
        std::vector<std::string> warnings;
        sets = readAnnotationFile(file, warnings);
        printWarnings(warnings);
    } else {
        const fs::path above = absolutePath(file).parent_path().parent_path();
        const bool isRaterFile = file.extension() == ".json" && asTrialFolder(above) && !asTrialFolder(file);
        const Trial trial = openInput(catalog, {isRaterFile ? above : file}, input).trial;
        if (isRaterFile)
            rater = parseVersionedJson(readBytes(file), displayName(file), annotationsFormat, annotationsVersion)
                        .at("rater");
        sets = placedAnnotations(trial);
        span = trial.span();
    }
    if (!rater.empty())
        sets = chooseRaters(std::move(sets), {rater});
    if (sets.size() != 1)
        fail("{} holds the marks of {}. {}", displayName(file), counted(sets.size(), "rater"),
             sets.empty() ? "Give an annotation file." : "Name one for each file with --rater.");
    return {sets.front(), span};
}

RaterPair pairOfFiles(const Catalog& catalog, const fs::path& first, const fs::path& second,
                      const RaterOptions& options)
{
    const auto [firstSet, firstSpan] =
        readRatedFile(catalog, first, options.raters.empty() ? "" : options.raters[0], options.input);
    const auto [secondSet, secondSpan] =
        readRatedFile(catalog, second, options.raters.empty() ? "" : options.raters[1], options.input);
    RaterPair pair{first.stem().string(), firstSet, secondSet, firstSpan.value_or(secondSpan.value_or(Interval()))};
    if (pair.first.rater == pair.second.rater || first.stem() == second.stem()) {
        pair.first.rater = "the first rater";
        pair.second.rater = "the second rater";
    }
    const std::vector<Event> events = allEvents({firstSet, secondSet});
    if (!firstSpan && !secondSpan && intervalsOf(events, label::task).empty()) {
        for (const Event& event : events)
            pair.wholeTrial = {std::min(pair.wholeTrial.startS, event.time.startS),
                               std::max(pair.wholeTrial.endS, event.time.endS)};
        printWarnings({fmt::format("{} has no task, so the rated time is taken to end with the last event, at {:.1f} "
                                   "s. All but the positive agreement depend on that.",
                                   pair.name, pair.wholeTrial.endS)});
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

std::vector<std::pair<fs::path, fs::path>> filesToPair(const fs::path& first, const fs::path& second)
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
        printWarnings({fmt::format("{} is in one folder only, and was left out.", entry.first)});
    return pairs;
}

} // namespace

void RaterOptions::addTo(Command& command)
{
    command.required("FILE", files, "", "Two annotation files, two folders of them, or one trial or study")
        .option("--rater", raters, "NAME", "Given twice, the two raters, where there are more")
        .option("--where", where, "FIELD=VALUE", whereHelp)
        .option("--tolerance", toleranceS, "S",
                "The longest stretch beside agreed time that is not disputed. The default is 2")
        .option("--short", shortStretches, "HOW", "Whether to include such a stretch, the default, or to exclude it");
    input.addTo(command);
}

std::size_t RaterOptions::forEachPair(const Catalog& catalog,
                                      const std::function<void(const RaterPair&, const Study&)>& use) const
{
    if (files.size() > 2)
        throw UsageError("Give two annotation files, two folders of them, or one trial or study.");
    if (!raters.empty() && (raters.size() != 2 || (files.size() == 1 && raters[0] == raters[1])))
        throw UsageError("Give --rater twice, for two raters, or not at all.");
    if (!(toleranceS.value_or(0) >= 0) ||
        (!shortStretches.empty() && shortStretches != "include" && shortStretches != "exclude"))
        throw UsageError("--tolerance must be 0 or more, and --short include or exclude.");
    std::size_t count = 0;
    const auto useWithRule = [&](const RaterPair& pair, Study study) {
        study.mergeRule = {toleranceS.value_or(study.mergeRule.toleranceS),
                           shortStretches.empty() ? study.mergeRule.includes : shortStretches == "include"};
        use(pair, study);
        ++count;
    };
    if (files.size() == 2) {
        for (const auto& [first, second] : filesToPair(files[0], files[1]))
            useWithRule(pairOfFiles(catalog, first, second, *this), newStudy(first, first));
    } else {
        const Selection selection(catalog, files, input, where);
        selection.forEach([&](const Trial& trial, const StudyTrial& entry) {
            const std::vector<AnnotationSet> sets = selection.setsOf(trial, raters);
            std::vector<const AnnotationSet*> two =
                raters.empty() ? independentSets(sets)
                               : std::vector{referenceSet(sets, raters[0]), referenceSet(sets, raters[1])};
            std::erase(two, nullptr);
            if (two.size() > 2)
                fail("{} has {} raters. Name two with --rater.", trial.name, two.size());
            if (two.size() < 2)
                return printWarnings({trial.name + " has not been rated by two raters, and was left out."});
            useWithRule({trial.name, *two[0], *two[1], trial.spanRatedBy(*two[1]), &trial,
                         selection.isStudy() ? entry.folder : asTrialFolder(files[0]).value_or("")},
                        selection.study());
        });
    }
    if (count == 0)
        fail("There is no pair of raters' marks to compare.");
    return count;
}

} // namespace fogscope::cli
