#include "core/workflows/suggest/train.h"

#include "core/methods/suggest/lab.h"
#include "core/workflows/suggest/public_sets.h"

#include <deque>

namespace fogscope {
namespace {

using suggest::LabelledTrial;
using suggest::LabelledTrials;

/// A trial as it would be with fewer sensors, under a name for each way.
std::map<std::string, LabelledTrial> withFewerSensors(const LabelledTrial& trial)
{
    std::map<std::string, LabelledTrial> variants;
    const auto add = [&](const std::string& name, std::vector<suggest::SensorFeatures> sensors, auto drops) {
        if (std::erase_if(sensors, drops) > 0 && !sensors.empty())
            variants.emplace(name, trial).first->second.legs.sensors = std::move(sensors);
    };
    add("accelerometers", trial.legs.sensors,
        [](const auto& sensor) { return sensor.role.quantity != Quantity::Acceleration; });
    add("gyroscopes", trial.legs.sensors,
        [](const auto& sensor) { return sensor.role.quantity != Quantity::AngularVelocity; });
    add("right shank", trial.legs.sensors, [](const auto& sensor) { return sensor.role.side != Side::Right; });
    add("right foot", trial.legs.spares, [](const auto& sensor) { return sensor.role.side != Side::Right; });
    return variants;
}

/// Those who are frozen most of the time are easy to tell, and hold most of the frozen time.
std::vector<suggest::Prediction> ofMilderSubjects(std::vector<suggest::Prediction> predictions)
{
    std::map<std::string, double> beyondHalfS;
    for (const suggest::Prediction& each : predictions)
        beyondHalfS[each.trial->subject] += coveredS(each.trial->freezes) - coveredS(each.trial->rated) / 2;
    std::erase_if(predictions, [&](const suggest::Prediction& each) { return beyondHalfS[each.trial->subject] > 0; });
    return predictions;
}

TrainScores scorePublicSets(const LabelledTrials& trials, std::int64_t seed, const Progress& progress)
{
    constexpr double eagerThreshold = 0.2;
    std::map<std::string, std::vector<suggest::Prediction>> bySubject;
    std::map<std::string, std::vector<suggest::Prediction>> byVariant;
    std::deque<LabelledTrial> variants;
    suggest::forEachFold(
        suggest::foldsBySubject(trials, trials.size()), seed, nullptr,
        [&](const LabelledTrials& fold, const suggest::Model& model) {
            const suggest::Predictor predictor(model);
            for (const LabelledTrial* trial : fold) {
                bySubject[trial->dataSet].push_back({trial, predictor.probability(trial->legs)});
                for (const auto& [name, variant] : withFewerSensors(*trial))
                    byVariant[trial->dataSet + ", " + name].push_back(
                        {&variants.emplace_back(variant), predictor.probability(variant.legs)});
            }
        },
        progress.part(0, 0.8));

    TrainScores scores;
    suggest::Folds sets;
    for (const auto& entry : bySubject) {
        scores.emplace_back(entry.first, suggest::evaluate(entry.second));
        if (const auto milder = ofMilderSubjects(entry.second); milder.size() < entry.second.size())
            scores.emplace_back(entry.first + ", milder subjects", suggest::evaluate(milder));
        sets.push_back(
            suggest::trialsWhere(trials, [&](const LabelledTrial& trial) { return trial.dataSet == entry.first; }));
    }
    suggest::forEachFold(
        sets, seed, nullptr,
        [&](const LabelledTrials& fold, const suggest::Model& model) {
            const std::string& name = fold.front()->dataSet;
            scores.emplace_back(name + ", set left out", suggest::evaluate(suggest::predict(model, fold)));
            if (suggest::subjectsOf(fold).size() > 1)
                scores.emplace_back(name + ", then learned", suggest::learnLab(fold, model, seed).after);
        },
        progress.part(0.8, 1));
    for (const auto& [name, predictions] : bySubject)
        scores.emplace_back(fmt::format("{}, threshold {}", name, eagerThreshold),
                            suggest::evaluate(predictions, eagerThreshold));
    for (const auto& [name, predictions] : byVariant)
        scores.emplace_back(name, suggest::evaluate(predictions));
    return scores;
}

} // namespace

LearnResult learnFromTrials(const Catalog& catalog, const LearnRequest& request, const Monitor& monitor)
{
    WarningLog log(monitor);
    const TrialSelection selection(catalog, request.trials, log);
    suggest::Lab lab;
    std::string firstLeftOut;
    selection.forEach(
        [&](const SelectedTrial& each) {
            try {
                lab.add(each.trial, each.progress);
            } catch (const Error& error) {
                const std::string warning = say("{} was left out. {}", each.entry.name, error.what());
                firstLeftOut = firstLeftOut.empty() ? warning : firstLeftOut;
                log.add(warning);
            }
        },
        monitor.progress.part(0, 0.6));
    log.addAll(lab.warnings());
    try {
        return {lab.learn(selection.isStudy() ? selection.study().name : request.name, request.seed,
                          monitor.progress.part(0.6, 1)),
                log.all()};
    } catch (const Error& error) {
        if (firstLeftOut.empty())
            throw;
        fail("{}\n{}", error.what(), firstLeftOut);
    }
}

std::pair<suggest::Model, TrainScores> trainOnPublicSets(const Catalog& catalog, const std::filesystem::path& folder,
                                                         std::int64_t seed, const Monitor& monitor)
{
    const std::vector<LabelledTrial> trials = readPublicSets(catalog, folder, monitor.progress.part(0, 0.05));
    suggest::Model model =
        suggest::trainModel(suggest::pointersTo(trials), seed, nullptr, monitor.progress.part(0.05, 0.1));
    model.name = "shipped";
    return {model, scorePublicSets(suggest::pointersTo(trials), seed, monitor.progress.part(0.1, 1))};
}

} // namespace fogscope
