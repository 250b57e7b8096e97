#include "core/workflows/batch.h"

#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/build_info.h"
#include "core/store/annotation_json.h"
#include "core/store/trial_store.h"

#include <algorithm>
#include <mutex>

namespace fogscope {
namespace {

namespace fs = std::filesystem;

/// Changes with anything that would change the trial's part of the dataset.
std::string partName(const StudyTrial& entry, const Trial& stored, const ExportChoices& choices)
{
    Json all{softwareName,
             entry.name,
             entry.subject,
             entry.conditions,
             trialStamp(entry.folder),
             choices.raters,
             choices.rateHz.value_or(0)};
    for (const AnnotationSet& set : stored.annotationSets)
        all.push_back(toJson(set));
    for (const Source* source : stored.sources()) {
        std::error_code ignored;
        all.push_back({fs::file_size(source->path, ignored),
                       fs::last_write_time(source->path, ignored).time_since_epoch().count()});
    }
    for (const auto& [method, parameters] : choices.methods)
        all.push_back({method->info().name, toJson(parameters)});
    return hashText(toText(all)) + ".h5";
}

/// Names are made unique over the whole study, so that every shard gives a trial the same one.
std::vector<StudyTrial> trialsOfShard(std::vector<StudyTrial> trials, Shard shard)
{
    std::vector<std::string> names;
    for (StudyTrial& trial : trials)
        trial.name = names.emplace_back(uniqueName(hdf5::safeName(trial.name), names));
    const auto boundary = [&](std::size_t number) {
        return trials.begin() + std::ptrdiff_t(number * trials.size() / shard.count);
    };
    return {boundary(shard.number - 1), boundary(shard.number)};
}

struct BatchPart {
    fs::path file;
    bool isResumed = false;
    std::string failure;
    std::vector<std::string> warnings;
};

BatchPart makePart(const Readers& readers, const StudyTrial& entry, ExportChoices choices, const fs::path& prefix,
                   const Progress& progress)
{
    BatchPart part;
    part.file = prefix.string() + partName(entry, readTrial(entry.folder, part.warnings), choices);
    part.isResumed = fs::exists(part.file);
    if (part.isResumed)
        return part;
    const Trial trial = openStudyTrial(readers, entry, part.warnings, progress.part(0, 0.3));
    choices.needsEveryRater = false;
    SelectionExport dataset(part.file, choices);
    std::ranges::copy(dataset.add(trial, entry.conditions, progress.part(0.3, 1)), std::back_inserter(part.warnings));
    dataset.commit();
    return part;
}

} // namespace

BatchOutcome runBatch(const Readers& readers, std::vector<StudyTrial> trials, const ExportChoices& choices,
                      const fs::path& output, Shard shard,
                      const std::function<void(std::size_t, std::size_t, const std::string&)>& onTrial,
                      const Progress& progress, const std::string& stamp)
{
    if (shard.number < 1 || shard.number > shard.count)
        fail("There is no shard {} of {}.", shard.number, shard.count);
    const DatasetWriter check(output);
    for (const StudyTrial& entry : trials) {
        std::optional<Trial> stored;
        try {
            std::vector<std::string> warnings;
            stored = readTrial(entry.folder, warnings);
        } catch (const Error&) {
            continue; // It is listed when its turn comes.
        }
        check.refuseSourcesOf(*stored);
    }
    trials = trialsOfShard(std::move(trials), shard);
    const fs::path folder = absolutePath(output).string() + ".parts";
    makeFolder(folder);

    std::vector<BatchPart> parts(trials.size());
    std::mutex mutex;
    std::size_t done = 0;
    forEachInParallel(
        trials.size(),
        [&](std::size_t i, const Progress& step) {
            try {
                parts[i] = makePart(readers, trials[i], choices, folder / hashText(stamp).substr(0, 8), step);
            } catch (const Cancelled&) {
                throw;
            } catch (const std::exception& error) {
                parts[i].failure = fmt::format("{}: {}", trials[i].name, error.what());
            }
            const std::lock_guard lock(mutex);
            if (onTrial)
                onTrial(++done, trials.size(), trials[i].name);
        },
        progress.part(0, 0.95));

    BatchOutcome outcome;
    std::vector<fs::path> files;
    for (const BatchPart& part : parts) {
        std::ranges::copy(part.warnings, std::back_inserter(outcome.warnings));
        if (!part.failure.empty()) {
            outcome.failures.push_back(part.failure);
            continue;
        }
        files.push_back(part.file);
        ++(part.isResumed ? outcome.resumed : outcome.computed);
    }
    if (files.empty() && !outcome.failures.empty())
        fail("No trial could be run, so nothing was written. {}", outcome.failures.front());
    joinDatasets(files, output, progress.part(0.95, 1));
    if (std::error_code ignored; outcome.failures.empty())
        fs::remove_all(folder, ignored);
    return outcome;
}

std::size_t joinDatasets(const std::vector<fs::path>& parts, const fs::path& output, const Progress& progress)
{
    DatasetWriter writer(output);
    std::size_t trials = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        progress.report(double(i) / double(parts.size()));
        trials += writer.addTrialsOf(parts[i]);
    }
    writer.commit();
    return trials;
}

} // namespace fogscope
