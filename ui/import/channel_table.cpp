#include "ui/import/channel_table.h"

#include "core/model/units.h"
#include "ui/state/qt_text.h"

#include <QComboBox>
#include <QHeaderView>

namespace fogscope::ui {
namespace {

template <typename Enum>
QStringList choicesOf()
{
    QStringList names;
    for (const std::string_view name : namesOf<Enum>)
        names << toQt(name);
    return names;
}

QComboBox* choiceAt(const QTableWidget& table, int row, int column)
{
    return static_cast<QComboBox*>(table.cellWidget(row, column));
}

} // namespace

ChannelTable::ChannelTable(QWidget* parent) : QTableWidget(0, ColumnCount, parent)
{
    setAccessibleName(tr("Channels"));
    setHorizontalHeaderLabels({tr("Channel"), tr("Quantity"), tr("Unit"), tr("Site"), tr("Side"), tr("Axis")});
    verticalHeader()->hide();
    setEditTriggers(QAbstractItemView::NoEditTriggers);
    setSelectionBehavior(QAbstractItemView::SelectRows);
}

void ChannelTable::addChannel(const std::string& name, const ChannelCorrection& shown)
{
    QStringList units{""};
    for (const Unit& unit : knownUnits())
        units << toQt(unit.name);
    const int row = rowCount();
    insertRow(row);
    setItem(row, Name, new QTableWidgetItem(toQt(name)));
    addChoice(row, QuantityColumn, choicesOf<Quantity>(), toQt(nameOf(shown.role.quantity)));
    addChoice(row, UnitColumn, units, toQt(shown.unit));
    addChoice(row, SiteColumn, choicesOf<Site>(), toQt(nameOf(shown.role.site)));
    addChoice(row, SideColumn, choicesOf<Side>(), toQt(nameOf(shown.role.side)));
    addChoice(row, AxisColumn, choicesOf<Axis>(), toQt(nameOf(shown.role.axis)));
}

void ChannelTable::fitColumns()
{
    resizeColumnsToContents();
    horizontalHeader()->setSectionResizeMode(Name, QHeaderView::Stretch);
}

void ChannelTable::addChoice(int row, Column column, const QStringList& choices, const QString& current)
{
    auto* box = new QComboBox;
    for (const QString& choice : choices.contains(current) ? choices : choices + QStringList{current})
        box->addItem(choice.isEmpty()       ? "–"
                     : column == UnitColumn ? unitText(choice.toStdString())
                                            : QString(choice).replace('_', ' '),
                     choice);
    box->setCurrentIndex(box->findData(current));
    // A field that took the focus would also take the selection.
    box->setFocusPolicy(Qt::TabFocus);
    setCellWidget(row, column, box);

    connect(box, &QComboBox::activated, this, [=, this] {
        const QItemSelectionModel* selection = selectionModel();
        const auto unit = column == UnitColumn ? findUnit(box->currentData().toString().toStdString()) : std::nullopt;
        for (int other = 0; other < rowCount(); ++other) {
            if (other != row && !(selection->isRowSelected(row) && selection->isRowSelected(other)))
                continue;
            QComboBox* peer = choiceAt(*this, other, column);
            peer->setCurrentIndex(std::max(0, peer->findData(box->currentData())));
            if (unit)
                choiceAt(*this, other, QuantityColumn)->setCurrentIndex(int(unit->quantity));
        }
        emit edited();
    });
}

ChannelCorrection ChannelTable::correctionAt(int row) const
{
    const auto text = [&](Column column) {
        return choiceAt(*this, row, column)->currentData().toString().toStdString();
    };
    return {text(UnitColumn),
            roleFromNames(text(SiteColumn), text(SideColumn), text(QuantityColumn), text(AxisColumn))};
}

} // namespace fogscope::ui
