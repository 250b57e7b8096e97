#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Small text helpers. All text is UTF-8, and none of these depends on the locale.
namespace fogscope {

std::string lowered(std::string_view text);
std::string capitalized(std::string text);
std::string_view trimmed(std::string_view text);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);

/// Parses the whole text as a number, with `decimalMark` as its decimal mark.
std::optional<double> parseNumber(std::string_view text, char decimalMark = '.');

/// `name`, or else the first of "name (2)", "name (3)"... that is not taken.
std::string uniqueName(const std::string& name, const std::vector<std::string>& taken);

/// "1 freeze", "3 freezes".
std::string counted(std::size_t count, std::string_view noun);

} // namespace fogscope
