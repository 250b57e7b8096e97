#include "ui/player/player.h"

#include <algorithm>

namespace fogscope::ui {

Player::Player(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    m_ticker.setInterval(8);
    m_ticker.setTimerType(Qt::PreciseTimer);
    connect(&m_ticker, &QTimer::timeout, this, &Player::tick);
    connect(&document, &Document::sourcesChanged, this, &Player::followSources);
    connect(&document, &Document::opened, this, [this] {
        pause();
        setLooping(false);
        seek(m_index ? m_clock.offsetS : m_document.span().startS);
    });
}

std::optional<std::size_t> Player::frameAt(double timeS) const
{
    return m_index ? m_index->frames.frameAt(m_clock.toSource(timeS)) : std::nullopt;
}

void Player::followSources()
{
    const VideoSource* video = m_document.video();
    const auto index = video ? video->index : nullptr;
    const ClockMap clock = video ? video->clock : ClockMap();
    // A change of sync keeps the same frame on screen.
    const double timeS = index == m_index && frame() ? clock.toTrial(m_clock.toSource(m_timeS)) : m_timeS;
    m_clock = clock;
    if (index != m_index) {
        m_index = index;
        m_server = index ? std::make_unique<FrameServer>(index) : nullptr;
        if (m_server)
            connect(m_server.get(), &FrameServer::delivered, this, &Player::receive);
        m_shown.reset();
        m_picture = {};
    }
    seek(timeS);
    emit pictureChanged();
}

void Player::seek(double timeS)
{
    const Interval whole = m_document.span();
    const double lastS = whole.endS > m_document.grid().span().endS ? whole.endS : m_document.grid().lastS();
    m_awaited.reset();
    m_clockS = std::clamp(timeS, whole.startS, lastS);
    moveTo(m_clockS);
    fetchPicture();
}

void Player::moveTo(double timeS)
{
    m_timeS = timeS;
    emit timeChanged();
}

void Player::fetchPicture()
{
    if (const auto wanted = frame(); wanted && wanted != m_shown) {
        m_server->request(*wanted);
    } else if (!wanted && m_shown) {
        m_shown.reset();
        m_picture = {};
        m_fault.clear();
        emit pictureChanged();
    }
}

void Player::receive(std::size_t frame, const QImage& image, const QString& fault)
{
    const bool awaited = m_awaited && m_awaited->first == frame;
    // A frame that is no longer wanted is still shown during a scrub, but never in place of the right one.
    if (!awaited && isPictureCurrent())
        return;
    m_shown = frame;
    m_picture = image;
    m_fault = fault;
    if (awaited)
        moveTo(std::exchange(m_awaited, std::nullopt)->second);
    emit pictureChanged();
    fetchPicture();
}

void Player::step(std::ptrdiff_t steps)
{
    pause();
    seek(m_document.grid().step(m_timeS, steps));
}

Interval Player::playedRange() const
{
    const Event* event = m_document.selectedEvent();
    return event && (m_playsSelection || m_looping) ? event->time : m_document.grid().span();
}

void Player::play()
{
    if (isPlaying() || !m_document.isOpen())
        return;
    if (const Interval range = playedRange(); !range.contains(m_timeS) || m_timeS >= m_document.grid().lastS())
        seek(range.startS);
    m_clockS = m_timeS;
    m_sinceTick.start();
    m_ticker.start();
    emit stateChanged();
}

void Player::pause()
{
    m_playsSelection = false;
    m_awaited.reset();
    if (!isPlaying())
        return;
    m_ticker.stop();
    emit stateChanged();
}

void Player::togglePlaying()
{
    isPlaying() ? pause() : play();
}

void Player::playSelection()
{
    const Event* event = m_document.selectedEvent();
    if (!event)
        return;
    seek(event->time.startS);
    m_playsSelection = true;
    play();
}

void Player::setLooping(bool looping)
{
    if (std::exchange(m_looping, looping) == looping)
        return;
    emit stateChanged();
    if (looping)
        playSelection();
}

void Player::setSpeed(double speed)
{
    m_speed = std::clamp(speed, speeds.front(), speeds.back());
    emit stateChanged();
}

void Player::changeSpeed(int steps)
{
    const auto index = std::ranges::lower_bound(speeds, m_speed) - speeds.begin() + steps;
    setSpeed(speeds.at(std::size_t(std::clamp<std::ptrdiff_t>(index, 0, std::ssize(speeds) - 1))));
}

void Player::tick()
{
    const double elapsedS = double(m_sinceTick.nsecsElapsed()) / 1e9;
    m_sinceTick.start();
    if (!isPictureCurrent())
        return;
    // A decoder that cannot keep up holds the clock back, instead of chasing it.
    m_clockS = std::min(m_clockS + elapsedS * m_speed, m_timeS + 0.25 * m_speed);
    if (m_awaited)
        return;

    if (const Interval range = playedRange(); m_clockS >= range.endS - sameMomentS) {
        const double lastS = std::max(range.startS, m_document.grid().floor(range.endS - 3 * sameMomentS));
        if (m_looping) {
            seek(range.startS);
        } else {
            pause();
            seek(lastS);
        }
        return;
    }
    if (const auto wanted = frameAt(m_clockS); wanted && wanted != m_shown) {
        m_awaited = {*wanted, m_clockS};
        m_server->request(*wanted);
    } else {
        moveTo(m_clockS);
        fetchPicture();
    }
}

} // namespace fogscope::ui
