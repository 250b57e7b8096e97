#include "ui/annotate/channels_panel.h"

#include "core/base/text.h"
#include "ui/annotate/channels_dialog.h"
#include "ui/state/qt_text.h"

#include "ui/annotate/lane_dialog.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/labels.h"
#include <QLabel>
#include <QListWidget>
#include <QMessageBox>
#include <QPushButton>
#include <QVBoxLayout>

namespace fogscope::ui {

ChannelsPanel::ChannelsPanel(Document& document, TimeView& view, CustomLanes& lanes, const StudyState& study,
                             QWidget* parent)
    : QWidget(parent), m_document(document), m_view(view), m_lanes(lanes), m_list(new QListWidget)
{
    m_list->setObjectName("signalList");
    m_list->setAccessibleName(tr("Signals shown"));
    m_list->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto* correct = new QPushButton(tr("Correct units, roles and rate…"));
    correct->setObjectName("correctChannels");
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(hintLabel(tr("Tick the signals to show.")));
    layout->addWidget(m_list, 1);
    auto* add = new QPushButton(tr("Add a lane of your own…"));
    add->setObjectName("addLane");
    auto* share = new QPushButton(tr("Use these in like recordings…"));
    share->setObjectName("shareRoles");
    share->setToolTip(
        tr("Gives this trial's units and roles to each of the study's recordings that has the same channels."));
    for (QPushButton* button : {add, correct, share})
        layout->addWidget(button);

    connect(correct, &QPushButton::clicked, this, [this] { ChannelsDialog(m_document, this).exec(); });
    connect(add, &QPushButton::clicked, this,
            [this, &study] { LaneDialog(m_document, m_lanes, study.current() != nullptr, this).exec(); });
    connect(share, &QPushButton::clicked, this, &ChannelsPanel::sharingWanted);
    connect(m_list, &QListWidget::itemChanged, this, &ChannelsPanel::followTick);
    connect(&lanes, &CustomLanes::changed, this, &ChannelsPanel::refresh, Qt::QueuedConnection);
    connect(&document, &Document::opened, this, &ChannelsPanel::refresh);
    connect(&document, &Document::sourcesChanged, this, &ChannelsPanel::refresh);
    const auto enable = [=, this, &study] {
        for (QPushButton* button : {add, correct, share})
            button->setEnabled(!m_document.streams().empty());
        share->setVisible(study.current() && study.mayOversee());
    };
    connect(&lanes, &CustomLanes::changed, this, enable);
    enable();
}

void ChannelsPanel::followTick(const QListWidgetItem* item)
{
    const auto row = std::size_t(m_list->row(item));
    if (row < m_document.sensors().size()) {
        m_view.setShown(m_document.sensors()[row], item->checkState() == Qt::Checked);
        return;
    }
    const bool isOfStudy = item->data(Qt::UserRole + 1).toBool();
    const QString name = item->data(Qt::UserRole).toString();
    const QString question =
        isOfStudy ? tr("Delete the lane “%1” from every trial of the study?") : tr("Delete the lane “%1”?");
    try {
        if (QMessageBox::question(this, tr("Delete a lane"), asLiteral(question.arg(name))) == QMessageBox::Yes)
            m_lanes.remove(name.toStdString(), isOfStudy);
    } catch (...) {
        showFailure(this, std::current_exception());
    }
    QMetaObject::invokeMethod(this, &ChannelsPanel::refresh, Qt::QueuedConnection);
}

void ChannelsPanel::refresh()
{
    const QSignalBlocker blocker(m_list);
    m_list->clear();
    for (const Sensor& sensor : m_document.sensors()) {
        const QString unit = sensor.unit().empty() ? QString() : " (" + unitText(sensor.unit()) + ')';
        auto* item = new QListWidgetItem(toQt(sensorTitle(sensor)) + unit, m_list);
        item->setCheckState(m_view.isShown(sensor) ? Qt::Checked : Qt::Unchecked);
        QStringList names;
        for (const Channel& channel : sensor.stream.channels)
            names << toQt(channel.name);
        item->setToolTip(asLiteral(names.join(", ")));
    }
    for (const CustomLanes::Entry& entry : m_lanes.all()) {
        const QString name = toQt(entry.signal.name);
        auto* item = new QListWidgetItem(entry.fault.isEmpty() ? name : name + ": " + entry.fault, m_list);
        item->setCheckState(Qt::Checked);
        item->setData(Qt::UserRole, name);
        item->setData(Qt::UserRole + 1, entry.isOfStudy);
        item->setToolTip(entry.isOfStudy ? tr("A lane of the study's. Untick it to delete it.")
                                         : tr("A lane of this trial's. Untick it to delete it."));
    }
    if (!m_lanes.fault().isEmpty())
        (new QListWidgetItem(m_lanes.fault(), m_list))->setFlags(Qt::NoItemFlags);
}

} // namespace fogscope::ui
