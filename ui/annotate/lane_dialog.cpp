#include "ui/annotate/lane_dialog.h"

#include "ui/common/labels.h"

#include <QDialogButtonBox>
#include <QFormLayout>

namespace fogscope::ui {
namespace {

/// The same channel on the other leg, if there is one.
const Channel* otherSideOf(const Channel& channel, const std::vector<Stream>& streams)
{
    Role wanted = channel.role;
    wanted.side = wanted.side == Side::Left ? Side::Right : Side::Left;
    for (const Stream& stream : streams) {
        if (const auto found = std::ranges::find(stream.channels, wanted, &Channel::role);
            found != stream.channels.end())
            return &*found;
    }
    return nullptr;
}

} // namespace

LaneDialog::LaneDialog(const Document& document, CustomLanes& lanes, bool hasStudy, QWidget* parent)
    : QDialog(parent), m_document(document), m_lanes(lanes), m_kind(new QComboBox), m_first(new QComboBox),
      m_second(new QComboBox), m_highPass(new QDoubleSpinBox), m_lowPass(new QDoubleSpinBox), m_name(new QLineEdit),
      m_forStudy(new QCheckBox(tr("Show it in &every trial of the study"))), m_fault(plainLabel())
{
    setWindowTitle(tr("Add a lane"));
    m_kind->addItems(
        {tr("one channel"), tr("a sensor's magnitude"), tr("one channel minus another"), tr("two channels together")});
    for (const Stream& stream : document.streams()) {
        for (const Channel& channel : stream.channels) {
            m_first->addItem(toQt(channel.name));
            m_second->addItem(toQt(channel.name));
        }
    }
    for (QDoubleSpinBox* edge : {m_highPass, m_lowPass}) {
        edge->setRange(0, 1000);
        edge->setSuffix(tr(" Hz"));
        edge->setSpecialValueText(tr("no filter"));
    }
    auto* form = new QFormLayout(this);
    const std::initializer_list<std::tuple<const char*, QString, QWidget*>> rows{
        {"laneKind", tr("&Show"), m_kind},
        {"laneFirst", tr("&Channel"), m_first},
        {"laneSecond", tr("&Other channel"), m_second},
        {"laneHighPass", tr("Remove &below"), m_highPass},
        {"laneLowPass", tr("Remove &above"), m_lowPass},
        {"laneName", tr("&Name"), m_name},
        {"laneForStudy", {}, m_forStudy},
        {"fault", {}, m_fault}};
    for (const auto& [name, title, field] : rows) {
        field->setObjectName(name);
        form->addRow(title, field);
    }
    m_forStudy->setVisible(hasStudy);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &LaneDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    const auto proposeOtherSide = [this] {
        const auto first = findChannel(m_document.sensors(), m_first->currentText().toStdString());
        if (const Channel* other =
                first ? otherSideOf(first->first.stream.channels[first->second], m_document.streams()) : nullptr)
            m_second->setCurrentText(toQt(other->name));
    };
    connect(m_first, &QComboBox::currentIndexChanged, this, proposeOtherSide);
    for (const QComboBox* box : {m_kind, m_first, m_second})
        connect(box, &QComboBox::currentIndexChanged, this, &LaneDialog::followChoices);
    for (const QDoubleSpinBox* edge : {m_highPass, m_lowPass})
        connect(edge, &QDoubleSpinBox::valueChanged, this, &LaneDialog::followChoices);
    proposeOtherSide();
    followChoices();
}

DerivedSignal LaneDialog::chosen() const
{
    const QString name = m_name->text().trimmed();
    return {(name.isEmpty() ? m_name->placeholderText() : name).toStdString(),
            DerivedSignal::Kind(m_kind->currentIndex()),
            m_first->currentText().toStdString(),
            m_second->isEnabled() ? m_second->currentText().toStdString() : "",
            m_highPass->value(),
            m_lowPass->value()};
}

void LaneDialog::followChoices()
{
    const QString first = m_first->currentText();
    const auto sensor = findChannel(m_document.sensors(), first.toStdString());
    const QStringList names{first, tr("%1, magnitude").arg(sensor ? toQt(sensor->first.title()) : first),
                            tr("%1 − %2").arg(first, m_second->currentText()),
                            tr("%1 and %2").arg(first, m_second->currentText())};
    const bool isFiltered = m_highPass->value() > 0 || m_lowPass->value() > 0;
    m_name->setPlaceholderText(names.at(m_kind->currentIndex()) + (isFiltered ? tr(", filtered") : QString()));
    m_second->setEnabled(DerivedSignal::Kind(m_kind->currentIndex()) >= DerivedSignal::Kind::Difference);
}

void LaneDialog::accept()
{
    try {
        m_lanes.add(chosen(), m_forStudy->isChecked());
        QDialog::accept();
    } catch (const Error& error) {
        m_fault->setText(toQt(error.what()));
        layout()->activate();
        resize(width(), std::max(height(), heightForWidth(width())));
    }
}

} // namespace fogscope::ui
