#include "core/methods/parameter.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

using Kind = Parameter::Kind;

const Parameter& declarationOf(const std::vector<Parameter>& declared, const std::string& name)
{
    std::vector<std::string> names;
    for (const Parameter& parameter : declared) {
        if (parameter.name == name)
            return parameter;
        names.push_back(parameter.name);
    }
    fail("There is no parameter \"{}\". The parameters are {}.", name, joined(names, ", "));
}

bool isAllowed(const Parameter& parameter, const ParameterValue& value)
{
    if (std::holds_alternative<Automatic>(value))
        return std::holds_alternative<Automatic>(parameter.defaultValue);
    const auto* number = std::get_if<double>(&value);
    const auto* text = std::get_if<std::string>(&value);
    const bool inRange = number && *number >= parameter.minimum && *number <= parameter.maximum;
    switch (parameter.kind) {
    case Kind::Number:
        return inRange;
    case Kind::Integer:
        return inRange && *number == std::floor(*number);
    case Kind::Flag:
        return std::holds_alternative<bool>(value);
    case Kind::Choice:
        return text && std::ranges::count(parameter.choices, *text) > 0;
    case Kind::Channel:
    case Kind::Text:
        return text != nullptr;
    }
    return false;
}

ParameterValue parseValue(const Parameter& parameter, const std::string& text)
{
    const std::string word = lowered(text);
    if (word == "auto" && std::holds_alternative<Automatic>(parameter.defaultValue))
        return Automatic{};
    if (parameter.kind == Kind::Flag) {
        if (word == "true" || word == "yes" || word == "on" || word == "1")
            return true;
        if (word == "false" || word == "no" || word == "off" || word == "0")
            return false;
    }
    if (const auto number = parseNumber(text);
        number && (parameter.kind == Kind::Number || parameter.kind == Kind::Integer))
        return *number;
    return parameter.kind == Kind::Choice ? word : text;
}

} // namespace

Parameters resolveParameters(const std::vector<Parameter>& declared, Parameters given)
{
    for (const auto& [name, value] : given.values) {
        if (const Parameter& parameter = declarationOf(declared, name); !isAllowed(parameter, value))
            fail("\"{}\" is not allowed for {}. Give {}.", toText(value), name, describeAllowed(parameter));
    }
    for (const Parameter& parameter : declared)
        given.values.emplace(parameter.name, parameter.defaultValue);
    return given;
}

Parameters parseParameters(const std::vector<Parameter>& declared, const std::vector<std::string>& assignments)
{
    Parameters given;
    for (const std::string& assignment : assignments) {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string::npos)
            fail("\"{}\" is not of the form KEY=VALUE.", assignment);
        const Parameter& parameter = declarationOf(declared, std::string(trimmed(assignment.substr(0, equals))));
        given.values[parameter.name] = parseValue(parameter, std::string(trimmed(assignment.substr(equals + 1))));
    }
    return resolveParameters(declared, std::move(given));
}

bool applies(const Parameter& parameter, const Parameters& resolved)
{
    return !parameter.onlyWith || toText(resolved.values.at(parameter.onlyWith->first)) == parameter.onlyWith->second;
}

std::string toText(const ParameterValue& value)
{
    if (const auto* flag = std::get_if<bool>(&value))
        return *flag ? "true" : "false";
    if (const auto* number = std::get_if<double>(&value))
        return fmt::format("{}", *number);
    const auto* text = std::get_if<std::string>(&value);
    return text ? *text : "auto";
}

std::string describeAllowed(const Parameter& parameter)
{
    const std::string orAuto = std::holds_alternative<Automatic>(parameter.defaultValue) ? ", or auto" : "";
    switch (parameter.kind) {
    case Kind::Flag:
        return "true or false";
    case Kind::Choice:
        return "one of " + joined(parameter.choices, ", ") + orAuto;
    case Kind::Channel:
        return "a channel's name" + orAuto;
    case Kind::Text:
        return "text" + orAuto;
    default:
        return fmt::format("a {}number from {} to {}{}{}", parameter.kind == Kind::Integer ? "whole " : "",
                           parameter.minimum, parameter.maximum, parameter.unit.empty() ? "" : " " + parameter.unit,
                           orAuto);
    }
}

} // namespace fogscope
