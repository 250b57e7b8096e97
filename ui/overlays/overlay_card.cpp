#include "ui/overlays/overlay_card.h"

#include "core/store/settings_file.h"
#include "ui/common/file_dialogs.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include <QCheckBox>
#include <QFileDialog>
#include <QLabel>

#include "ui/common/labels.h"
#include <QMap>
#include <QToolButton>
#include <QVBoxLayout>

namespace fogscope::ui {
namespace {

/// "fog_median_lead_s" as "FOG median lead (s)".
QString summaryTitle(const std::string& key)
{
    const QMap<QString, QString> spellings{
        {"fog", "FOG"},   {"vol", "VOL"},         {"slt", "SLT"}, {"wilcoxon", "Wilcoxon"},
        {"mann", "Mann"}, {"whitney", "Whitney"}, {"d", "D"},     {"rl", "RL"},
        {"lr", "LR"},     {"s", "(s)"},           {"m", "(m)"}};
    QStringList words = toQt(key).split('_');
    for (QString& word : words)
        word = spellings.value(word, word);
    return words.join(' ');
}

QString statusOf(const Overlay& overlay)
{
    if (overlay.unavailable)
        return toQt(*overlay.unavailable);
    if (!overlay.result)
        return overlay.isRunning ? OverlayCard::tr("Computing…") : overlay.failure;
    QStringList lines{overlay.remark};
    if (const auto input = overlay.result->summaryValue("input"))
        lines << OverlayCard::tr("From %1.").arg(toQt(toDisplayText(*input)));
    // Settings carry over from trial to trial, and some belong to one person.
    QStringList changed;
    for (const Parameter& parameter : overlay.method->info().parameters) {
        const ParameterValue& value = overlay.parameters.values.at(parameter.name);
        if (value != parameter.defaultValue && parameter.kind != Parameter::Kind::Flag &&
            applies(parameter, overlay.parameters))
            changed << QStringList{coreText(parameter.title), toQt(toText(value)), unitText(parameter.unit)}
                           .join(' ')
                           .trimmed();
    }
    if (!changed.isEmpty())
        lines << OverlayCard::tr("Set: %1.").arg(changed.join(", "));
    for (const std::string& note : overlay.result->notes)
        lines << coreText(note);
    return lines.join(' ').trimmed();
}

} // namespace

OverlayCard::OverlayCard(Document& document, OverlaySet& overlays, const std::string& method, QWidget* parent)
    : QWidget(parent), m_document(document), m_overlays(overlays), m_method(method), m_switch(new QCheckBox),
      m_expand(new QToolButton), m_status(hintLabel()), m_summary(hintLabel()), m_details(new QWidget),
      m_form(new ParameterForm(overlays.at(method).method->info().parameters)), m_lanes(new QVBoxLayout)
{
    const MethodInfo& info = overlays.at(method).method->info();
    setObjectName("overlay " + toQt(method));
    QFont bold = font();
    bold.setBold(true);
    m_switch->setObjectName("on");
    m_switch->setFont(bold);
    m_switch->setText(withoutMnemonics(coreText(info.title)));
    m_switch->setToolTip(asLiteral(coreText(info.summary) + '\n' + toQt(info.citation)));
    m_expand->setObjectName("expand");
    m_expand->setText(tr("Settings"));
    m_expand->setCheckable(true);
    m_expand->setAutoRaise(true);
    m_expand->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);

    auto* head = new QHBoxLayout;
    head->addWidget(m_switch, 1);
    head->addWidget(m_expand);
    auto* details = new QVBoxLayout(m_details);
    details->setContentsMargins(0, 0, 0, 6);
    details->addWidget(m_form);
    details->addLayout(m_lanes);
    details->addLayout(makeButtons(info));
    details->addWidget(m_summary);
    m_summary->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_lanes->setSpacing(2);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    layout->addLayout(head);
    layout->addWidget(m_status);
    layout->addWidget(m_details);

    connect(m_switch, &QCheckBox::clicked, this, [this](bool on) { m_overlays.setOn(m_method, on); });

