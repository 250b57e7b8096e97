#pragma once

#include "core/base/progress.h"
#include "core/methods/raters/agreement.h"
#include "core/model/study.h"
#include "core/model/trial.h"

namespace fogscope {

/// A freeze within the rated time. Marks that overlap are one, described as the longest of them is.
struct ReportedFreeze {
    Interval time;
    /// Less than its length if part of it lies outside the tasks.
    double frozenS = 0;
    std::string type;
    std::string trigger;
    std::string task;
    std::optional<Provenance> provenance;
};

struct ReportedTrial {
    StudyTrial entry;
    bool simulated = false;
    Interval span;
    /// Everyone who has rated it, in trial time.
    std::vector<AnnotationSet> sets;
    /// Whose marks the figures are of. Empty if nobody has rated it, and then it has none.
    std::string rater;
    FreezeSummary summary;
    std::vector<ReportedFreeze> freezes;
    /// The rated time by task. Time in no named task has no name.
    std::map<std::string, double> taskS;
};

/// The figures of a report on any number of trials. It keeps their marks, and not their samples.
class Report {
public:
    /// With no rater named, each trial is reported with the marks that count (see docs/studies.md).
    Report(std::string title, const Study& study, std::string rater = {});

    void add(const Trial& trial, const StudyTrial& entry);
    /// With only these of its sets, in trial time.
    void add(const Trial& trial, const StudyTrial& entry, std::vector<AnnotationSet> sets);
    void addNotes(const std::vector<std::string>& notes);

    const std::string& title() const { return m_title; }
    const Vocabulary& vocabulary() const { return m_vocabulary; }
    const std::vector<ReportedTrial>& trials() const { return m_trials; }
    /// Each pair of raters who have a trial in common.
    std::vector<PairedTrials> pairs() const;
    /// What a reader must know of the figures, as sentences.
    const std::vector<std::string>& notes() const { return m_notes; }

    /// trials, subjects, breakdown, freezes, agreement and reliability. See docs/studies.md.
    std::vector<Table> tables() const;

private:
    std::string m_title;
    Vocabulary m_vocabulary;
    MergeRule m_rule;
    std::string m_rater;
    std::vector<ReportedTrial> m_trials;
    std::map<std::array<std::string, 2>, PairedTrials> m_pairs;
    std::vector<std::string> m_notes;
};

using ReportedTrials = std::vector<const ReportedTrial*>;

/// In the order of the subjects' names. A trial that has no subject is one of its own.
std::map<std::string, ReportedTrials> bySubject(const Report& report);

/// `by`, `value`, `freezes`, `frozen_s`, `rated_s`, `percent_frozen`, `mean_s`, `median_s` and `longest_s`: for all the
/// freezes, and then by type, trigger, task and each condition.
Table breakdownOf(const ReportedTrials& trials);

} // namespace fogscope
