#include "ui/annotate/channels_panel.h"

#include "core/model/text.h"
#include "ui/annotate/channels_dialog.h"
#include "ui/qt_text.h"

#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>

namespace fogscope::ui {

ChannelsPanel::ChannelsPanel(Session& session, QWidget* parent)
    : QWidget(parent), m_session(session), m_list(new QListWidget)
{
    m_list->setObjectName("signalList");
    m_list->setAccessibleName(tr("Signals shown"));
    m_list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* correct = new QPushButton(tr("Correct units, roles and rate…"));
    correct->setObjectName("correctChannels");
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(hintLabel(tr("Tick the signals to show.")));
    layout->addWidget(m_list, 1);
    layout->addWidget(correct);

    connect(correct, &QPushButton::clicked, this, [this] { ChannelsDialog(m_session.document, this).exec(); });
    connect(m_list, &QListWidget::itemChanged, this, [this](QListWidgetItem* item) {
        m_session.view.setShown(m_session.document.sensors().at(std::size_t(m_list->row(item))),
                                item->checkState() == Qt::Checked);
    });
    connect(&session.document, &Document::opened, this, &ChannelsPanel::refresh);
    connect(&session.document, &Document::sourcesChanged, this, &ChannelsPanel::refresh);
    connect(&session.document, &Document::sourcesChanged, correct,
            [this, correct] { correct->setEnabled(!m_session.document.streams().empty()); });
    correct->setEnabled(false);
}

void ChannelsPanel::refresh()
{
    const QSignalBlocker blocker(m_list);
    m_list->clear();
    for (const Sensor& sensor : m_session.document.sensors()) {
        const QString unit = sensor.unit().empty() ? QString() : " (" + unitText(sensor.unit()) + ')';
        auto* item = new QListWidgetItem(toQt(sensorTitle(sensor)) + unit, m_list);
        item->setCheckState(m_session.view.isShown(sensor) ? Qt::Checked : Qt::Unchecked);
        QStringList names;
        for (const Channel& channel : sensor.stream.channels)
            names << toQt(channel.name);
        item->setToolTip(asLiteral(names.join(", ")));
    }
}

} // namespace fogscope::ui
