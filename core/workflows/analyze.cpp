#include "core/workflows/analyze.h"

#include "core/formats/result_files.h"
#include "core/store/settings_file.h"
#include "core/workflows/output_guard.h"

namespace fogscope {
namespace {

void writeAnalysis(const Result& result, const Trial& trial, const std::filesystem::path& folder, const Study& study,
                   WarningLog& log)
{
    for (const std::string& name : resultFileNames(result)) {
        refuseSourceAsOutput(trial, folder / name);
        refuseStoredData(folder / name, study);
    }
    if (std::error_code ignored; std::filesystem::exists(folder / "summary.json", ignored))
        log.add(say("{} holds an earlier result. Any table of it that this method does not write is left there.",
                    folder.string()));
    writeResultFiles(result, trial, folder);
}

} // namespace

Analysis analyzeTrial(const Catalog& catalog, const MethodRequest& request, const std::filesystem::path& folder,
                      const Monitor& monitor)
{
    WarningLog log(monitor);
    const TrialSelection selection(catalog, request.trials, log);
    const MethodSetup setup = setUpMethod(catalog, selection.study(), request.method, log);
    const SelectedTrial one = selection.single(monitor.progress);
    const Parameters& parameters = setup.parametersFor(one.isOpen);
    // Whose marks count is worth a warning only if the method uses them.
    const CountedMarks marks = setup.method->usesEvents(parameters)
                                   ? selection.marksOf(one, request.raters)
                                   : countedMarks(selection.setsOf(one, request.raters), {request.raters});
    Result result = runMethod(*setup.method, methodInputOf(one.trial, marks), parameters, one.progress);
    log.addAll(result.notes);
    if (!folder.empty())
        writeAnalysis(result, one.trial, folder, selection.study(), log);
    return {one.trial, setup.method->info().title, std::move(result), log.all()};
}

Calibration calibrateOnTrial(const Catalog& catalog, const MethodRequest& request, const std::filesystem::path& file,
                             const Monitor& monitor)
{
    WarningLog log(monitor);
    const TrialSelection selection(catalog, request.trials, log);
    const MethodSetup setup = setUpMethod(catalog, selection.study(), request.method, log);
    const SelectedTrial one = selection.single(monitor.progress);
    if (!file.empty()) {
        refuseSourceAsOutput(one.trial, file);
        refuseRecordedData(catalog.readers, file, selection.study());
    }
    const Parameters fitted =
        calibrateMethod(*setup.method, methodInputOf(one.trial, selection.marksOf(one, request.raters)),
                        setup.parametersFor(one.isOpen), one.progress);
    if (!file.empty())
        writeSettings(file, setup.method->info(), fitted);
    return {one.trial.name, setup.method->info(), fitted, log.all()};
}

} // namespace fogscope
