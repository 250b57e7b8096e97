#include "app/cli/console.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/formats/json.h"
#include "core/store/study_store.h"

#include "app/cli/input.h"
#include "core/base/files.h"
#include "core/workflows/export_trials.h"
#include "core/workflows/output_guard.h"
#include <regex>

namespace fogscope::cli {
namespace {

struct BatchOptions {
    std::string study;
    std::string output;
    MethodListFlags methods;
    std::vector<std::string> raters;
    TrialFlags filter;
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
    const BatchOutcome outcome = exportInBatch(catalog,
                                               {{.paths = {options.study}, .where = options.filter.where},
                                                options.output,
                                                options.raters,
                                                options.methods.choices(catalog)},
                                               shard,
                                               [](std::size_t done, std::size_t of, const std::string& trial) {
                                                   printError(fmt::format("[{}/{}] {}", done, of, trial));
                                               },
                                               {quietProgress(), consoleMonitor({}).onWarning});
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
    Command command(program, "batch",
                    "Run methods over a study on all cores, into one dataset. It resumes where it was stopped");
    command.required("STUDY", options->study, "", "The study's folder")
        .required("--output", options->output, "F.h5", "The dataset");
    options->methods.addTo(command);
    options->filter.addWhereTo(command);
    command
        .option("--rater", options->raters, "NAME", "A rater to include. The default is everyone")

        .option("--shard", options->shard, "I/N", "Runs only the I-th of N parts of the study, for `join`")
        .option("--threads", options->threads, "N", "The default is one for each core")
        .flag("--json", options->json, "Print JSON")
        .onRun([options, &catalog] { runBatchCommand(catalog, *options); });

    auto join = std::make_shared<std::pair<std::vector<std::string>, std::string>>();
    Command(program, "join", "Join datasets, such as the shards of a batch, into one")
        .required("DATASET", join->first, "", "In the order that their trials are to have")
        .required("--output", join->second, "F.h5", "The joined dataset")
        .onRun([join, &catalog] {
            refuseRecordedData(catalog.readers, join->second);
            const std::size_t trials =
                joinDatasets({join->first.begin(), join->first.end()}, join->second, consoleProgress("Joining"));
            printLine(fmt::format("{} written to {}", counted(trials, "trial"), join->second));
        });
}

} // namespace fogscope::cli
