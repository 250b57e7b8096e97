#include "ui/state/marker.h"

#include "ui/state/edits.h"

#include <algorithm>

namespace fogscope::ui {

Marker::Marker(Document& document, Player& player, QObject* parent)
    : QObject(parent), m_document(document), m_player(player)
{
    connect(&document, &Document::opened, this, &Marker::cancelAll);
}

void Marker::toggle(const std::string& label)
{
    if (const auto time = started(label)) {
        m_started.erase(label);
        addEvent(m_document, label, *time);
    } else if (m_document.isOpen()) {
        const std::string clock = m_document.video() ? m_document.video()->id : "";
        const double startS = m_document.trial().clockOf(clock).toSource(m_player.snappedTimeS());
        m_started[label] = {.time = {startS, startS}, .clock = clock};
    }
    emit changed();
}

std::optional<Interval> Marker::started(const std::string& label) const
{
    const auto event = m_started.find(label);
    if (event == m_started.end())
        return std::nullopt;
    const double firstS = placedEvent(m_document.trial(), event->second).time.startS;
    const double nowS = m_player.snappedTimeS();
    if (std::abs(nowS - firstS) < sameMomentS)
        return Interval{firstS, m_document.grid().step(firstS, 1)};
    return Interval{std::min(firstS, nowS), std::max(firstS, nowS)};
}

void Marker::endAll()
{
    while (!m_started.empty())
        toggle(std::string(m_started.begin()->first));
}

bool Marker::cancelAll()
{
    const bool any = !std::exchange(m_started, {}).empty();
    emit changed();
    return any;
}

void Marker::moveSelectedStart()
{
    if (const Event* event = m_document.selectedOwnEvent()) {
        const double latestS = m_document.grid().floor(event->time.endS - 3 * sameMomentS);
        retimeEvent(m_document, event->id, {std::min(m_player.snappedTimeS(), latestS), event->time.endS});
    }
}

void Marker::moveSelectedEnd()
{
    if (const Event* event = m_document.selectedOwnEvent()) {
        const double earliestS = m_document.grid().step(event->time.startS, 1);
        retimeEvent(m_document, event->id, {event->time.startS, std::max(m_player.snappedTimeS(), earliestS)});
    }
}

void Marker::splitAtPlayhead()
{
    const double atS = m_player.snappedTimeS();
    const Event* chosen = m_document.selectedOwnEvent();
    if (!chosen || !canSplit(*chosen, atS)) {
        chosen = nullptr;
        for (const Event& event : m_document.ownEvents()) {
            if (canSplit(event, atS) && (!chosen || event.time.durationS() < chosen->time.durationS()))
                chosen = &event;
        }
    }
    if (chosen)
        splitEvent(m_document, chosen->id, atS);
}

void Marker::goTo(const EventRef& ref)
{
    if (const Event* event = m_document.find(ref)) {
        const Interval time = event->time;
        m_document.select(ref);
        emit wentTo(time);
        m_player.seek(time.startS);
    }
}

void Marker::goToNeighbour(int direction)
{
    std::vector<std::pair<double, EventRef>> starts;
    for (const AnnotationSet& set : m_document.annotations()) {
        for (const Event& event : set.events)
            starts.emplace_back(direction * event.time.startS, EventRef{set.rater, event.id});
    }
    if (direction < 0)
        std::ranges::reverse(starts);
    std::ranges::stable_sort(starts, {}, [](const auto& start) { return start.first; });

    // Events that start together are visited one by one.
    const double hereS = direction * m_player.timeS();
    auto next = std::ranges::find_if(starts, [&](const auto& start) {
        return start.second == m_document.selection() && std::abs(start.first - hereS) < sameMomentS;
    });
    const double slackS = direction > 0 && !m_document.selection() ? -sameMomentS : sameMomentS;
    next = next != starts.end()
               ? next + 1
               : std::ranges::find_if(starts, [&](const auto& start) { return start.first > hereS + slackS; });
    if (next != starts.end())
        goTo(next->second);
}

} // namespace fogscope::ui
