#pragma once

#include "core/video/sync/auto_sync.h"
#include "ui/session.h"

namespace fogscope::ui {

/// Looks for the leading camera's sync in the background, and holds the answer until the user confirms or dismisses
/// it. An answer goes when the sources or the leading camera change.
class SyncFinder : public QObject {
    Q_OBJECT

public:
    explicit SyncFinder(Session& session, QObject* parent = nullptr);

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
    Session& m_session;
    std::optional<SyncProposal> m_answer;
    std::string m_againstId;
};

} // namespace fogscope::ui