    connect(m_form, &ParameterForm::edited, this, [this](const std::string& name, const ParameterValue& value) {
        m_overlays.setParameter(m_method, name, value);
    });
    connect(m_expand, &QToolButton::toggled, this, &OverlayCard::refresh);
    connect(&overlays, &OverlaySet::stateChanged, this, &OverlayCard::refresh);
    refresh();
}

QLayout* OverlayCard::makeButtons(const MethodInfo& info)
{
    auto* row = new QHBoxLayout;
    row->addStretch();
    const auto add = [&](const char* name, const QString& text, const QString& help, const std::function<void()>& act) {
        auto* button = new QToolButton;
        button->setObjectName(name);
        button->setText(text);
        button->setToolTip(help);
        connect(button, &QToolButton::clicked, this, [this, act] {
            try {
                act();
            } catch (...) {
                showFailure(this, std::current_exception());
            }
        });
        row->addWidget(button);
    };
    OverlaySet& overlays = m_overlays;
    const QString filter = tr("FogScope settings (*.json)");
    if (!info.calibrated.empty())
        add("calibrate", tr("Calibrate"), tr("Fit it to this trial's marked freezes"),
            [&, this] { overlays.calibrate(m_method); });
    add("saveSettings", tr("Save…"), tr("Save these settings, for other trials or the command line"),
        [&, this, filter] {
            const QString path = askForOutputFile(this, tr("Save the settings"), filter,
                                                  QDir::home().filePath(toQt(m_method) + ".json"));
            if (!path.isEmpty())
                writeSettings(toPath(path), info, overlays.at(m_method).parameters);
        });
    add("loadSettings", tr("Load…"), tr("Load saved settings"), [&, this, filter] {
        if (const QString path = QFileDialog::getOpenFileName(this, tr("Load settings"), QDir::homePath(), filter);
            !path.isEmpty())
            overlays.setParameters(m_method, readSettings(toPath(path), info));
    });
    add("defaults", tr("Defaults"), tr("Go back to the defaults"), [&, this] { overlays.setParameters(m_method, {}); });
    return row;
}

void OverlayCard::refresh()
{
    const Overlay& overlay = m_overlays.at(m_method);
    m_switch->setEnabled(!overlay.unavailable);
    m_switch->setChecked(overlay.isActive());
    m_expand->setVisible(overlay.isActive());
    m_expand->setIcon(themedIcon(m_expand->isChecked() ? "collapse" : "step-forward"));
    m_details->setVisible(overlay.isActive() && m_expand->isChecked());
    m_status->setText(statusOf(overlay));
    m_status->setVisible(!m_status->text().isEmpty() && m_document.isOpen());

    QStringList channels;
    for (const Stream& stream : m_document.streams()) {
        for (const Channel& channel : stream.channels)
            channels << toQt(channel.name);
    }
    // By convention a summary gives, under a parameter's name, the value that was used for it.
    std::map<std::string, double> chosen;
    QStringList summary;
    for (const auto& [key, value] : overlay.result ? overlay.result->summary : decltype(Result::summary)()) {
        const auto* number = std::get_if<double>(&value);
        if (number && overlay.parameters.values.contains(key))
            chosen[key] = *number;
        else if (number && !std::isnan(*number))
            summary << summaryTitle(key) + ": " + toQt(toDisplayText(value));
    }
    m_summary->setText(summary.join('\n'));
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
        auto* box = m_laneSwitches[lane.title] =
            new QCheckBox(tr("Lane: %1").arg(withoutMnemonics(coreText(lane.title))));
        box->setObjectName(toQt(lane.title));
        connect(box, &QCheckBox::toggled, this,
                [this, title = lane.title](bool on) { m_overlays.setLaneShown(m_method, title, on); });
        m_lanes->addWidget(box);
    }
    for (const auto& [title, box] : m_laneSwitches)
        box->setVisible(offered.contains(title));
}

QWidget* makeOverlaysPanel(Document& document, OverlaySet& overlays)
{
    auto* panel = new QWidget;
    auto* layout = new QVBoxLayout(panel);
    for (const Overlay& overlay : overlays.all())
        layout->addWidget(new OverlayCard(document, overlays, overlay.name()));
    layout->addStretch();
    return panel;
}

} // namespace fogscope::ui
