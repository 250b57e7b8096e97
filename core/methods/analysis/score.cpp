#include "core/methods/analysis/score.h"

#include "core/dsp/series.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

/// The time that united intervals have inside another.
double overlapS(const Intervals& sorted, Interval time)
{
    double sum = 0;
    for (auto each = std::ranges::upper_bound(sorted, time.startS, {}, &Interval::endS);
         each != sorted.end() && each->startS < time.endS; ++each)
        sum += std::min(each->endS, time.endS) - std::max(each->startS, time.startS);
    return sum;
}

} // namespace

void Scorer::add(const Result& result, const std::vector<Event>& marks, Interval wholeTrial)
{
    const Intervals rated = ratedTime(marks, wholeTrial);
    const Intervals marked = intersected(intervalsOf(marks, m_info.detects), rated);
    const Intervals detected = intersected(intervalsOf(result.events, m_info.detects), rated);
    m_ratedS += coveredS(rated);
    m_markedS += coveredS(marked);
    m_detectedS += coveredS(intersected(detected, marked));
    m_falseS += coveredS(subtracted(detected, marked));
    addEvents(detected, marks, rated);
    m_falseEvents += std::size_t(
        std::ranges::count_if(detected, [&](const Interval& time) { return overlapS(marked, time) <= sameMomentS; }));

    // A method may give events alone. It then has no AUC, and every second counts.
    const Stream track = result.tracks.empty() ? Stream() : result.tracks.front();
    const auto isRated = maskOf(track.timeS, rated);
    const auto isMarked = maskOf(track.timeS, marked);
    for (std::size_t i = 0; i < track.size(); ++i) {
        if (isRated[i])
            (isMarked[i] ? m_inside : m_outside)
                .push_back((m_info.lowMeansEvent ? -1 : 1) * track.channels[0].values[i]);
    }
    for (const Interval& task : rated) {
        for (int i = 0; i + 1 <= task.durationS() + sameMomentS; ++i, ++m_wholeSeconds) {
            const Interval second{task.startS + i, task.startS + i + 1};
            if (result.tracks.empty() || !std::isnan(valueAt(track, 0, second.middleS())))
                m_seconds.add(overlapS(marked, second) > 0.5, overlapS(detected, second) > 0.5);
        }
    }
}

void Scorer::addEvents(const Intervals& detected, const std::vector<Event>& marks, const Intervals& rated)
{
    const Intervals marked = intervalsOf(marks, m_info.detects);
    const Intervals falselyDetected = subtracted(detected, marked);
    for (const Event& mark : marks) {
        if (mark.label == label::task || overlapS(rated, mark.time) <= sameMomentS)
            continue;
        const auto count = [&](const std::string& key, const Intervals& by) {
            m_found[key].hits += overlapS(by, mark.time) > sameMomentS ? 1 : 0;
            ++m_found[key].total;
        };
        if (mark.label != m_info.detects) {
            count("other " + mark.label, falselyDetected);
            continue;
        }
        count("all", detected);
        if (const auto type = mark.attributes.find("type"); type != mark.attributes.end())
            count("type " + type->second, detected);
    }
}

double Scorer::auc() const
{
    return areaUnderCurve(m_inside, m_outside);
}

Scorer::Curve Scorer::curve() const
{
    std::array groups{present(m_outside), present(m_inside)};
    if (groups[0].empty() || groups[1].empty())
        return {};
    std::vector<double> levels;
    for (std::vector<double>& group : groups) {
        std::ranges::sort(group, std::greater());
        for (std::size_t i = 1; i <= 100; ++i)
            levels.push_back(group[(group.size() - 1) * i / 100]);
    }
    std::ranges::sort(levels, std::greater());
    const auto shareFrom = [](const std::vector<double>& group, double level) {
        return double(std::ranges::upper_bound(group, level, std::greater()) - group.begin()) / double(group.size());
    };
    Curve rates{{0.0}, {0.0}};
    for (const double level : levels) {
        rates.first.push_back(shareFrom(groups[0], level));
        rates.second.push_back(shareFrom(groups[1], level));
    }
    return rates;
}

double Scorer::truePositiveRate() const
{
    return m_markedS > 0 ? m_detectedS / m_markedS : missing;
}

double Scorer::falseAlarmRate() const
{
    return m_ratedS > 0 ? m_falseS / m_ratedS : missing;
}

Table Scorer::table() const
{
    Table table{"score", {"measure", "value", "low", "high", "count"}};
    const auto add = [&](const std::string& measure, Estimate estimate, std::size_t count) {
        table.rows.push_back({measure, estimate.value, estimate.low, estimate.high, double(count)});
    };
    const auto known = [](const std::vector<double>& values) {
        return std::size_t(std::ranges::count_if(values, [](double v) { return !std::isnan(v); }));
    };
    const std::size_t positives = m_seconds.truePositives + m_seconds.falseNegatives;
    const std::size_t negatives = m_seconds.trueNegatives + m_seconds.falsePositives;
    add("auc", {auc()}, known(m_inside) + known(m_outside));
    add("coverage", {proportion(positives + negatives, m_wholeSeconds).value}, m_wholeSeconds);
    if (!m_info.givesEvents)
        return table;
    add("sensitivity", m_seconds.sensitivity(), positives);
    add("specificity", m_seconds.specificity(), negatives);
    add("balanced_accuracy", m_seconds.balancedAccuracy(), positives + negatives);
    add("tpr", {truePositiveRate()}, positives);
    add("far", {falseAlarmRate()}, m_wholeSeconds);
    add("false_events_per_minute", {60 * double(m_falseEvents) / m_ratedS}, m_falseEvents);
    for (const auto& [key, found] : m_found) {
        const std::string name = key.substr(key.find(' ') + 1);
        add(key == "all"              ? "found"
            : key.starts_with("type") ? "found_" + name
                                      : "false_in_" + name,
            proportion(found.hits, found.total), found.total);
    }
    return table;
}

} // namespace fogscope
