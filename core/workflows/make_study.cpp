#include "core/workflows/make_study.h"

#include "core/store/study_store.h"
#include "core/store/study_trial.h"

#include <span>

namespace fogscope {

StudyResult addTakesToStudy(const Catalog& catalog, const StudyRequest& request, const Monitor& monitor)
{
    const auto storedOrNew = [&] {
        const auto stored = asStudyFolder(request.folder);
        return stored ? readStudy(*stored) : newStudy(request.folder, request.files);
    };
    WarningLog log(monitor);
    Study study = storedOrNew();
    const std::size_t known = study.trials.size();
    log.addAll(addToStudy(catalog.readers, study, request.takes, request.site, monitor.progress));
    if (study.trials.empty())
        fail("None of the files could be read, so no study was made. {}", log.all().empty() ? "" : log.all().front());
    // Reading takes a while, and the study may have been edited meanwhile.
    Study latest = storedOrNew();
    for (const StudyTrial& added : std::span(study.trials).subspan(known)) {
        if (!entryOf(latest, added.folder))
            latest.trials.push_back(added);
    }
    saveStudy(latest);
    return {std::move(latest), log.all()};
}

} // namespace fogscope
