#include "core/formats/elan/time_pairs.h"

#include "core/base/translation.h"
#include "core/formats/text/table_settings.h"

#include <algorithm>

namespace fogscope::elan {
namespace {

/// No annotation ends before it starts, and those of one tier do not overlap.
bool isPossible(std::vector<Interval> pairs, const std::vector<std::string_view>& tiers, bool asDurations)
{
    for (Interval& time : pairs)
        time.endS += asDurations ? time.startS : 0;
    for (std::size_t i = 1; i < tiers.size(); ++i) {
        if (tiers[i] == tiers[i - 1] && pairs[i].overlaps(pairs[i - 1]))
            return false;
    }
    return std::ranges::all_of(pairs, [](Interval time) { return time.durationS() >= 0; });
}

} // namespace

bool holdDurations(const std::vector<Interval>& pairs, const std::vector<std::string_view>& tiers,
                   const EventTable& table, AnnotationFile& file)
{
    ReaderSetting& setting = file.settings.emplace_back(ReaderSetting{
        .name = "second_time", .title = say("A row's second time is its"), .choices = {"end", "duration"}});
    if (const std::string answer = table_settings::chosen(table.options, setting); !answer.empty())
        return answer == "duration";
    const bool mayBeEnds = isPossible(pairs, tiers, false);
    const bool mayBeDurations = isPossible(pairs, tiers, true);
    setting.assumed = mayBeDurations && !mayBeEnds ? "duration" : "end";
    if (mayBeEnds && mayBeDurations && std::ranges::any_of(pairs, [](Interval time) { return time.startS != 0; }))
        setting.doubt = say("{} has two times on a row, and does not say whether the second is the end or the "
                            "duration. It is taken to be the end.",
                            table.fileName());
    if (setting.assumed == "duration")
        file.warnings.push_back(
            say("{}: the second time on a row cannot be the end, and is taken to be the duration.", table.fileName()));
    return setting.assumed == "duration";
}

} // namespace fogscope::elan
