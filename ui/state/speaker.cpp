#include "ui/state/speaker.h"

#include <cmath>

namespace fogscope::ui {

Speaker::Speaker(Document& document, Player& player, SoundLibrary& sounds, QObject* parent)
    : QObject(parent), m_document(document), m_player(player), m_sounds(sounds)
{
    m_feeder.setInterval(10);
    connect(&m_feeder, &QTimer::timeout, this, &Speaker::feed);
    connect(&player, &Player::stateChanged, this, &Speaker::followPlayer);
}

void Speaker::setMuted(bool muted)
{
    m_muted = muted;
    followPlayer();
    emit changed();
}

void Speaker::followPlayer()
{
    if (m_player.isPlaying() && !m_muted) {
        m_feeder.start();
        return;
    }
    m_feeder.stop();
    m_output.reset();
    m_stretcher = {};
    m_nextS.reset();
}

void Speaker::feed()
{
    // The playhead moves in steps, so the sound runs on by itself until the two are this far apart.
    constexpr double slackS = 0.06;
    constexpr double mostQueuedS = 0.12;
    const auto camera = m_sounds.heardAt(m_player.timeS());
    if (!camera || !m_player.isPictureCurrent())
        return;
    if (!m_output) {
        m_output = m_open();
        if (std::exchange(m_lacksDevice, !m_output) != m_lacksDevice)
            emit changed();
        if (!m_output) {
            m_feeder.stop();
            return;
        }
    }
    const double speed = m_player.speed();
    const ClockMap& clock = m_document.trial().videos[*camera].clock;
    for (double queuedS = m_output->queuedS(); queuedS < mostQueuedS && m_output->room() >= SoundStretcher::pieceSize;
         queuedS += SoundStretcher::pieceS) {
        const double dueS = m_player.timeS() + queuedS * speed;
        const double startS = m_nextS && std::abs(*m_nextS - dueS) <= slackS * speed ? *m_nextS : dueS;
        m_output->write(m_stretcher.pieceAt(*m_sounds.of(*camera)->sound, clock.toSource(startS)));
        m_nextS = startS + SoundStretcher::pieceS * speed;
    }
}

} // namespace fogscope::ui
