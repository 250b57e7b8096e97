#include "ui/annotate/channels_dialog.h"

#include "core/io/files.h"
#include "core/model/units.h"
#include "ui/document/edits.h"
#include "ui/qt_text.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QTableWidget>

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

ChannelsDialog::ChannelsDialog(Document& document, QWidget* parent)
    : QDialog(parent), m_document(document), m_table(new QTableWidget(0, ColumnCount))
{
    setWindowTitle(tr("Units, roles and rate"));
    m_table->setHorizontalHeaderLabels({tr("Channel"), tr("Quantity"), tr("Unit"), tr("Site"), tr("Side"), tr("Axis")});
    m_table->verticalHeader()->hide();
    m_table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_table->setSelectionBehavior(QAbstractItemView::SelectRows);
    auto* rates = new QFormLayout;
    for (std::size_t i = 0; i < document.trial().recordings.size(); ++i)
        addRecording(i, *rates);
    m_table->resizeColumnsToContents();
    m_table->horizontalHeader()->setSectionResizeMode(Name, QHeaderView::Stretch);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(rates);
    layout->addWidget(m_table, 1);
    layout->addWidget(
        hintLabel(tr("Select several channels to change them together. A unit says what the numbers mean: "
                     "neither they nor the file are changed.")));
    layout->addWidget(buttons);
    resize(780, 480);
}

void ChannelsDialog::addRecording(std::size_t recording, QFormLayout& rates)
{
    const RecordingSource& source = m_document.trial().recordings[recording];
    if (!source.data || source.data->streams.empty())
        return;
    auto* rate = new QDoubleSpinBox;
    rate->setObjectName("rate");
    rate->setDecimals(4);
    rate->setRange(0.001, 1e6);
    rate->setSuffix(tr(" Hz"));
    rate->setValue(source.data->streams.front().rateHz / source.clock.rate);
    QLabel* caption = plainLabel(tr("Sample rate of %1").arg(toQt(displayName(source.path))));
    caption->setWordWrap(false);
    rates.addRow(caption, rate);
    m_rates.push_back({recording, rate, rate->value()});

    QStringList units{""};
    for (const Unit& unit : knownUnits())
        units << toQt(unit.name);
    for (const Stream& stream : source.data->streams) {
        for (const Channel& channel : stream.channels) {
            const auto found = source.corrections.find(channel.name);
            const auto shown =
                found != source.corrections.end() ? found->second : ChannelCorrection{channel.unit, channel.role};
            const int row = m_table->rowCount();
            m_entries.push_back({recording, channel.name, shown});
            m_table->insertRow(row);
            m_table->setItem(row, Name, new QTableWidgetItem(toQt(channel.name)));
            addChoice(row, QuantityColumn, choicesOf<Quantity>(), toQt(nameOf(shown.role.quantity)));
            addChoice(row, UnitColumn, units, toQt(shown.unit));
            addChoice(row, SiteColumn, choicesOf<Site>(), toQt(nameOf(shown.role.site)));
            addChoice(row, SideColumn, choicesOf<Side>(), toQt(nameOf(shown.role.side)));
            addChoice(row, AxisColumn, choicesOf<Axis>(), toQt(nameOf(shown.role.axis)));
        }
    }
}

void ChannelsDialog::addChoice(int row, Column column, const QStringList& choices, const QString& current)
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
    m_table->setCellWidget(row, column, box);

    connect(box, &QComboBox::activated, this, [=, this] {
        const QItemSelectionModel* selection = m_table->selectionModel();
        const auto unit = column == UnitColumn ? findUnit(box->currentData().toString().toStdString()) : std::nullopt;
        for (int other = 0; other < m_table->rowCount(); ++other) {
            if (other != row && !(selection->isRowSelected(row) && selection->isRowSelected(other)))
                continue;
            QComboBox* peer = choiceAt(*m_table, other, column);
            peer->setCurrentIndex(std::max(0, peer->findData(box->currentData())));
            if (unit)
                choiceAt(*m_table, other, QuantityColumn)->setCurrentIndex(int(unit->quantity));
        }
    });
}

ChannelCorrection ChannelsDialog::correctionAt(int row) const
{
    const auto text = [&](Column column) {
        return choiceAt(*m_table, row, column)->currentData().toString().toStdString();
    };
    return {text(UnitColumn),
            roleFromNames(text(SiteColumn), text(SideColumn), text(QuantityColumn), text(AxisColumn))};
}

void ChannelsDialog::accept()
{
    std::map<std::size_t, RecordingCorrection> corrections;
    for (std::size_t row = 0; row < m_entries.size(); ++row) {
        if (const ChannelCorrection chosen = correctionAt(int(row)); chosen != m_entries[row].shown)
            corrections[m_entries[row].recording].channels[m_entries[row].channel] = chosen;
    }
    for (const RateField& rate : m_rates) {
        if (rate.box->value() != rate.shownHz)
            corrections[rate.recording].rateHz = rate.box->value();
    }
    correctRecordings(m_document, corrections);
    QDialog::accept();
}

} // namespace fogscope::ui
