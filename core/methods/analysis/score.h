#pragma once

#include "core/methods/method.h"
#include "core/stats/classification.h"

namespace fogscope {

/// Scores a method against a rater, pooled over any number of trials. Only rated time counts.
class Scorer {
public:
    /// How many of the rater's events are overlapped by an event of the method.
    struct Found {
        std::size_t hits = 0;
        std::size_t total = 0;
    };

    explicit Scorer(const MethodInfo& info) : m_info(info) {}

    void add(const Result& result, const std::vector<Event>& marks, Interval wholeTrial);

    /// The main track's values in marked time and outside it, signed so that higher means an event.
    const std::vector<double>& valuesInside() const { return m_inside; }
    const std::vector<double>& valuesOutside() const { return m_outside; }
    /// The area under the ROC curve of the main track's values.
    double auc() const;
    /// The ROC curve at up to 200 thresholds: false and true positive rates. Empty unless both kinds of time have
    /// values.
    using Curve = std::pair<std::vector<double>, std::vector<double>>;
    Curve curve() const;
    /// Counts the whole seconds for which the method has a value. A second is positive if events cover more than half
    /// of it.
    const Confusion& seconds() const { return m_seconds; }
    /// Detected time over marked time, and falsely detected time over rated time (Prateek and others 2018).
    double truePositiveRate() const;
    double falseAlarmRate() const;
    /// Keyed by "all", by each freeze type, and by each other label, for which a hit is a false alarm.
    const std::map<std::string, Found>& found() const { return m_found; }

    /// `measure`, `value`, `low`, `high` (of the 95 % interval) and `count`.
    Table table() const;

private:
    void addEvents(const Intervals& detected, const std::vector<Event>& marks, const Intervals& rated);

    MethodInfo m_info;
    std::vector<double> m_inside;
    std::vector<double> m_outside;
    Confusion m_seconds;
    double m_ratedS = 0;
    double m_markedS = 0;
    double m_detectedS = 0;
    double m_falseS = 0;
    std::size_t m_wholeSeconds = 0;
    std::size_t m_falseEvents = 0;
    std::map<std::string, Found> m_found{{"all", {}}};
};

} // namespace fogscope
