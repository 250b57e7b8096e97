#include "ui/annotate/event_editor.h"

#include "core/base/text.h"
#include "ui/common/theme.h"
#include "ui/state/edits.h"
#include "ui/state/qt_text.h"

#include "ui/common/labels.h"
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QRegularExpressionValidator>

namespace fogscope::ui {

EventEditor::EventEditor(Document& document, QWidget* parent)
    : QWidget(parent), m_document(document), m_hint(hintLabel()), m_body(new QWidget), m_form(new FieldGrid(m_body)),
      m_label(new QComboBox), m_time(plainLabel()), m_note(new QPlainTextEdit),
      m_copy(new QPushButton(tr("Copy to my marks")))
{
    m_label->setObjectName("label");
    m_form->addField(tr("Label"), m_label);
    m_form->addField(tr("Time"), m_time);
    for (const LabelDefinition& label : m_document.vocabulary().labels) {
        m_label->addItem(swatchIcon(labelColour(m_document.vocabulary(), label.name)), toQt(label.name));
        for (const AttributeDefinition& attribute : label.attributes) {
            m_fields.push_back(makeField(label.name, attribute));
            m_fields.back().widget->setObjectName(toQt(attribute.name));
            const std::string unit = attribute.unit.empty() ? "" : " (" + attribute.unit + ")";
            m_form->addField(toQt(capitalized(attribute.name) + unit), m_fields.back().widget);
        }
    }
    m_note->setObjectName("note");
    m_note->setTabChangesFocus(true);
    m_note->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    m_note->setMinimumHeight(fontMetrics().height() + 14);
    m_form->addField(tr("Note"), m_note, Qt::AlignTop);
    m_form->setRowStretch(m_form->rowCount() - 1, 1);
    m_time->setWordWrap(false);
    m_copy->setObjectName("copyToOwn");

    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_hint, 0, Qt::AlignTop);
    layout->addWidget(m_copy);
    layout->addWidget(m_body, 1);

    connect(m_label, &QComboBox::textActivated, this, [this](const QString& label) {
        if (const Event* event = m_document.selectedOwnEvent())
            relabelEvent(m_document, event->id, label.toStdString());
    });
    connect(m_note, &QPlainTextEdit::textChanged, this, [this] {
        if (const Event* event = m_document.selectedOwnEvent())
            setNote(m_document, event->id, m_note->toPlainText().toStdString());
    });
    connect(m_copy, &QPushButton::clicked, this,
            [this] { copyToOwn(m_document, m_document.selection().value_or(EventRef())); });
    connect(&document, &Document::selectionChanged, this, &EventEditor::refresh);
    connect(&document, &Document::eventsChanged, this, &EventEditor::refresh);
    refresh();
}

EventEditor::Field EventEditor::makeField(const std::string& label, const AttributeDefinition& attribute)
{
    const auto commit = [this, name = attribute.name](const QString& value) {
        if (const Event* event = m_document.selectedOwnEvent())
            ui::setAttribute(m_document, event->id, name, value.toStdString());
    };
    if (attribute.kind == AttributeDefinition::Kind::Flag) {
        auto* box = new QCheckBox;
        connect(box, &QCheckBox::clicked, this, [commit](bool on) { commit(on ? "yes" : ""); });
        return {label, attribute.name, box, [box](const QString& value) { box->setChecked(!value.isEmpty()); }};
    }
    if (attribute.kind == AttributeDefinition::Kind::Choice) {
        auto* box = new QComboBox;
        box->addItem("–", QString());
        for (const std::string& choice : attribute.choices)
            box->addItem(toQt(choice), toQt(choice));
        connect(box, &QComboBox::activated, this, [box, commit] { commit(box->currentData().toString()); });
        return {label, attribute.name, box, [box](const QString& value) {
                    box->setPlaceholderText(value);
                    box->setCurrentIndex(value.isEmpty() ? 0 : box->findData(value));
                }};
    }
    auto* line = new QLineEdit;
    if (attribute.kind == AttributeDefinition::Kind::Number)
        line->setValidator(new QRegularExpressionValidator(QRegularExpression(R"((\d+\.?\d*)?)"), line));
    connect(line, &QLineEdit::textEdited, this, commit);
    return {label, attribute.name, line, [line](const QString& value) {
                if (line->text() != value)
                    line->setText(value);
            }};
}

void EventEditor::refresh()
{
    const Event* event = m_document.selectedEvent();
    const bool isOwn = m_document.selectedOwnEvent() != nullptr;
    m_body->setVisible(event != nullptr);
    m_body->setEnabled(isOwn);
    m_copy->setVisible(event && !isOwn);
    m_hint->setVisible(!isOwn);
    if (!event) {
        QStringList keys;
        for (const LabelDefinition& label : m_document.vocabulary().labels)
            keys << tr("%1 for %2").arg(toQt(label.key), toQt(label.name));
        m_hint->setText(tr("Select an event to describe it.\n\nTo mark one, press %1, and the same key where it ends. "
                           "Or drag along its lane.")
                            .arg(keys.join(", ")));
        return;
    }
    m_hint->setText(tr("Marked by %1, and so not yours to edit.").arg(toQt(m_document.selection()->rater)));
    m_label->setPlaceholderText(toQt(event->label));
    m_label->setCurrentIndex(m_label->findText(toQt(event->label)));
    m_time->setText(tr("%1 – %2").arg(clockText(event->time.startS), clockText(event->time.endS)));
    for (const Field& field : m_fields) {
        const auto value = event->attributes.find(field.attribute);
        m_form->setFieldVisible(field.widget, field.label == event->label);
        field.show(value == event->attributes.end() ? QString() : toQt(value->second));
    }
    if (const QSignalBlocker blocker(m_note); m_note->toPlainText() != toQt(event->note))
        m_note->setPlainText(toQt(event->note));
}

} // namespace fogscope::ui
