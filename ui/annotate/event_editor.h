#pragma once

#include "core/model/vocabulary.h"
#include "ui/common/field_grid.h"
#include "ui/state/document.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QPlainTextEdit;
class QPushButton;

namespace fogscope::ui {

/// The selected event's label, attributes and note, with a field for each attribute of the vocabulary.
class EventEditor : public QWidget {
    Q_OBJECT

public:
    explicit EventEditor(Document& document, QWidget* parent = nullptr);

private:
    struct Field {
        std::string label;
        std::string attribute;
        QWidget* widget;
        std::function<void(const QString&)> show;
    };

    Field makeField(const std::string& label, const AttributeDefinition& attribute);
    void refresh();

    Document& m_document;
    QLabel* m_hint;
    QWidget* m_body;
    FieldGrid* m_form;
    QComboBox* m_label;
    QLabel* m_time;
    QPlainTextEdit* m_note;
    QPushButton* m_copy;
    std::vector<Field> m_fields;
};

} // namespace fogscope::ui
