#include "core/report/study_report.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/dsp/series.h"
#include "core/model/counted_marks.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace fogscope {
namespace {

std::string givenValue(const Event& event, const std::string& attribute)
{
    for (const std::string& key : {attribute, attribute + "_text"}) {
        if (const auto found = event.attributes.find(key); found != event.attributes.end())
            return found->second;
    }
    return {};
}

/// The event of a label that has most of its time inside an interval.
const Event* mainEventIn(const std::vector<Event>& events, const char* name, Interval time)
{
    const auto overlapS = [&](const Event& event) {
        return event.label == name ? std::min(event.time.endS, time.endS) - std::max(event.time.startS, time.startS)
                                   : 0;
    };
    const auto most = std::ranges::max_element(events, {}, overlapS);
    return most != events.end() && overlapS(*most) > 0 ? &*most : nullptr;
}

void countFreezes(ReportedTrial& trial, const CountedMarks& marks, Interval wholeTrial)
{
    trial.rater = marks.raterOf(label::fog);
    trial.summary = summarizeFreezes(marks.events, wholeTrial);
    const Intervals rated = ratedTime(marks.events, wholeTrial);
    for (const Interval& time : united(intervalsOf(marks.events, label::fog), -sameMomentS)) {
        const double frozenS = coveredS(intersected({time}, rated));
        const Event* mark = mainEventIn(marks.events, label::fog, time);
        const Event* task = mainEventIn(marks.events, label::task, time);
        if (mark && frozenS > sameMomentS)
            trial.freezes.push_back({time, frozenS, givenValue(*mark, "type"), givenValue(*mark, "trigger"),
                                     task ? givenValue(*task, "name") : "", mark->provenance});
    }
    std::map<std::string, Intervals> tasks;
    for (const Event& event : marks.events) {
        if (event.label == label::task)
            tasks[givenValue(event, "name")].push_back(event.time);
    }
    if (tasks.empty())
        tasks[""] = rated;
    for (const auto& [name, times] : tasks)
        trial.taskS[name] = coveredS(times);
}

struct Tally {
    std::vector<double> durationsS;
    double ratedS = 0;

    std::vector<Cell> cells() const
    {
        const double frozenS = std::accumulate(durationsS.begin(), durationsS.end(), 0.0);
        return {double(durationsS.size()),
                frozenS,
                ratedS,
                ratedS > 0 ? 100 * frozenS / ratedS : missing,
                mean(durationsS),
                median(durationsS),
                quantile(durationsS, 1)};
    }
};

template <typename Item>
std::vector<Item> followedBy(std::vector<Item> first, const std::vector<Item>& rest)
{
    first.insert(first.end(), rest.begin(), rest.end());
    return first;
}

std::vector<std::string> withTallyColumns(std::vector<std::string> columns)
{
    return followedBy(std::move(columns),
                      {"freezes", "frozen_s", "rated_s", "percent_frozen", "mean_s", "median_s", "longest_s"});
}

std::vector<Cell> totalsOf(const ReportedTrials& trials)
{
    Tally all;
    for (const ReportedTrial* trial : trials) {
        all.ratedS += trial->summary.ratedS;
        std::ranges::transform(trial->freezes, std::back_inserter(all.durationsS), &ReportedFreeze::frozenS);
    }
    // Nobody's rating is not a rating of no freezes.
    return all.ratedS > 0 ? all.cells() : std::vector<Cell>(all.cells().size(), missing);
}

Table trialTable(const Report& report)
{
    std::set<std::string> fields;
    for (const ReportedTrial& trial : report.trials()) {
        for (const auto& condition : trial.entry.conditions)
            fields.insert(condition.first);
    }
    Table table{"trials", withTallyColumns({"subject", "trial", "rater"})};
    table.columns.emplace_back("simulated");
    for (const std::string& field : fields)
        table.columns.push_back(uniqueName(field, table.columns));
    for (const ReportedTrial& trial : report.trials()) {
        auto& row = table.rows.emplace_back(
            followedBy<Cell>({trial.entry.subject, trial.entry.name, trial.rater}, totalsOf({&trial})));
        row.emplace_back(double(trial.simulated));
        for (const std::string& field : fields)
            row.emplace_back(trial.entry.conditions.contains(field) ? trial.entry.conditions.at(field) : "");
    }
    return table;
}

Table freezeTable(const Report& report)
{
    Table table{"freezes",
                {"subject", "trial", "rater", "start_s", "end_s", "frozen_s", "type", "trigger", "task", "visible",
                 "began_as_suggestion"}};
    for (const ReportedTrial& trial : report.trials()) {
        for (const ReportedFreeze& freeze : trial.freezes) {
            const Provenance how = freeze.provenance.value_or(Provenance());
            table.rows.push_back({trial.entry.subject, trial.entry.name, trial.rater, freeze.time.startS,
                                  freeze.time.endS, freeze.frozenS, freeze.type, freeze.trigger, freeze.task,
                                  joined({how.visible.begin(), how.visible.end()}, "; "),
                                  freeze.provenance ? double(how.beganAsSuggestion) : missing});
        }
    }
    return table;
}

} // namespace

Report::Report(std::string title, const Study& study, std::string rater)
    : m_title(std::move(title)), m_vocabulary(study.vocabulary), m_rule(study.mergeRule), m_rater(std::move(rater))
{
}

void Report::add(const Trial& trial, const StudyTrial& entry)
{
    add(trial, entry, placedAnnotations(trial));
}

