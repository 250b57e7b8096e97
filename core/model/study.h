#pragma once

#include "core/model/consensus.h"
#include "core/model/vocabulary.h"

#include <filesystem>

namespace fogscope {

/// What is hidden from a rater. It guards against bias; it is not access control.
struct Blinding {
    bool overlays = false;
    bool suggestions = false;
    bool otherRaters = false;
    bool conditions = false;
    /// Hides the signals, and with them overlays and suggestions.
    bool videoOnly = false;

    bool operator==(const Blinding&) const = default;
};

using Conditions = std::map<std::string, std::string>;

/// A trial as its study lists it.
struct StudyTrial {
    /// The stored trial. Absolute.
    std::filesystem::path folder;
    std::string name;
    std::string subject;
    /// Keyed by the study's fields. A field with no known value is absent.
    Conditions conditions;

    bool operator==(const StudyTrial&) const = default;
};

/// A folder of trials, with one vocabulary.
struct Study {
    std::filesystem::path folder;
    std::string name;
    std::vector<std::string> fields{"visit", "medication", "task"};
    std::vector<StudyTrial> trials;
    Vocabulary vocabulary;
    /// Parameter settings for each method, in the syntax of `--set`.
    std::map<std::string, std::vector<std::string>> methodSettings;
    Blinding blinding;
    /// The raters who may settle disputes even though they are blinded.
    std::vector<std::string> adjudicators;
    /// Those to whom the blinding does not apply.
    std::vector<std::string> unblinded;
    MergeRule mergeRule;

    Blinding blindingOf(const std::string& rater) const;
    std::vector<std::string> labelNames() const;
};

/// Whether a trial meets a filter. Each word is FIELD=VALUE, which must match whole, or else text to find in its name,
/// subject or conditions. Case does not matter, and "subject" and "trial" are fields too.
bool matches(const StudyTrial& trial, const std::vector<std::string>& words);

} // namespace fogscope
