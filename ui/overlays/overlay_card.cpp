#include "ui/overlays/overlay_card.h"

#include "ui/qt_text.h"

#include <QCheckBox>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>
#include <QVBoxLayout>

namespace fogscope::ui {
namespace {

QString statusOf(const Overlay& overlay)
{
    if (overlay.unavailable)
        return toQt(*overlay.unavailable);
    if (!overlay.result)
        return overlay.isRunning ? OverlayCard::tr("Computing…") : overlay.failure;
    QStringList lines;
    if (const auto input = overlay.result->summaryValue("input"))
        lines << OverlayCard::tr("From %1.").arg(toQt(toDisplayText(*input)));
    for (const std::string& note : overlay.result->notes)
        lines << toQt(note);
    return lines.join(' ');
}

} // namespace

OverlayCard::OverlayCard(Session& session, const std::string& method, QWidget* parent)
    : QWidget(parent), m_session(session), m_method(method), m_switch(new QCheckBox), m_expand(new QToolButton),
      m_status(hintLabel()), m_details(new QWidget),
      m_form(new ParameterForm(session.overlays.at(method).method->info().parameters)), m_lanes(new QVBoxLayout)
{
    const MethodInfo& info = session.overlays.at(method).method->info();
    setObjectName("overlay " + toQt(method));
    QFont bold = font();
    bold.setBold(true);
    m_switch->setObjectName("on");
    m_switch->setFont(bold);
    m_switch->setText(withoutMnemonics(toQt(info.title)));
    m_switch->setToolTip(asLiteral(toQt(info.summary + "\n" + info.citation)));
    m_expand->setObjectName("expand");
    m_expand->setText(tr("Settings"));
    m_expand->setCheckable(true);
    m_expand->setAutoRaise(true);
    m_expand->setChecked(&session.overlays.at(method) == &session.overlays.all().front());
    auto* reset = new QPushButton(tr("Defaults"));
    reset->setObjectName("defaults");

    auto* head = new QHBoxLayout;
    head->addWidget(m_switch, 1);
    head->addWidget(m_expand);
    auto* details = new QVBoxLayout(m_details);
    details->setContentsMargins(0, 0, 0, 6);
    details->addWidget(m_form);
    details->addLayout(m_lanes);
    details->addWidget(reset, 0, Qt::AlignRight);
    m_lanes->setSpacing(2);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addLayout(head);
    layout->addWidget(m_status);
    layout->addWidget(m_details);

    OverlaySet* overlays = &session.overlays;
    connect(m_switch, &QCheckBox::clicked, this, [=](bool on) { overlays->setOn(method, on); });
    connect(reset, &QPushButton::clicked, this, [=] { overlays->setParameters(method, {}); });
    connect(m_form, &ParameterForm::edited, this,
            [=](const std::string& name, const ParameterValue& value) { overlays->setParameter(method, name, value); });
    connect(m_expand, &QToolButton::toggled, this, &OverlayCard::refresh);
    connect(overlays, &OverlaySet::stateChanged, this, &OverlayCard::refresh);
    refresh();
}

void OverlayCard::refresh()
{
    const Overlay& overlay = m_session.overlays.at(m_method);
    m_switch->setEnabled(!overlay.unavailable);
    m_switch->setChecked(overlay.isActive());
    m_expand->setVisible(overlay.isActive());
    m_details->setVisible(overlay.isActive() && m_expand->isChecked());
    m_status->setText(statusOf(overlay));
    m_status->setVisible(!m_status->text().isEmpty() && m_session.document.isOpen());

    QStringList channels;
    for (const Stream& stream : m_session.document.streams()) {
        for (const Channel& channel : stream.channels)
            channels << toQt(channel.name);
    }
    // By convention a summary gives, under a parameter's name, the value that was used for it.
    std::map<std::string, double> chosen;
    for (const auto& [key, value] : overlay.result ? overlay.result->summary : decltype(Result::summary)()) {
        if (const auto* number = std::get_if<double>(&value))
            chosen[key] = *number;
    }
    m_form->setValues(overlay.parameters, channels, chosen);
    refreshLaneSwitches(overlay);
}

void OverlayCard::refreshLaneSwitches(const Overlay& overlay)
{
    std::set<std::string> offered;
    for (const LaneView& lane : overlay.result ? overlay.result->lanes : std::vector<LaneView>()) {
        if (!lane.optional)
            continue;
        offered.insert(lane.title);
        if (m_laneSwitches.contains(lane.title))
            continue;
        auto* box = m_laneSwitches[lane.title] = new QCheckBox(tr("Lane: %1").arg(withoutMnemonics(toQt(lane.title))));
        box->setObjectName(toQt(lane.title));
        connect(box, &QCheckBox::toggled, this,
                [this, title = lane.title](bool on) { m_session.overlays.setLaneShown(m_method, title, on); });
        m_lanes->addWidget(box);
    }
    for (const auto& [title, box] : m_laneSwitches)
        box->setVisible(offered.contains(title));
}

QWidget* makeOverlaysPanel(Session& session)
{
    auto* panel = new QWidget;
    auto* layout = new QVBoxLayout(panel);
    for (const Overlay& overlay : session.overlays.all())
        layout->addWidget(new OverlayCard(session, overlay.name()));
    layout->addStretch();
    return panel;
}

} // namespace fogscope::ui
