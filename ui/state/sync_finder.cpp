#include "ui/state/sync_finder.h"

#include "core/workflows/sync_cameras.h"
#include "ui/state/camera_edits.h"

namespace fogscope::ui {
namespace {

constexpr const char* syncJob = "sync";

} // namespace

SyncFinder::SyncFinder(const Catalog& catalog, Document& document, JobRunner& jobs, Player& player, TimeView& view,
                       QObject* parent)
    : QObject(parent), m_catalog(catalog), m_document(document), m_jobs(jobs), m_player(player), m_view(view)
{
    connect(&document, &Document::sourcesChanged, this, &SyncFinder::dismiss);
    connect(&document, &Document::cameraChanged, this, &SyncFinder::dismiss);
}

bool SyncFinder::isRunning() const
{
    return m_jobs.isRunning(syncJob);
}

void SyncFinder::start(std::optional<std::size_t> against)
{
    const Document& document = m_document;
    m_answer.reset();
    m_againstId = against ? document.trial().videos.at(*against).id : "";
    // The trial is given as it is on screen, since the answer becomes an edit of that.
    m_jobs.start(
        syncJob, tr("Looking for the sync"), this,
        [catalog = m_catalog, request = SyncRequest{{.open = OpenTrial{document.trial()}}, document.camera(), against}](
            const Progress& progress) { return syncCameras(catalog, request, {progress}).cameras.front().proposal; },
        [this](SyncProposal proposal) {
            m_answer = std::move(proposal);
            emit changed();
        },
        [this](const std::exception_ptr& failure) {
            if (const QString cause = failureText(failure); !cause.isEmpty())
                m_answer = {.account = cause.toStdString()};
            emit changed();
        });
    emit changed();
}

void SyncFinder::apply()
{
    const SyncProposal proposal = std::exchange(m_answer, std::nullopt).value_or(SyncProposal());
    if (proposal.clock) {
        setCameraClock(m_document, *proposal.clock, m_againstId);
        const double clearestS = proposal.clock->toTrial(proposal.clearestS);
        m_player.pause();
        m_player.seek(clearestS);
        m_view.setRange({clearestS - 4, clearestS + 4});
    }
    emit changed();
}

void SyncFinder::dismiss()
{
    m_jobs.drop(syncJob);
    m_answer.reset();
    emit changed();
}

} // namespace fogscope::ui
