#pragma once

#include <string>
#include <vector>

namespace fogscope {

struct AttributeDefinition {
    enum class Kind { Choice, Flag, Number, Text };

    std::string name;
    Kind kind = Kind::Text;
    std::vector<std::string> choices;
    std::string unit;
};

struct LabelDefinition {
    std::string name;
    std::string title;
    /// As "#rrggbb".
    std::string colour;
    /// The key that starts and ends an event.
    std::string key;
    std::vector<AttributeDefinition> attributes;
};

/// The labels that raters can give, and their attributes.
struct Vocabulary {
    std::vector<LabelDefinition> labels;

    const LabelDefinition* find(std::string_view name) const
    {
        for (const LabelDefinition& label : labels) {
            if (label.name == name)
                return &label;
        }
        return nullptr;
    }
};

} // namespace fogscope
