#include "ui/state/adjudication.h"

#include "core/store/study_store.h"
#include "ui/state/commands.h"
#include "ui/state/edits.h"

namespace fogscope::ui {

Adjudication::Adjudication(Document& document, Player& player, TimeView& view, const StudyState& study, QObject* parent)
    : QObject(parent), m_document(document), m_player(player), m_view(view), m_study(study)
{
    connect(&document, &Document::selectionChanged, this, &Adjudication::playCurrent, Qt::QueuedConnection);
    connect(&document, &Document::eventsChanged, this, [this] {
        if (!isActive() && std::exchange(m_loops, false)) {
            m_player.pause();
            m_player.setLooping(false);
        }
    });
}

MergeRule Adjudication::rule() const
{
    return m_study.current() ? m_study.study().mergeRule : MergeRule();
}

void Adjudication::start(const std::string& first, const std::string& second, bool afresh)
{
    m_document.readOtherRaters();
    const Trial& trial = m_document.trial();
    const std::vector<AnnotationSet> sets = placedAnnotations(trial);
    const AnnotationSet* one = referenceSet(sets, first);
    const AnnotationSet* other = referenceSet(sets, second);
    const bool merges = afresh || !referenceSet(trial.annotationSets, consensusRater);
    if (merges && (!one || !other || one == other))
        return;
    m_document.editSetOf(consensusRater);
    if (merges) {
        const auto merged = mergeRaters(*one, *other, trial.spanRatedBy(*other), rule(),
                                        Study{.vocabulary = m_document.vocabulary()}.labelNames());
        m_document.undoStack().beginMacro(tr("merge"));
        m_document.undoStack().push(
            new ReplaceEvents(m_document, {}, m_document.storedSet().events, onRatersClock(trial, merged)));
        finishIfSettled();
        m_document.undoStack().endMacro();
    }
    m_document.select({});
    if (const auto disputes = remaining(); !disputes.empty())
        m_document.select(EventRef{consensusRater, disputes.front()->id});
}

void Adjudication::stop()
{
    if (isActive() && !m_document.ownEvents().empty())
        finishIfSettled();
    m_document.editSetOf(m_document.person());
}

void Adjudication::finishIfSettled()
{
    setFinished(m_document, remaining().empty());
}

const Event* Adjudication::current() const
{
    const Event* selected = isActive() ? m_document.selectedOwnEvent() : nullptr;
    return selected && selected->label == label::disputed ? selected : nullptr;
}

std::vector<const Event*> Adjudication::remaining() const
{
    std::vector<const Event*> disputes;
    for (const Event& event : m_document.ownEvents()) {
        if (event.label == label::disputed)
            disputes.push_back(&event);
    }
    return disputes;
}

void Adjudication::step(int direction)
{
    const std::vector<const Event*> disputes = remaining();
    if (disputes.empty())
        return;
    const auto count = std::ssize(disputes);
    const auto after = std::ranges::lower_bound(disputes, m_player.timeS(), {},
                                                [](const Event* event) { return event->time.startS; }) -
                       disputes.begin();
    const auto index = current() ? std::ranges::find(disputes, current()) - disputes.begin() + direction
                                 : after - (direction < 0 ? 1 : 0);
    m_document.select(EventRef{consensusRater, disputes[std::size_t((index + count) % count)]->id});
}

void Adjudication::playCurrent()
{
    const Event* dispute = current();
    if (!dispute)
        return;
    m_view.zoomTo({dispute->time.startS - 3, dispute->time.endS + 3});
    m_loops = true;
    m_player.setLooping(true);
    m_player.playSelection();
}

void Adjudication::decide(std::optional<std::size_t> choice)
{
    const Event* dispute = current();
    if (!dispute)
        return;
    const std::vector<const Event*> disputes = remaining();
    const EventId next =
        disputes[std::size_t(std::ranges::find(disputes, dispute) - disputes.begin() + 1) % disputes.size()]->id;
    const Settlement settlement = settleDispute(m_document.ownEvents(), *dispute, choice);
    // The dispute goes last, so that undo selects it again.
    std::vector<Event> before;
    for (const EventId id : settlement.removed)
        before.insert(before.begin(), *std::ranges::find(m_document.storedSet().events, id, &Event::id));
    m_document.undoStack().beginMacro(tr("settle dispute"));
    replaceEvents(m_document, tr("settle %1"), std::move(before), onRatersClock(m_document.trial(), settlement.added));
    finishIfSettled();
    m_document.undoStack().endMacro();
    m_document.select(disputes.size() > 1 ? std::optional(EventRef{consensusRater, next}) : std::nullopt);
    if (disputes.size() == 1)
        m_player.pause();
}

} // namespace fogscope::ui
