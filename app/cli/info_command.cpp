#include "app/cli/console.h"
#include "app/cli/input.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/json.h"
#include "core/video/video_index.h"

namespace fogscope::cli {
namespace {

struct InfoOptions {
    std::vector<std::string> files;
    bool json = false;
    InputFlags input;
};

Json streamJson(const Stream& stream)
{
    Json channels = Json::array();
    for (const Channel& channel : stream.channels) {
        channels.push_back({{"name", channel.name},
                            {"unit", channel.unit},
                            {"site", nameOf(channel.role.site)},
                            {"side", nameOf(channel.role.side)},
                            {"quantity", nameOf(channel.role.quantity)},
                            {"axis", nameOf(channel.role.axis)}});
    }
    return {{"name", stream.name},
            {"rate_hz", stream.rateHz},
            {"samples", stream.size()},
            {"gaps", stream.stretches.size() - 1},
            {"channels", channels}};
}

Json infoJson(const OpenedTrial& opened)
{
    const Trial& trial = opened.trial;
    Json json{{"name", trial.name},
              {"subject", trial.subject},
              {"simulated", trial.simulated},
              {"start_s", trial.span().startS},
              {"duration_s", trial.span().durationS()}};
    json["streams"] = json["videos"] = json["events"] = Json::array();
    for (const Stream& stream : placedStreams(trial))
        json["streams"].push_back(streamJson(stream));
    for (const VideoSource& video : trial.videos) {
        json["videos"].push_back({{"name", displayName(video.path)},
                                  {"frames", video.frames.size()},
                                  {"duration_s", video.frames.endS},
                                  {"offset_s", video.clock.offsetS}});
        for (const Source& chapter : video.chapters)
            json["videos"].back()["chapters"].push_back(
                {{"name", displayName(chapter.path)}, {"start_s", chapter.clock.offsetS}});
    }
    for (const AnnotationSet& set : placedAnnotations(trial)) {
        for (const Event& event : set.events) {
            json["events"].push_back({{"start_s", event.time.startS},
                                      {"end_s", event.time.endS},
                                      {"label", event.label},
                                      {"rater", set.rater},
                                      {"attributes", event.attributes},
                                      {"note", event.note}});
        }
    }
    json["warnings"] = opened.warnings;
    return json;
}

void printInfo(const Trial& trial)
{
    printLine(fmt::format("{}{}: {:.3f} s{}", trial.name, trial.simulated ? " (simulated)" : "",
                          trial.span().durationS(), trial.subject.empty() ? "" : ", subject " + trial.subject));
    for (const Stream& stream : placedStreams(trial)) {
        printLine(
            fmt::format("Stream {}: {} at {:.6g} Hz", stream.name, counted(stream.size(), "sample"), stream.rateHz));
        for (const Channel& channel : stream.channels) {
            printLine(fmt::format("  {:<24} {:<6} {:<12} {:<17} {}", channel.name, channel.unit,
                                  describePlace(channel.role), describe(channel.role.quantity),
                                  nameOf(channel.role.axis)));
        }
    }
    for (const VideoSource& video : trial.videos) {
        printLine(fmt::format("Video {}: {}, {:.3f} s, starting at {:.3f} s", displayName(video.path),
                              counted(video.frames.size(), "frame"), video.frames.endS, video.clock.offsetS));
        for (const Source& chapter : video.chapters)
            printLine(
                fmt::format("  continued by {} after {:.3f} s", displayName(chapter.path), chapter.clock.offsetS));
    }
    for (const AnnotationSet& set : placedAnnotations(trial)) {
        const FreezeSummary summary = summarizeFreezes(set.events, trial.spanRatedBy(set));
        printLine(fmt::format("Rater {}: {}, {:.1f} % time frozen", set.rater, counted(summary.freezes, "freeze"),
                              summary.percentFrozen()));
        for (const Event& event : set.events)
            printLine(fmt::format("  {:<5} {:10.3f} {:10.3f}", event.label, event.time.startS, event.time.endS));
    }
}

void runInfo(const Catalog& catalog, InfoOptions options)
{
    OpenedTrial opened;
    std::vector<std::string> trials;
    try {
        opened = openFiles(catalog.readers, {options.files.begin(), options.files.end()}, options.input.options(),
                           consoleProgress("Reading"));
    } catch (const Question& question) {
        if (question.about != Question::About::Part)
            throw;
        trials = question.choices;
        options.input.trial = trials.front();
        opened = openFiles(catalog.readers, {options.files.begin(), options.files.end()}, options.input.options(),
                           consoleProgress("Reading"));
        opened.warnings.push_back(withWayOut(question) + " This is the first.");
    }
    printWarnings(opened.warnings);
    if (!options.json) {
        printInfo(opened.trial);
        return;
    }
    Json json = infoJson(opened);
    if (!trials.empty())
        json["trials"] = trials;
    printLine(toText(json));
}

} // namespace

void addInfoCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<InfoOptions>();
    Command command(program, "info", "Describe a file: its streams, channels, video and events");
    command.required("FILE", options->files, "", "Several files are taken as one trial")
        .flag("--json", options->json, "Print JSON");
    options->input.addTo(command);
    command.onRun([options, &catalog] { runInfo(catalog, *options); });
}

} // namespace fogscope::cli
