#pragma once

#include "core/formats/text/text_table.h"
#include "core/model/stream.h"

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace fogscope {

/// A column that may hold labels, as the runs of its few values. Numbers are in their shortest spelling, and a missing
/// value is an empty text.
class ColumnValues {
public:
    ColumnValues(const TextColumn& column, const Stream& stream, char decimalMark);

    /// Each value but the missing one, with its first row. Empty if there are too many for labels.
    const std::map<std::string, std::size_t>& firstRows() const { return m_firstRows; }
    bool all(const std::function<bool(const std::string&)>& holds) const;
    bool has(const std::string& value) const { return m_firstRows.contains(value); }
    bool hasMissing() const;
    bool areNumbers() const;
    /// Whether they only say "present" or "absent".
    bool areFlags() const;
    /// The mean length of the runs that are neither missing nor 0.
    double meanRunS() const;

    /// The time in which the value is one that `holds`. A short dropout does not interrupt it.
    Intervals timeWhere(const std::function<bool(const std::string&)>& holds) const;

private:
    void add(std::size_t row, const std::string& value);
    std::size_t endOf(std::size_t run) const;
    void bridgeMissing();

    /// The times alone, with its stretches bridged.
    Stream m_times;
    std::vector<TextColumn::Run> m_runs;
    std::map<std::string, std::size_t> m_firstRows;
};

} // namespace fogscope
