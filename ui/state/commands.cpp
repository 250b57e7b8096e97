#include "ui/state/commands.h"

#include <algorithm>

namespace fogscope::ui {

ReplaceEvents::ReplaceEvents(Document& document, const QString& text, std::vector<Event> before,
                             std::vector<Event> after, std::string mergeKey)
    : QUndoCommand(text), m_document(document), m_before(std::move(before)), m_after(std::move(after)),
      m_mergeKey(std::move(mergeKey))
{
}

bool ReplaceEvents::mergeWith(const QUndoCommand* next)
{
    const auto* later = static_cast<const ReplaceEvents*>(next);
    if (m_mergeKey.empty() || later->m_mergeKey != m_mergeKey || later->m_before != m_after)
        return false;
    m_after = later->m_after;
    return true;
}

void ReplaceEvents::exchange(const std::vector<Event>& out, const std::vector<Event>& in)
{
    m_document.changeStoredSet([&](AnnotationSet& set) {
        std::set<EventId> ids;
        std::ranges::transform(out, std::inserter(ids, ids.end()), &Event::id);
        std::erase_if(set.events, [&](const Event& event) { return ids.contains(event.id); });
        set.events.insert(set.events.end(), in.begin(), in.end());
        sortByTime(set.events);
    });
    if (!in.empty())
        m_document.select(EventRef{m_document.rater(), in.back().id});
}

SetTransitionEdits::SetTransitionEdits(Document& document, const QString& text, std::vector<TransitionEdit> edits)
    : QUndoCommand(text), m_document(document), m_other(std::move(edits))
{
}

void SetTransitionEdits::redo()
{
    m_document.changeStoredSet([this](AnnotationSet& set) { std::swap(set.transitionEdits, m_other); });
}

AppendStrikeEdits::AppendStrikeEdits(Document& document, const QString& text, std::vector<StrikeEdit> edits)
    : QUndoCommand(text), m_document(document), m_edits(std::move(edits))
{
}

void AppendStrikeEdits::redo()
{
    m_document.changeStoredSet(
        [this](AnnotationSet& set) { set.strikeEdits.insert(set.strikeEdits.end(), m_edits.begin(), m_edits.end()); });
}

void AppendStrikeEdits::undo()
{
    m_document.changeStoredSet(
        [this](AnnotationSet& set) { set.strikeEdits.resize(set.strikeEdits.size() - m_edits.size()); });
}

void ToggleFinished::redo()
{
    m_document.changeStoredSet([](AnnotationSet& set) { set.finished = !set.finished; });
}

ReplaceSources::ReplaceSources(Document& document, const QString& text, const Trial& changed, bool continues)
    : QUndoCommand(text), m_document(document), m_recordings(changed.recordings), m_videos(changed.videos),
      m_continues(continues)
{
}

void ReplaceSources::redo()
{
    m_document.changeSources([this](Trial& trial) {
        std::swap(trial.recordings, m_recordings);
        std::swap(trial.videos, m_videos);
    });
}

bool ReplaceSources::mergeWith(const QUndoCommand* next)
{
    return static_cast<const ReplaceSources*>(next)->m_continues && next->text() == text();
}

} // namespace fogscope::ui
