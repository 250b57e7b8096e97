#include "ui/state/player.h"

#include <algorithm>

namespace fogscope::ui {

Player::Player(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    m_ticker.setInterval(8);
    m_ticker.setTimerType(Qt::PreciseTimer);
    connect(&m_ticker, &QTimer::timeout, this, &Player::tick);
    connect(&document, &Document::sourcesChanged, this, &Player::followSources);
    connect(&document, &Document::cameraChanged, this, &Player::timeChanged);
    connect(&document, &Document::cameraChanged, this, &Player::pictureChanged);
    connect(&document, &Document::opened, this, [this] {
        pause();
        setLooping(false);
        seek(feed(0).index() ? feed(0).clock().offsetS : m_document.span().startS);
    });
}

bool Player::isPictureCurrent() const
{
    return std::ranges::all_of(m_feeds, &CameraFeed::isCurrent);
}

void Player::followSources()
{
    const std::vector<VideoSource>& videos = m_document.trial().videos;
    // A change of sync keeps the leading camera's frame on screen.
    double timeS = m_timeS;
    if (const CameraFeed& leading = feed(m_document.camera());
        leading.frame() && m_document.video() && leading.index() == m_document.video()->index)
        timeS = m_document.video()->clock.toTrial(leading.clock().toSource(m_timeS));

    // The cameras share one budget for decoded frames.
    if (m_feeds.size() != videos.size()) {
        m_feeds.clear();
        m_feeds.resize(videos.size());
    }
    for (std::size_t camera = 0; camera < videos.size(); ++camera) {
        std::unique_ptr<CameraFeed>& own = m_feeds[camera];
        if (!own || own->index() != videos[camera].index) {
            own = std::make_unique<CameraFeed>(videos[camera].index, usualFrameCacheBytes / videos.size());
            connect(own.get(), &CameraFeed::arrived, this, &Player::pictureChanged);
            connect(own.get(), &CameraFeed::prepared, this, &Player::moveIfPrepared);
        }
        own->setClock(videos[camera].clock);
    }
    seek(timeS);
    emit pictureChanged();
}

void Player::seek(double timeS)
{
    const Interval whole = m_document.span();
    const double lastS = whole.endS > m_document.grid().span().endS ? whole.endS : m_document.grid().lastS();
    m_clockS = std::clamp(timeS, whole.startS, lastS);
    moveTo(m_clockS);
}

void Player::moveTo(double timeS)
{
    m_awaitedS.reset();
    m_timeS = timeS;
    bool changed = false;
    for (const auto& each : m_feeds)
        changed = each->goTo(timeS) || changed;
    emit timeChanged();
    if (changed)
        emit pictureChanged();
}

void Player::moveIfPrepared()
{
    if (m_awaitedS && std::ranges::all_of(m_feeds, &CameraFeed::isPrepared))
        moveTo(*m_awaitedS);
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
    m_awaitedS.reset();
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
    if (m_awaitedS)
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
    // After a short delay it catches up frame by frame, where a screen can show them all.
    const double nextS = m_document.grid().step(m_timeS, 1);
    const double afterNextS = m_document.grid().step(m_timeS, 2);
    const bool catchesUp =
        frame() && m_clockS >= afterNextS && m_clockS < nextS + 0.06 * m_speed && afterNextS - nextS > 0.012 * m_speed;
    m_awaitedS = catchesUp ? (nextS + afterNextS) / 2 : m_clockS;
    for (const auto& each : m_feeds)
        each->prepare(*m_awaitedS);
    moveIfPrepared();
}

} // namespace fogscope::ui
