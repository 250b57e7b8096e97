#include "core/io/vocabulary_file.h"

#include "core/build_info.h"
#include "core/io/json.h"
#include "core/model/error.h"

namespace fogscope {

Vocabulary parseVocabulary(std::string_view text, const std::string& name)
{
    using Kind = AttributeDefinition::Kind;
    const std::map<std::string, Kind> kinds{
        {"choice", Kind::Choice}, {"flag", Kind::Flag}, {"number", Kind::Number}, {"text", Kind::Text}};
    const Json json = parseVersionedJson(text, name, "fogscope-vocabulary", 1);
    try {
        Vocabulary vocabulary;
        for (const Json& label : json.at("labels")) {
            LabelDefinition definition{label.at("name"), label.at("title"), label.at("colour"), label.at("key")};
            for (const Json& attribute : label.at("attributes")) {
                definition.attributes.push_back({attribute.at("name"), kinds.at(attribute.at("kind")),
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
