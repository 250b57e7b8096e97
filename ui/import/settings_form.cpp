#include "ui/import/settings_form.h"

#include "ui/state/qt_text.h"

#include "ui/common/labels.h"
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QListWidget>

namespace fogscope::ui {
namespace {

/// The part has a field like a setting's, under a name that no setting can have.
constexpr const char* partField = "=part";

QString tickedIn(const QListWidget& list)
{
    QStringList ticked;
    for (int row = 0; row < list.count(); ++row) {
        if (list.item(row)->checkState() == Qt::Checked)
            ticked << list.item(row)->text();
    }
    return ticked.join(',');
}

} // namespace

SettingsForm::SettingsForm(ReadOptions options, QWidget* parent)
    : QWidget(parent), m_layout(new QFormLayout(this)), m_rate(new QDoubleSpinBox)
{
    m_layout->setContentsMargins({});
    m_rate->setObjectName("rate");
    m_rate->setDecimals(3);
    m_rate->setRange(0, 1e6);
    m_rate->setSuffix(tr(" Hz"));
    m_rate->setSpecialValueText(tr("From the file"));
    m_layout->addRow(tr("Sample &rate"), m_rate);
    setOptions(std::move(options));
    connect(m_rate, &QDoubleSpinBox::valueChanged, this, [this](double rateHz) {
        m_options.rateHz = rateHz > 0 ? std::optional(rateHz) : std::nullopt;
        emit edited();
    });
}

void SettingsForm::setOptions(ReadOptions options)
{
    m_options = std::move(options);
    const QSignalBlocker quiet(m_rate);
    m_rate->setValue(m_options.rateHz.value_or(0));
}

void SettingsForm::setRateEnabled(bool enabled)
{
    m_rate->setEnabled(enabled);
}

void SettingsForm::setRateShown(bool shown)
{
    m_layout->setRowVisible(m_rate, shown);
}

void SettingsForm::take(const std::string& name, const QString& value)
{
    if (name == partField) {
        m_options.part = value.toStdString();
    } else if (value.isEmpty()) {
        m_options.settings.erase(name);
    } else {
        m_options.settings[name] = value.toStdString();
    }
    emit edited();
}

QWidget* SettingsForm::fieldFor(const ReaderSetting& setting)
{
    QWidget*& field = m_fields[setting.name];
    if (field)
        return field;
    if (setting.several) {
        auto* list = new QListWidget;
        connect(list, &QListWidget::itemChanged, this,
                [this, list, name = setting.name] { take(name, tickedIn(*list)); });
        field = list;
    } else {
        auto* box = new QComboBox;
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        box->setMinimumContentsLength(14);
        connect(box, &QComboBox::activated, this,
                [this, box, name = setting.name] { take(name, box->currentData().toString()); });
        field = box;
    }
    field->setObjectName("setting " + toQt(setting.name));
    field->setAccessibleName(coreText(setting.title));
    QLabel* title = plainLabel(fontMetrics().elidedText(coreText(setting.title), Qt::ElideMiddle, 190));
    title->setWordWrap(false);
    // What a file raises by itself comes before the general settings.
    const bool isQuestion = !setting.assumed.empty() || setting.name.starts_with("label:");
    m_layout->insertRow(isQuestion ? m_questionRows++ : -1, title, field);
    return field;
}

void SettingsForm::showChoices(QWidget* field, const ReaderSetting& setting)
{
    const QSignalBlocker quiet(field);
    const auto given = m_options.settings.find(setting.name);
    const QString value = toQt(setting.name == partField           ? m_options.part
                               : given == m_options.settings.end() ? ""
                                                                   : given->second);
    if (auto* box = qobject_cast<QComboBox*>(field)) {
        box->clear();
        const bool isOpen =
            setting.assumed == "none" || (setting.assumed.empty() && setting.name.starts_with("label:"));
        box->addItem(isOpen                    ? tr("Choose…")
                     : setting.assumed.empty() ? tr("Automatic")
                                               : tr("Assumed: %1").arg(toQt(setting.assumed)),
                     QString());
        for (const std::string& choice : setting.choices)
            box->addItem(toQt(choice), toQt(choice));
        if (!value.isEmpty() && box->findData(value) < 0)
            box->addItem(value, value);
        box->setCurrentIndex(std::max(0, box->findData(value)));
    } else if (auto* list = qobject_cast<QListWidget*>(field); list && list->count() == 0) {
        for (const std::string& choice : setting.choices)
            (new QListWidgetItem(toQt(choice), list))
                ->setCheckState(value.split(',').contains(toQt(choice)) ? Qt::Checked : Qt::Unchecked);
        list->setToolTip(tr("With none ticked, the long ones are taken."));
    }
}

void SettingsForm::offer(const std::vector<ReaderSetting>& settings)
{
    for (const ReaderSetting& setting : settings)
        showChoices(fieldFor(setting), setting);
}

QString SettingsForm::markAsked(const std::string& name)
{
    QString title;
    for (const auto& [own, field] : m_fields) {
        auto* label = static_cast<QLabel*>(m_layout->labelForField(field));
        QFont font = label->font();
        font.setBold(own == name);
        label->setFont(font);
        title = own == name ? field->accessibleName() : title;
    }
    return title;
}

void SettingsForm::pointAt(const Question& question)
{
    if (question.about == Question::About::Rate) {
        m_rate->setEnabled(true);
        m_rate->setFocus();
        if (m_rate->text() == m_rate->specialValueText())
            m_rate->selectAll();
        return;
    }
    const bool isPart = question.about == Question::About::Part;
    const std::string name = isPart ? partField : question.setting;
    if (!m_fields.contains(name))
        offer({{name, isPart ? tr("Sheet or trial").toStdString() : name, question.choices}});
    m_fields.at(name)->setFocus();
}

} // namespace fogscope::ui
