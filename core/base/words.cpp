#include "core/base/words.h"

#include "core/base/text.h"

#include <algorithm>

namespace fogscope {

Words wordsOf(std::string_view name)
{
    const auto isLower = [](char c) { return (c >= 'a' && c <= 'z') || static_cast<unsigned char>(c) >= 0x80; };
    const auto isUpper = [](char c) { return c >= 'A' && c <= 'Z'; };
    Words words(1);
    for (std::size_t i = 0; i < name.size(); ++i) {
        const bool isLetter = isLower(name[i]) || isUpper(name[i]);
        const bool startsWord =
            i > 0 && isUpper(name[i]) && (isLower(name[i - 1]) || (i + 1 < name.size() && isLower(name[i + 1])));
        // "FoG" is one word.
        const bool continuesFog = words.back() == "fo" && name[i] == 'G';
        if ((!isLetter || (startsWord && !continuesFog)) && !words.back().empty())
            words.emplace_back();
        if (isLetter)
            words.back() += lowered(name.substr(i, 1));
    }
    if (words.back().empty())
        words.pop_back();
    return words;
}

bool hasAny(const Words& words, std::initializer_list<std::string_view> wanted)
{
    return std::ranges::find_first_of(words, wanted) != words.end();
}

bool hasOnly(const Words& words, std::initializer_list<std::string_view> allowed)
{
    return std::ranges::all_of(words, [&](const std::string& word) { return std::ranges::count(allowed, word) > 0; });
}

} // namespace fogscope
