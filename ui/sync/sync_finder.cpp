#include "ui/sync/sync_finder.h"

#include "ui/sync/camera_edits.h"

namespace fogscope::ui {
namespace {

constexpr const char* syncJob = "sync";

} // namespace

SyncFinder::SyncFinder(Session& session, QObject* parent) : QObject(parent), m_session(session)
{
    connect(&session.document, &Document::sourcesChanged, this, &SyncFinder::dismiss);
    connect(&session.document, &Document::cameraChanged, this, &SyncFinder::dismiss);
}

bool SyncFinder::isRunning() const
{
    return m_session.jobs.isRunning(syncJob);
}

void SyncFinder::start(std::optional<std::size_t> against)
{
    const Document& document = m_session.document;
    m_answer.reset();
    m_againstId = against ? document.trial().videos.at(*against).id : "";
    m_session.jobs.start(
        syncJob, tr("Looking for the sync"), this,
        [trial = document.trial(), camera = document.camera(), against](const Progress& progress) {
            return proposeSync(trial, camera, against, SyncCue::Any, progress);
        },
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
        setCameraClock(m_session.document, *proposal.clock, m_againstId);
        const double clearestS = proposal.clock->toTrial(proposal.clearestS);
        m_session.player.pause();
        m_session.player.seek(clearestS);
        m_session.view.setRange({clearestS - 4, clearestS + 4});
    }
    emit changed();
}

void SyncFinder::dismiss()
{
    m_session.jobs.drop(syncJob);
    m_answer.reset();
    emit changed();
}

} // namespace fogscope::ui
