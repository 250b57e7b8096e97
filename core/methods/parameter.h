#pragma once

#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace fogscope {

/// The value of a parameter that the method chooses for itself.
using Automatic = std::monostate;
using ParameterValue = std::variant<Automatic, bool, double, std::string>;

/// Declares one parameter. Its form field, its `--set` key and its checks all come from this.
struct Parameter {
    enum class Kind { Number, Integer, Flag, Choice, Channel, Text };

    std::string name;
    std::string title;
    Kind kind = Kind::Number;
    /// Only a parameter whose default is Automatic can be set to it.
    ParameterValue defaultValue;
    std::string unit;
    double minimum = 0;
    double maximum = 0;
    /// What one click of a spin box adds.
    double step = 1;
    std::vector<std::string> choices;
    std::string help;
    /// If set, the parameter has an effect only while the named choice has this value.
    std::optional<std::pair<std::string, std::string>> onlyWith;
    /// Parameters that change this one's scale. The form goes back to the default when one of them changes.
    std::vector<std::string> scaledBy;
    /// Whether its value means something in one trial only, as a time does, and so does not carry over to another.
    bool isPerTrial = false;
};

/// Values by parameter name. The accessors expect a set that `resolveParameters` has completed.
struct Parameters {
    std::map<std::string, ParameterValue> values;

    double number(const std::string& name) const { return std::get<double>(values.at(name)); }
    std::size_t count(const std::string& name) const { return std::size_t(number(name)); }
    bool flag(const std::string& name) const { return std::get<bool>(values.at(name)); }
    const std::string& text(const std::string& name) const { return std::get<std::string>(values.at(name)); }
    bool isAutomatic(const std::string& name) const { return std::holds_alternative<Automatic>(values.at(name)); }
    double numberOr(const std::string& name, double automatic) const
    {
        return isAutomatic(name) ? automatic : number(name);
    }
    bool operator==(const Parameters&) const = default;
};

/// `given` with the defaults filled in. Throws Error on a name that is not declared or a value that is not allowed.
Parameters resolveParameters(const std::vector<Parameter>& declared, Parameters given);

/// Reads assignments such as "window=4". Throws Error like `resolveParameters`.
Parameters parseParameters(const std::vector<Parameter>& declared, const std::vector<std::string>& assignments);

/// Whether a parameter has an effect, given the resolved values of the others.
bool applies(const Parameter& parameter, const Parameters& resolved);

/// A value as `--set` takes it.
std::string toText(const ParameterValue& value);

/// "a number from 1 to 30 s", "one of a, b, c".
std::string describeAllowed(const Parameter& parameter);

} // namespace fogscope
