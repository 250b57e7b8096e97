#include "core/workflows/score_trials.h"

#include "core/methods/analysis/grouped_score.h"
#include "core/workflows/table_files.h"

#include "core/base/text.h"
#include "core/build_info.h"
#include <algorithm>

namespace fogscope {
namespace {

/// One method's sums so far.
struct RunningScore {
    explicit RunningScore(MethodSetup given)
        : setup(std::move(given)), pooled(info()), grouped(info()), learnedFrom(setup.method->learnedFrom())
    {
    }

    const MethodInfo& info() const { return setup.method->info(); }

    void add(const SelectedTrial& trial, const MethodInput& input, const Result& result, WarningLog& log)
    {
        if (const auto warning = circularityWarning(input.events, info()))
            log.addAbout(trial.entry.name, {*warning});
        for (const std::string& note : result.notes)
            trialsByNote[note].push_back(trial.entry.name);
        pooled.add(result, input.events, input.span);
        const auto task = trial.entry.conditions.find("task");
        grouped.add(trial.person, task != trial.entry.conditions.end() ? task->second : "", result, input.events,
                    input.span);
        const auto wasLearned = [&](const RecordingSource& source) {
            return learnedFrom && learnedFrom->contains(source.hash);
        };
        learnedTrials += std::ranges::any_of(trial.trial.recordings, wasLearned) ? 1 : 0;
    }

    MethodScore finish(std::size_t trials, WarningLog& log) const
    {
        if (pooled.found().at("all").total == 0)
            log.add(say("No {} is marked, so only false alarms can be counted.", info().detects));
        if (learnedTrials > 0)
            log.add(say("The model of {} learned from {} of these {} trials, so its score is too good. Score it on "
                        "other people.",
                        info().name, learnedTrials, trials));
        if (!learnedFrom)
            log.add(say("The model of {} does not say which trials it learned from. If these were among them, its "
                        "score is too good.",
                        info().name));
        for (const auto& [note, names] : trialsByNote)
            log.add(say("{} on {}: {}", translated(info().title),
                        names.size() > 3 ? counted(names.size(), "trial") : joined(names, ", "), note));
        MethodScore score{info(), setup.parameters, pooled.table(), pooled.auc(), pooled.curve()};
        if (info().givesEvents)
            score.operatingPoint = {1 - pooled.seconds().specificity().value, pooled.seconds().sensitivity().value};
        return score;
    }

    MethodSetup setup;
    Scorer pooled;
    GroupedScorer grouped;
    std::optional<std::set<std::string>> learnedFrom;
    std::size_t learnedTrials = 0;
    std::map<std::string, std::vector<std::string>> trialsByNote;
};

} // namespace

ScoreResult scoreTrials(const Catalog& catalog, const ScoreRequest& request, const Monitor& monitor)
{
    WarningLog log(monitor);
    const TrialSelection selection(catalog, request.trials, log);
    std::vector<RunningScore> scores;
    scores.reserve(request.methods.size());
    for (const MethodChoice& choice : request.methods)
        scores.emplace_back(setUpMethod(catalog, selection.study(), choice, log));
    ScoreResult found;
    selection.forEachSuitable(
        [&](const SelectedTrial& each) {
            const CountedMarks marks = selection.marksOf(each, request.raters);
            if (!marks.isRated())
                fail("{} has no marks to score against.", each.entry.name);
            const MethodInput input = methodInputOf(each.trial, marks);
            std::vector<Result> results(scores.size());
            for (std::size_t i = 0; i < scores.size(); ++i)
                results[i] = runMethod(*scores[i].setup.method, input, scores[i].setup.parametersFor(each.isOpen),
                                       each.progress.step(i, scores.size()));
            for (std::size_t i = 0; i < scores.size(); ++i)
                scores[i].add(each, input, results[i], log);
            found.trials.push_back(each.entry.name);
        },
        monitor.progress);
    for (const RunningScore& score : scores) {
        found.methods.push_back(score.finish(found.trials.size(), log));
        Table groups = score.grouped.table();
        groups.rows.insert(groups.rows.begin(), found.groups.rows.begin(), found.groups.rows.end());
        found.groups = std::move(groups);
    }
    found.warnings = log.all();
    Json summary{{"software", softwareName}, {"trials", found.trials}, {"warnings", found.warnings}};
    for (const MethodScore& each : found.methods)
        summary["parameters"][each.method.name] = toJson(each.parameters);
    if (!request.folder.empty())
        writeTables({found.groups, rocTable(found)}, summary, request.folder, selection.study());
    return found;
}

Table rocTable(const ScoreResult& score)
{
    Table table{"roc", {"false_positive_rate", "true_positive_rate", "method"}};
    for (const MethodScore& each : score.methods) {
        for (std::size_t i = 0; i < each.curve.first.size(); ++i)
            table.rows.push_back({each.curve.first[i], each.curve.second[i], each.method.name});
    }
    return table;
}

} // namespace fogscope
