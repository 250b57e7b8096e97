#include "core/workflows/compare_raters.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/csv_output.h"
#include "core/formats/result_files.h"
#include "core/methods/raters/merge.h"
#include "core/model/change_history.h"
#include "core/store/study_store.h"
#include "core/store/trial_store.h"
#include "core/workflows/output_guard.h"

#include <algorithm>

namespace fogscope {
namespace {

void storeConsensus(const RaterPair& pair, AnnotationSet consensus, const std::string& author, WarningLog& log)
{
    if (!pair.source || pair.source->entry.folder.empty())
        throw BadRequest(say("A consensus can be stored only in a stored trial or a study."));
    const Trial& trial = pair.source->trial;
    if (const AnnotationSet* earlier = referenceSet(trial.annotationSets, consensusRater)) {
        log.add(say("{} already has a {}, which was left as it is.", pair.name, earlier->rater));
        return;
    }
    consensus.finished = disputesIn(consensus) == 0;
    consensus.events = onRatersClock(trial, std::move(consensus.events));
    recordChange(consensus, author, fmt::format("merged the marks of {} and {}", pair.first.rater, pair.second.rater));
    saveAnnotationSet(consensus, pair.source->entry.folder);
}

void writeMerged(const Readers& readers, const MergeResult& merged, const std::filesystem::path& output)
{
    const bool isOneFile = lowered(output.string()).ends_with(".csv");
    if (isOneFile && merged.trials.size() > 1)
        throw BadRequest(say("A CSV file holds one trial. Give a folder as the output."));
    if (!isOneFile)
        makeFolder(output);
    for (auto [name, consensus] : merged.trials) {
        std::ranges::replace(name, '/', '_');
        const std::filesystem::path file = isOneFile ? output : output / (name + "_consensus.csv");
        refuseRecordedData(readers, file);
        replaceFile(file, toCsv(annotationTable({consensus})));
    }
}

} // namespace

AgreementResult measureAgreement(const Catalog& catalog, const PairRequest& request, const Monitor& monitor)
{
    WarningLog log(monitor);
    std::map<std::array<std::string, 2>, PairedTrials> byRaters;
    forEachPair(catalog, request, log, monitor.progress, [&](const RaterPair& pair, const Study& study) {
        const std::array raters{pair.first.rater, pair.second.rater};
        // Two folders of files are one pair of raters, whatever each file calls them.
        PairedTrials& paired = byRaters[pair.source ? raters : std::array<std::string, 2>()];
        paired.raters = raters;
        paired.trials.emplace_back(pair.name, agreementOf(pair.first, pair.second, pair.wholeTrial, study.mergeRule));
        log.addAbout(pair.name, paired.trials.back().second.warnings);
    });
    for (const auto& entry : byRaters) {
        if (const auto warning = entry.second.pooled().noFreezeWarning())
            log.add(*warning);
    }
    AgreementResult result{.warnings = log.all()};
    for (auto& entry : byRaters)
        result.pairs.push_back(std::move(entry.second));
    return result;
}

MergeResult mergeMarks(const Catalog& catalog, const MergeRequest& request, const Monitor& monitor)
{
    for (const std::filesystem::path& file : request.pairs.trials.paths) {
        if (!request.output.empty() && isSameFile(file, request.output))
            fail("{} holds a rater's own marks. Choose another output.", displayName(file));
    }
    WarningLog log(monitor);
    MergeResult result;
    forEachPair(catalog, request.pairs, log, monitor.progress, [&](const RaterPair& pair, const Study& study) {
        if (pair.raterCount > 2)
            throw RatersNotNamed(say("{} has {} raters. Name two.", pair.name, pair.raterCount));
        if (pair.source && !request.output.empty())
            refuseSourceAsOutput(pair.source->trial, request.output);
        log.addAbout(pair.name, sharedTasks(pair.first, pair.second, pair.wholeTrial).warnings);
        result.trials.emplace_back(pair.name,
                                   AnnotationSet{consensusRater, mergeRaters(pair.first, pair.second, pair.wholeTrial,
                                                                             study.mergeRule, study.labelNames())});
        if (request.store)
            storeConsensus(pair, result.trials.back().second, request.author, log);
    });
    if (result.trials.empty())
        fail("There is no pair of raters' marks to compare.");
    if (!request.output.empty())
        writeMerged(catalog.readers, result, request.output);
    result.warnings = log.all();
    return result;
}

} // namespace fogscope
