#include "core/methods/suggest/training.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/dsp/series.h"
#include "core/methods/suggest/features.h"
#include "core/methods/suggest/stillness.h"
#include "core/methods/suggest/trees.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace fogscope::suggest {
namespace {

/// Neighbouring rows share most of their windows.
constexpr std::size_t trainingStride = 3;

/// Weighs the rows so that neither the largest data set nor a person who is frozen throughout decides the model.
void balance(Examples& examples, const LabelledTrials& trialOfRow)
{
    constexpr double fullWeightS = 60;
    constexpr double freezeWeight = 1.8;
    std::map<std::string, double> frozenS;
    for (std::size_t i = 0; i < trialOfRow.size(); ++i)
        frozenS[trialOfRow[i]->subject] += examples.labels[i] * examples.weights[i] * trainingStride / rowRateHz;
    std::map<std::string, double> setWeight;
    for (std::size_t i = 0; i < trialOfRow.size(); ++i) {
        if (examples.labels[i] > 0)
            examples.weights[i] *= float(std::pow(std::min(1.0, fullWeightS / frozenS[trialOfRow[i]->subject]), 0.7));
        setWeight[trialOfRow[i]->dataSet] += examples.weights[i];
    }
    for (std::size_t i = 0; i < trialOfRow.size(); ++i)
        examples.weights[i] *=
            float((examples.labels[i] > 0 ? freezeWeight : 1) / std::pow(setWeight[trialOfRow[i]->dataSet], 0.9));
    const double total = std::accumulate(examples.weights.begin(), examples.weights.end(), 0.0);
    for (float& weight : examples.weights)
        weight *= float(double(trialOfRow.size()) / total);
}

/// The rated rows in which the legs move, from each sensor of one kind.
Examples examplesOf(const LabelledTrials& trials, Quantity quantity)
{
    Examples examples;
    LabelledTrials trialOfRow;
    for (const LabelledTrial* trial : trials) {
        std::vector<const SensorFeatures*> sensors;
        for (const auto* group : {&trial->legs.sensors, &trial->legs.spares}) {
            for (const SensorFeatures& sensor : *group) {
                if (sensor.role.quantity == quantity)
                    sensors.push_back(&sensor);
            }
        }
        const auto isRated = maskOf(trial->legs.rows.timeS, trial->rated);
        const auto isFrozen = maskOf(trial->legs.rows.timeS, trial->freezes);
        for (const SensorFeatures* sensor : sensors) {
            // Each sensor learns from the rows that it would pass on alone.
            const std::vector<double> moving = movingShare({.rows = trial->legs.rows, .sensors = {*sensor}});
            for (std::size_t row = 0; row < moving.size(); row += trainingStride) {
                if (!isRated[row] || !sensor->knows(row) || moving[row] <= 0.5)
                    continue;
                std::ranges::copy(sensor->at(row), std::back_inserter(examples.values));
                examples.labels.push_back(isFrozen[row]);
                examples.weights.push_back(1 / float(sensors.size()));
                trialOfRow.push_back(trial);
            }
        }
    }
    balance(examples, trialOfRow);
    return examples;
}

void widenRanges(std::vector<std::pair<double, double>>& ranges, const Examples& examples, std::size_t columns)
{
    ranges.resize(columns, {missing, missing});
    for (std::size_t k = 0; k < columns; ++k) {
        std::vector<double> column;
        for (std::size_t i = k; i < examples.values.size(); i += columns)
            column.push_back(examples.values[i]);
        ranges[k] = {std::fmin(ranges[k].first, std::floor(100 * quantile(column, 0.001)) / 100),
                     std::fmax(ranges[k].second, std::ceil(100 * quantile(column, 0.999)) / 100)};
    }
}

} // namespace

LabelledTrial labelledTrial(const Trial& trial, const AnnotationSet& marks, const Progress& progress)
{
    LabelledTrial labelled{.subject = trial.subject,
                           .legs = measureLegs(sensorsOf(placedStreams(trial)), Spares::Measure, progress),
                           .rated =
                               intersected(ratedTime(marks.events, trial.spanRatedBy(marks)), {trial.recordedSpan()})};
    for (const RecordingSource& source : trial.recordings) {
        if (!source.hash.empty())
            labelled.hashes.insert(source.hash);
    }
    if (labelled.legs.sensors.empty())
        fail("The trial has no usable accelerometer or gyroscope on a shank or a foot.");
    for (const Interval& freeze : united(intervalsOf(marks.events, label::fog), -sameMomentS))
        std::ranges::copy(intersected({freeze}, labelled.rated), std::back_inserter(labelled.freezes));
    return labelled;
}

LabelledTrials pointersTo(const std::vector<LabelledTrial>& trials)
{
    LabelledTrials pointers(trials.size());
    std::iota(pointers.begin(), pointers.end(), trials.data());
    return pointers;
}

std::vector<std::string> subjectsOf(const LabelledTrials& trials)
{
    std::set<std::string> subjects;
    for (const LabelledTrial* trial : trials)
        subjects.insert(trial->subject);
    return {subjects.begin(), subjects.end()};
}

Model trainModel(const LabelledTrials& trials, std::int64_t seed, const Model* start, const Progress& progress)
{
    Model model = start ? *start : Model();
    model.name.clear();
    for (const LabelledTrial* trial : trials)
        model.learnedFrom.insert(trial->hashes.begin(), trial->hashes.end());
    model.trainedOn += fmt::format("{}{} of {}", start ? ", and then " : "", counted(trials.size(), "trial"),
                                   counted(subjectsOf(trials).size(), "subject"));
    for (const Quantity quantity : {Quantity::Acceleration, Quantity::AngularVelocity}) {
        const Examples examples = examplesOf(trials, quantity);
        const auto frozen = std::ranges::count(examples.labels, 1);
        if (frozen == 0 || frozen == std::ssize(examples.labels)) {
            if (start)
                continue;
            fail("Training needs both freezes and stepping in the {} of a leg.", describe(quantity));
        }
        Boosting boosting{.rounds = start ? 30 : 60, .depth = start ? 3 : 5, .seed = seed};
        for (const Feature& feature : featuresOf(quantity))
            boosting.directions.push_back(feature.direction);
        SensorModel& sensor = model.sensors[quantity];
        sensor.trees =
            Trees::grow(examples, boosting, sensor.trees, progress.step(quantity == Quantity::Acceleration ? 0 : 1, 2));
        widenRanges(sensor.ranges, examples, boosting.directions.size());
    }
    return model;
}

} // namespace fogscope::suggest
