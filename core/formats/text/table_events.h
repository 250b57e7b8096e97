#pragma once

#include "core/formats/text/column_reading.h"

#include <map>
#include <string>
#include <vector>

namespace fogscope {

/// Collects a table's events, and the types and triggers of its freezes, which may come from other columns.
class TableEvents {
public:
    /// In Daphnet's coding, a freeze is also part of the task.
    void add(const LabelColumn& column, const ColumnReading& reading, bool isDaphnetCoded);
    /// For a column of types or triggers. `attribute` is "type_text" or "trigger_text".
    void addAttribute(const LabelColumn& column, const std::string& attribute);
    /// Makes a task of the time in which a column has values.
    void addRated(const LabelColumn& column);

    /// With `freezesAreStated`, a type or trigger outside the freezes is not one more freeze.
    std::vector<Event> finish(bool freezesAreStated);

private:
    std::vector<Event> m_freezes;
    std::vector<Event> m_others;
    /// By attribute.
    std::map<std::string, std::vector<Event>> m_descriptions;
};

} // namespace fogscope
