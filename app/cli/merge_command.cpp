#include "app/cli/console.h"
#include "app/cli/rater_input.h"
#include "core/io/csv_output.h"
#include "core/io/files.h"
#include "core/io/result_files.h"
#include "core/io/study/study_store.h"
#include "core/io/trial_store.h"
#include "core/methods/raters/merge.h"
#include "core/model/history.h"
#include "core/model/text.h"

#include <algorithm>

namespace fogscope::cli {
namespace {

struct MergeOptions {
    RaterOptions pairs;
    std::string output;
    bool store = false;
    bool json = false;
};

void storeConsensus(const RaterPair& pair, AnnotationSet consensus)
{
    if (pair.folder.empty())
        throw UsageError("--store needs a stored trial or a study.");
    if (const AnnotationSet* earlier = referenceSet(pair.trial->annotationSets, consensusRater))
        return printWarnings({fmt::format("{} already has a {}, which was left as it is.", pair.name, earlier->rater)});
    consensus.finished = disputesIn(consensus) == 0;
    consensus.events = onRatersClock(*pair.trial, std::move(consensus.events));
    recordChange(consensus, "fogscope-cli",
                 fmt::format("merged the marks of {} and {}", pair.first.rater, pair.second.rater));
    saveAnnotationSet(consensus, pair.folder);
}

void runMerge(const Catalog& catalog, const MergeOptions& options)
{
    std::vector<std::pair<std::string, AnnotationSet>> merged;
    for (const std::string& file : options.pairs.files) {
        if (!options.output.empty() && isSameFile(file, options.output))
            fail("{} holds a rater's own marks. Choose another output.", displayName(file));
    }
    options.pairs.forEachPair(catalog, [&](const RaterPair& pair, const Study& study) {
        if (pair.trial && !options.output.empty())
            refuseSourceAsOutput(*pair.trial, options.output);
        for (const std::string& warning : sharedTasks(pair.first, pair.second, pair.wholeTrial).warnings)
            printWarnings({pair.name + ": " + warning});
        merged.emplace_back(pair.name,
                            AnnotationSet{consensusRater, mergeRaters(pair.first, pair.second, pair.wholeTrial,
                                                                      study.mergeRule, study.labelNames())});
        if (options.store)
            storeConsensus(pair, merged.back().second);
    });

    const bool isOneFile = lowered(options.output).ends_with(".csv");
    if (isOneFile && merged.size() > 1)
        throw UsageError("A CSV file holds one trial. Give a folder as --output.");
    Json json{{"trials", Json::array()}};
    for (auto& [name, consensus] : merged) {
        Json events = Json::array();
        for (const Event& event : consensus.events)
            events.push_back({{"start_s", event.time.startS},
                              {"end_s", event.time.endS},
                              {"label", event.label},
                              {"attributes", event.attributes}});
        json["trials"].push_back({{"trial", name}, {"disputes", disputesIn(consensus)}, {"events", events}});
        if (!options.json)
            printLine(fmt::format("{}: {} agreed, {}", name,
                                  counted(intervalsOf(consensus.events, label::fog).size(), "freeze"),
                                  counted(disputesIn(consensus), "dispute")));
        if (options.output.empty())
            continue;
        if (!isOneFile)
            makeFolder(options.output);
        std::ranges::replace(name, '/', '_');
        replaceFile(isOneFile ? std::filesystem::path(options.output)
                              : std::filesystem::path(options.output) / (name + "_consensus.csv"),
                    toCsv(annotationTable({consensus})));
    }
    if (options.json)
        printLine(toText(json));
}

} // namespace

void addMergeCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<MergeOptions>();
    Command command(program, "merge", "Merge two raters' marks into agreed events and disputes");
    options->pairs.addTo(command);
    command
        .option("--output", options->output, "F.csv",
                "The merged events or, if it does not end in .csv, a folder for each trial's")
        .flag("--store", options->store, "Keep them in each trial that has no consensus yet, for an adjudicator")
        .flag("--json", options->json, "Print JSON")
        .onRun([options, &catalog] { runMerge(catalog, *options); });
}

} // namespace fogscope::cli
