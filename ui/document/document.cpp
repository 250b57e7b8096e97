#include "ui/document/document.h"

#include "ui/qt_text.h"

#include <algorithm>

namespace fogscope::ui {

Document::Document(QObject* parent) : QObject(parent)
{
    putOwnSetFirst();
    placeEvents();
    connect(&m_undoStack, &QUndoStack::indexChanged, this, &Document::save);
}

Document::~Document()
{
    m_undoStack.disconnect(this);
}

void Document::open(OpenedTrial opened)
{
    m_keeper = TrialKeeper();
    m_undoStack.clear();
    m_keeper = TrialKeeper(opened);
    m_trial = std::move(opened.trial);
    m_selection.reset();
    putOwnSetFirst();
    placeSources();
    emit selectionChanged();
    emit this->opened();
    save();
}

void Document::setRater(const std::string& rater)
{
    if (rater == m_rater)
        return;
    m_undoStack.clear();
    m_rater = rater;
    select({});
    putOwnSetFirst();
    placeEvents();
    emit eventsChanged();
}

const AnnotationSet& Document::leadingSet() const
{
    const auto marked =
        std::ranges::find_if(m_annotations, [](const AnnotationSet& set) { return !set.events.empty(); });
    return marked != m_annotations.end() ? *marked : m_annotations.front();
}

const Event* Document::find(const EventRef& ref) const
{
    const auto set = std::ranges::find(m_annotations, ref.rater, &AnnotationSet::rater);
    if (set == m_annotations.end())
        return nullptr;
    const auto event = std::ranges::find(set->events, ref.id, &Event::id);
    return event != set->events.end() ? &*event : nullptr;
}

const Event* Document::selectedOwnEvent() const
{
    return m_selection && m_selection->rater == m_rater ? selectedEvent() : nullptr;
}

void Document::select(const std::optional<EventRef>& ref)
{
    if (std::exchange(m_selection, ref) != m_selection)
        emit selectionChanged();
}

void Document::save()
{
    if (hasUnsavedEdits())
        saveBy([this] { m_keeper.save(m_trial); });
}

void Document::saveIn(const std::filesystem::path& parent)
{
    saveBy([&] { m_keeper.saveIn(m_trial, parent); });
}

void Document::saveBy(const std::function<void()>& write)
{
    try {
        write();
    } catch (const std::exception& error) {
        emit saveFailed(toQt(error.what()), dynamic_cast<const NoPlaceToStore*>(&error) != nullptr);
        return;
    }
    emit saved();
}

void Document::changeStoredSet(const std::function<void(AnnotationSet&)>& change)
{
    change(m_trial.annotationSets.front());
    m_keeper.noteMarksChanged(m_rater);
    placeEvents();
    emit eventsChanged();
    if (m_selection && !selectedEvent())
        select({});
}

void Document::changeSources(const std::function<void(Trial&)>& change)
{
    change(m_trial);
    m_keeper.noteSourcesChanged();
    placeSources();
    if (m_selection && !selectedEvent())
        select({});
}

void Document::putOwnSetFirst()
{
    auto& sets = m_trial.annotationSets;
    auto own = std::ranges::find(sets, m_rater, &AnnotationSet::rater);
    if (own == sets.end())
        own = sets.insert(sets.end(), {.rater = m_rater});
    std::rotate(sets.begin(), own, own + 1);
}

void Document::placeSources()
{
    m_streams = placedStreams(m_trial);
    m_sensors = sensorsOf(m_streams);
    m_grid = TimeGrid(m_trial, m_streams);
    placeEvents();
    emit sourcesChanged();
    emit eventsChanged();
}

void Document::placeEvents()
{
    m_annotations = placedAnnotations(m_trial);
    std::erase_if(m_annotations, [this](const AnnotationSet& set) {
        return set.events.empty() && !set.imported && set.rater != m_rater;
    });
    m_span = m_grid.span();
    for (const AnnotationSet& set : m_annotations) {
        for (const Event& event : set.events)
            m_span = {std::min(m_span.startS, event.time.startS), std::max(m_span.endS, event.time.endS)};
    }
}

} // namespace fogscope::ui
