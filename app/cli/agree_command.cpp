#include "app/cli/console.h"
#include "app/cli/rater_input.h"
#include "core/io/json.h"
#include "core/methods/raters/agreement.h"

namespace fogscope::cli {
namespace {

struct AgreeOptions {
    RaterOptions pairs;
    bool json = false;
};

Json agreementJson(const Agreement& agreement, Json json)
{
    for (const auto& [name, value] : agreement.measures())
        json[name] = toJson(Cell(value));
    return json;
}

void runAgree(const Catalog& catalog, const AgreeOptions& options)
{
    PairedTrials paired;
    options.pairs.forEachPair(catalog, [&](const RaterPair& pair, const Study& study) {
        const std::array raters{pair.first.rater, pair.second.rater};
        if (pair.trial && !paired.trials.empty() && raters != paired.raters)
            fail("{} has other raters than {}. Name two with --rater.", pair.name, paired.trials.front().first);
        paired.raters = raters;
        for (const std::string& warning :
             paired.trials
                 .emplace_back(pair.name, agreementOf(pair.first, pair.second, pair.wholeTrial, study.mergeRule))
                 .second.warnings)
            printWarnings({pair.name + ": " + warning});
    });
    const Table reliability = paired.trials.size() > 1 ? paired.reliability() : Table();
    if (!options.json) {
        printLine(fmt::format("Agreement on FOG of {} and {}", paired.raters[0], paired.raters[1]));
        for (const auto& [name, value] : paired.pooled().measures())
            printLine(fmt::format("  {:<28}{:>9}", name, toDisplayText(value)));
        for (const auto& row : reliability.rows)
            printLine(fmt::format("  {:<28}{:>9}  {} to {}", toDisplayText(row[0]), toDisplayText(row[1]),
                                  toDisplayText(row[2]), toDisplayText(row[3])));
        return;
    }
    Json json = agreementJson(paired.pooled(), {{"raters", paired.raters}});
    for (const auto& row : reliability.rows)
        json[std::get<std::string>(row[0])] = {
            {"value", toJson(row[1])}, {"low", toJson(row[2])}, {"high", toJson(row[3])}};
    for (const auto& [name, agreement] : paired.trials)
        json["trials"].push_back(agreementJson(agreement, {{"trial", name}}));
    printLine(toText(json));
}

} // namespace

void addAgreeCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<AgreeOptions>();
    Command command(program, "agree", "Measure how far two raters agree on FOG");
    options->pairs.addTo(command);
    command.flag("--json", options->json, "Print JSON").onRun([options, &catalog] { runAgree(catalog, *options); });
}

} // namespace fogscope::cli
