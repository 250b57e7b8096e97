#pragma once

#include "ui/session.h"

#include <QWidget>

class QDoubleSpinBox;
class QLabel;
class QPushButton;

namespace fogscope::ui {

/// Sets the video's sync: by typing its offset, or by matching the frame on screen to a moment in a signal.
class SyncBar : public QWidget {
    Q_OBJECT

public:
    explicit SyncBar(Session& session, QWidget* parent = nullptr);

protected:
    void hideEvent(QHideEvent* event) override;

private:
    void refresh();
    void match(double signalS);

    Session& m_session;
    QDoubleSpinBox* m_offset;
    QPushButton* m_match;
    QLabel* m_hint;
    /// Whether the last change of sync came from the offset's field, so that the next one joins it.
    bool m_nudging = false;
};

} // namespace fogscope::ui
