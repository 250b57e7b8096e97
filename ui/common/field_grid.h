#pragma once

#include <QGridLayout>

namespace fogscope::ui {

/// Labelled fields whose rows can be hidden. Qt 6.4's QFormLayout misplaces the rows beside a hidden one.
class FieldGrid : public QGridLayout {
public:
    explicit FieldGrid(QWidget* parent);

    /// The label shows the field's tooltip too.
    void addField(const QString& title, QWidget* field, Qt::Alignment titleAlignment = {});
    void setFieldVisible(QWidget* field, bool visible);
};

} // namespace fogscope::ui
