#include "core/methods/analysis/grouped_score.h"

#include "core/dsp/random.h"
#include "core/dsp/series.h"

#include <algorithm>

namespace fogscope {
namespace {

constexpr std::array groupMeasures{"auc", "sensitivity", "specificity", "found"};
using GroupValues = std::array<double, groupMeasures.size()>;

/// The sums from which any resampling of some subjects can be scored.
class SubjectSums {
public:
    explicit SubjectSums(std::vector<const Scorer*> subjects) : m_subjects(std::move(subjects))
    {
        std::vector<std::vector<double>> inside;
        std::vector<std::vector<double>> outside;
        for (const Scorer* subject : m_subjects) {
            std::ranges::sort(inside.emplace_back(present(subject->valuesInside())));
            std::ranges::sort(outside.emplace_back(present(subject->valuesOutside())));
        }
        for (const std::vector<double>& positives : inside) {
            for (const std::vector<double>& negatives : outside) {
                m_wins.push_back(winsOver(positives, negatives));
                m_pairs.push_back(double(positives.size()) * double(negatives.size()));
            }
        }
    }

    std::size_t size() const { return m_subjects.size(); }

    /// With each subject counted as often as its weight says.
    GroupValues values(const std::vector<double>& weights) const
    {
        GroupValues hits{};
        GroupValues totals{};
        for (std::size_t i = 0; i < size(); ++i) {
            for (std::size_t j = 0; j < size(); ++j) {
                hits[0] += weights[i] * weights[j] * m_wins[i * size() + j];
                totals[0] += weights[i] * weights[j] * m_pairs[i * size() + j];
            }
            const auto count = [&](std::size_t measure, std::size_t right, std::size_t wrong) {
                hits.at(measure) += weights[i] * double(right);
                totals.at(measure) += weights[i] * double(right + wrong);
            };
            const Confusion& seconds = m_subjects[i]->seconds();
            const Scorer::Found& events = m_subjects[i]->found().at("all");
            count(1, seconds.truePositives, seconds.falseNegatives);
            count(2, seconds.trueNegatives, seconds.falsePositives);
            count(3, events.hits, events.total - events.hits);
        }
        std::ranges::transform(hits, totals, hits.begin(),
                               [](double hit, double total) { return total > 0 ? hit / total : missing; });
        return hits;
    }

private:
    /// The pairs in which the positive is the higher, with ties counting half. Both are sorted.
    static double winsOver(const std::vector<double>& positives, const std::vector<double>& negatives)
    {
        double wins = 0;
        std::size_t below = 0;
        std::size_t notAbove = 0;
        for (const double value : positives) {
            while (below < negatives.size() && negatives[below] < value)
                ++below;
            while (notAbove < negatives.size() && negatives[notAbove] <= value)
                ++notAbove;
            wins += double(below + notAbove) / 2;
        }
        return wins;
    }

    std::vector<const Scorer*> m_subjects;
    /// By the subject of the positive, and then of the negative.
    std::vector<double> m_wins;
    std::vector<double> m_pairs;
};

std::array<std::vector<double>, groupMeasures.size()> resampledScores(const SubjectSums& sums, std::uint64_t seed)
{
    std::array<std::vector<double>, groupMeasures.size()> scores;
    Random random(seed);
    for (int draw = 0; draw < 2000 && sums.size() >= 3; ++draw) {
        std::vector<double> weights(sums.size());
        for (std::size_t i = 0; i < sums.size(); ++i)
            ++weights[random.index(sums.size())];
        const GroupValues values = sums.values(weights);
        for (std::size_t measure = 0; measure < values.size(); ++measure)
            scores.at(measure).push_back(values.at(measure));
    }
    return scores;
}

} // namespace

void GroupedScorer::add(const std::string& subject, const std::string& task, const Result& result,
                        const std::vector<Event>& marks, Interval wholeTrial)
{
    m_all.try_emplace(subject, m_info).first->second.add(result, marks, wholeTrial);
    std::map<std::string, std::vector<Event>> tasks;
    std::vector<Event> others;
    for (const Event& mark : marks)
        (mark.label != label::task ? others
                                   : tasks[mark.attributes.contains("name") ? mark.attributes.at("name") : task])
            .push_back(mark);
    if (tasks.empty())
        tasks[task] = {};
    for (auto& [name, events] : tasks) {
        events.insert(events.end(), others.begin(), others.end());
        if (!name.empty())
            m_byTask[name].try_emplace(subject, m_info).first->second.add(result, events, wholeTrial);
    }
}

Table GroupedScorer::table(std::uint64_t seed) const
{
    Table table{"groups", {"method", "by", "group", "subjects", "measure", "value", "low", "high"}};
    const auto addGroup = [&](const char* by, const std::string& group, std::vector<const Scorer*> subjects) {
        const SubjectSums sums(std::move(subjects));
        const GroupValues values = sums.values(std::vector<double>(sums.size(), 1));
        const auto resampled = resampledScores(sums, seed);
        for (std::size_t i = 0; i < (m_info.givesEvents ? values.size() : 1); ++i)
            table.rows.push_back({m_info.name, by, group, double(sums.size()), groupMeasures.at(i), values.at(i),
                                  quantile(resampled.at(i), 0.025), quantile(resampled.at(i), 0.975)});
    };
    const auto scorersOf = [](const BySubject& bySubject) {
        std::vector<const Scorer*> scorers;
        std::ranges::transform(bySubject, std::back_inserter(scorers), [](const auto& entry) { return &entry.second; });
        return scorers;
    };
    addGroup("all", "", scorersOf(m_all));
    for (const auto& [task, bySubject] : m_byTask)
        addGroup("task", task, scorersOf(bySubject));
    for (const auto& [subject, scorer] : m_all)
        addGroup("subject", subject, {&scorer});
    return table;
}

} // namespace fogscope
