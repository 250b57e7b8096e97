#include "ui/overlays/parameter_form.h"

#include "core/model/table.h"
#include "ui/state/qt_text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>

#include <cmath>

namespace fogscope::ui {
namespace {

QString autoText()
{
    return ParameterForm::tr("auto");
}

/// A number that may also be automatic, which is stored as one step under the minimum. Emptying the field sets it.
class NumberField : public QDoubleSpinBox {
public:
    explicit NumberField(const Parameter& parameter)
        : m_least(parameter.minimum), m_optional(std::holds_alternative<Automatic>(parameter.defaultValue))
    {
        setDecimals(parameter.kind == Parameter::Kind::Integer ? 0 : 6);
        setRange(m_least - (m_optional ? 1 : 0), parameter.maximum);
        setSingleStep(parameter.step);
        setSuffix(parameter.unit.empty() ? QString() : ' ' + unitText(parameter.unit));
        setKeyboardTracking(false);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

    ParameterValue parameterValue() const { return value() < m_least ? ParameterValue() : ParameterValue(value()); }

    void display(const ParameterValue& shown, double chosen)
    {
        const auto* number = std::get_if<double>(&shown);
        m_chosen = chosen;
        if (m_optional) {
            const QString automatic =
                std::isnan(chosen) ? autoText() : ParameterForm::tr("auto (%1)").arg(toQt(toDisplayText(chosen)));
            if (specialValueText() != automatic)
                setSpecialValueText(automatic);
        }
        if (parameterValue() != shown)
            setValue(number ? *number : minimum());
    }

    void stepBy(int steps) override
    {
        const double from = value() >= m_least     ? value()
                            : std::isnan(m_chosen) ? m_least
                                                   : std::round(m_chosen / singleStep()) * singleStep();
        setValue(std::max(m_least, from + steps * singleStep()));
    }

    QString textFromValue(double number) const override { return QString::number(number, 'g', 7); }

    double valueFromText(const QString& text) const override { return parsed(text).value_or(minimum()); }

    QValidator::State validate(QString& text, int& /*position*/) const override
    {
        const auto number = parsed(text);
        if (number)
            return *number >= m_least && *number <= maximum() ? QValidator::Acceptable : QValidator::Intermediate;
        const bool meansAutomatic = bare(text).isEmpty() || bare(text).startsWith(autoText());
        return m_optional && meansAutomatic ? QValidator::Acceptable : QValidator::Intermediate;
    }

protected:
    StepEnabled stepEnabled() const override { return StepUpEnabled | StepDownEnabled; }

private:
    QString bare(const QString& text) const
    {
        return (text.endsWith(suffix()) ? text.chopped(suffix().size()) : text).trimmed();
    }

    std::optional<double> parsed(const QString& text) const
    {
        bool isNumber = false;
        const double number = bare(text).replace(',', '.').toDouble(&isNumber);
        return isNumber && std::isfinite(number) ? std::optional(number) : std::nullopt;
    }

    double m_least;
    bool m_optional;
    double m_chosen = NAN;
};

void showChoice(QComboBox& box, const Parameter& parameter, QStringList choices, const ParameterValue& value)
{
    for (const std::string& choice : parameter.choices)
        choices << toQt(choice);
    if (box.property("choices").toStringList() != choices || box.count() == 0) {
        box.setProperty("choices", choices);
        box.clear();
        if (std::holds_alternative<Automatic>(parameter.defaultValue))
            box.addItem(autoText());
        for (const QString& choice : choices)
            box.addItem(choice, choice);
    }
    const auto* text = std::get_if<std::string>(&value);
    box.setCurrentIndex(text ? box.findData(toQt(*text)) : 0);
}

} // namespace

ParameterForm::ParameterForm(std::vector<Parameter> declared, QWidget* parent)
    : QWidget(parent), m_declared(std::move(declared)), m_form(new FieldGrid(this))
{
    for (const Parameter& parameter : m_declared) {
        QWidget* field = m_fields.emplace_back(makeField(parameter));
        field->setObjectName(toQt(parameter.name));
        field->setToolTip(asLiteral(coreText(parameter.help)));
        m_form->addField(coreText(parameter.title), field);
    }
}

QWidget* ParameterForm::makeField(const Parameter& parameter)
{
    const std::string name = parameter.name;
    if (parameter.kind == Parameter::Kind::Flag) {
        auto* box = new QCheckBox;
        connect(box, &QCheckBox::toggled, this, [=, this](bool on) { emit edited(name, on); });
        return box;
    }
    if (parameter.kind == Parameter::Kind::Choice || parameter.kind == Parameter::Kind::Channel) {
        auto* box = new QComboBox;
        box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(box, &QComboBox::activated, this, [=, this] {
            const QVariant choice = box->currentData();
            emit edited(name, choice.isValid() ? ParameterValue(choice.toString().toStdString()) : ParameterValue());
        });
        return box;
    }
    if (parameter.kind == Parameter::Kind::Text) {
        auto* line = new QLineEdit;
        line->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(line, &QLineEdit::editingFinished, this, [=, this] { emit edited(name, line->text().toStdString()); });
        return line;
    }
    auto* field = new NumberField(parameter);
    connect(field, &QDoubleSpinBox::valueChanged, this, [=, this] { emit edited(name, field->parameterValue()); });
    return field;
}

void ParameterForm::setValues(const Parameters& values, const QStringList& channels,
                              const std::map<std::string, double>& chosen)
{
    for (std::size_t i = 0; i < m_declared.size(); ++i) {
        const Parameter& parameter = m_declared[i];
        const ParameterValue& value = values.values.at(parameter.name);
        const QSignalBlocker blocker(m_fields[i]);
        m_form->setFieldVisible(m_fields[i], applies(parameter, values));
        if (auto* box = qobject_cast<QCheckBox*>(m_fields[i]))
            box->setChecked(std::get<bool>(value));
        else if (auto* choice = qobject_cast<QComboBox*>(m_fields[i]))
            showChoice(*choice, parameter, parameter.kind == Parameter::Kind::Channel ? channels : QStringList(),
                       value);
        else if (auto* line = qobject_cast<QLineEdit*>(m_fields[i])) {
            if (!line->hasFocus())
                line->setText(toQt(toText(value)));
        } else
            static_cast<NumberField*>(m_fields[i])
                ->display(value, chosen.contains(parameter.name) ? chosen.at(parameter.name) : NAN);
    }
}

} // namespace fogscope::ui
