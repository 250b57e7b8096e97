#include "ui/study/study_panel.h"

#include "core/base/text.h"
#include "ui/state/qt_text.h"

#include "ui/common/labels.h"
#include <QCheckBox>
#include <QGuiApplication>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QProcess>
#include <QScrollBar>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace fogscope::ui {
namespace {

constexpr int folderRole = Qt::UserRole;

QTreeWidgetItem* tickableRow(const QStringList& cells)
{
    auto* row = new QTreeWidgetItem(cells);
    row->setFlags(row->flags() | Qt::ItemIsUserCheckable | Qt::ItemIsAutoTristate);
    return row;
}

} // namespace

StudyPanel::StudyPanel(Document& document, StudyState& study, QWidget* parent)
    : QWidget(parent), m_study(study), m_document(document), m_filter(new QLineEdit),
      m_unfinished(new QCheckBox(tr("To do"))), m_tree(new QTreeWidget), m_summary(hintLabel())
{
    m_filter->setObjectName("studyFilter");
    m_filter->setAccessibleName(tr("Filter"));
    m_filter->setPlaceholderText(tr("Filter: text, or medication=off"));
    m_filter->setClearButtonEnabled(true);
    m_unfinished->setObjectName("unfinishedOnly");
    m_unfinished->setToolTip(tr("Only the trials that you have still to finish."));
    m_summary->setObjectName("studySummary");
    m_tree->setObjectName("studyTrials");
    m_tree->setAccessibleName(tr("Trials of the study"));
    m_tree->setFrameShape(QFrame::NoFrame);
    m_tree->setUniformRowHeights(true);
    m_tree->setIndentation(14);
    // Trials' names often differ only at their ends.
    m_tree->setTextElideMode(Qt::ElideMiddle);
    m_tree->header()->setMinimumSectionSize(24);
    m_tree->setToolTip(tr("Double-click a trial to open it. ✓ is finished, and ● is started.\nReports, exports and "
                          "Explore can run over the ticked trials."));

    auto* top = new QHBoxLayout;
    top->setContentsMargins(4, 0, 4, 0);
    top->addWidget(m_filter, 1);
    top->addWidget(m_unfinished);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 0, 2);
    layout->setSpacing(3);
    layout->addLayout(top);
    layout->addWidget(m_tree, 1);
    layout->addWidget(m_summary);
    m_summary->setIndent(6);

    m_soon.setSingleShot(true);
    connect(&m_soon, &QTimer::timeout, this, &StudyPanel::filter);
    connect(m_filter, &QLineEdit::textChanged, this, &StudyPanel::filter);
    connect(m_unfinished, &QCheckBox::toggled, this, &StudyPanel::filter);
    connect(m_tree, &QTreeWidget::itemChanged, this, [this](const QTreeWidgetItem* row) {
        if (const QString folder = row->data(0, folderRole).toString(); row->checkState(0) == Qt::Unchecked)
            m_unticked.insert(folder);
        else
            m_unticked.erase(folder);
        m_soon.start();
    });
    connect(m_tree, &QTreeWidget::itemDoubleClicked, this, [this](const QTreeWidgetItem* row) {
        if (row->parent())
            emit trialWanted(row->data(0, folderRole).toString());
    });
    connect(m_tree, &QTreeWidget::itemActivated, this, [this](const QTreeWidgetItem* row) {
        if (row->parent() && QGuiApplication::mouseButtons() == Qt::NoButton)
            emit trialWanted(row->data(0, folderRole).toString());
    });
    connect(&m_study, &StudyState::changed, this, &StudyPanel::fill);
    connect(&m_study, &StudyState::progressChanged, this, &StudyPanel::fill);
}

