#include "ui/study/settings_dialog.h"

#include "core/base/text.h"
#include "ui/state/qt_text.h"
#include "ui/study/vocabulary_editor.h"

#include "ui/common/labels.h"
#include <QAction>
#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTabWidget>
#include <QTableWidget>

namespace fogscope::ui {
namespace {

constexpr int firstFieldColumn = 2;

QLineEdit* listField(const QString& name, const std::vector<std::string>& entries)
{
    auto* field = new QLineEdit(toQt(joined(entries, "; ")));
    field->setObjectName(name);
    field->setPlaceholderText(StudySettingsDialog::tr("Names, with ; between them"));
    return field;
}

std::vector<std::string> entriesOf(const QLineEdit* field)
{
    std::vector<std::string> entries;
    for (const QString& part : field->text().split(';')) {
        if (const std::string entry = part.simplified().toStdString();
            !entry.empty() && std::ranges::count(entries, entry) == 0)
            entries.push_back(entry);
    }
    return entries;
}

std::map<QString, QString> keysBesidesMarks(const QWidget& window)
{
    std::map<QString, QString> keys;
    for (const QAction* action : window.findChildren<QAction*>()) {
        for (const QKeySequence& key :
             action->objectName().startsWith("mark ") ? QList<QKeySequence>() : action->shortcuts())
            keys[key.toString()] = action->iconText();
    }
    return keys;
}

} // namespace

StudySettingsDialog::StudySettingsDialog(Marker& marker, OverlaySet& overlays, StudyState& study, QWidget* window)
    : QDialog(window), m_marker(marker), m_overlays(overlays), m_study(study), m_edited(study.study()),
      m_vocabulary(new VocabularyEditor(m_edited.vocabulary)), m_fault(plainLabel())
{
    setWindowTitle(tr("Study settings"));
    resize(820, 520);
    auto* tabs = new QTabWidget;
    tabs->addTab(makeRatingPage(), tr("Rating"));
    if (!study.blinding().conditions)
        tabs->addTab(makeTrialsPage(), tr("Trials"));
    tabs->addTab(m_vocabulary, tr("Vocabulary"));
    tabs->addTab(makeMethodsPage(), tr("Methods"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    m_fault->setObjectName("fault");
    m_fault->setStyleSheet("font-weight: bold");
    m_fault->hide();
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(tabs, 1);
    layout->addWidget(m_fault);
    layout->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &StudySettingsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

QWidget* StudySettingsDialog::makeRatingPage()
{
    auto* page = new QWidget;
    auto* form = new QFormLayout(page);
    form->addRow(tr("Study's &name"), m_name = new QLineEdit(toQt(m_edited.name)));
    for (const auto& [name, title, member] :
         {std::tuple("hideOverlays", tr("Overlays"), &Blinding::overlays),
          {"hideSuggestions", tr("Suggestions"), &Blinding::suggestions},
          {"hideOthers", tr("Other raters' marks, and labels in the recordings"), &Blinding::otherRaters},
          {"hideConditions", tr("The conditions, and the trials' names"), &Blinding::conditions},
          {"videoOnly", tr("All signals: show video alone"), &Blinding::videoOnly}}) {
        auto* box = new QCheckBox(title);
        box->setObjectName(name);
        box->setChecked(m_edited.blinding.*member);
        form->addRow(m_hides.empty() ? tr("Hide from raters") : QString(), box);
        m_hides.emplace_back(box, member);
    }
    form->addRow(tr("&Adjudicators"), m_adjudicators = listField("adjudicators", m_edited.adjudicators));
    form->addRow(tr("Not &blinded"), m_unblinded = listField("unblinded", m_edited.unblinded));
    form->addRow(
        QString(),
        hintLabel(
            tr("Adjudicators stay blinded, but can settle disputes. Reports and exports are for those who are not "
               "blinded. Blinding guards against bias, and is no lock: anyone can change it here.")));
    m_tolerance = new QDoubleSpinBox;
    m_tolerance->setRange(0, 60);
    m_tolerance->setSuffix(tr(" s"));
    m_tolerance->setValue(m_edited.mergeRule.toleranceS);
    m_short = new QComboBox;
    m_short->addItems({tr("included"), tr("excluded")});
    m_short->setCurrentIndex(m_edited.mergeRule.includes ? 0 : 1);
    auto* rule = new QHBoxLayout;
    for (QWidget* part : std::initializer_list<QWidget*>{new QLabel(tr("One rater's stretch of at most")), m_tolerance,
                                                         new QLabel(tr("beside agreed time is")), m_short})
        rule->addWidget(part);
    rule->addStretch();
    form->addRow(tr("Merging"), rule);
    return page;
}

QWidget* StudySettingsDialog::makeTrialsPage()
{
    auto* page = new QWidget;
    auto* form = new QFormLayout(page);
    form->addRow(tr("&Fields"), m_fields = listField("fields", m_edited.fields));
    form->addRow(m_trials = new QTableWidget);
    form->addRow(hintLabel(tr("Select several cells and type to fill them all. An unticked trial leaves the study, and "
                              "keeps its files and marks.")));
    m_trials->setObjectName("conditions");
    m_trials->verticalHeader()->hide();
    m_trials->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    m_trials->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    m_trials->setRowCount(int(m_edited.trials.size()));
    fillTrials();
    connect(m_fields, &QLineEdit::textEdited, this, [this] {
        readTrials();
        m_edited.fields = entriesOf(m_fields);
        fillTrials();
    });
    connect(m_trials, &QTableWidget::itemChanged, this, [this](const QTableWidgetItem* edited) {
        for (QTableWidgetItem* cell : edited->column() > 0 && edited == m_trials->currentItem()
                                          ? m_trials->selectedItems()
                                          : QList<QTableWidgetItem*>()) {
            if (cell->column() == edited->column())
                cell->setText(edited->text());
        }
    });
    return page;
}

void StudySettingsDialog::fillTrials()
{
    const QSignalBlocker blocker(m_trials);
    QStringList headers{tr("Trial"), tr("Subject")};
    std::ranges::transform(m_edited.fields, std::back_inserter(headers), toQt);
    m_trials->setColumnCount(int(headers.size()));
    m_trials->setHorizontalHeaderLabels(headers);
    for (int row = 0; row < m_trials->rowCount(); ++row) {
        const StudyTrial& trial = m_edited.trials[std::size_t(row)];
        if (!m_trials->item(row, 0)) {
            m_trials->setItem(row, 0, new QTableWidgetItem(toQt(trial.name)));
            m_trials->item(row, 0)->setCheckState(Qt::Checked);
            m_trials->setItem(row, 1, new QTableWidgetItem(toQt(trial.subject)));
        }
        for (std::size_t i = 0; i < m_edited.fields.size(); ++i) {
            const auto value = trial.conditions.find(m_edited.fields[i]);
            m_trials->setItem(row, firstFieldColumn + int(i),
                              new QTableWidgetItem(value != trial.conditions.end() ? toQt(value->second) : QString()));
        }
    }
    m_trials->resizeColumnToContents(0);
}

/// The values of a field that is no longer listed stay until the study is saved, so that a slip in typing loses none.
void StudySettingsDialog::readTrials()
{
    for (int row = 0; row < m_trials->rowCount(); ++row) {
        StudyTrial& trial = m_edited.trials[std::size_t(row)];
        const auto text = [&](int column) { return m_trials->item(row, column)->text().simplified().toStdString(); };
        trial.name = text(0).empty() ? trial.name : text(0);
        trial.subject = text(1);
        for (std::size_t i = 0; i < m_edited.fields.size(); ++i)
            trial.conditions[m_edited.fields[i]] = text(firstFieldColumn + int(i));
    }
}

QWidget* StudySettingsDialog::makeMethodsPage()
{
    auto* page = new QWidget;
    auto* take = new QPushButton(tr("&Take the Overlays' Present Settings"));
    take->setObjectName("takeSettings");
    QLabel* listing = plainLabel();
    const auto list = [this, listing] {
        QStringList lines;
        for (const auto& [method, settings] : m_edited.methodSettings)
            lines << toQt(method + ": " + (settings.empty() ? "the defaults" : joined(settings, ", ")));
        listing->setText(lines.isEmpty() ? tr("The study has no settings of its own.") : lines.join('\n'));
    };
    list();
    auto* layout = new QVBoxLayout(page);
    layout->addWidget(hintLabel(tr("Set the methods up in the Overlays panel, and take their settings here. Everyone "
                                   "who opens the study then starts from them, and so does the command line.")));
    layout->addWidget(take, 0, Qt::AlignLeft);
    layout->addWidget(listing, 1, Qt::AlignTop);
    connect(take, &QPushButton::clicked, this, [this, list] {
        for (const Overlay& overlay : m_overlays.all()) {
            std::vector<std::string>& settings = m_edited.methodSettings[overlay.name()] = {};
            for (const Parameter& parameter : overlay.method->info().parameters) {
                if (const ParameterValue& value = overlay.parameters.values.at(parameter.name);
                    value != parameter.defaultValue && !parameter.isPerTrial)
                    settings.push_back(parameter.name + "=" + toText(value));
            }
        }
        list();
    });
    return page;
}

void StudySettingsDialog::accept()
{
    if (m_trials)
        readTrials();
    Study edited = m_edited;
    if (!m_name->text().simplified().isEmpty())
        edited.name = m_name->text().simplified().toStdString();
    for (const auto& [box, member] : m_hides)
        edited.blinding.*member = box->isChecked();
    edited.adjudicators = entriesOf(m_adjudicators);
    edited.unblinded = entriesOf(m_unblinded);
    edited.mergeRule = {m_tolerance->value(), m_short->currentIndex() == 0};
    for (int row = m_trials ? m_trials->rowCount() - 1 : -1; row >= 0; --row) {
        std::erase_if(edited.trials[std::size_t(row)].conditions, [&](const auto& entry) {
            return entry.second.empty() || std::ranges::count(edited.fields, entry.first) == 0;
        });
        if (m_trials->item(row, 0)->checkState() == Qt::Unchecked)
            edited.trials.erase(edited.trials.begin() + row);
    }
    try {
        edited.vocabulary = m_vocabulary->edited(keysBesidesMarks(*parentWidget()));
        m_marker.endAll();
        m_study.save(std::move(edited), m_stamp);
        QDialog::accept();
    } catch (const Error& error) {
        m_fault->setText(toQt(error.what()));
        m_fault->show();
    }
}

} // namespace fogscope::ui
