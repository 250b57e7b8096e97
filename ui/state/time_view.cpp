#include "ui/state/time_view.h"

#include "core/base/text.h"
#include "core/methods/need.h"

#include <algorithm>

namespace fogscope::ui {

TimeView::TimeView(Document& document, Player& player, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::opened, this, [this] {
        setPicking(false);
        showBestSensors();
        setRange(m_document.span());
    });
    connect(&document, &Document::sourcesChanged, this, [this] {
        if (std::ranges::none_of(m_document.sensors(), [this](const Sensor& sensor) { return isShown(sensor); }))
            showBestSensors();
        setRange(m_range);
    });
    connect(&document, &Document::blindingChanged, this, &TimeView::shownChanged);
    connect(&player, &Player::timeChanged, this, [this, &player] {
        const double timeS = player.timeS();
        if (timeS < m_range.startS || timeS > m_range.endS)
            pan(timeS - (player.isPlaying() ? m_range.startS + 0.05 * m_range.durationS() : m_range.middleS()));
    });
}

void TimeView::showBestSensors()
{
    std::vector<Sensor> best;
    for (const Quantity quantity : {Quantity::AngularVelocity, Quantity::Force, Quantity::Acceleration}) {
        for (const Mount& mount : bestMounts({.quantities = {quantity}}, m_document.sensors()))
            best.push_back(mount.sensors.front());
    }
    if (best.size() < 2)
        best.insert(best.end(), m_document.sensors().begin(), m_document.sensors().end());
    m_shown.clear();
    for (std::size_t i = 0; i < best.size() && m_shown.size() < 2; ++i)
        m_shown.insert(best[i].stream.channels.front().name);
    emit shownChanged();
}

double TimeView::allowedWidthS(double widthS) const
{
    double shortestS = 0.1;
    for (const Stream& stream : m_document.streams())
        shortestS = std::min(shortestS, 8 / stream.rateHz);
    return std::min(std::max(widthS, shortestS), m_document.span().durationS());
}

void TimeView::setRange(Interval range)
{
    const Interval whole = m_document.span();
    const double widthS = allowedWidthS(range.durationS());
    const double startS = std::max(whole.startS, std::min(range.middleS() - widthS / 2, whole.endS - widthS));
    m_range = {startS, startS + widthS};
    emit rangeChanged();
}

void TimeView::zoom(double factor, double aboutS)
{
    const double share = (aboutS - m_range.startS) / m_range.durationS();
    const double widthS = allowedWidthS(m_range.durationS() * factor);
    setRange({aboutS - share * widthS, aboutS + (1 - share) * widthS});
}

void TimeView::pan(double byS)
{
    setRange({m_range.startS + byS, m_range.endS + byS});
}

void TimeView::zoomTo(Interval time)
{
    const double marginS = std::max(1.0, time.durationS() / 3);
    setRange({time.startS - marginS, time.endS + marginS});
}

void TimeView::reveal(Interval time)
{
    if (time.startS < m_range.startS || time.endS > m_range.endS)
        pan(std::min(time.middleS(), time.startS + 0.4 * m_range.durationS()) - m_range.middleS());
}

void TimeView::setCursorS(std::optional<double> timeS)
{
    if (std::exchange(m_cursorS, timeS) != timeS)
        emit cursorChanged();
}

bool TimeView::isShown(const Sensor& sensor) const
{
    return !m_document.blinding().videoOnly &&
           std::ranges::any_of(sensor.stream.channels,
                               [this](const Channel& channel) { return m_shown.contains(channel.name); });
}

void TimeView::setShown(const Sensor& sensor, bool shown)
{
    for (const Channel& channel : sensor.stream.channels)
        m_shown.erase(channel.name);
    if (shown)
        m_shown.insert(sensor.stream.channels.front().name);
    emit shownChanged();
}

void TimeView::setPicking(bool picking)
{
    if (std::exchange(m_picking, picking) != picking)
        emit pickingChanged();
}

void TimeView::pick(double timeS)
{
    setPicking(false);
    emit picked(timeS);
}

std::string sensorTitle(const Sensor& sensor)
{
    return sensor.title() == sensor.stream.channels.front().name ? sensor.title() : capitalized(sensor.title());
}

} // namespace fogscope::ui
