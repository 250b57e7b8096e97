#include "core/workflows/report_trials.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/result_files.h"
#include "core/workflows/output_guard.h"
#include "core/workflows/report_files.h"

#include <algorithm>

namespace fogscope {
namespace {

std::string reportTitle(const ReportRequest& request, const TrialSelection& selection)
{
    const TrialQuery& query = request.trials;
    if (!request.title.empty())
        return request.title;
    if (selection.isStudy())
        return query.where.empty() ? selection.study().name : selection.study().name + ": " + joined(query.where, ", ");
    if (query.paths.size() > 1)
        return say("Freezing of gait");
    return query.paths.empty() ? query.open->trial.name : absolutePath(query.paths.front()).stem().string();
}

} // namespace

ReportResult reportOnTrials(const Catalog& catalog, const ReportRequest& request, const Monitor& monitor)
{
    WarningLog log(monitor);
    const TrialSelection selection(catalog, request.trials, log);
    Report report(reportTitle(request, selection), selection.study(), request.rater);
    std::vector<std::filesystem::path> files;
    for (const Table& table : report.tables())
        refuseStoredData(files.emplace_back(request.folder / (table.name + ".csv")), selection.study());
    selection.forEach(
        [&](const SelectedTrial& each) {
            for (const std::filesystem::path& file : files)
                refuseSourceAsOutput(each.trial, file);
            report.add(each.trial, each.entry, each.sets);
        },
        monitor.progress.part(0, 0.8));
    if (!request.rater.empty() && std::ranges::count(report.trials(), request.rater, &ReportedTrial::rater) == 0)
        fail("None of the trials has a rater \"{}\".", request.rater);
    for (const PairedTrials& pair : report.pairs()) {
        if (const auto warning = pair.pooled().noFreezeWarning())
            log.add(fmt::format("{} and {}: {}", pair.raters[0], pair.raters[1], *warning));
    }
    report.addNotes(log.all());
    log.addAll(report.notes());
    writeReport(report, request.folder, monitor.progress.part(0.8, 1));
    return {report.trials().size(), bySubject(report).size(), log.all()};
}

} // namespace fogscope