void Report::add(const Trial& trial, const StudyTrial& entry, std::vector<AnnotationSet> sets)
{
    ReportedTrial& added = m_trials.emplace_back(ReportedTrial{entry, trial.simulated, trial.span(), std::move(sets)});
    std::erase_if(added.sets, [](const AnnotationSet& set) { return !hasRated(set); });
    const auto note = [&](const std::string& text) { m_notes.push_back(entry.name + ": " + text); };
    const std::vector<const AnnotationSet*> independent = independentSets(added.sets);
    const CountedMarks marks =
        countedMarks(added.sets, {m_rater.empty() ? std::vector<std::string>() : std::vector{m_rater}});
    if (const auto set = std::ranges::find(added.sets, marks.raterOf(label::fog), &AnnotationSet::rater);
        set != added.sets.end()) {
        countFreezes(added, marks, trial.spanRatedBy(*set));
        std::ranges::for_each(marks.warnings, note);
    } else {
        note(m_rater.empty() ? "nobody has rated it." : m_rater + " has not rated it.");
    }
    for (const AnnotationSet& set : added.sets) {
        if (!set.finished && !set.imported)
            note(set.rater == consensusRater ? counted(disputesIn(set), "dispute") + " still to settle."
                                             : set.rater + " has not finished it.");
    }
    for (std::size_t i = 0; i < independent.size(); ++i) {
        for (std::size_t j = i + 1; j < independent.size(); ++j) {
            const std::array raters{independent[i]->rater, independent[j]->rater};
            Agreement agreement =
                agreementOf(*independent[i], *independent[j], trial.spanRatedBy(*independent[j]), m_rule);
            std::ranges::for_each(agreement.warnings, note);
            m_pairs.try_emplace(raters, PairedTrials{raters})
                .first->second.trials.emplace_back(entry.name, std::move(agreement));
        }
    }
}

void Report::addNotes(const std::vector<std::string>& notes)
{
    m_notes.insert(m_notes.begin(), notes.begin(), notes.end());
}

std::vector<PairedTrials> Report::pairs() const
{
    std::vector<PairedTrials> all(m_pairs.size());
    std::ranges::transform(m_pairs, all.begin(), [](const auto& entry) { return entry.second; });
    return all;
}

std::vector<Table> Report::tables() const
{
    Table subjects{"subjects", withTallyColumns({"subject", "trials"})};
    Table breakdown{"breakdown", withTallyColumns({"scope", "subject", "trial", "by", "value"})};
    const auto addBreakdown = [&](const std::vector<Cell>& scope, const ReportedTrials& of) {
        for (const auto& row : breakdownOf(of).rows)
            breakdown.rows.push_back(followedBy(scope, row));
    };
    ReportedTrials all;
    for (const auto& [subject, trials] : bySubject(*this)) {
        all = followedBy(std::move(all), trials);
        subjects.rows.push_back(followedBy<Cell>({subject, double(trials.size())}, totalsOf(trials)));
        addBreakdown({"subject", subject, ""}, trials);
        for (const ReportedTrial* trial : trials)
            addBreakdown({"trial", subject, trial->entry.name}, {trial});
    }
    addBreakdown({"study", "", ""}, all);

    Table agreement = PairedTrials().byTrial();
    Table reliability{"reliability", {"first", "second", "trials", "measure", "value", "low", "high"}};
    for (const PairedTrials& pair : pairs()) {
        agreement.rows = followedBy(std::move(agreement.rows), pair.byTrial().rows);
        const std::vector<Cell> who{pair.raters[0], pair.raters[1], double(pair.trials.size())};
        for (const auto& [name, value] : pair.pooled().measures())
            reliability.rows.push_back(followedBy(who, {name, value, missing, missing}));
        for (const auto& row : pair.reliability().rows)
            reliability.rows.push_back(followedBy(who, row));
    }
    return {trialTable(*this), subjects, breakdown, freezeTable(*this), agreement, reliability};
}

std::map<std::string, ReportedTrials> bySubject(const Report& report)
{
    std::map<std::string, ReportedTrials> subjects;
    for (const ReportedTrial& trial : report.trials())
        subjects[trial.entry.subject.empty() ? trial.entry.name : trial.entry.subject].push_back(&trial);
    return subjects;
}

Table breakdownOf(const ReportedTrials& trials)
{
    // The number orders the kinds.
    std::map<std::tuple<int, std::string, std::string>, Tally> tallies;
    double ratedS = 0;
    for (const ReportedTrial* trial : trials) {
        if (trial->rater.empty())
            continue;
        ratedS += trial->summary.ratedS;
        for (const auto& [task, taskS] : trial->taskS)
            tallies[{3, "task", task}].ratedS += taskS;
        std::vector<Tally*> ofTrial{&tallies[{0, "all", ""}]};
        for (const auto& [field, value] : trial->entry.conditions)
            ofTrial.push_back(&tallies[{4, "condition:" + field, value}]);
        for (Tally* tally : ofTrial)
            tally->ratedS += trial->summary.ratedS;
        for (const ReportedFreeze& freeze : trial->freezes) {
            for (Tally* tally :
                 followedBy(ofTrial, {&tallies[{1, "type", freeze.type}], &tallies[{2, "trigger", freeze.trigger}],
                                      &tallies[{3, "task", freeze.task}]}))
                tally->durationsS.push_back(freeze.frozenS);
        }
    }
    Table table{"breakdown", withTallyColumns({"by", "value"})};
    for (auto& [key, tally] : tallies) {
        const auto& [order, by, value] = key;
        tally.ratedS = order == 1 || order == 2 ? ratedS : tally.ratedS;
        table.rows.push_back(followedBy<Cell>({by, value}, tally.cells()));
    }
    return table;
}

} // namespace fogscope
