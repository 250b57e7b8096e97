#pragma once

#include "core/formats/text/column_names.h"
#include "core/formats/text/column_values.h"

#include <functional>
#include <map>
#include <set>
#include <string>

namespace fogscope {

/// A column that may hold labels.
struct LabelColumn {
    std::size_t index = 0;
    std::string name;
    ColumnMeaning meaning;
    ColumnValues values;

    bool isFlag() const { return meaning.kind == ColumnMeaning::Kind::Flag; }
    bool isNamedAsLabels() const { return meaning.kind != ColumnMeaning::Kind::Signal; }
    bool statesItsLabel() const { return isFlag() && !meaning.isGuess && (values.areFlags() || !holdsCodes()); }
    bool holdsCodes() const { return values.areFlags() || values.areNumbers() || values.firstRows().empty(); }
    bool hasDaphnetCodes() const
    {
        return values.has("2") &&
               values.all([](const std::string& code) { return code == "0" || code == "1" || code == "2"; });
    }
};

/// What a column's values are taken to mean.
struct ColumnReading {
    /// For each value, its label or an empty one.
    std::map<std::string, std::string> labels;
    /// Whether the column rates the recording, even if it holds no event.
    bool isTaken = false;
    /// What is unclear, to follow "column NAME".
    std::string doubt;
};

/// Whether a column whose name does not say so holds labels, going by its values.
bool looksLikeLabels(const LabelColumn& column);

/// The reading that gives each value the label that `labelOf` returns.
ColumnReading readingWhere(const LabelColumn& column, const std::function<std::string(const std::string&)>& labelOf);

/// What a column means unless the user says otherwise. `stated` has the labels that columns give beyond doubt.
ColumnReading assumedReading(const LabelColumn& column, const std::set<std::string>& stated, const TextTable& table);

} // namespace fogscope
