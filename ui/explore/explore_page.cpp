#include "ui/explore/explore_page.h"

#include "core/base/files.h"
#include "core/formats/csv_output.h"
#include "core/formats/result_files.h"
#include "ui/common/file_dialogs.h"
#include "ui/state/qt_text.h"

#include "core/workflows/output_guard.h"
#include "ui/common/figure_file.h"
#include "ui/common/labels.h"
#include <QComboBox>
#include <QDir>
#include <QEvent>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSplitter>
#include <QTextDocument>
#include <QVBoxLayout>

namespace fogscope::ui {

ExplorePage::ExplorePage(const PageContext& context, const QString& name, QWidget* parent)
    : QWidget(parent), m_context(context), m_warnings(hintLabel()), m_controls(new QHBoxLayout),
      m_save(new QPushButton(tr("Save"))), m_caption(hintLabel()),
      m_plot(new Plot), m_views{new TableView, new TableView}
{
    setObjectName(name);
    m_caption->setObjectName("caption");
    m_warnings->setObjectName("warnings");
    m_warnings->hide();
    m_save->setObjectName("save");
    m_save->setMenu(new QMenu(m_save));
    m_plot->setObjectName("plot");
    addSaveActions(m_plot, m_plotted, tr("Plot"), {});
    for (std::size_t i = 0; i < m_views.size(); ++i) {
        m_save->menu()->addAction(i == 0 ? tr("Table as CSV…") : tr("Lower Table as CSV…"), [this, i] {
            askAndSave(tr("Save the table"), tr("CSV (*.csv)"), "_" + toQt(m_tables.at(i).name) + ".csv",
                       [this, table = m_tables.at(i)](const QString& path) { saveTable(path, table); });
        });
    }
    m_save->menu()->addSeparator();
    m_save->menu()->addAction(tr("Figure Size…"), [this] { askForFigureSize(this); })->setObjectName("figureSize");
    m_row = m_controls;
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
    layout->addWidget(m_warnings);
    layout->addWidget(body, 1);

    m_soon.setSingleShot(true);
    connect(&m_soon, &QTimer::timeout, this, [this] { refresh(); });
    connect(&context.document, &Document::eventsChanged, this, &ExplorePage::requestRefresh);
    connect(&context.overlays, &OverlaySet::stateChanged, this, &ExplorePage::requestRefresh);
}

void ExplorePage::addSaveActions(Plot* plot, const Table& plotted, const QString& title, const QString& ending)
{
    m_save->menu()->addAction(tr("%1 as PNG, SVG or PDF…").arg(title), [=, this] {
        askAndSave(tr("Save the plot"), figureFilter(), ending + ".png",
                   [plot](const QString& path) { plot->save(path); });
    });
    m_save->menu()->addAction(tr("%1's Data as CSV…").arg(title), [this, ending, &plotted] {
        askAndSave(tr("Save the plot's data"), tr("CSV (*.csv)"), ending + ".csv",
                   [&](const QString& path) { saveTable(path, plotted); });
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

void ExplorePage::showSecond(Table plotted)
{
    m_plottedSecond = std::move(plotted);
    m_second->finish(remark());
}

QString ExplorePage::remark() const
{
    return m_context.document.trial().simulated ? tr("simulated data") : QString();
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
    m_row->insertWidget(m_row->count() - m_rowEnd, control);
}

void ExplorePage::startSecondRow()
{
    m_row = new QHBoxLayout;
    m_rowEnd = 1;
    m_row->addStretch();
    static_cast<QVBoxLayout*>(layout())->insertLayout(1, m_row);
}

/// Every row says whose data it is. The parameters and warnings are in the first row only, since they can be long.
void ExplorePage::saveTable(const QString& path, Table table) const
{
    const StudyState& study = m_context.study;
    const auto addColumn = [&](const char* name, const std::string& text, bool inEveryRow) {
        if (std::ranges::count(table.columns, name) > 0)
            return;
        table.columns.emplace_back(name);
        for (std::size_t row = 0; row < table.rows.size(); ++row)
            table.rows[row].emplace_back(row == 0 || inEveryRow ? text : std::string());
    };
    const bool isOpenTrial = scope().isEmpty();
    const std::string openSubject = study.current() ? study.current()->subject : m_context.document.trial().subject;
    addColumn("subject", isOpenTrial ? openSubject : scope().section(' ', 1).toStdString(), true);
    addColumn("trial",
              isOpenTrial ? study.trialName() : study.study().name + ": " + m_scope->currentText().toStdString(), true);
    addColumn("parameters",
              m_parameters.is_null() ? "" : m_parameters.dump(-1, ' ', false, Json::error_handler_t::replace), false);
    addColumn("warnings", m_warningLines.join(' ').toStdString(), false);
    replaceFile(toPath(path), toCsv(table));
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
    const bool isOwnOnly = scope().isEmpty() && m_context.document.hidesOtherSets();
    Choices raters{{isOwnOnly ? tr("you") : tr("the consensus, or else one rater"), {}}};
    if (!scope().isEmpty()) {
        for (const std::string& name : m_context.study.knownRaters())
            raters.emplace_back(toQt(name), toQt(name));
        return raters;
    }
    for (const AnnotationSet& set : m_context.document.annotations()) {
        if (hasRated(set))
            raters.emplace_back(toQt(set.rater), toQt(set.rater));
    }
    return raters;
}

void ExplorePage::showWarnings(const std::vector<std::string>& warnings)
{
    constexpr qsizetype linesShown = 3;
    // What the open trial's files gave on opening has been shown already, and would crowd out the rest.
    const auto isKnown = [this](const std::string& warning) {
        return std::ranges::any_of(m_context.document.trial().recordings, [&](const RecordingSource& source) {
            return source.data && std::ranges::count(source.data->warnings, warning) > 0;
        });
    };
    QStringList lines;
    QStringList shown;
    for (const std::string& warning : warnings) {
        lines << m_context.study.concealNames(coreText(warning));
        if (shown.size() < linesShown && !isKnown(warning))
            shown << lines.back();
    }
    m_warningLines = lines;
    const qsizetype more = lines.size() - shown.size();
    const QString invitation = shown.isEmpty() ? tr("Point here for the notes on reading the files.")
                                               : ' ' + tr("Point here for %1 more.").arg(more);
    m_warnings->setText(shown.join('\n') + (more > 0 ? invitation : QString()));
    m_warnings->setToolTip(more > 0 ? Qt::convertFromPlainText(lines.join('\n'), Qt::WhiteSpaceNormal) : QString());
    m_warnings->setVisible(!lines.isEmpty());
}

void ExplorePage::showResult(const QString& caption, Table plotted,
                             const std::vector<std::pair<Table, QStringList>>& tables)
{
    m_caption->setText(caption);
    showWarnings({});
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
    showWarnings({});
    m_save->setEnabled(false);
    m_body->hide();
}

void ExplorePage::askAndSave(const QString& title, const QString& filter, const QString& ending,
                             const std::function<void(const QString&)>& write)
{
    const Trial& trial = m_context.document.trial();
    const QString path = askForOutputFile(
        this, title, filter,
        QDir::home().filePath(
            toQt(scope().isEmpty() ? m_context.study.trialName() : m_context.study.study().name).replace('/', '_') +
            "_" + objectName() + ending));
    if (path.isEmpty())
        return;
    try {
        refuseSourceAsOutput(trial, toPath(path));
        refuseStoredData(toPath(path), m_context.study.study());
        write(path);
    } catch (...) {
        showFailure(this, std::current_exception());
    }
}

} // namespace fogscope::ui
