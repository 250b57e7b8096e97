#pragma once

#include "ui/state/sync_finder.h"

#include "core/workflows/catalog.h"
#include "ui/state/document.h"
#include "ui/state/job_runner.h"
#include "ui/state/player.h"
#include "ui/state/sound_library.h"
#include "ui/state/time_view.h"
#include <QWidget>

class QComboBox;
class QDoubleSpinBox;
class QLabel;
class QPushButton;

namespace fogscope::ui {

/// Sets the leading camera's sync: automatically, by matching one or two frames to moments on the timeline, or by
/// typing its offset and drift.
class SyncBar : public QWidget {
    Q_OBJECT

public:
    SyncBar(const Catalog& catalog, Document& document, JobRunner& jobs, Player& player, TimeView& view,
            SoundLibrary& sounds, QWidget* parent = nullptr);

    void findAutomatically();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void layOut();
    void followSources();
    void refresh();
    QString hint() const;
    /// The camera that is synced to, or none for the sensors.
    std::optional<std::size_t> against() const;
    void type(const ClockMap& clock);
    void startPicking(bool second, bool picking);
    void match(double trialS);
    /// The moment that was matched first, as long as the camera's clock goes through it.
    std::optional<MatchedMoment> firstMoment() const;

    Document& m_document;
    Player& m_player;
    TimeView& m_view;
    SoundLibrary& m_sounds;
    SyncFinder m_finder;
    QLabel* m_caption;
    QDoubleSpinBox* m_offset;
    QDoubleSpinBox* m_drift;
    QComboBox* m_against;
    QPushButton* m_find;
    QPushButton* m_match;
    QPushButton* m_matchSecond;
    QPushButton* m_apply;
    QPushButton* m_dismiss;
    QLabel* m_hint;
    /// By the camera's id.
    std::map<std::string, MatchedMoment> m_firstMoments;
    /// What came of the last step, until the sync changes again.
    QString m_outcome;
    bool m_picksSecond = false;
    /// Whether the last change of sync came from a field, so that the next one joins it.
    bool m_nudging = false;
};

} // namespace fogscope::ui
