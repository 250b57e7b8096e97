#pragma once

#include "core/formats/reader.h"

#include <QWidget>

class QDoubleSpinBox;
class QFormLayout;

namespace fogscope::ui {

/// Fields for what a reader can be told: the rate, the part, and the settings that it declares.
class SettingsForm : public QWidget {
    Q_OBJECT

public:
    explicit SettingsForm(ReadOptions options, QWidget* parent = nullptr);

    const ReadOptions& options() const { return m_options; }
    void setOptions(ReadOptions options);

    /// Adds a field for each setting, or renews the choices of one that is there.
    void offer(const std::vector<ReaderSetting>& settings);
    /// Puts the focus on the field that answers a question.
    void pointAt(const Question& question);
    /// Shows one setting as the one that is asked about, and returns its title.
    QString markAsked(const std::string& name);
    void setRateEnabled(bool enabled);
    void setRateShown(bool shown);
signals:
    void edited();

private:
    QWidget* fieldFor(const ReaderSetting& setting);
    void showChoices(QWidget* field, const ReaderSetting& setting);
    void take(const std::string& name, const QString& value);

    ReadOptions m_options;
    QFormLayout* m_layout;
    QDoubleSpinBox* m_rate;
    std::map<std::string, QWidget*> m_fields;
    int m_questionRows = 0;
};

} // namespace fogscope::ui
