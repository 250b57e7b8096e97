#include "core/formats/labels/freeze_terms.h"

#include "core/base/text.h"

#include <algorithm>
#include <array>
#include <set>

namespace fogscope {
namespace {

std::string squeezed(std::string_view text)
{
    std::string key = lowered(text);
    std::erase_if(key, [](char c) { return c == ' ' || c == '_' || c == '-'; });
    return key;
}

struct Term {
    std::string_view attribute;
    std::string_view word;
    /// As FOGtool's template spells it.
    std::string_view usual;
    /// What a value starts with, once it is squeezed and has lost any "fog".
    std::array<std::string_view, 5> starts;
};

constexpr std::array fogTerms{Term{"type", "trembling", "Trembling", {"trembl"}},
                              Term{"type", "shuffling", "Shuffling", {"shuffl"}},
                              Term{"type", "akinetic", "Akinesia", {"akine"}},
                              Term{"trigger", "turn", "FOG_Turn", {"turn", "360", "180", "90", "540"}},
                              Term{"trigger", "start", "FOG_SH", {"start", "sh=", "initiation"}},
                              Term{"trigger", "doorway", "FOG_Doorway", {"door"}},
                              Term{"trigger", "narrow", "FOG_Narrow", {"narrow"}},
                              Term{"trigger", "target", "FOG_Target", {"target", "destination"}},
                              Term{"trigger", "none", "FOG_notrig", {"notrig", "none"}}};

/// The one term that a value means. FOGtool joins two raters' values with a slash, and those may disagree.
const Term* termMeant(std::string_view attribute, std::string_view value)
{
    std::set<const Term*> meant;
    for (std::size_t from = 0; from <= value.size();) {
        const std::size_t to = std::min(value.find('/', from), value.size());
        // The "=" lets a term ask for the whole value.
        const std::string key = squeezed(value.substr(from, to - from)) + "=";
        const std::string_view bare = std::string_view(key).substr(key.starts_with("fog") ? 3 : 0);
        const auto* term = std::ranges::find_if(fogTerms, [&](const Term& candidate) {
            return candidate.attribute == attribute && std::ranges::any_of(candidate.starts, [&](auto start) {
                       return !start.empty() && bare.starts_with(start);
                   });
        });
        if (bare != "notspecified=")
            meant.insert(term == fogTerms.end() ? nullptr : term);
        from = to + 1;
    }
    return meant.size() == 1 ? *meant.begin() : nullptr;
}

} // namespace

std::string termFor(std::string_view attribute, std::string_view text)
{
    const Term* term = termMeant(attribute, text);
    return term ? std::string(term->word) : "";
}

std::string usualSpelling(std::string_view attribute, const std::string& word)
{
    const auto* term = std::ranges::find(fogTerms, word, &Term::word);
    return term != fogTerms.end() && term->attribute == attribute ? std::string(term->usual) : word;
}

bool takeAsTerm(std::map<std::string, std::string>& attributes, const std::string& text)
{
    const std::string attribute = termMeant("type", text) ? "type" : termMeant("trigger", text) ? "trigger" : "";
    if (!attribute.empty())
        addValue(attributes[attribute + "_text"], text);
    return !attribute.empty();
}

void mapToVocabulary(Event& freeze)
{
    for (const std::string attribute : {"type", "trigger"}) {
        const auto text = freeze.attributes.find(attribute + "_text");
        const Term* term = text == freeze.attributes.end() ? nullptr : termMeant(attribute, text->second);
        if (!term)
            continue;
        freeze.attributes[attribute] = term->word;
        if (const std::string key = squeezed(text->second); key == term->word || key == squeezed(term->usual))
            freeze.attributes.erase(text);
    }
}

void addValue(std::string& values, const std::string& value)
{
    if (!value.empty() && values != value && !values.ends_with(" / " + value))
        values += (values.empty() ? "" : " / ") + value;
}

std::vector<Event*> freezesAt(std::span<Event> freezes, Interval time)
{
    std::vector<Event*> found;
    auto same = std::ranges::lower_bound(freezes, time.startS, {}, [](const Event& e) { return e.time.startS; });
    for (; same != freezes.end() && same->time.startS == time.startS; ++same) {
        if (same->time == time)
            return {&*same};
    }
    for (Event& freeze : freezes) {
        if (freeze.time.overlaps(time))
            found.push_back(&freeze);
    }
    return found;
}

void describeFreezes(std::vector<Event>& freezes, const std::vector<Event>& descriptions, const std::string& attribute)
{
    sortByTime(freezes);
    const std::size_t known = freezes.size();
    for (const Event& description : descriptions) {
        const std::vector<Event*> described = freezesAt({freezes.data(), known}, description.time);
        for (Event* freeze : described) {
            if (description.attributes.contains(attribute))
                addValue(freeze->attributes[attribute], description.attributes.at(attribute));
        }
        if (described.empty())
            freezes.push_back(description);
    }
    sortByTime(freezes);
}

} // namespace fogscope
