#include "ui/window/status_bar.h"

#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include "ui/common/labels.h"
#include <QLabel>
#include <QProgressBar>
#include <QToolButton>

namespace fogscope::ui {

StatusBar::StatusBar(Session& session, QWidget* parent)
    : QStatusBar(parent), m_session(session), m_freezes(plainLabel()), m_jobTitle(plainLabel()),
      m_progress(new QProgressBar), m_cancel(new QToolButton), m_saving(plainLabel())
{
    setSizeGripEnabled(false);
    for (QLabel* label : {m_freezes, m_jobTitle, m_saving}) {
        label->setWordWrap(false);
        label->setContentsMargins(6, 0, 6, 0);
    }
    m_freezes->setObjectName("freezes");
    m_freezes->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    m_freezes->setToolTip(tr("Within the tasks that each rater marked or, with no task, the whole trial."));
    m_saving->setObjectName("saving");
    m_progress->setFixedSize(120, 12);
    m_progress->setTextVisible(false);
    m_cancel->setObjectName("cancelJob");
    m_cancel->setIcon(themedIcon("close"));
    m_cancel->setAutoRaise(true);
    m_cancel->setToolTip(tr("Cancel"));
    m_cancel->setAccessibleName(tr("Cancel"));
    setFixedHeight(m_cancel->sizeHint().height() + 4);
    addWidget(m_freezes, 1);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_jobTitle, m_progress, m_cancel, m_saving})
        addPermanentWidget(widget);

    m_poll.setInterval(100);
    connect(&m_poll, &QTimer::timeout, this, &StatusBar::showJob);
    connect(&session.jobs, &JobRunner::changed, this, &StatusBar::showJob);
    connect(m_cancel, &QToolButton::clicked, this, [this] { m_session.jobs.cancel(QString(m_jobKey)); });
    connect(&session.document, &Document::eventsChanged, this, &StatusBar::showFreezes);
    connect(&session.document, &Document::opened, this, &StatusBar::showSaving);
    connect(&session.document, &Document::blindingChanged, this, &StatusBar::showSaving);
    connect(&session.document, &Document::saved, this, &StatusBar::showSaving);
    connect(&session.document, &Document::saveFailed, this, &StatusBar::showSaving);
    showJob();
}

void StatusBar::showFreezes()
{
    const Document& document = m_session.document;
    QStringList parts;
    for (const AnnotationSet& set : document.annotations()) {
        const FreezeSummary summary = summarizeFreezes(set.events, document.trial().spanRatedBy(set));
        const QString freezes = summary.freezes == 1 ? tr("1 freeze") : tr("%1 freezes").arg(summary.freezes);
        parts << tr("%1: %2 · %3 % time frozen")
                     .arg(toQt(set.rater), freezes, QString::number(summary.percentFrozen(), 'f', 1));
    }
    m_freezes->setText(document.isOpen() ? parts.join("     |     ") : QString());
}

void StatusBar::showJob()
{
    const std::vector<JobRunner::Status> jobs = m_session.jobs.running();
    for (QWidget* widget : std::initializer_list<QWidget*>{m_jobTitle, m_progress, m_cancel})
        widget->setVisible(!jobs.empty());
    if (jobs.empty()) {
        m_poll.stop();
        return;
    }
    m_poll.start();
    m_jobKey = jobs.front().key;
    m_jobTitle->setText(jobs.size() > 1 ? tr("%1 and %2 more").arg(jobs.front().title, QString::number(jobs.size() - 1))
                                        : jobs.front().title);
    m_progress->setValue(int(100 * jobs.front().fraction));
}

void StatusBar::showSaving()
{
    const Document& document = m_session.document;
    QFont weight = font();
    weight.setBold(document.hasUnsavedEdits());
    m_saving->setFont(weight);
    m_saving->setText(document.hasUnsavedEdits()  ? tr("Not saved")
                      : document.folder().empty() ? tr("No edits yet")
                                                  : tr("Saved"));
    m_saving->setToolTip(document.blinding().conditions ? QString() : asLiteral(pathText(document.folder())));
}

} // namespace fogscope::ui
