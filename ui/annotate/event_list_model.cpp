#include "ui/annotate/event_list_model.h"

#include "ui/qt_text.h"
#include "ui/theme/theme.h"
#include "ui/vocabulary.h"

namespace fogscope::ui {

QString detailsText(const Event& event)
{
    QStringList parts;
    std::map<std::string, std::string> rest = event.attributes;
    const LabelDefinition* label = vocabulary().find(event.label);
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

void EventListModel::reload()
{
    beginResetModel();
    m_entries.clear();
    for (const AnnotationSet& set : m_document.annotations()) {
        for (const Event& event : set.events)
            m_entries.push_back({set.rater, event});
    }
    endResetModel();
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
    if (!index.isValid())
        return {};
    const auto& [rater, event] = m_entries.at(std::size_t(index.row()));
    const int column = index.column();
    if (role == sortRole && (column == Start || column == Duration))
        return column == Start ? event.time.startS : event.time.durationS();
    if (role == Qt::DisplayRole || role == sortRole)
        return QStringList{toQt(event.label), clockText(event.time.startS, 2),
                           tr("%1 s").arg(event.time.durationS(), 0, 'f', event.time.durationS() < 100 ? 2 : 0),
                           toQt(rater), detailsText(event)}[column];
    if (role == Qt::DecorationRole && column == Label)
        return swatchIcon(labelColour(event.label));
    if (role == Qt::TextAlignmentRole && column == Duration)
        return int(Qt::AlignRight | Qt::AlignVCenter);
    if (role == Qt::ForegroundRole && rater != m_document.rater())
        return theme().faint;
    if (role == Qt::ToolTipRole)
        return asLiteral(toQt(rater) + '\n' + detailsText(event));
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
    const Entry& entry = m_entries.at(std::size_t(row));
    return {entry.rater, entry.event.id};
}

QModelIndex EventListModel::indexOf(const EventRef& ref) const
{
    for (int row = 0; row < rowCount(); ++row) {
        if (refAt(row) == ref)
            return index(row, 0);
    }
    return {};
}

} // namespace fogscope::ui
