#include "app/cli/command.h"
#include "app/cli/console.h"
#include "app/cli/public_sets.h"
#include "app/cli/selection.h"
#include "core/build_info.h"
#include "core/io/files.h"
#include "core/io/json.h"
#include "core/io/model_file.h"
#include "core/methods/suggest/lab.h"

#include <algorithm>
#include <cmath>
#include <deque>

namespace fogscope::cli {
namespace {

using suggest::LabelledTrial;
using suggest::LabelledTrials;

struct TrainOptions {
    std::vector<std::string> trials;
    std::string data;
    std::string output;
    std::int64_t seed = 1;
    bool json = false;
    InputOptions input;
    std::vector<std::string> where;
};

/// In the order in which they are printed.
using TrainScores = std::vector<std::pair<std::string, suggest::Evaluation>>;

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

TrainScores scorePublicSets(const LabelledTrials& trials, std::int64_t seed)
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
        consoleProgress("Leaving out each subject"));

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
        consoleProgress("Leaving out each set"));
    for (const auto& [name, predictions] : bySubject)
        scores.emplace_back(fmt::format("{}, threshold {}", name, eagerThreshold),
                            suggest::evaluate(predictions, eagerThreshold));
    for (const auto& [name, predictions] : byVariant)
        scores.emplace_back(name, suggest::evaluate(predictions));
    return scores;
}

std::pair<suggest::Model, TrainScores> trainOnPublicSets(const Catalog& catalog, const TrainOptions& options)
{
    const std::vector<LabelledTrial> trials = readPublicSets(catalog, options.data);
    suggest::Model model =
        suggest::trainModel(suggest::pointersTo(trials), options.seed, nullptr, consoleProgress("Training"));
    model.name = "shipped";
    return {model, scorePublicSets(suggest::pointersTo(trials), options.seed)};
}

std::pair<suggest::Model, TrainScores> trainOnLab(const Catalog& catalog, const TrainOptions& options)
{
    const Selection selection(catalog, options.trials, options.input, options.where);
    suggest::Lab lab;
    selection.forEach([&](const Trial& trial, const StudyTrial& /*entry*/) {
        try {
            lab.add(trial);
        } catch (const Error& error) {
            printWarnings({fmt::format("{} was left out. {}", trial.name, error.what())});
        }
    });
    printWarnings(lab.warnings());
    const std::string name =
        selection.isStudy() ? selection.study().name : std::filesystem::path(options.output).stem().string();
    const suggest::Lesson lesson = lab.learn(name, options.seed, consoleProgress("Training"));
    return {lesson.model, {{"before", lesson.before}, {"after", lesson.after}}};
}

void printTrainScores(const TrainScores& scores)
{
    std::string header = fmt::format("{:<26}", "");
    for (const auto& [name, value] : suggest::measuresOf({}))
        header += fmt::format(" {:>6}", name);
    printLine(header);
    for (const auto& [title, evaluation] : scores) {
        std::string line = fmt::format("{:<26}", title);
        for (const auto& [name, value] : suggest::measuresOf(evaluation))
            line += fmt::format(
                " {:>{}}", std::isnan(value) ? "–" : fmt::format("{:.{}f}", value, value == std::floor(value) ? 0 : 3),
                std::max<std::size_t>(name.size(), 6));
        printLine(line);
    }
}

void runTrain(const Catalog& catalog, const TrainOptions& options)
{
    if (options.data.empty() == options.trials.empty())
        throw UsageError("Give either a study, to learn a lab, or --data, to rebuild the shipped model.");
    if (std::error_code error; std::filesystem::exists(options.output, error) &&
                               readBytes(options.output, 100).find("fogscope-model") == std::string::npos)
        fail("{} is not a model, and is left as it is. Choose another name.", displayName(options.output));
    const auto [model, scores] =
        options.data.empty() ? trainOnLab(catalog, options) : trainOnPublicSets(catalog, options);
    writeModel(options.output, model);
    if (!options.json) {
        printLine(fmt::format("Trained on {}. Each score is of models that did not see the subject.", model.trainedOn));
        printTrainScores(scores);
        return;
    }
    Json json{{"software", softwareName},
              {"seed", options.seed},
              {"trained_on", model.trainedOn},
              {"fingerprint", suggest::fingerprintOf(model)}};
    for (const auto& [title, evaluation] : scores) {
        for (const auto& [name, value] : suggest::measuresOf(evaluation))
            json["scores"][title][name] = toJson(Cell(value));
    }
    printLine(toText(json));
}

} // namespace

void addTrainCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<TrainOptions>();
    Command command(program, "train", "Train a model for the method suggest, and score it on subjects left out");
    command.option("FILE", options->trials, "", "A study, or trials. The shipped model learns those that are finished")
        .option("--where", options->where, "FIELD=VALUE", whereHelp)
        .option("--data", options->data, "DIR", "The public data sets, to rebuild the shipped model")
        .required("--output", options->output, "F.json", "The model, for --model")
        .option("--seed", options->seed, "N", "The same seed gives the same model. The default is 1")
        .flag("--json", options->json, "Print JSON");
    options->input.addTo(command);
    command.onRun([options, &catalog] { runTrain(catalog, *options); });
}

} // namespace fogscope::cli
