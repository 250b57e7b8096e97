#include "app/cli/console.h"
#include "app/cli/rater_input.h"
#include "core/formats/json.h"
#include "core/methods/raters/agreement.h"

namespace fogscope::cli {
namespace {

struct AgreeOptions {
    PairFlags pairs;
    bool json = false;
};

Json agreementJson(const Agreement& agreement, Json json)
{
    for (const auto& [name, value] : agreement.measures())
        json[name] = toJson(Cell(value));
    return json;
}

void printAgreement(const PairedTrials& paired, const Table& reliability)
{
    printLine(fmt::format("Agreement on FOG of {} and {}", paired.raters[0], paired.raters[1]));
    for (const auto& [name, value] : paired.pooled().measures())
        printLine(fmt::format("  {:<28}{:>9}", name, toDisplayText(value)));
    for (std::size_t row = 0; row < reliability.rows.size(); ++row) {
        const auto text = [&](const char* column) { return toDisplayText(reliability.cell(row, column)); };
        printLine(fmt::format("  {:<28}{:>9}  {} to {}", text("measure"), text("value"), text("low"), text("high")));
    }
}

void runAgree(const Catalog& catalog, const AgreeOptions& options)
{
    const AgreementResult result =
        measureAgreement(catalog, options.pairs.request(), consoleMonitor("Comparing raters"));
    const std::vector<PairedTrials>& pairs = result.pairs;
    if (pairs.empty())
        fail("There is no pair of raters' marks to compare.");
    if (pairs.size() > 1)
        throw RatersNotNamed(fmt::format("There are {} pairs of raters. Name two raters.", pairs.size()));
    const PairedTrials& paired = pairs.front();
    const Table reliability = paired.trials.size() > 1 ? paired.reliability() : Table();
    if (!options.json) {
        printAgreement(paired, reliability);
        return;
    }
    Json json = agreementJson(paired.pooled(), {{"raters", paired.raters}});
    for (std::size_t row = 0; row < reliability.rows.size(); ++row) {
        for (const char* column : {"value", "low", "high"})
            json[std::get<std::string>(reliability.cell(row, "measure"))][column] =
                toJson(reliability.cell(row, column));
    }
    for (const auto& [name, agreement] : paired.trials)
        json["trials"].push_back(agreementJson(agreement, {{"trial", name}}));
    json["warnings"] = result.warnings;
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
