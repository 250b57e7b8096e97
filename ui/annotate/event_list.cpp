#include "ui/annotate/event_list.h"

#include "ui/common/theme.h"

#include <QHeaderView>
#include <QPainter>
#include <QStyledItemDelegate>

namespace fogscope::ui {
namespace {

/// Keeps text that is aligned right away from the next column.
class SpacedDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QString displayText(const QVariant& value, const QLocale& locale) const override
    {
        return QStyledItemDelegate::displayText(value, locale) + QString(2, QChar::Nbsp);
    }
};

} // namespace

EventList::EventList(Document& document, Marker& marker, QWidget* parent)
    : QTreeView(parent), m_document(document), m_marker(marker), m_events(document)
{
    setAccessibleName(tr("Events"));
    setModel(&m_events);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    setAlternatingRowColors(true);
    setFrameShape(QFrame::NoFrame);
    setSortingEnabled(true);
    sortByColumn(EventListModel::Start, Qt::AscendingOrder);
    const auto widthOf = [this](const char* text) { return fontMetrics().horizontalAdvance(text) + 12; };
    setColumnWidth(EventListModel::Label, widthOf("FOG") + 24);
    setColumnWidth(EventListModel::Start, widthOf("00:00.00"));
    setColumnWidth(EventListModel::Duration, widthOf("000.00 s  "));
    setItemDelegateForColumn(EventListModel::Duration, new SpacedDelegate(this));
    setColumnWidth(EventListModel::Rater, widthOf("imported"));
    setColumnWidth(EventListModel::Details, widthOf("Details"));

    connect(this, &QTreeView::pressed, this, &EventList::goTo);
    connect(&document, &Document::selectionChanged, this, &EventList::showSelection);
    connect(&m_events, &QAbstractItemModel::modelReset, this, &EventList::showSelection);
}

void EventList::goTo(const QModelIndex& index)
{
    if (index.isValid())
        m_marker.goTo(m_events.refAt(index.row()));
}

void EventList::showSelection()
{
    const auto& selection = m_document.selection();
    const QModelIndex index = selection ? m_events.indexOf(*selection) : QModelIndex();
    selectionModel()->setCurrentIndex(index, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
}

void EventList::keyPressEvent(QKeyEvent* event)
{
    const QModelIndex before = currentIndex();
    QTreeView::keyPressEvent(event);
    if (currentIndex() != before)
        goTo(currentIndex());
}

void EventList::paintEvent(QPaintEvent* event)
{
    QTreeView::paintEvent(event);
    if (m_events.rowCount() > 0)
        return;
    QPainter painter(viewport());
    painter.setPen(theme().faint);
    painter.drawText(viewport()->rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap,
                     tr("No events yet.\nPress F where a freeze starts, and again where it ends."));
}

} // namespace fogscope::ui
