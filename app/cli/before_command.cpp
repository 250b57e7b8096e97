#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/base/text.h"
#include "core/workflows/before_events.h"

namespace fogscope::cli {
namespace {

struct BeforeOptions {
    TrialFlags trials;
    MethodFlags method;
    std::vector<std::string> tracks;
    std::string output;
    std::string label = label::fog;
    std::string against = controlKind;
    std::string align = "onset";
    std::optional<double> spanS;
    std::optional<double> lastS;
    std::int64_t seed = 1;
    bool allWalking = false;
    bool looksAhead = false;
    bool detectsTurns = false;
    bool matchesTurns = false;
    bool json = false;
};

BeforeRequest beforeRequest(const BeforeOptions& options)
{
    if (options.align != "onset" && options.align != "slt")
        throw UsageError("--align takes onset or slt.");
    const MethodRequest run = options.method.requestOn(options.trials);
    BeforeRequest request{
        .trials = run.trials,
        .raters = run.raters,
        .label = options.label,
        .comparedWith = options.against,
        .span = {options.spanS.value_or(12), options.looksAhead ? 2.0 : 0.0, options.lastS.value_or(2)},
        .cleanOnly = !options.allWalking,
        .looksAhead = options.looksAhead,
        .alignsAtSlt = options.align == "slt",
        .turns = options.detectsTurns ? TurnSource::MarkedAndDetected : TurnSource::Marked,
        .matchesTurns = options.matchesTurns,
        .seed = std::uint64_t(options.seed),
        .folder = options.output};
    if (run.method.name == request.sltMethod.name)
        request.sltMethod = run.method;
    for (const std::string& track : options.tracks)
        request.tracks.push_back({run.method, track});
    return request;
}

void runBefore(const Catalog& catalog, const BeforeOptions& options)
{
    const BeforeResult result = compareBeforeEvents(catalog, beforeRequest(options), consoleMonitor("Aligning events"));
    if (options.json) {
        printLine(toText(result.summary));
        return;
    }
    printLine(fmt::format("The change before {} minus that before {}, in {}, written to {}", options.label,
                          options.against, counted(result.trialsUsed, "trial"), options.output));
    for (std::size_t i = 0; i < result.tracks.size(); ++i) {
        const GroupComparison& found = result.comparisons[i];
        printLine(fmt::format("  {}: {} (95 % interval {} to {}), p = {}; {}, {} against {}", result.tracks[i].name,
                              toDisplayText(found.difference.value), toDisplayText(found.difference.low),
                              toDisplayText(found.difference.high), toDisplayText(found.p),
                              counted(found.people, "subject"), counted(found.events, "event"), found.controls));
    }
    for (std::size_t row = 0; row < result.slt.rows.size(); ++row)
        printLine(fmt::format("  {:<26}{:>9}", toDisplayText(result.slt.cell(row, "measure")),
                              toDisplayText(result.slt.cell(row, "value"))));
}

} // namespace

void addBeforeCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<BeforeOptions>();
    Command command(program, "before", "Test whether a track changes before freezes more than before controls");
    command
        .option("--method", options->method.name, "NAME",
                "The method whose track it is. Without one, it is a recorded channel")
        .required("--track", options->tracks, "NAME", "A column of the method's tracks. It can be given more than once")
        .required("--output", options->output, "DIR", "The folder for the traces, the changes and the summary")
        .option("--label", options->label, "LABEL", "The events. The default is FOG")
        .option("--against", options->against, "KIND",
                "What to compare them with: control, the default, or a label such as turn or VOL")
        .option("--span", options->spanS, "S", "How long before the onset to look. The default is 12")
        .option("--last", options->lastS, "S", "The last seconds, whose change is tested. The default is 2")
        .option("--align", options->align, "AT", "onset, the default, or slt, which also gives the lead statistics")
        .option("--seed", options->seed, "N", "The seed of the controls and the test. The default is 1")
        .flag("--all-walking", options->allWalking, "Keep events that closely follow another, or standing")
        .flag("--look-ahead", options->looksAhead, "Use tracks whose windows see past the onset. It gives no p-value")
        .flag("--detect-turns", options->detectsTurns, "Add detected turns to the marked ones")
        .flag("--match-turns", options->matchesTurns, "Draw the controls of an event in a turn from turns")
        .flag("--json", options->json, "Print the summary as JSON");
    options->method.addSettingsTo(command);
    options->trials.addWhereTo(command);
    options->trials.addTo(command, "A study, or trials");
    command.onRun([options, &catalog] { runBefore(catalog, *options); });
}

} // namespace fogscope::cli
