#pragma once

#include "core/base/error.h"
#include "core/base/progress.h"

#include <functional>
#include <set>
#include <string>
#include <vector>

namespace fogscope {

/// What every workflow shares. Each is a function that takes a catalog, a request and a monitor. It returns a result
/// with its warnings, or throws Error, Question or Cancelled.

/// The request is wrong whatever the files hold, as with an unknown parameter.
class BadRequest : public Error {
public:
    using Error::Error;
};

/// Runs `work`, and reports any Error in it as a BadRequest.
template <typename Work>
auto asBadRequest(Work work)
{
    try {
        return work();
    } catch (const Error& error) {
        throw BadRequest(error.what());
    }
}

/// How a program follows a running workflow.
struct Monitor {
    Progress progress;
    /// Called with each warning as it arises, on the workflow's thread.
    std::function<void(const std::string&)> onWarning;
};

/// Collects a workflow's warnings, each once.
class WarningLog {
public:
    explicit WarningLog(const Monitor& monitor) : m_listener(monitor.onWarning) {}

    void add(const std::string& warning);
    void addAll(const std::vector<std::string>& warnings);
    /// For remarks on how a file was read, which are seen at every opening. They are listed after the other warnings.
    void addRoutine(const std::string& warning);
    /// Puts the trial's name before each.
    void addAbout(const std::string& trial, const std::vector<std::string>& warnings);

    const std::vector<std::string>& all() const { return m_warnings; }

private:
    std::function<void(const std::string&)> m_listener;
    std::vector<std::string> m_warnings;
    std::set<std::string> m_seen;
    /// How many of the warnings, at their end, are routine.
    std::ptrdiff_t m_routine = 0;
};

} // namespace fogscope
