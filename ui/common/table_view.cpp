#include "ui/common/table_view.h"

#include "ui/state/qt_text.h"

#include <QHeaderView>
#include <QStyledItemDelegate>

namespace fogscope::ui {
namespace {

/// Keeps the numbers of one column apart from those of the next.
class RoomyCells : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        return QStyledItemDelegate::sizeHint(option, index) + QSize(8, 0);
    }
};

} // namespace

TableView::TableView(QWidget* parent) : QTableWidget(parent)
{
    setAccessibleName(tr("Results"));
    setEditTriggers(NoEditTriggers);
    setAlternatingRowColors(true);
    setItemDelegate(new RoomyCells(this));
    setShowGrid(false);
    setWordWrap(false);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(0);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
}

void TableView::setTable(const Table& table, QStringList headers)
{
    clear();
    setRowCount(int(table.rows.size()));
    setColumnCount(int(table.columns.size()));
    for (auto i = std::size_t(headers.size()); i < table.columns.size(); ++i)
        headers << toQt(table.columns[i]).replace('_', ' ');
    setHorizontalHeaderLabels(headers);
    for (int row = 0; row < rowCount(); ++row) {
        for (int column = 0; column < columnCount(); ++column)
            setItem(row, column, new QTableWidgetItem(toQt(toDisplayText(table.rows[row][column]))));
    }
}

} // namespace fogscope::ui
