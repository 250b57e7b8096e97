#include "core/methods/suggest/model.h"

#include "core/base/error.h"
#include "core/methods/suggest/features.h"
#include "core/shipped_model.h"

#include <nlohmann/json.hpp>
#include <xxhash.h>

namespace fogscope::suggest {
namespace {

constexpr const char* modelFormat = "fogscope-model";
constexpr int modelVersion = 1;

std::vector<std::string> featureNames(Quantity quantity)
{
    std::vector<std::string> names;
    for (const Feature& feature : featuresOf(quantity))
        names.push_back(feature.name);
    return names;
}

} // namespace

std::string fingerprintOf(const Model& model)
{
    XXH64_hash_t hash = 0;
    for (const auto& [quantity, sensor] : model.sensors)
        hash = XXH3_64bits_withSeed(sensor.trees.data(), sensor.trees.size(), hash);
    return fmt::format("{:016x}", hash);
}

std::string modelText(const Model& model)
{
    nlohmann::ordered_json json{
        {"format", modelFormat},         {"format_version", modelVersion},      {"name", model.name},
        {"trained_on", model.trainedOn}, {"fingerprint", fingerprintOf(model)}, {"learned_from", model.learnedFrom}};
    for (const auto& [quantity, sensor] : model.sensors)
        json[nameOf(quantity)] = {
            {"features", featureNames(quantity)}, {"ranges", sensor.ranges}, {"trees", sensor.trees}};
    return json.dump(1, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

Model parseModel(std::string_view text, const std::string& name)
{
    try {
        const auto json = nlohmann::ordered_json::parse(text);
        if (!json.is_object() || json.value("format", "") != modelFormat)
            fail("{} is not a {} file.", name, modelFormat);
        if (const int version = json.at("format_version"); version > modelVersion)
            fail("{} has format version {}, and this FogScope reads up to {}. Update FogScope to open it.", name,
                 version, modelVersion);
        Model model{json.at("name"), json.at("trained_on")};
        model.learnedFrom = json.value("learned_from", std::set<std::string>());
        for (const Quantity quantity : {Quantity::Acceleration, Quantity::AngularVelocity}) {
            const auto& stored = json.at(nameOf(quantity));
            SensorModel& sensor = model.sensors[quantity];
            stored.at("trees").get_to(sensor.trees);
            stored.at("ranges").get_to(sensor.ranges);
            if (stored.at("features") != featureNames(quantity) || sensor.ranges.size() != featuresOf(quantity).size())
                fail("{} was trained on other features than this FogScope computes. Train it again.", name);
        }
        // XGBoost does not validate the trees that it loads.
        if (json.at("fingerprint") != fingerprintOf(model))
            fail("{} is damaged: its trees do not match its fingerprint.", name);
        return model;
    } catch (const nlohmann::json::exception& error) {
        fail("{} is damaged: {}", name, error.what());
    }
}

std::shared_ptr<const Model> shippedModel()
{
    static const auto model = std::make_shared<const Model>(parseModel(shippedModelJson, "The shipped model"));
    return model;
}

} // namespace fogscope::suggest
