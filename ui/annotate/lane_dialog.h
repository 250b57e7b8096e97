#pragma once

#include "ui/state/custom_lanes.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>

namespace fogscope::ui {

/// Makes a lane of the user's own.
class LaneDialog : public QDialog {
    Q_OBJECT

public:
    LaneDialog(const Document& document, CustomLanes& lanes, bool hasStudy, QWidget* parent);

    void accept() override;

private:
    DerivedSignal chosen() const;
    void followChoices();

    const Document& m_document;
    CustomLanes& m_lanes;
    QComboBox* m_kind;
    QComboBox* m_first;
    QComboBox* m_second;
    QDoubleSpinBox* m_highPass;
    QDoubleSpinBox* m_lowPass;
    QLineEdit* m_name;
    QCheckBox* m_forStudy;
    QLabel* m_fault;
};

} // namespace fogscope::ui
