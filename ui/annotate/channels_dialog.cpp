#include "ui/annotate/channels_dialog.h"

#include "core/base/files.h"
#include "ui/state/edits.h"
#include "ui/state/qt_text.h"

#include "ui/common/labels.h"
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>

namespace fogscope::ui {

ChannelsDialog::ChannelsDialog(Document& document, QWidget* parent)
    : QDialog(parent), m_document(document), m_table(new ChannelTable)
{
    setWindowTitle(tr("Units, roles and rate"));
    auto* rates = new QFormLayout;
    for (std::size_t i = 0; i < document.trial().recordings.size(); ++i)
        addRecording(i, *rates);
    m_table->fitColumns();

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

    for (const Stream& stream : source.data->streams) {
        for (const Channel& channel : stream.channels) {
            const auto found = source.corrections.find(channel.name);
            const auto shown =
                found != source.corrections.end() ? found->second : ChannelCorrection{channel.unit, channel.role};
            m_entries.push_back({recording, channel.name, shown});
            m_table->addChannel(channel.name, shown);
        }
    }
}

void ChannelsDialog::accept()
{
    std::map<std::size_t, RecordingCorrection> corrections;
    for (std::size_t row = 0; row < m_entries.size(); ++row) {
        if (const ChannelCorrection chosen = m_table->correctionAt(int(row)); chosen != m_entries[row].shown)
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
