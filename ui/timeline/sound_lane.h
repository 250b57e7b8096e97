#pragma once

#include "ui/state/sound_library.h"
#include "ui/state/speaker.h"
#include "ui/timeline/lane.h"

namespace fogscope::ui {

/// The waveform of one camera's sound. It hides itself while that is not to be shown.
class SoundLane : public Lane {
    Q_OBJECT

public:
    SoundLane(const LaneContext& context, SoundLibrary& sounds, Speaker& speaker, std::size_t camera,
              QWidget* parent = nullptr);

protected:
    void paintContent(QPainter& painter) override;

private:
    void refresh();

    std::size_t m_camera;
    SoundLibrary& m_sounds;
    Speaker& m_speaker;
};

} // namespace fogscope::ui
