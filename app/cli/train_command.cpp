#include "app/cli/console.h"
#include "core/base/files.h"
#include "core/build_info.h"
#include "core/formats/json.h"
#include "core/workflows/suggest/model_file.h"

#include "app/cli/input.h"
#include "core/workflows/suggest/train.h"
#include <algorithm>
#include <cmath>

namespace fogscope::cli {
namespace {

struct TrainOptions {
    TrialFlags trials;
    std::string data;
    std::string output;
    std::int64_t seed = 1;
    bool json = false;
};

std::pair<suggest::Model, TrainScores> trainOnLab(const Catalog& catalog, const TrainOptions& options)
{
    const LearnRequest request{options.trials.query(), std::filesystem::path(options.output).stem().string(),
                               options.seed};
    const suggest::TrainedModel trained = learnFromTrials(catalog, request, consoleMonitor("Training")).trained;
    return {trained.model, {{"before", trained.before}, {"after", trained.after}}};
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
    if (options.data.empty() == options.trials.files.empty())
        throw UsageError("Give either a study, to learn a lab, or --data, to rebuild the shipped model.");
    if (std::error_code error; std::filesystem::exists(options.output, error) &&
                               readBytes(options.output, 100).find("fogscope-model") == std::string::npos)
        fail("{} is not a model, and is left as it is. Choose another name.", displayName(options.output));
    const auto [model, scores] =
        options.data.empty() ? trainOnLab(catalog, options)
                             : trainOnPublicSets(catalog, options.data, options.seed, consoleMonitor("Training"));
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
    command
        .option("FILE", options->trials.files, "",
                "A study, or trials. The shipped model learns those that are finished")

        .option("--data", options->data, "DIR", "The public data sets, to rebuild the shipped model")
        .required("--output", options->output, "F.json", "The model, for --model")
        .option("--seed", options->seed, "N", "The same seed gives the same model. The default is 1")
        .flag("--json", options->json, "Print JSON");
    options->trials.addWhereTo(command);
    options->trials.input.addTo(command);
    command.onRun([options, &catalog] { runTrain(catalog, *options); });
}

} // namespace fogscope::cli