void StudyPanel::fill()
{
    std::set<std::string> others = m_study.raters();
    std::vector<std::string> raters{m_study.isAdjudicator() ? consensusRater : m_document.person()};
    others.erase(raters.front());
    raters.insert(raters.end(), others.begin(), others.end());
    const std::vector<std::string> fields =
        m_study.blinding().conditions ? std::vector<std::string>() : m_study.study().fields;
    QStringList headers{tr("Trial")};
    for (const auto& names : {raters, fields})
        std::ranges::transform(names, std::back_inserter(headers), toQt);

    const QSignalBlocker blocker(m_tree);
    const int scrolled = m_tree->verticalScrollBar()->value();
    std::set<QString> collapsed;
    for (int i = 0; i < m_tree->topLevelItemCount(); ++i) {
        if (!m_tree->topLevelItem(i)->isExpanded())
            collapsed.insert(m_tree->topLevelItem(i)->text(0));
    }
    m_tree->clear();
    m_tree->setColumnCount(int(headers.size()));
    m_tree->setHeaderLabels(headers);
    QList<QTreeWidgetItem*> subjects;
    QTreeWidgetItem* open = nullptr;
    const StudyTrial* current = m_study.current();
    for (const StudyTrial* trial : m_study.inOrder()) {
        const QString subject = trial->subject.empty() ? tr("No subject") : toQt(trial->subject);
        if (subjects.isEmpty() || subjects.back()->text(0) != subject)
            subjects << tickableRow({subject});
        QStringList cells{toQt(m_study.shownName(*trial))};
        StudyState::TrialProgress progress = m_study.progressOf(*trial);
        for (const std::string& rater : raters)
            cells << QStringList{"", "●", "✓"}.at(int(progress[rater]));
        for (const std::string& field : fields)
            cells << (trial->conditions.contains(field) ? toQt(trial->conditions.at(field)) : QString());
        QTreeWidgetItem* row = tickableRow(cells);
        row->setData(0, folderRole, pathText(trial->folder));
        row->setCheckState(0, m_unticked.contains(pathText(trial->folder)) ? Qt::Unchecked : Qt::Checked);
        subjects.back()->addChild(row);
        open = trial == current ? row : open;
    }
    m_tree->addTopLevelItems(subjects);
    for (QTreeWidgetItem* subject : subjects)
        subject->setExpanded(!collapsed.contains(subject->text(0)));
    if (open) {
        QFont bold = m_tree->font();
        bold.setBold(true);
        open->setFont(0, bold);
    }
    filter();
    for (int column = 0; column < m_tree->columnCount(); ++column) {
        m_tree->resizeColumnToContents(column);
        m_tree->setColumnWidth(column, std::min(m_tree->columnWidth(column), column == 0 ? 260 : 110));
    }
    m_tree->verticalScrollBar()->setValue(scrolled);
    if (open && m_tree->property("open") != open->data(0, folderRole)) {
        m_tree->setProperty("open", open->data(0, folderRole));
        m_tree->scrollToItem(open);
    }
}

void StudyPanel::filter()
{
    std::vector<std::string> words;
    for (const QString& word : QProcess::splitCommand(m_filter->text()))
        words.push_back(word.toStdString());
    std::set<QString> shown;
    std::set<std::string> subjects;
    std::set<std::filesystem::path> leftOut;
    int toDo = 0;
    for (const StudyTrial& trial : m_study.study().trials) {
        // A filter must not find out what the panel hides.
        const StudyTrial seen{{},
                              m_study.shownName(trial),
                              trial.subject,
                              m_study.blinding().conditions ? Conditions() : trial.conditions};
        const QString folder = pathText(trial.folder);
        toDo += m_study.isUnfinished(trial) ? 1 : 0;
        subjects.insert(trial.subject);
        if (matches(seen, words) && (!m_unfinished->isChecked() || m_study.isUnfinished(trial)))
            shown.insert(folder);
        if (!shown.contains(folder) || m_unticked.contains(folder))
            leftOut.insert(trial.folder);
    }
    for (int i = 0; i < m_tree->topLevelItemCount(); ++i) {
        QTreeWidgetItem* subject = m_tree->topLevelItem(i);
        bool hasAny = false;
        for (int j = 0; j < subject->childCount(); ++j) {
            subject->child(j)->setHidden(!shown.contains(subject->child(j)->data(0, folderRole).toString()));
            hasAny = hasAny || !subject->child(j)->isHidden();
        }
        subject->setHidden(!hasAny);
    }
    subjects.erase("");
    const std::size_t trials = m_study.study().trials.size();
    m_summary->setText(tr("%1 of %2 · %3 ticked · %4 to do")
                           .arg(toQt(counted(trials, "trial")), toQt(counted(subjects.size(), "subject")))
                           .arg(trials - leftOut.size())
                           .arg(toDo));
    m_study.setLeftOut(std::move(leftOut));
}

} // namespace fogscope::ui
