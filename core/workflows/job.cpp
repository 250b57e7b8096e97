#include "core/workflows/job.h"
#include <algorithm>

namespace fogscope {

void WarningLog::add(const std::string& warning)
{
    if (!m_seen.insert(warning).second)
        return;
    m_warnings.insert(m_warnings.end() - m_routine, warning);
    if (m_listener)
        m_listener(warning);
}

void WarningLog::addRoutine(const std::string& warning)
{
    const std::size_t before = m_warnings.size();
    add(warning);
    if (m_warnings.size() > before)
        std::rotate(m_warnings.end() - m_routine - 1, m_warnings.end() - m_routine, m_warnings.end());
    m_routine += std::ptrdiff_t(m_warnings.size() - before);
}

void WarningLog::addAll(const std::vector<std::string>& warnings)
{
    for (const std::string& warning : warnings)
        add(warning);
}

void WarningLog::addAbout(const std::string& trial, const std::vector<std::string>& warnings)
{
    for (const std::string& warning : warnings)
        add(fmt::format("{}: {}", trial, warning));
}

} // namespace fogscope
