#pragma once

#include "core/methods/parameter.h"
#include "ui/common/field_grid.h"

#include <QWidget>

namespace fogscope::ui {

/// A field for each parameter that a method declares.
class ParameterForm : public QWidget {
    Q_OBJECT

public:
    explicit ParameterForm(std::vector<Parameter> declared, QWidget* parent = nullptr);

    /// Shows resolved values, and hides the fields that have no effect with them. It emits nothing.
    /// `chosen` gives what the method made of automatic numbers, as a start for changing them.
    void setValues(const Parameters& values, const QStringList& channels,
                   const std::map<std::string, double>& chosen = {});

signals:
    void edited(const std::string& name, const ParameterValue& value);

private:
    QWidget* makeField(const Parameter& parameter);

    std::vector<Parameter> m_declared;
    FieldGrid* m_form;
    std::vector<QWidget*> m_fields;
};

} // namespace fogscope::ui
