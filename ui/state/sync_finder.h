#pragma once

#include "core/video/sync/auto_sync.h"
#include "core/workflows/catalog.h"
#include "ui/state/document.h"
#include "ui/state/job_runner.h"
#include "ui/state/player.h"
#include "ui/state/time_view.h"

namespace fogscope::ui {

/// Looks for the leading camera's sync in the background, and holds the answer until the user confirms or dismisses
/// it. An answer goes when the sources or the leading camera change.
class SyncFinder : public QObject {
    Q_OBJECT

public:
    SyncFinder(const Catalog& catalog, Document& document, JobRunner& jobs, Player& player, TimeView& view,
               QObject* parent = nullptr);

    /// Against another camera or, with none, the sensors.
    void start(std::optional<std::size_t> against);
    bool isRunning() const;
    /// A proposal with no clock says why there is none.
    const std::optional<SyncProposal>& answer() const { return m_answer; }
    /// Gives the camera the proposed clock, and goes to where it is easiest to check.
    void apply();
    void dismiss();

signals:
    void changed();

private:
    const Catalog& m_catalog;
    Document& m_document;
    JobRunner& m_jobs;
    Player& m_player;
    TimeView& m_view;
    std::optional<SyncProposal> m_answer;
    std::string m_againstId;
};

} // namespace fogscope::ui
