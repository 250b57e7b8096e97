#pragma once

#include "core/model/recording.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace fogscope {

/// The user's word on what a column, tier or marker means. It is given in the reader settings "label:NAME", and
/// "label:NAME:VALUE" for one of its values. Each is a label, or "none".

/// The label given for a name: empty for "none", and nothing if it was not answered. Throws Error on any other answer.
std::optional<std::string> answeredLabel(const ReadOptions& options, const std::string& name);
/// The same for one value. An answer for the whole name holds for each value that does not mean "absent" or "walking".
std::optional<std::string> answeredLabel(const ReadOptions& options, const std::string& name, const std::string& value);
/// Whether a name, or any of its values, has an answer.
bool hasLabelAnswer(const ReadOptions& options, const std::string& name);

/// A column, tier or label whose meaning is asked for.
struct LabelQuestion {
    std::string fileName;
    std::string name;
    /// The label that each of its values was read as, or an empty one.
    std::map<std::string, std::string> assumed;
    /// A sentence on what is unclear.
    std::string doubt;
};

/// Adds the settings that answer it. The doubt stays until the whole name has an answer, or each unknown value has.
void offerLabelSettings(std::vector<ReaderSetting>& settings, const ReadOptions& options,
                        const LabelQuestion& question);

} // namespace fogscope
