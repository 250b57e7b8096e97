#include "core/formats/labels/label_words.h"

#include "core/base/text.h"
#include "core/base/words.h"

#include <algorithm>
#include <array>
#include <set>

namespace fogscope {
namespace {

std::string labelOfWord(const std::string& word)
{
    static const std::array<std::pair<const char*, Words>, 4> labels{{
        {label::fog,
         wordsOf("fog fogs freeze freezes freezing freezings frozen freezingofgait isfog foglabel bevriezen "
                 "bevriezing einfrieren enrayage congelamiento congelación congelamento")},
        {label::vol, wordsOf("vol voluntary stop stops stopping")},
        {label::turn, wordsOf("turn turns turning turnings")},
        {label::task, wordsOf("task tasks gaittask")},
    }};
    const auto* found =
        std::ranges::find_if(labels, [&](const auto& entry) { return std::ranges::count(entry.second, word) > 0; });
    return found == labels.end() ? "" : found->first;
}

/// The words of a name, less those that go with any label and add nothing to it.
Words tellingWords(std::string_view text)
{
    static const Words fillers =
        wordsOf("label labels flag event events annotation annotations episode episodes of gait "
                "is in the binary state status class truth true ground gt agreed consensus final "
                "rater annotator expert manual video tier period periods left right");
    Words words = wordsOf(text);
    std::erase_if(words,
                  [](const std::string& word) { return word.size() == 1 || std::ranges::count(fillers, word) > 0; });
    return words;
}

std::string labelOfAll(const Words& words)
{
    std::set<std::string> labels;
    std::ranges::transform(words, std::inserter(labels, labels.end()), labelOfWord);
    return labels.size() == 1 ? *labels.begin() : "";
}

bool deniesLabel(const Words& words)
{
    return hasAny(words, {"no", "non", "not", "pre", "post", "without", "before", "after", "disagreed", "disputed",
                          "rejected", "excluded"});
}

} // namespace

std::string labelNamed(std::string_view text)
{
    return labelOfAll(tellingWords(text));
}

std::string labelFor(std::string_view word)
{
    const Words words = wordsOf(word);
    if (deniesLabel(words) || hasAny(words, {"index", "probability", "prob", "score", "pred", "predicted", "prediction",
                                             "detected", "detection", "severity", "angle", "speed", "velocity", "rate",
                                             "ratio", "id", "count", "duration", "percent"}))
        return {};
    // A turning freeze is a freeze.
    std::string first;
    for (const std::string& each : words) {
        const std::string label = labelOfWord(each);
        first = first.empty() || label == label::fog ? label : first;
    }
    return first;
}

std::string freezeAttributeNamed(std::string_view text)
{
    Words words = tellingWords(text);
    const bool isType = hasAny(words, {"type", "types", "subtype", "phenotype", "manifestation", "fogtype"});
    const bool isTrigger = hasAny(words, {"trigger", "triggers", "fogtrigger"});
    if (isType == isTrigger)
        return {};
    const bool isOneWord = words.size() == 1 && words.front().starts_with("fog");
    std::erase_if(words, [](const std::string& word) {
        return labelOfWord(word) != label::fog && word.find("type") != std::string::npos;
    });
    std::erase_if(words,
                  [](const std::string& word) { return word.starts_with("trigger") || word == "manifestation"; });
    return isOneWord || labelOfAll(words) == label::fog ? (isType ? "type" : "trigger") : "";
}

bool meansPresent(std::string_view value)
{
    return parseNumber(value) == 1 || hasAny({lowered(value)}, {"true", "yes", "y", "x", "wahr", "vrai", "waar", "ja"});
}

bool meansAbsent(std::string_view value)
{
    const Words words = wordsOf(value);
    return parseNumber(value) == 0 || value == "-" ||
           hasAny({lowered(value)},
                  {"false", "n", "none", "nofog", "nonfog", "falsch", "faux", "onwaar", "nein", "nee"}) ||
           (!words.empty() && hasAny({words.front()}, {"no", "non", "not"}));
}

bool isOrdinaryActivity(std::string_view value)
{
    const Words words = wordsOf(value);
    return !words.empty() &&
           hasOnly(words, {"walk", "walking", "gait", "normal", "straight", "stand", "standing", "sit", "sitting", "to",
                           "lying", "rest", "resting", "baseline", "background", "other"});
}

std::optional<EdgeMarker> edgeMarkerIn(std::string_view text)
{
    Words words = wordsOf(text);
    std::erase(words, "of");
    if (words.size() < 2)
        return std::nullopt;
    for (const bool isLast : {true, false}) {
        const Words edge{isLast ? words.back() : words.front()};
        const std::string rest = joined({words.begin() + (isLast ? 0 : 1), words.end() - (isLast ? 1 : 0)}, " ");
        const std::string label = labelNamed(rest);
        // "Medication on" and "Foot off" are no edges.
        const bool isStart = hasAny(edge, {"start", "starts", "started", "begin", "begins", "onset"}) ||
                             (!label.empty() && hasAny(edge, {"on"}));
        const bool isEnd = hasAny(edge, {"end", "ends", "ended", "stop", "stops", "stopped", "offset", "finish"}) ||
                           (!label.empty() && hasAny(edge, {"off"}));
        if ((isStart || isEnd) && labelNamed(text).empty())
            return EdgeMarker{label.empty() ? rest : label, isStart};
    }
    return std::nullopt;
}

Event eventNamed(const std::string& text, Interval time)
{
    // "Recording stop" is no voluntary stop, but a text that mentions freezing is about nothing else.
    const std::string known = labelFor(text) == label::fog ? label::fog : labelNamed(text);
    if (known.empty())
        return {time, text.empty() ? "event" : text};
    return {.time = time, .label = known, .note = wordsOf(text).size() == 1 && wasLabelWord(text) ? "" : text};
}

bool wasLabelWord(std::string_view text)
{
    const Words words = wordsOf(text);
    return hasAny(words,
                  {"fog", "freeze", "freezing", "frozen", "vol", "voluntary", "stop", "turn", "turning", "task"}) &&
           !hasAny(words, {"no", "non", "not", "pre", "post"});
}

} // namespace fogscope
