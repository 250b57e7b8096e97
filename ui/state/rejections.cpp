#include "ui/state/rejections.h"

#include "core/store/rejections_file.h"
#include "ui/state/qt_text.h"

namespace fogscope::ui {

class Rejections::Replace : public QUndoCommand {
public:
    Replace(Rejections& owner, const QString& text, std::vector<Event> rejected)
        : QUndoCommand(text), m_owner(owner), m_other(std::move(rejected))
    {
    }

    void redo() override { m_owner.exchange(m_other); }
    void undo() override { m_owner.exchange(m_other); }

private:
    Rejections& m_owner;
    std::vector<Event> m_other;
};

Rejections::Rejections(Document& document, QObject* parent) : QObject(parent), m_document(document)
{
    connect(&document, &Document::opened, this, &Rejections::load);
    connect(&document, &Document::saved, this, &Rejections::store);
    connect(&document, &Document::eventsChanged, this, [this] {
        if (m_rater != m_document.rater())
            load();
    });
}

void Rejections::add(const std::string& label, Interval time)
{
    const Source& source = m_document.trial().recordings.front();
    std::vector<Event> more = m_rejected;
    more.push_back({.time = source.clock.toSource(time), .label = label, .clock = source.id});
    m_document.undoStack().push(new Replace(*this, tr("reject suggested %1").arg(toQt(label)), std::move(more)));
}

void Rejections::clear()
{
    if (!isEmpty())
        m_document.undoStack().push(new Replace(*this, tr("bring back suggestions"), {}));
}

bool Rejections::covers(const Event& suggestion) const
{
    Intervals rejected;
    for (const Event& event : m_rejected) {
        if (event.label == suggestion.label)
            rejected.push_back(placedEvent(m_document.trial(), event).time);
    }
    return coveredS(intersected(rejected, {suggestion.time})) >= suggestion.time.durationS() / 2;
}

void Rejections::load()
{
    m_rater = m_document.rater();
    m_storedIn = m_document.folder();
    m_rejected.clear();
    m_fault.clear();
    m_isStored = true;
    try {
        if (!m_storedIn.empty())
            m_rejected = readRejections(m_storedIn, m_rater);
    } catch (const Error& error) {
        m_fault = tr("Rejections in this trial will not be kept. %1").arg(toQt(error.what()));
    }
    m_isUnreadable = !m_fault.isEmpty();
    emit changed();
}

void Rejections::exchange(std::vector<Event>& other)
{
    std::swap(m_rejected, other);
    m_isStored = false;
    // A trial gets its folder with its first change. Once it has, `saved` leads to `store`.
    if (m_document.folder().empty())
        m_document.changeSources([](Trial&) {});
    store();
    emit changed();
}

void Rejections::store()
{
    const std::filesystem::path& folder = m_document.folder();
    if (folder.empty() || m_isUnreadable || (m_isStored && (folder == m_storedIn || isEmpty())))
        return;
    try {
        writeRejections(folder, m_rater, m_rejected);
        m_storedIn = folder;
        m_isStored = true;
        m_fault.clear();
    } catch (const Error& error) {
        m_fault = tr("Your rejections are not saved. %1").arg(toQt(error.what()));
    }
    emit changed();
}

} // namespace fogscope::ui
