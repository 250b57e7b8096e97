#include "core/store/file_names.h"

#include "core/base/text.h"
#include "core/base/words.h"

#include <chrono>
#include <regex>
#include <set>

namespace fogscope {
namespace {

std::string withoutEnding(std::filesystem::path relative)
{
    return relative.replace_extension().generic_string();
}

/// The first group of the first match, where it starts and ends at the edge of a word.
std::string groupIn(const std::string& text, const std::regex& pattern)
{
    std::smatch match;
    return std::regex_search(text, match, pattern) ? match.str(1) : "";
}

std::regex wordPattern(const std::string& pattern)
{
    return std::regex("(?:^|[^a-z0-9])" + pattern, std::regex::icase);
}

} // namespace

std::vector<std::string> takeWords(const std::filesystem::path& relative)
{
    static const std::regex camera(R"((^|[^a-z])(camera|cam|view)[-_ ]?([1-4]|[a-d])(?![a-z0-9]))");
    static const std::regex word(R"([0-9]+|[^\x00-\x60\x7b-\x7f]+)");
    static const std::set<std::string> ofDevices{
        "video",     "videos", "vid",       "cam",        "camera", "cameras", "movie",        "img",    "front",
        "frontal",   "side",   "sagittal",  "back",       "rear",   "imu",     "imus",         "sensor", "sensors",
        "data",      "raw",    "recording", "recordings", "motion", "acc",     "acceleration", "gyr",    "gyro",
        "gyroscope", "emg",    "force",     "foot",       "ankle",  "shank",   "thigh",        "lumbar", "trunk",
        "chest",     "wrist",  "lf",        "rf",         "lb",     "ls",      "rs",           "lw",     "rw"};
    const std::string text = std::regex_replace(lowered(withoutEnding(relative)), camera, "$1");
    const std::vector<std::string> all(std::sregex_token_iterator(text.begin(), text.end(), word),
                                       std::sregex_token_iterator());
    std::vector<std::string> words;
    for (std::size_t i = 0; i < all.size(); ++i) {
        // "walk_left" is a sensor of one take, but "turn_left" is a take of its own.
        const bool isSide = hasAny({all[i]}, {"left", "right", "l", "r", "lt", "rt"});
        const auto isTurn = [](const std::string& each) {
            return each.starts_with("turn") || each == "360" || each == "180";
        };
        const bool besideTurn = (i > 0 && isTurn(all[i - 1])) || (i + 1 < all.size() && isTurn(all[i + 1]));
        const bool namesSensor = i + 1 < all.size() && ofDevices.contains(all[i + 1]);
        if (!ofDevices.contains(all[i]) && !(isSide && (namesSensor || !besideTurn)))
            words.push_back(all[i].substr(std::min(all[i].find_first_not_of('0'), all[i].size() - 1)));
    }
    return words;
}

std::string subjectInName(const std::filesystem::path& relative)
{
    static const std::regex subject =
        wordPattern(R"((sub-[a-z0-9]+|(?:subject|subj|sub|participant|patient|pat|pt|pd|hc|id|s|p)[-_ ]?[0-9]+))");
    return groupIn(withoutEnding(relative), subject);
}

Conditions conditionsInName(const std::filesystem::path& relative)
{
    static const std::array patterns{
        std::pair("visit", wordPattern(R"((?:visit|session|ses)(?:[-_ ]|(?=[0-9]))([a-z0-9]+))")),
        std::pair("medication", wordPattern(R"((?:meds?)?(on|off)(?![a-z0-9]))")),
        std::pair("task", wordPattern(R"(task[-_ ]([a-z0-9]+))"))};
    Conditions conditions;
    for (const auto& [field, pattern] : patterns) {
        if (const std::string value = lowered(groupIn(withoutEnding(relative), pattern)); !value.empty())
            conditions[field] = value;
    }
    return conditions;
}

std::optional<double> timeInName(const std::filesystem::path& file)
{
    static const std::regex stamp(
        R"(((?:19|20)\d\d)[-_.]?(\d\d)[-_.]?(\d\d)[-_ T]?(\d\d)[-_.:h]?(\d\d)[-_.:m]?(\d\d))");
    const std::string name = file.stem().string();
    std::smatch match;
    if (!std::regex_search(name, match, stamp))
        return std::nullopt;
    const auto part = [&](int group) { return std::stoi(match.str(group)); };
    const std::chrono::year_month_day date = std::chrono::year(part(1)) / part(2) / part(3);
    if (!date.ok() || part(4) > 23 || part(5) > 59 || part(6) > 59)
        return std::nullopt;
    return 86400.0 * double(std::chrono::sys_days(date).time_since_epoch().count()) + 3600 * part(4) + 60 * part(5) +
           part(6);
}

} // namespace fogscope
