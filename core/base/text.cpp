#include "core/base/text.h"

#include "core/base/translation.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>

namespace fogscope {

std::string lowered(std::string_view text)
{
    std::string result(text);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z')
            c = char(c - 'A' + 'a');
    }
    return result;
}

std::string capitalized(std::string text)
{
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z')
        text[0] = char(text[0] - 'a' + 'A');
    return text;
}

std::string_view trimmed(std::string_view text)
{
    constexpr std::string_view noBreakSpace = "\xC2\xA0";
    const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
    while (!text.empty() && (blank(text.front()) || text.starts_with(noBreakSpace)))
        text.remove_prefix(blank(text.front()) ? 1 : noBreakSpace.size());
    while (!text.empty() && (blank(text.back()) || text.ends_with(noBreakSpace)))
        text.remove_suffix(blank(text.back()) ? 1 : noBreakSpace.size());
    return text;
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator)
{
    return fmt::to_string(fmt::join(parts, separator));
}

std::optional<double> parseNumber(std::string_view text, char decimalMark)
{
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    double value = 0;
    const char* end = text.data() + text.size();
    const fast_float::parse_options options(fast_float::chars_format::general, decimalMark);
    const auto [stop, error] = fast_float::from_chars_advanced(text.data(), end, value, options);
    if (error != std::errc() || stop != end)
        return std::nullopt;
    return value;
}

std::string uniqueName(const std::string& name, const std::vector<std::string>& taken)
{
    std::string candidate = name;
    for (int n = 2; std::ranges::count(taken, candidate) > 0; ++n)
        candidate = fmt::format("{} ({})", name, n);
    return candidate;
}

std::string counted(std::size_t count, std::string_view noun)
{
    return fmt::format("{} {}", count, translated(std::string(noun) + (count == 1 ? "" : "s")));
}

} // namespace fogscope
