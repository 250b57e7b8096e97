#include "ui/explore/explore_page.h"

#include "core/io/csv_output.h"
#include "core/io/files.h"
#include "core/io/result_files.h"
#include "ui/explore/before_event_page.h"
#include "ui/explore/escape/escape_page.h"
#include "ui/explore/escape/phases_page.h"
#include "ui/explore/score_page.h"
#include "ui/explore/variants_page.h"
#include "ui/file_dialogs.h"
#include "ui/qt_text.h"

#include <QComboBox>
#include <QDir>
#include <QEvent>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSplitter>
#include <QTabWidget>
#include <QVBoxLayout>

namespace fogscope::ui {

ExplorePage::ExplorePage(Session& session, const QString& name, QWidget* parent)
    : QWidget(parent), m_session(session), m_controls(new QHBoxLayout), m_save(new QPushButton(tr("Save"))),
      m_caption(hintLabel()), m_plot(new Plot), m_views{new TableView, new TableView}
{
    setObjectName(name);
    m_caption->setObjectName("caption");
    m_save->setObjectName("save");
    m_save->setMenu(new QMenu(m_save));
    m_plot->setObjectName("plot");
    addSaveActions(m_plot, m_plotted, tr("Plot"), {});
    for (std::size_t i = 0; i < m_views.size(); ++i) {
        m_save->menu()->addAction(i == 0 ? tr("Table as CSV…") : tr("Lower Table as CSV…"), [this, i] {
            askAndSave(tr("Save the table"), tr("CSV (*.csv)"), "_" + toQt(m_tables.at(i).name) + ".csv",
                       [csv = toCsv(m_tables.at(i))](const QString& path) { replaceFile(toPath(path), csv); });
        });
    }
    m_controls->addStretch();
    m_controls->addWidget(m_save);

    auto* tables = new QSplitter(Qt::Vertical);
    for (TableView* view : m_views)
        tables->addWidget(view);
    auto* body = new QSplitter;
    body->addWidget(m_plot);
    body->addWidget(tables);
    body->setSizes({6000, 4000});
    m_body = body;
    QSizePolicy keepsRoom = body->sizePolicy();
    keepsRoom.setRetainSizeWhenHidden(true);
    body->setSizePolicy(keepsRoom);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(8, 6, 8, 2);
    layout->setSpacing(4);
    layout->addLayout(m_controls);
    layout->addWidget(m_caption);
    layout->addWidget(body, 1);

    m_soon.setSingleShot(true);
    connect(&m_soon, &QTimer::timeout, this, [this] { refresh(); });
    connect(&session.document, &Document::eventsChanged, this, &ExplorePage::requestRefresh);
    connect(&session.overlays, &OverlaySet::stateChanged, this, &ExplorePage::requestRefresh);
}

void ExplorePage::addSaveActions(Plot* plot, const std::string& plotted, const QString& title, const QString& ending)
{
    m_save->menu()->addAction(tr("%1 as PNG, SVG or PDF…").arg(title), [=, this] {
        askAndSave(tr("Save the plot"), tr("PNG (*.png);;SVG (*.svg);;PDF (*.pdf)"), ending + ".png",
                   [plot](const QString& path) { plot->save(path); });
    });
    m_save->menu()->addAction(tr("%1's Data as CSV…").arg(title), [this, ending, &plotted] {
        askAndSave(tr("Save the plot's data"), tr("CSV (*.csv)"), ending + ".csv",
                   [&](const QString& path) { replaceFile(toPath(path), plotted); });
    });
}

void ExplorePage::addSecondPlot(QWidget* above)
{
    m_second = new Plot;
    m_second->setObjectName("secondPlot");
    addSaveActions(m_second, m_plottedSecond, tr("Second Plot"), "_2");
    auto* pair = new QSplitter;
    pair->addWidget(m_second);
    pair->addWidget(m_body->widget(1));
    pair->setSizes({above ? 6800 : 5400, above ? 3200 : 4600});
    auto* side = new QWidget;
    auto* layout = new QVBoxLayout(side);
    layout->setContentsMargins({});
    layout->setSpacing(2);
    if (above)
        layout->addWidget(above);
    layout->addWidget(pair, 1);
    m_body->addWidget(side);
    m_body->setSizes({3200, 6800});
}

void ExplorePage::showSecond(std::string plotted)
{
    m_plottedSecond = std::move(plotted);
    m_second->finish(remark());
}

QString ExplorePage::remark() const
{
    return m_session.document.trial().simulated ? tr("simulated data") : QString();
}

void ExplorePage::requestRefresh()
{
    if (isVisible())
        m_soon.start();
}

void ExplorePage::showEvent(QShowEvent* /*event*/)
{
    requestRefresh();
}

void ExplorePage::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        requestRefresh();
    QWidget::changeEvent(event);
}

