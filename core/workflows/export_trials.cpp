#include "core/workflows/export_trials.h"

#include "core/base/files.h"
#include "core/formats/csv_output.h"
#include "core/formats/elan/eaf_writer.h"
#include "core/formats/result_files.h"
#include "core/workflows/output_guard.h"

namespace fogscope {
namespace {

std::vector<MethodSetup> setUpAll(const Catalog& catalog, const Study& study, const std::vector<MethodChoice>& choices,
                                  WarningLog& log)
{
    std::vector<MethodSetup> setups;
    setups.reserve(choices.size());
    for (const MethodChoice& choice : choices)
        setups.push_back(setUpMethod(catalog, study, choice, log));
    return setups;
}

decltype(ExportChoices::methods) methodsToRun(const std::vector<MethodSetup>& setups, bool isOpenTrial)
{
    decltype(ExportChoices::methods) methods;
    for (const MethodSetup& setup : setups)
        methods.emplace_back(setup.method, setup.parametersFor(isOpenTrial));
    return methods;
}

void refuseEarlierKey(const ExportRequest& request)
{
    if (request.keyFile.empty())
        return;
    if (absolutePath(request.keyFile) == absolutePath(request.output))
        throw BadRequest(say("The key and the dataset need different names."));
    if (std::error_code ignored; std::filesystem::exists(request.keyFile, ignored))
        fail("{} already exists. A key cannot be rebuilt, so it is never replaced. Choose another name.",
             displayName(request.keyFile));
}

/// The key comes first, so that there is never a dataset whose people cannot be traced.
void commitWithKey(SelectionExport& dataset, const ExportRequest& request)
{
    refuseEarlierKey(request);
    if (!request.keyFile.empty())
        replaceFile(request.keyFile, toCsv(dataset.key()));
    try {
        dataset.commit();
    } catch (const Error&) {
        std::error_code ignored;
        std::filesystem::remove(request.keyFile, ignored);
        throw;
    }
}

} // namespace

ExportResult exportDataset(const Catalog& catalog, const ExportRequest& request, const Monitor& monitor)
{
    WarningLog log(monitor);
    const TrialSelection selection(catalog, request.trials, log);
    const std::vector<MethodSetup> setups = setUpAll(catalog, selection.study(), request.methods, log);
    refuseEarlierKey(request);
    refuseRecordedData(catalog.readers, request.output, selection.study());
    const std::string& onlyRater = request.trials.onlyRater;
    const bool isPlainCopy = !selection.isStudy() && !request.rateHz && !request.anonymous;
    SelectionExport dataset(request.output, {.raters = onlyRater.empty() ? request.raters : std::vector{onlyRater},
                                             .rateHz = request.rateHz,
                                             .anonymous = request.anonymous,
                                             .vocabulary = selection.study().vocabulary,
                                             .needsEveryRater = onlyRater.empty(),
                                             .needsEveryMethod = isPlainCopy && !request.trials.paths.empty()});
    ExportResult result;
    selection.forEach(
        [&](const SelectedTrial& each) {
            if (isPlainCopy)
                selection.setsOf(each, request.raters);
            dataset.setMethods(methodsToRun(setups, each.isOpen));
            log.addAll(dataset.add(each.trial, each.entry.conditions, each.progress));
            result.trials.push_back(each.trial.name);
        },
        monitor.progress);
    commitWithKey(dataset, request);
    result.warnings = log.all();
    return result;
}

ExportResult exportEvents(const Catalog& catalog, const ExportRequest& request, EventFormat format,
                          const Monitor& monitor)
{
    WarningLog log(monitor);
    const TrialSelection selection(catalog, request.trials, log);
    std::optional<SelectedTrial> only;
    selection.forEach(
        [&](const SelectedTrial& each) {
            if (only)
                throw BadRequest(say("A file of events holds one trial. Export several to HDF5."));
            only = each;
        },
        monitor.progress);
    const Trial& trial = only.value().trial;
    const std::vector<AnnotationSet> sets = chooseRaters(only.value().sets, request.raters);
    refuseSourceAsOutput(trial, request.output);
    refuseRecordedData(catalog.readers, request.output, selection.study());
    monitor.progress.check();
    if (format == EventFormat::Elan)
        log.addAll(elan::writeEaf(trial, sets, request.output));
    else
        replaceFile(request.output, toCsv(annotationTable(sets)));
    return {{trial.name}, allEvents(sets).size(), sets.size(), log.all()};
}

BatchOutcome exportInBatch(const Catalog& catalog, const ExportRequest& request, Shard shard,
                           const std::function<void(std::size_t, std::size_t, const std::string&)>& onTrial,
                           const Monitor& monitor)
{
    WarningLog log(monitor);
    const TrialSelection selection(catalog, request.trials, log);
    const std::vector<MethodSetup> setups = setUpAll(catalog, selection.study(), request.methods, log);
    refuseRecordedData(catalog.readers, request.output, selection.study());
    std::string models;
    for (const MethodSetup& setup : setups)
        models += setup.modelHash;
    BatchOutcome outcome = runBatch(catalog.readers, selection.entries(), {request.raters, methodsToRun(setups, false)},
                                    request.output, shard, onTrial, monitor.progress, models);
    log.addAll(outcome.warnings);
    outcome.warnings = log.all();
    return outcome;
}

} // namespace fogscope
