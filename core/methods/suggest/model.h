#pragma once

#include "core/model/role.h"

#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

namespace fogscope::suggest {

/// What was learned about one kind of sensor.
struct SensorModel {
    /// XGBoost's JSON.
    std::string trees;
    /// For each feature, the range that held nearly all of the training rows.
    std::vector<std::pair<double, double>> ranges;
};

struct Model {
    /// For the user: "shipped", or the study's name.
    std::string name;
    /// For the user: "38 trials of 18 subjects".
    std::string trainedOn;
    /// For acceleration and for angular velocity.
    std::map<Quantity, SensorModel> sensors;
    /// The hashes of the recordings that it learned from. Empty for a model from release 0.1.0.
    std::set<std::string> learnedFrom;
};

/// Tells models apart in results and exports: 16 hexadecimal digits.
std::string fingerprintOf(const Model& model);

/// Versioned JSON. See docs/methods/suggest.md.
std::string modelText(const Model& model);
/// Throws Error that names the file by `name`, if it is damaged, newer, or for other features.
Model parseModel(std::string_view text, const std::string& name);

/// The model in resources/models, which is compiled in.
std::shared_ptr<const Model> shippedModel();

} // namespace fogscope::suggest
