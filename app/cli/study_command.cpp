#include "app/cli/command.h"
#include "app/cli/console.h"
#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/json.h"

#include "core/workflows/make_study.h"
#include <algorithm>

namespace fogscope::cli {
namespace {

struct StudyOptions {
    std::string folder;
    std::string output;
    std::string site;
    bool json = false;
};

std::vector<std::string> fileNamesOf(const std::vector<std::filesystem::path>& paths)
{
    std::vector<std::string> names(paths.size());
    std::ranges::transform(paths, names.begin(), displayName);
    return names;
}

void runStudy(const Catalog& catalog, const StudyOptions& options)
{
    const Site site = asBadRequest([&] { return roleFromNames(options.site, "", "other", "").site; });
    const std::vector<ProposedTrial> takes = proposeTrials(catalog.readers, options.folder, consoleProgress("Pairing"));
    if (takes.empty())
        fail("{} has no recordings or videos.", displayName(options.folder));
    Json json{{"trials", Json::array()}};
    for (const ProposedTrial& take : takes) {
        const char* how = take.pairedBy == ProposedTrial::PairedBy::Name   ? "name"
                          : take.pairedBy == ProposedTrial::PairedBy::Time ? "time"
                                                                           : "";
        json["trials"].push_back({{"name", take.entry.name},
                                  {"subject", take.entry.subject},
                                  {"conditions", take.entry.conditions},
                                  {"recordings", fileNamesOf(take.recordings)},
                                  {"videos", fileNamesOf(take.videos)},
                                  {"paired_by", how}});
        if (!options.json)
            printLine(fmt::format("{:<12} {}  {}{}{}", take.entry.subject, joined(fileNamesOf(take.recordings), ", "),
                                  joined(fileNamesOf(take.videos), ", "), *how != 0 ? "  by " : "", how));
    }
    if (!options.output.empty()) {
        const Study study = addTakesToStudy(catalog, {options.output, options.folder, takes, site},
                                            consoleMonitor("Reading the trials"))
                                .study;
        json["study"] = options.output;
        if (!options.json)
            printLine(fmt::format("The study in {} has {}.", options.output, counted(study.trials.size(), "trial")));
    }
    if (options.json)
        printLine(toText(json));
}

} // namespace

void addStudyCommand(CLI::App& program, const Catalog& catalog)
{
    auto options = std::make_shared<StudyOptions>();
    Command(program, "study", "Pair a folder's recordings and videos into trials, and make a study of them")
        .required("FOLDER", options->folder, "", "The files, in it or in folders under it")
        .option("--output", options->output, "DIR",
                "The study to make or add to, which may be FOLDER. Without it, the pairs are only listed")
        .option("--site", options->site, "SITE",
                "Where the sensors are, if the files do not say: foot, shank, thigh, lumbar...")
        .flag("--json", options->json, "Print JSON")
        .onRun([options, &catalog] { runStudy(catalog, *options); });
}

} // namespace fogscope::cli