void ExplorePage::addControl(QWidget* control)
{
    m_controls->insertWidget(m_controls->count() - 2, control);
}

QComboBox* ExplorePage::addChoice(const QString& name, const QString& title)
{
    auto* box = new QComboBox;
    box->setObjectName(name);
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    box->setMaximumWidth(280);
    auto* caption = new QLabel(title);
    caption->setBuddy(box);
    addControl(caption);
    addControl(box);
    connect(box, &QComboBox::activated, this, &ExplorePage::requestRefresh);
    return box;
}

void ExplorePage::offer(QComboBox* box, const Choices& choices)
{
    Choices offered;
    for (int i = 0; i < box->count(); ++i)
        offered.emplace_back(box->itemText(i), box->itemData(i).toString());
    if (offered == choices)
        return;
    const QVariant chosen = box->currentData();
    box->clear();
    for (const auto& [text, key] : choices)
        box->addItem(text, key);
    box->setCurrentIndex(std::max(0, box->findData(chosen)));
}

ExplorePage::Choices ExplorePage::raterChoices() const
{
    Choices raters;
    if (!scope().isEmpty()) {
        raters.emplace_back(tr("the consensus, or else the first rater"), QString());
        for (const std::string& name : knownRaters(m_session))
            raters.emplace_back(toQt(name), toQt(name));
        return raters;
    }
    for (const AnnotationSet& set : m_session.document.annotations()) {
        if (hasRated(set))
            raters.emplace_back(toQt(set.rater), toQt(set.rater));
    }
    return raters;
}

const AnnotationSet* ExplorePage::chosenRater(const QComboBox* box) const
{
    const auto& sets = m_session.document.annotations();
    const auto set = std::ranges::find(sets, box->currentData().toString().toStdString(), &AnnotationSet::rater);
    return set != sets.end() ? &*set : nullptr;
}

void ExplorePage::showResult(const QString& caption, std::string plotted,
                             const std::vector<std::pair<Table, QStringList>>& tables)
{
    m_caption->setText(caption);
    m_plotted = std::move(plotted);
    m_tables.clear();
    for (std::size_t i = 0; i < m_views.size(); ++i) {
        m_views.at(i)->setVisible(i < tables.size());
        m_save->menu()->actions().at(2 + qsizetype(i))->setVisible(i < tables.size());
        if (i < tables.size())
            m_views.at(i)->setTable(m_tables.emplace_back(tables[i].first), tables[i].second);
    }
    m_save->setEnabled(true);
    m_body->show();
    m_plot->finish(remark());
}

void ExplorePage::showMessage(const QString& message)
{
    m_caption->setText(message);
    m_save->setEnabled(false);
    m_body->hide();
}

void ExplorePage::askAndSave(const QString& title, const QString& filter, const QString& ending,
                             const std::function<void(const QString&)>& write)
{
    const Trial& trial = m_session.document.trial();
    const QString path = askForOutputFile(
        this, title, filter,
        QDir::home().filePath(
            toQt(scope().isEmpty() ? m_session.study.trialName() : m_session.study.study().name).replace('/', '_') +
            "_" + objectName() + ending));
    if (path.isEmpty())
        return;
    try {
        refuseSourceAsOutput(trial, toPath(path));
        write(path);
    } catch (...) {
        showFailure(this, std::current_exception());
    }
}

QWidget* makeExploreWorkspace(Session& session)
{
    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    tabs->addTab(new BeforeEventPage(session), ExplorePage::tr("Before an event"));
    tabs->addTab(new EscapePage(session), ExplorePage::tr("Escape"));
    tabs->addTab(new PhasesPage(session), ExplorePage::tr("Escape phases"));
    tabs->addTab(new VariantsPage(session), ExplorePage::tr("Freeze index variants"));
    tabs->addTab(new ScorePage(session), ExplorePage::tr("Score"));
    return tabs;
}

} // namespace fogscope::ui
