#include "core/formats/vocabulary_file.h"

#include "core/base/error.h"
#include "core/build_info.h"
#include "core/formats/json.h"

#include <algorithm>

namespace fogscope {

namespace {

const std::map<std::string, AttributeDefinition::Kind>& attributeKinds()
{
    using Kind = AttributeDefinition::Kind;
    static const std::map<std::string, Kind> kinds{
        {"choice", Kind::Choice}, {"flag", Kind::Flag}, {"number", Kind::Number}, {"text", Kind::Text}};
    return kinds;
}

} // namespace

std::string vocabularyText(const Vocabulary& vocabulary)
{
    Json json = versionedJson("fogscope-vocabulary", 1);
    json["labels"] = Json::array();
    for (const LabelDefinition& label : vocabulary.labels) {
        Json attributes = Json::array();
        for (const AttributeDefinition& attribute : label.attributes) {
            const auto kind =
                std::ranges::find(attributeKinds(), attribute.kind, [](const auto& entry) { return entry.second; });
            attributes.push_back({{"name", attribute.name},
                                  {"kind", kind->first},
                                  {"choices", attribute.choices},
                                  {"unit", attribute.unit}});
        }
        json["labels"].push_back({{"name", label.name},
                                  {"title", label.title},
                                  {"colour", label.colour},
                                  {"key", label.key},
                                  {"attributes", attributes}});
    }
    return toText(json);
}

Vocabulary parseVocabulary(std::string_view text, const std::string& name)
{
    const Json json = parseVersionedJson(text, name, "fogscope-vocabulary", 1);
    try {
        Vocabulary vocabulary;
        for (const Json& label : json.at("labels")) {
            LabelDefinition definition{label.at("name"), label.at("title"), label.at("colour"), label.at("key")};
            for (const Json& attribute : label.at("attributes")) {
                definition.attributes.push_back({attribute.at("name"), attributeKinds().at(attribute.at("kind")),
                                                 attribute.value("choices", std::vector<std::string>()),
                                                 attribute.value("unit", "")});
            }
            vocabulary.labels.push_back(std::move(definition));
        }
        return vocabulary;
    } catch (const std::exception& error) {
        fail("{} is damaged: {}", name, error.what());
    }
}

const Vocabulary& defaultVocabulary()
{
    static const Vocabulary vocabulary = parseVocabulary(defaultVocabularyJson, "The default vocabulary");
    return vocabulary;
}

} // namespace fogscope
