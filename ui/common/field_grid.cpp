#include "ui/common/field_grid.h"

#include "ui/state/qt_text.h"

#include "ui/common/labels.h"
#include <QLabel>

namespace fogscope::ui {

FieldGrid::FieldGrid(QWidget* parent) : QGridLayout(parent)
{
    setContentsMargins({});
    setVerticalSpacing(4);
    setColumnStretch(1, 1);
}

void FieldGrid::addField(const QString& title, QWidget* field, Qt::Alignment titleAlignment)
{
    QLabel* label = plainLabel(withoutMnemonics(title));
    label->setWordWrap(false);
    label->setBuddy(field);
    label->setToolTip(field->toolTip());
    const int row = count() / 2;
    addWidget(label, row, 0, titleAlignment);
    addWidget(field, row, 1);
}

void FieldGrid::setFieldVisible(QWidget* field, bool visible)
{
    itemAt(indexOf(field) - 1)->widget()->setVisible(visible);
    field->setVisible(visible);
}

} // namespace fogscope::ui
