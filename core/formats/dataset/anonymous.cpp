#include "core/formats/dataset/anonymous.h"

#include "core/base/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <regex>
#include <utility>

namespace fogscope {
namespace {

bool holdsDate(const std::string& text)
{
    static const std::regex date(
        R"((19|20)\d\d[-/._]?[01]\d[-/._]?[0-3]\d|\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|(19|20)\d\d[-/][01]\d|)"
        R"(\d[-/. ]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/., ]*\d|)"
        R"(\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-/., ]+\d)",
        std::regex::icase);
    return std::regex_search(text.substr(0, 1000), date);
}

bool isPersonalField(const std::string& field)
{
    static const std::regex personal(R"((^|[^a-z])(date|dob|birth|born|note|comment|remark|name|initials))",
                                     std::regex::icase);
    return std::regex_search(field, personal);
}

/// Replaces the old names, the longest first.
class Renamer {
public:
    void add(const std::string& old, const std::string& replacement)
    {
        // A shorter name, such as the subject "1", would match almost everywhere.
        if (old.size() >= 3)
            m_names.emplace_back(lowered(old), replacement);
        std::ranges::stable_sort(m_names, std::greater(), [](const auto& entry) { return entry.first.size(); });
    }

    std::string operator()(const std::string& text) const
    {
        const std::string folded = lowered(text);
        std::string renamed;
        for (std::size_t at = 0; at < text.size();) {
            const auto name = std::ranges::find_if(
                m_names, [&](const auto& entry) { return folded.compare(at, entry.first.size(), entry.first) == 0; });
            renamed += name != m_names.end() ? name->second : text.substr(at, 1);
            at += name != m_names.end() ? name->first.size() : 1;
        }
        return renamed;
    }

private:
    std::vector<std::pair<std::string, std::string>> m_names;
};

void keepVocabulary(AnnotationSet& set, const Vocabulary& vocabulary, const Renamer& renamed)
{
    set.rater = renamed(set.rater);
    set.history.clear();
    std::erase_if(set.events, [&](const Event& event) { return !vocabulary.find(event.label); });
    for (Event& event : set.events) {
        event.note.clear();
        const auto& known = vocabulary.find(event.label)->attributes;
        std::erase_if(event.attributes, [&](const auto& entry) {
            return std::ranges::count(known, entry.first, &AttributeDefinition::name) == 0 || holdsDate(entry.second);
        });
        for (auto& entry : event.attributes)
            entry.second = renamed(entry.second);
    }
}

} // namespace

ExportedTrial anonymized(ExportedTrial exported, const std::string& subject, const std::string& name,
                         const Vocabulary& vocabulary)
{
    Trial& trial = exported.trial;
    Renamer renamed;
    renamed.add(std::exchange(trial.subject, subject), subject);
    renamed.add(std::exchange(trial.name, name), name);
    const auto hide = [&](Source& source) {
        renamed.add(source.path.stem().string(), source.id);
        source.path = source.id + source.path.extension().string();
        source.hash.clear();
    };
    std::ranges::for_each(trial.videos, hide);
    for (VideoSource& video : trial.videos)
        std::ranges::for_each(video.chapters, hide);
    std::ranges::for_each(trial.recordings, hide);
    int streams = 0;
    for (RecordingSource& source : trial.recordings) {
        if (!source.data)
            continue;
        auto recording = std::make_shared<Recording>(*source.data);
        for (Stream& stream : recording->streams)
            stream.name = fmt::format("stream{}", ++streams);
        source.data = std::move(recording);
    }
    for (AnnotationSet& set : exported.sets)
        keepVocabulary(set, vocabulary, renamed);
    std::erase_if(exported.conditions,
                  [](const auto& entry) { return isPersonalField(entry.first) || holdsDate(entry.second); });
    for (auto& entry : exported.conditions)
        entry.second = renamed(entry.second);
    return exported;
}

} // namespace fogscope
