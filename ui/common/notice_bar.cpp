#include "ui/common/notice_bar.h"

#include "ui/common/theme.h"
#include "ui/state/job_runner.h"
#include "ui/state/qt_text.h"

#include "ui/common/labels.h"
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace fogscope::ui {

NoticeBar::NoticeBar(QWidget* parent)
    : QWidget(parent), m_text(plainLabel()), m_more(new QPushButton), m_remedy(new QPushButton)
{
    m_text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_remedy->setObjectName("remedy");
    auto* close = new QToolButton;
    close->setIcon(themedIcon("close"));
    close->setAutoRaise(true);
    close->setAccessibleName(tr("Dismiss"));
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 2, 4, 2);
    layout->addWidget(m_text, 1);
    for (QWidget* button : std::initializer_list<QWidget*>{m_more, m_remedy, close})
        layout->addWidget(button, 0, Qt::AlignTop);

    connect(close, &QToolButton::clicked, this, &QWidget::hide);
    connect(m_remedy, &QPushButton::clicked, this, [this] {
        // The remedy may post a notice, which replaces it.
        const std::function<void()> apply = m_applyRemedy;
        apply();
    });
    connect(m_more, &QPushButton::clicked, this, [this] {
        m_text->setText(concealed(m_lines.mid(0, 12).join('\n')));
        m_more->hide();
    });
    hide();
}

void NoticeBar::post(Level level, const QStringList& lines, const QString& remedy, std::function<void()> applyRemedy)
{
    m_level = level;
    m_lines = lines;
    m_applyRemedy = std::move(applyRemedy);
    m_text->setText(concealed(lines.value(0)));
    m_more->setText(tr("%1 more").arg(lines.size() - 1));
    m_more->setVisible(lines.size() > 1);
    m_remedy->setText(remedy);
    m_remedy->setVisible(!remedy.isEmpty());
    setVisible(!lines.isEmpty());
    update();
}

void NoticeBar::postWarnings(const std::vector<std::string>& warnings)
{
    QStringList lines;
    for (const std::string& warning : warnings)
        lines << coreText(warning);
    post(Level::Warning, lines);
}

void NoticeBar::postFailure(const std::exception_ptr& failure)
{
    if (const QString cause = failureText(failure); !cause.isEmpty())
        post(Level::Error, {cause});
}

void NoticeBar::conceal(QStringList names, const QString& standIn)
{
    std::vector<std::pair<QString, QString>> standIns;
    for (QString& name : names)
        standIns.emplace_back(std::move(name), standIn);
    conceal(std::move(standIns));
}

void NoticeBar::conceal(std::vector<std::pair<QString, QString>> standIns)
{
    m_standIns = std::move(standIns);
    m_text->setText(concealed(m_more->isHidden() ? m_lines.mid(0, 12).join('\n') : m_lines.value(0)));
}

QString NoticeBar::concealed(QString text) const
{
    return withStandIns(std::move(text), m_standIns);
}

void NoticeBar::paintEvent(QPaintEvent* /*event*/)
{
    QPainter(this).fillRect(rect(), m_level == Level::Info      ? theme().info
                                    : m_level == Level::Warning ? theme().warning
                                                                : theme().error);
}

} // namespace fogscope::ui
