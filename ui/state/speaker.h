#pragma once

#include "core/video/sound_stretcher.h"
#include "ui/state/player.h"
#include "ui/state/sound_library.h"
#include "ui/state/sound_output.h"

namespace fogscope::ui {

/// Plays the sound at the playhead, at its own pitch at every speed. The sound follows the playhead and never drives
/// it, so playing is the same with no device.
class Speaker : public QObject {
    Q_OBJECT

public:
    using OutputOpener = std::function<std::unique_ptr<SoundOutput>()>;

    Speaker(Document& document, Player& player, SoundLibrary& sounds, QObject* parent = nullptr);

    bool isMuted() const { return m_muted; }
    void setMuted(bool muted);
    /// Whether no device was found when one was last needed.
    bool lacksDevice() const { return m_lacksDevice; }
    /// Plays through another output than the system's.
    void setOutputOpener(OutputOpener open) { m_open = std::move(open); }

signals:
    void changed();

private:
    void followPlayer();
    void feed();

    Document& m_document;
    Player& m_player;
    SoundLibrary& m_sounds;
    OutputOpener m_open = openSystemSound;
    std::unique_ptr<SoundOutput> m_output;
    QTimer m_feeder;
    SoundStretcher m_stretcher;
    /// The trial time at which the next piece would follow on from the last.
    std::optional<double> m_nextS;
    bool m_muted = false;
    bool m_lacksDevice = false;
};

} // namespace fogscope::ui
