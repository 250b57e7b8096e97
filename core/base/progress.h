#pragma once

#include <exception>
#include <functional>
#include <stop_token>

namespace fogscope {

/// Thrown out of a job whose stop was requested.
class Cancelled : public std::exception {
public:
    const char* what() const noexcept override { return "Cancelled."; }
};

/// Lets a long job report its progress and be cancelled. A default-constructed one reports nothing and never cancels.
class Progress {
public:
    Progress() = default;
    /// The listener is called on the job's thread, with a fraction from 0 to 1.
    Progress(std::stop_token stop, std::function<void(double)> listener);

    /// Reports the fraction done, and throws Cancelled if the job should stop.
    void report(double fraction) const;
    /// Throws Cancelled if the job should stop.
    void check() const;
    const std::stop_token& stopToken() const { return m_stop; }

    /// The progress of a step that takes this job from one fraction to another.
    Progress part(double from, double to) const;
    /// The progress of one among several equal steps.
    Progress step(std::size_t index, std::size_t count) const;

private:
    std::stop_token m_stop;
    std::function<void(double)> m_listener;
    double m_from = 0;
    double m_width = 1;
};

} // namespace fogscope
