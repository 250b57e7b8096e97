#include "ui/state/review.h"

#include "ui/state/edits.h"

#include <algorithm>

namespace fogscope::ui {

Review::Review(Document& document, Player& player, OverlaySet& overlays, QObject* parent)
    : QObject(parent), m_document(document), m_player(player), m_overlays(overlays), m_rejections(document),
      m_method(suggestingOverlays().at(0)->name())
{
    connect(&overlays, &OverlaySet::stateChanged, this, &Review::refresh);
    connect(&document, &Document::eventsChanged, this, &Review::refresh);
    connect(&document, &Document::vocabularyChanged, this, &Review::refresh);
    connect(&m_rejections, &Rejections::changed, this, &Review::refresh);
    connect(&document, &Document::opened, this, [this] {
        m_visited.reset();
        m_awaitedDirection = 0;
        choose({});
    });
    connect(&document, &Document::selectionChanged, this, [this] {
        if (m_document.selection())
            m_current.reset();
        emit changed();
    });
    connect(&player, &Player::timeChanged, this, &Review::followPlayhead);
    connect(&player, &Player::stateChanged, this, [this] {
        if (!m_player.isPlaying())
            m_playing.reset();
    });
}

const Overlay& Review::overlay() const
{
    return m_overlays.at(m_method);
}

std::vector<const Overlay*> Review::suggestingOverlays() const
{
    std::vector<const Overlay*> suggesting;
    for (const Overlay& each : m_overlays.all()) {
        if (each.method->info().offersSuggestions)
            suggesting.push_back(&each);
    }
    return suggesting;
}

void Review::setMethod(const std::string& method)
{
    if (std::exchange(m_method, method) == method)
        return;
    m_current.reset();
    m_visited.reset();
    m_awaitedDirection = 0;
    refresh();
}

bool Review::hasMarked() const
{
    return !m_document.ownEvents().empty() || m_document.storedSet().finished;
}

void Review::setListing(Listing listing)
{
    m_listing = listing;
    m_visited.reset();
    refresh();
}

Event Review::onGrid(Event event) const
{
    const TimeGrid& grid = m_document.grid();
    const double startS = grid.nearest(event.time.startS);
    event.time = {startS, std::max(grid.nearest(event.time.endS), grid.step(startS, 1))};
    return event;
}

std::vector<Event> Review::listed() const
{
    const std::vector<Event>& marks = m_document.ownEvents();
    const Interval whole = m_document.trial().recordedSpan();
    if (m_listing == Listing::SecondLook)
        return hasMarked() ? overlay().method->secondLook(*m_result, marks, whole) : std::vector<Event>();
    return pendingSuggestions(*m_result, marks, whole);
}

std::pair<double, double> Review::rankOf(const Event& entry) const
{
    return {m_listing == Listing::ByDoubt ? probabilityOf(entry).value_or(2) : 0, entry.time.startS};
}

void Review::refresh()
{
    m_result = overlay().result;
    m_entries.clear();
    for (const Event& entry : m_result ? listed() : std::vector<Event>()) {
        if (entry.id != 0 || (m_document.vocabulary().find(entry.label) && !m_rejections.covers(entry)))
            m_entries.push_back(entry.id != 0 ? entry : onGrid(entry));
    }
    std::ranges::stable_sort(m_entries, {}, [this](const Event& entry) { return rankOf(entry); });

    // A change of threshold moves the suggestion in hand, but not an edge that the rater has set.
    if (const auto before = std::exchange(m_current, std::nullopt)) {
        const auto same = std::ranges::find_if(m_entries, [&](const Event& entry) {
            return entry.id == 0 && entry.label == before->offered.label && entry.time.overlaps(before->offered.time);
        });
        if (same != m_entries.end()) {
            m_current = {*same, *same};
            m_visited = *same;
            if (before->adjusted.time != before->offered.time)
                m_current->adjusted.time = before->adjusted.time;
        }
    }
    emit changed();
    if (!overlay().isRunning) {
        if (const int direction = std::exchange(m_awaitedDirection, 0); direction != 0 && m_result)
            goToNeighbour(direction);
    }
}

std::optional<std::size_t> Review::position() const
{
    const Event* selected = m_document.selectedOwnEvent();
    const auto found = std::ranges::find_if(m_entries, [&](const Event& entry) {
        return m_current ? entry == m_current->offered : selected && entry.id == selected->id;
    });
    return found != m_entries.end() ? std::optional(std::size_t(found - m_entries.begin())) : std::nullopt;
}

void Review::choose(std::optional<std::size_t> index)
{
    if (!index) {
        m_current.reset();
    } else if (const Event entry = m_entries.at(*index); index != position()) {
        m_visited = entry;
        m_document.select(entry.id != 0 ? std::optional(EventRef{m_document.rater(), entry.id}) : std::nullopt);
        if (entry.id == 0)
            m_current = {entry, entry};
    }
    emit changed();
}

void Review::goTo(std::size_t index)
{
    choose(index);
    play();
}

void Review::goToNeighbour(int direction)
{
    if (overlay().unavailable)
        return;
    if (!m_result) {
        m_awaitedDirection = direction;
        if (!overlay().isRunning)
            m_overlays.setOn(m_method, true);
        return;
    }
    const auto count = std::ssize(m_entries);
    if (count == 0)
        return;
    std::ptrdiff_t next = direction > 0 ? 0 : -1;
    if (const auto here = position())
        next = std::ptrdiff_t(*here) + direction;
    else if (m_visited)
        next +=
            std::ranges::count_if(m_entries, [this](const Event& entry) { return rankOf(entry) < rankOf(*m_visited); });
    goTo(std::size_t((next + count) % count));
}

void Review::play()
{
    const auto here = position();
    if (!here)
        return;
    const Interval time = m_current ? m_current->adjusted.time : m_entries[*here].time;
    const Interval played{std::max(time.startS - leadInS, m_document.span().startS), time.endS + leadOutS};
    m_player.pause();
    emit wentTo(played);
    m_player.seek(played.startS);
    m_player.play();
    m_playing = played;
}

void Review::followPlayhead()
{
    if (!m_playing || m_player.timeS() < m_playing->endS)
        return;
    // A playhead far past the end was put there by the rater.
    const Interval played = *std::exchange(m_playing, std::nullopt);
    if (m_player.timeS() > played.endS + 1)
        return;
    if (m_player.isLooping() && m_current)
        QMetaObject::invokeMethod(this, &Review::play, Qt::QueuedConnection);
    else
        m_player.pause();
}

void Review::moveStart()
{
    if (!m_current)
        return;
    Interval& time = m_current->adjusted.time;
    time.startS = std::min(m_player.snappedTimeS(), m_document.grid().floor(time.endS - 3 * sameMomentS));
    emit changed();
}

void Review::moveEnd()
{
    if (!m_current)
        return;
    Interval& time = m_current->adjusted.time;
    time.endS = std::max(m_player.snappedTimeS(), m_document.grid().step(time.startS, 1));
    emit changed();
}

void Review::accept()
{
    if (!m_current)
        return;
    Current chosen = *std::exchange(m_current, std::nullopt);
    chosen.adjusted.attributes.erase(suggestionProbability);
    if (chosen.adjusted.time.overlaps(chosen.offered.time)) {
        acceptSuggestion(m_document, chosen.adjusted);
        return;
    }
    // Moved clear of where it was offered, it would be offered again.
    m_document.undoStack().beginMacro(tr("accept suggestion"));
    m_rejections.add(chosen.offered.label, chosen.offered.time);
    acceptSuggestion(m_document, chosen.adjusted);
    m_document.undoStack().endMacro();
}

void Review::reject()
{
    if (const auto chosen = std::exchange(m_current, std::nullopt))
        m_rejections.add(chosen->offered.label, chosen->offered.time);
}

} // namespace fogscope::ui
