#pragma once

#include "core/methods/analysis/score.h"

namespace fogscope {

/// Scores a method subject by subject and task by task. Its intervals come from resampling subjects, since one person's
/// seconds are far from independent.
class GroupedScorer {
public:
    explicit GroupedScorer(MethodInfo info) : m_info(std::move(info)) {}

    /// `task` names the rated time that is in no named task.
    void add(const std::string& subject, const std::string& task, const Result& result, const std::vector<Event>& marks,
             Interval wholeTrial);

    /// `method`, `by` (all, subject or task), `group`, `subjects`, `measure`, `value`, `low` and `high`. The measures
    /// are `auc`, `sensitivity`, `specificity` and `found`. There is no interval with fewer than three subjects.
    Table table(std::uint64_t seed = 1) const;

private:
    using BySubject = std::map<std::string, Scorer>;

    MethodInfo m_info;
    BySubject m_all;
    std::map<std::string, BySubject> m_byTask;
};

} // namespace fogscope
