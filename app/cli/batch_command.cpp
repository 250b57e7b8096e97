#include "app/cli/console.h"
#include "app/cli/selection.h"
#include "core/io/json.h"
#include "core/io/study/batch.h"
#include "core/io/study/study_store.h"
#include "core/model/parallel.h"
#include "core/model/text.h"

#include <regex>

namespace fogscope::cli {
namespace {

struct BatchOptions {
    std::string study;
    std::string output;
    std::vector<std::string> methods;
    std::vector<std::string> settings;
    std::vector<std::string> raters;
    std::vector<std::string> where;
    std::string modelFile;
    std::string shard = "1/1";
    std::int64_t threads = 0;
    bool json = false;
};

Shard shardOf(const std::string& text)
{
    std::smatch numbers;
    if (!std::regex_match(text, numbers, std::regex(R"(([1-9]\d{0,5})/([1-9]\d{0,5}))")) ||
        std::stoul(numbers[1]) > std::stoul(numbers[2]))
        throw UsageError("--shard must be like 3/8, the third of eight.");
    return {std::stoul(numbers[1]), std::stoul(numbers[2])};
}

void runBatchCommand(const Catalog& catalog, const BatchOptions& options)
{
    const Shard shard = shardOf(options.shard);
    if (options.threads < 0 || options.threads > 1024)
        throw UsageError("--threads must be from 1 to 1024.");
    setThreadCount(std::size_t(options.threads));
    if (!asStudyFolder(options.study))
        fail("{} is no study. Make one with `study`.", displayName(options.study));
    const Selection selection(catalog, {options.study}, {}, options.where);
    std::vector<StudyTrial> trials = selection.study().trials;
    std::erase_if(trials, [&](const StudyTrial& trial) { return !matches(trial, options.where); });
    const BatchOutcome outcome = runBatch(
        catalog.readers, trials,
        {options.raters, selection.methodRuns(options.methods, options.settings, options.modelFile)}, options.output,
        shard,
        [](std::size_t done, std::size_t of, const std::string& trial) {
            printError(fmt::format("[{}/{}] {}", done, of, trial));
        },
        quietProgress(), options.modelFile.empty() ? "" : hashFile(options.modelFile));
    printWarnings(outcome.warnings);
    printLine(options.json
                  ? toText(Json{{"output", options.output},
                                {"computed", outcome.computed},
                                {"resumed", outcome.resumed},
                                {"failures", outcome.failures}})
                  : fmt::format("{} written to {}, {} of them from an earlier run",
                                counted(outcome.computed + outcome.resumed, "trial"), options.output, outcome.resumed));
    if (!outcome.failures.empty())
        fail("Left out of the dataset:\n{}\nMend them and run the same command: the others are not computed again.",
             joined(outcome.failures, "\n"));
}

} // namespace

void addBatchCommands(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<BatchOptions>();
    Command(program, "batch",
            "Run methods over a study on all cores, into one dataset. It resumes where it was stopped")
        .required("STUDY", options->study, "", "The study's folder")
        .required("--output", options->output, "F.h5", "The dataset")
        .option("--method", options->methods, "NAME", "A method to run")
        .option("--set", options->settings, "METHOD.KEY=VALUE", "Sets a parameter")
        .option("--model", options->modelFile, "F.json", "A model of your own for the method suggest")
        .option("--rater", options->raters, "NAME", "A rater to include. The default is everyone")
        .option("--where", options->where, "FIELD=VALUE", whereHelp)
        .option("--shard", options->shard, "I/N", "Runs only the I-th of N parts of the study, for `join`")
        .option("--threads", options->threads, "N", "The default is one for each core")
        .flag("--json", options->json, "Print JSON")
        .onRun([options, &catalog] { runBatchCommand(catalog, *options); });

    auto join = std::make_shared<std::pair<std::vector<std::string>, std::string>>();
    Command(program, "join", "Join datasets, such as the shards of a batch, into one")
        .required("DATASET", join->first, "", "In the order that their trials are to have")
        .required("--output", join->second, "F.h5", "The joined dataset")
        .onRun([join] {
            const std::size_t trials =
                joinDatasets({join->first.begin(), join->first.end()}, join->second, consoleProgress("Joining"));
            printLine(fmt::format("{} written to {}", counted(trials, "trial"), join->second));
        });
}

} // namespace fogscope::cli
