#include "ui/annotate/event_list_model.h"

#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

namespace fogscope::ui {

QString detailsText(const Vocabulary& vocabulary, const Event& event)
{
    QStringList parts;
    std::map<std::string, std::string> rest = event.attributes;
    const LabelDefinition* label = vocabulary.find(event.label);
    for (const AttributeDefinition& attribute : label ? label->attributes : std::vector<AttributeDefinition>()) {
        const auto entry = rest.extract(attribute.name);
        if (entry.empty() || entry.mapped() == "none")
            continue;
        parts << toQt(attribute.kind == AttributeDefinition::Kind::Flag ? attribute.name
                                                                        : entry.mapped() + attribute.unit);
    }
    for (const auto& attribute : rest)
        parts << toQt(attribute.second);
    if (!event.note.empty())
        parts << "“" + toQt(event.note).simplified() + "”";
    return parts.join(", ");
}

EventListModel::EventListModel(const Document& document, QObject* parent)
    : QAbstractTableModel(parent), m_document(document)
{
    connect(&document, &Document::eventsChanged, this, &EventListModel::reload);
    reload();
}

template <typename Key>
void EventListModel::sortBy(Key keyOf)
{
    const std::vector<AnnotationSet>& sets = m_document.annotations();
    std::vector<std::pair<std::invoke_result_t<Key, AnnotationSet, Event>, Entry>> keyed;
    for (std::size_t set = 0; set < sets.size(); ++set) {
        for (std::size_t event = 0; event < sets[set].events.size(); ++event)
            keyed.push_back({keyOf(sets[set], sets[set].events[event]), {set, event}});
    }
    std::ranges::stable_sort(keyed, [this](const auto& a, const auto& b) {
        return m_order == Qt::AscendingOrder ? a.first < b.first : b.first < a.first;
    });
    m_entries.resize(keyed.size());
    std::ranges::transform(keyed, m_entries.begin(), [](const auto& entry) { return entry.second; });
}

void EventListModel::reload()
{
    beginResetModel();
    if (m_column == Start || m_column == Duration) {
        sortBy([this](const AnnotationSet& /*set*/, const Event& event) {
            return m_column == Start ? event.time.startS : event.time.durationS();
        });
    } else {
        sortBy([this](const AnnotationSet& set, const Event& event) {
            return (m_column == Details ? detailsText(m_document.vocabulary(), event)
                                        : toQt(m_column == Label ? event.label : set.rater))
                .toCaseFolded();
        });
    }
    endResetModel();
}

void EventListModel::sort(int column, Qt::SortOrder order)
{
    m_column = column;
    m_order = order;
    reload();
}

const Event* EventListModel::eventAt(int row) const
{
    const std::vector<AnnotationSet>& sets = m_document.annotations();
    const Entry& entry = m_entries.at(std::size_t(row));
    return entry.set < sets.size() && entry.event < sets[entry.set].events.size() ? &sets[entry.set].events[entry.event]
                                                                                  : nullptr;
}

int EventListModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : int(m_entries.size());
}

int EventListModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant EventListModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid() || !eventAt(index.row()))
        return {};
    const Event& event = *eventAt(index.row());
    const std::string rater = refAt(index.row()).rater;
    const int column = index.column();
    if (role == Qt::DisplayRole)
        return QStringList{toQt(event.label), clockText(event.time.startS, 2),
                           tr("%1 s").arg(event.time.durationS(), 0, 'f', event.time.durationS() < 100 ? 2 : 0),
                           toQt(rater), detailsText(m_document.vocabulary(), event)}[column];
    if (role == Qt::DecorationRole && column == Label)
        return swatchIcon(labelColour(m_document.vocabulary(), event.label));
    if (role == Qt::TextAlignmentRole && column == Duration)
        return int(Qt::AlignRight | Qt::AlignVCenter);
    if (role == Qt::ForegroundRole && rater != m_document.rater())
        return theme().faint;
    if (role == Qt::ToolTipRole)
        return asLiteral(toQt(rater) + '\n' + detailsText(m_document.vocabulary(), event));
    return {};
}

QVariant EventListModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Label"), tr("Start"), tr("Length"), tr("Rater"), tr("Details")}.value(section);
}

EventRef EventListModel::refAt(int row) const
{
    const Event* event = eventAt(row);
    return event ? EventRef{m_document.annotations()[m_entries[std::size_t(row)].set].rater, event->id} : EventRef();
}

QModelIndex EventListModel::indexOf(const EventRef& ref) const
{
    for (int row = 0; row < rowCount(); ++row) {
        if (const Event* event = eventAt(row); event && event->id == ref.id && refAt(row) == ref)
            return index(row, 0);
    }
    return {};
}

} // namespace fogscope::ui
