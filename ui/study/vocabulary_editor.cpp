#include "ui/study/vocabulary_editor.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/vocabulary_file.h"
#include "core/model/consensus.h"
#include "ui/state/qt_text.h"

#include "ui/common/labels.h"
#include <QColorDialog>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTableWidget>
#include <QVBoxLayout>

namespace fogscope::ui {
namespace {

enum LabelColumn { LabelName, LabelTitle, LabelKey, LabelColour, LabelAttributes };
using AttributeKind = AttributeDefinition::Kind;

QString attributesText(const std::vector<AttributeDefinition>& attributes)
{
    QStringList parts;
    for (const AttributeDefinition& attribute : attributes) {
        const std::string kind = attribute.kind == AttributeKind::Choice ? joined(attribute.choices, ", ")
                                 : attribute.kind == AttributeKind::Flag ? "flag"
                                 : attribute.kind == AttributeKind::Text ? "text"
                                                                         : "number " + attribute.unit;
        parts << toQt(attribute.name + ": " + kind).trimmed();
    }
    return parts.join("; ");
}

std::vector<AttributeDefinition> attributesFrom(const QString& text)
{
    std::vector<AttributeDefinition> attributes;
    for (const QString& part : text.split(';')) {
        if (part.trimmed().isEmpty())
            continue;
        const QString kind = part.section(':', 1).simplified();
        AttributeDefinition attribute{part.section(':', 0, 0).simplified().toStdString()};
        if (attribute.name.empty() || kind.isEmpty() ||
            std::ranges::count(attributes, attribute.name, &AttributeDefinition::name) > 0)
            fail("\"{}\" is not a new name, a colon and a kind.", part.trimmed().toStdString());
        if (std::ranges::count(std::array{"start_s", "end_s", "label", "rater", "note"}, attribute.name) > 0)
            fail("An attribute cannot be named {}, which exports use.", attribute.name);
        if (kind == "flag") {
            attribute.kind = AttributeKind::Flag;
        } else if (kind.section(' ', 0, 0) == "number" && !kind.contains(',')) {
            attribute.kind = AttributeKind::Number;
            attribute.unit = kind.section(' ', 1).toStdString();
        } else if (kind != "text") {
            attribute.kind = AttributeKind::Choice;
            for (const QString& choice : kind.split(',', Qt::SkipEmptyParts))
                attribute.choices.push_back(choice.trimmed().toStdString());
        }
        attributes.push_back(std::move(attribute));
    }
    return attributes;
}

} // namespace

VocabularyEditor::VocabularyEditor(const Vocabulary& vocabulary, QWidget* parent)
    : QWidget(parent), m_table(new QTableWidget(0, 5))
{
    m_table->setObjectName("labels");
    m_table->setHorizontalHeaderLabels({tr("Label"), tr("Title"), tr("Key"), tr("Colour"), tr("Attributes")});
    m_table->horizontalHeader()->setStretchLastSection(true);
    m_table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    m_table->verticalHeader()->hide();
    m_table->verticalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    for (const LabelDefinition& label : vocabulary.labels)
        addRow(label);
    for (const auto& [column, width] :
         {std::pair(LabelName, 90), {LabelTitle, 140}, {LabelKey, 60}, {LabelColour, 100}})
        m_table->setColumnWidth(column, width);

    auto* add = new QPushButton(tr("&Add a Label"));
    add->setObjectName("addLabel");
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(m_table, 1);
    layout->addWidget(add, 0, Qt::AlignLeft);
    layout->addWidget(
        hintLabel(tr("Write attributes as “side: left, right; unsure: flag; angle: number °; name: text”. "
                     "Empty a label's name to take it out. Marks that have it are kept.")));
    connect(add, &QPushButton::clicked, this, [this] {
        addRow({.colour = "#8e6bbf"});
        m_table->setCurrentCell(m_table->rowCount() - 1, LabelName);
        m_table->editItem(m_table->currentItem());
    });
    connect(m_table, &QTableWidget::cellActivated, this, [this](int row, int column) {
        QTableWidgetItem* cell = m_table->item(row, column);
        if (const QColor colour = column == LabelColour ? QColorDialog::getColor(QColor(cell->text()), this) : QColor();
            colour.isValid()) {
            cell->setText(colour.name());
            cell->setData(Qt::DecorationRole, colour);
        }
    });
}

void VocabularyEditor::addRow(const LabelDefinition& label)
{
    const int row = m_table->rowCount();
    m_table->insertRow(row);
    const QStringList cells{toQt(label.name), toQt(label.title), toQt(label.key), toQt(label.colour),
                            attributesText(label.attributes)};
    for (int column = 0; column < cells.size(); ++column)
        m_table->setItem(row, column, new QTableWidgetItem(cells[column]));
    m_table->item(row, LabelColour)->setData(Qt::DecorationRole, QColor(cells[LabelColour]));
    m_table->item(row, LabelColour)->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
    if (defaultVocabulary().find(label.name))
        m_table->item(row, LabelName)->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
}

Vocabulary VocabularyEditor::edited(const std::map<QString, QString>& takenKeys) const
{
    Vocabulary vocabulary;
    std::map<QString, QString> taken = takenKeys;
    for (int row = 0; row < m_table->rowCount(); ++row) {
        const auto text = [&](int column) { return m_table->item(row, column)->text().simplified(); };
        const std::string name = text(LabelName).toStdString();
        if (name.empty())
            continue;
        if (vocabulary.find(name) || name == label::disputed || name == "rated")
            fail("The name {} is taken.", name);
        const QKeySequence keys(text(LabelKey));
        const QString key = keys.toString();
        if (!text(LabelKey).isEmpty() && (keys.count() != 1 || keys[0].key() == Qt::Key_unknown))
            fail("\"{}\" is not a key. Give one such as D or Shift+D.", text(LabelKey).toStdString());
        if (const auto [other, isFree] = taken.emplace(key, text(LabelName)); !key.isEmpty() && !isFree)
            fail("The key {} of {} is taken by “{}”.", key.toStdString(), name, other->second.toStdString());
        vocabulary.labels.push_back({name, text(LabelTitle).isEmpty() ? name : text(LabelTitle).toStdString(),
                                     text(LabelColour).toStdString(), key.toStdString(),
                                     attributesFrom(text(LabelAttributes))});
    }
    return vocabulary;
}

} // namespace fogscope::ui
