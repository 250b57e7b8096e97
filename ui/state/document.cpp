#include "ui/state/document.h"

#include "core/formats/vocabulary_file.h"
#include "core/model/change_history.h"
#include "ui/state/qt_text.h"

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
    m_camera = 0;
    m_trial = std::move(opened.trial);
    m_selection.reset();
    m_rater = m_person;
    putOwnSetFirst();
    placeSources();
    emit selectionChanged();
    emit this->opened();
    save();
}

void Document::setRater(const std::string& rater)
{
    const bool isAnother = std::exchange(m_person, rater) != rater;
    // The blinding follows the person, and must be in place before their view is.
    if (isAnother)
        emit personChanged();
    editSetOf(rater);
}

void Document::editSetOf(const std::string& rater)
{
    if (rater == m_rater)
        return;
    m_undoStack.clear();
    select({});
    readOtherRaters();
    m_rater = rater;
    putOwnSetFirst();
    showEvents();
}

void Document::readOtherRaters()
{
    try {
        if (m_keeper.readOtherRaters(m_trial, m_rater))
            showEvents();
    } catch (const Error&) {
        // The sets stay as they were read. If the folder has gone, the next save says so.
    }
}

void Document::setBlinding(const Blinding& blinding)
{
    if (std::exchange(m_blinding, blinding) == blinding)
        return;
    showEvents();
    emit blindingChanged();
}

void Document::setVocabulary(const Vocabulary& next)
{
    if (vocabularyText(next) == vocabularyText(m_vocabulary))
        return;
    m_vocabulary = next;
    emit vocabularyChanged();
    emit eventsChanged();
}

std::set<std::string> Document::visible() const
{
    std::set<std::string> names = m_visibleItemsSource ? m_visibleItemsSource() : std::set<std::string>();
    if (std::ranges::any_of(m_trial.videos, [](const VideoSource& each) { return each.index != nullptr; }))
        names.insert(seen::video);
    if (std::ranges::any_of(std::span(m_annotations).subspan(1), [](const auto& set) { return !set.events.empty(); }))
        names.insert(seen::otherRaters);
    return names;
}

OpenTrial Document::forWorkflow() const
{
    return {m_trial, folder(), m_keeper.hasUnsavedSources(), m_keeper.unsavedRaters()};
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

void Document::setCamera(std::size_t camera)
{
    if (camera >= m_trial.videos.size() || std::exchange(m_camera, camera) == camera)
        return;
    m_grid = TimeGrid(m_trial, m_streams, m_camera);
    emit cameraChanged();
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
    AnnotationSet& set = m_trial.annotationSets.front();
    const AnnotationSet before{.events = set.events,
                               .strikeEdits = set.strikeEdits,
                               .finished = set.finished,
                               .transitionEdits = set.transitionEdits};
    change(set);
    recordChange(set, m_person, describeChange(before, set));
    m_keeper.noteMarksChanged(m_rater);
    showEvents();
}

void Document::showEvents()
{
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
    m_camera = m_camera < m_trial.videos.size() ? m_camera : 0;
    m_grid = TimeGrid(m_trial, m_streams, m_camera);
    placeEvents();
    emit sourcesChanged();
    emit eventsChanged();
}

void Document::placeEvents()
{
    m_annotations = placedAnnotations(m_trial);

    // A rater who has only dragged intervals has no lane, but the intervals still count.
    m_leadingMarks =
        countedMarks(hidesOtherSets() ? std::vector{m_annotations.front()} : m_annotations, {.editing = m_rater});
    const auto hidden = std::remove_if(m_annotations.begin() + 1, m_annotations.end(),
                                       [&](const auto& set) { return hidesOtherSets() || !hasRated(set); });
    m_annotations.erase(hidden, m_annotations.end());

    m_span = m_grid.span();
    for (const AnnotationSet& set : m_annotations) {
        for (const Event& event : set.events)
            m_span = {std::min(m_span.startS, event.time.startS), std::max(m_span.endS, event.time.endS)};
    }
}

} // namespace fogscope::ui
