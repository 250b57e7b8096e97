#include "core/model/study.h"

#include "core/base/text.h"

#include <algorithm>

namespace fogscope {

Blinding Study::blindingOf(const std::string& rater) const
{
    Blinding applied = std::ranges::count(unblinded, rater) > 0 ? Blinding() : blinding;
    applied.overlays = applied.overlays || applied.videoOnly;
    applied.suggestions = applied.suggestions || applied.videoOnly;
    return applied;
}

std::vector<std::string> Study::labelNames() const
{
    std::vector<std::string> names(vocabulary.labels.size());
    std::ranges::transform(vocabulary.labels, names.begin(), &LabelDefinition::name);
    return names;
}

bool matches(const StudyTrial& trial, const std::vector<std::string>& words)
{
    Conditions fields = trial.conditions;
    fields.emplace("subject", trial.subject);
    fields.emplace("trial", trial.name);
    return std::ranges::all_of(words, [&](const std::string& word) {
        return std::ranges::any_of(fields, [wanted = lowered(word)](const auto& field) {
            return wanted.find('=') != std::string::npos ? lowered(field.first + "=" + field.second) == wanted
                                                         : lowered(field.second).find(wanted) != std::string::npos;
        });
    });
}

} // namespace fogscope
