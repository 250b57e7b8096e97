#pragma once

#include "ui/timeline/lane.h"

namespace fogscope::ui {

/// The waveform of one camera's sound. It hides itself while that is not to be shown.
class SoundLane : public Lane {
    Q_OBJECT

public:
    SoundLane(Session& session, std::size_t camera, QWidget* parent = nullptr);

protected:
    void paintContent(QPainter& painter) override;

private:
    void refresh();

    std::size_t m_camera;
};

} // namespace fogscope::ui
