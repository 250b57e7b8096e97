// The names that only installed headers still have behave as in release 0.1, against which this program also passes.
// Usage: old-names SAMPLES OUTPUT_FOLDER

#include <core/io/cache.h>
#include <core/io/study/batch.h>
#include <core/io/study/study_store.h>
#include <core/io/trial_store.h>
#include <core/methods/suggest/method.h>
#include <core/report/report.h>

namespace {

namespace fs = std::filesystem;
using namespace fogscope;

int failures = 0;

void expect(bool holds, const char* fact)
{
    if (!holds) {
        fmt::print(stderr, "It is not so that {}.\n", fact);
        ++failures;
    }
}

void checkCircularityWarning()
{
    const std::vector<Event> marks{{.label = "FOG", .provenance = Provenance{{"overlay:fi"}, true}}, {.label = "FOG"}};
    expect(circularityWarning(marks, "FOG", "fi") ==
               "1 of 2 FOG marks were made while looking at fi, and so cannot validate it.",
           "an overlay that was on screen is warned of");
    expect(circularityWarning(marks, "FOG", suggestingMethod).has_value(), "a suggestion is warned of");
    expect(!circularityWarning(marks, "FOG", "pfog"), "another method is not warned of");
}

void checkCohortAndReport(const fs::path& samples, const fs::path& output)
{
    const Study study = readStudy(samples / "v2/study");
    Cohort cohort{.readers = coreReaders(), .trials = study.trials, .open = Trial{}, .openFolder = "in memory"};
    cohort.trials.push_back({.folder = samples / "missing.fogscope", .name = "missing"});
    cohort.trials.push_back({.folder = "in memory", .name = "open", .subject = "P02"});
    Report report("Sample", study);
    std::string visited;
    const auto leftOut = cohort.forEach([&](const Trial& trial, const StudyTrial& entry, const Progress&) {
        visited += fmt::format("{} {} {};", trial.name, trial.subject, trial.recordings.size());
        if (!trial.recordings.empty())
            report.add(trial, entry);
    });
    expect(visited == "walk P01 1;open P02 0;", "a cohort gives stored and open trials as they are listed");
    expect(leftOut.size() == 1 && leftOut[0].starts_with("missing was left out."), "a missing trial is left out");
    writeReport(report, output);
    expect(fs::exists(output / "report.pdf"), "a report is written");
}

} // namespace

int main(int /*argc*/, char** argv)
{
    const fs::path samples = argv[1];
    checkCircularityWarning();
    checkCohortAndReport(samples, argv[2]);
    expect(drawsOn(samples / "v1/walk.fogscope", samples / "v1/walk.csv"), "a trial uses its recording");
    expect(!drawsOn(samples / "v1/walk.fogscope", samples / "v1/walk.h5"), "a trial uses no other file");
    expect(!cacheFolder().empty(), "there is a cache folder");
    return failures;
}
