#include "core/formats/labels/label_answers.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/labels/label_words.h"

#include <algorithm>
#include <set>

namespace fogscope {
namespace {

constexpr const char* noLabel = "none";
/// More values than this would bury the question.
constexpr std::size_t mostValuesAsked = 8;

ReaderSetting labelSetting(const std::string& name, const std::string& title, const std::string& assumed)
{
    return {.name = "label:" + name,
            .title = title,
            .choices = {label::fog, label::vol, label::turn, label::task, noLabel},
            .assumed = assumed.empty() ? noLabel : assumed};
}

std::string doubtAboutOtherValues(const ReadOptions& options, const LabelQuestion& question)
{
    std::vector<std::string> values;
    for (const auto& [value, label] : question.assumed) {
        if (label.empty() && !meansAbsent(value) && !isOrdinaryActivity(value) &&
            !answeredLabel(options, question.name, value) && values.size() < mostValuesAsked)
            values.push_back(value);
    }
    return values.empty() ? ""
                          : say("{}: {} has further values, which give no events: {}.", question.fileName,
                                question.name, joined(values, ", "));
}

} // namespace

std::optional<std::string> answeredLabel(const ReadOptions& options, const std::string& name)
{
    const auto found = options.settings.find("label:" + name);
    if (found == options.settings.end())
        return std::nullopt;
    std::string label = labelNamed(found->second);
    if (label.empty() && lowered(found->second) != noLabel)
        fail("The setting {} cannot be \"{}\". The choices are {}.", found->first, found->second,
             joined(labelSetting(name, name, {}).choices, ", "));
    return label;
}

std::optional<std::string> answeredLabel(const ReadOptions& options, const std::string& name, const std::string& value)
{
    if (auto own = answeredLabel(options, name + ":" + value))
        return own;
    const auto whole = answeredLabel(options, name);
    return whole && (meansAbsent(value) || (*whole != label::task && isOrdinaryActivity(value))) ? "" : whole;
}

bool hasLabelAnswer(const ReadOptions& options, const std::string& name)
{
    return std::ranges::any_of(options.settings, [key = "label:" + name](const auto& setting) {
        return setting.first == key || setting.first.starts_with(key + ":");
    });
}

void offerLabelSettings(std::vector<ReaderSetting>& settings, const ReadOptions& options, const LabelQuestion& question)
{
    const std::string& name = question.name;
    std::set<std::string> labels;
    std::vector<ReaderSetting> ofValues;
    for (const auto& [value, label] : question.assumed) {
        if (meansAbsent(value) && !answeredLabel(options, fmt::format("{}:{}", name, value)))
            continue;
        labels.insert(label);
        ofValues.push_back(labelSetting(fmt::format("{}:{}", name, value), say("… where it is “{}”", value), label));
    }
    ReaderSetting& whole =
        settings.emplace_back(labelSetting(name, say("“{}” marks", name), labels.empty() ? "" : *labels.begin()));
    whole.doubt = hasLabelAnswer(options, name) ? doubtAboutOtherValues(options, question) : question.doubt;
    // Where the values were read as different labels, no one answer for the whole stands for that.
    const bool isMixed = labels.size() > 1;
    if (isMixed)
        whole.assumed.clear();
    const bool asksValues = ofValues.size() > 1 && ofValues.size() <= mostValuesAsked;
    for (ReaderSetting& setting : ofValues) {
        if (!isMixed)
            setting.assumed.clear();
        if (asksValues || options.settings.contains(setting.name))
            settings.push_back(std::move(setting));
    }
}

} // namespace fogscope
