#include "app/cli/console.h"
#include "app/cli/rater_input.h"
#include "core/base/text.h"

#include "core/formats/json.h"
#include <algorithm>

namespace fogscope::cli {
namespace {

struct MergeOptions {
    PairFlags pairs;
    std::string output;
    bool store = false;
    bool json = false;
};

void runMerge(const Catalog& catalog, const MergeOptions& options)
{
    const MergeResult merged = mergeMarks(
        catalog, {options.pairs.request(), options.output, options.store, "fogscope-cli"}, consoleMonitor("Merging"));
    Json json{{"trials", Json::array()}};
    for (const auto& [name, consensus] : merged.trials) {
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
