#include "ui/sync/sources_dialog.h"

#include "core/base/files.h"
#include "ui/state/qt_text.h"

#include "core/base/text.h"
#include "core/store/changed_readings.h"
#include "core/store/opening_warnings.h"
#include "ui/common/labels.h"
#include "ui/import/import_dialog.h"
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace fogscope::ui {

SourcesDialog::SourcesDialog(Document& document, SourceLinks& links, QWidget* parent)
    : QDialog(parent), m_document(document), m_links(links), m_list(new QTreeWidget),
      m_locate(new QPushButton(tr("&Locate…"))), m_accept(new QPushButton(tr("&Use It as It Is Now"))),
      m_search(new QPushButton(tr("&Search a Folder…"))), m_howToRead(new QPushButton(tr("&How to Read…"))),
      m_unsettled(plainLabel()), m_outcome(plainLabel())
{
    setWindowTitle(tr("Sources"));
    m_list->setObjectName("sources");
    m_list->setAccessibleName(tr("Sources"));
    m_list->setHeaderLabels({tr("File"), tr("State"), tr("Folder")});
    m_list->setRootIsDecorated(false);
    m_list->setTextElideMode(Qt::ElideLeft);
    m_list->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    m_list->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    m_locate->setObjectName("locate");
    m_accept->setObjectName("useChanged");
    m_search->setObjectName("searchFolder");
    m_howToRead->setObjectName("howToRead");
    m_outcome->setObjectName("relinkOutcome");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    for (QPushButton* button : {m_locate, m_search, m_accept, m_howToRead})
        buttons->addButton(button, QDialogButtonBox::ActionRole);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(hintLabel(tr("A file is known by its contents, whatever its name. Relinking keeps the sync and "
                                   "the marks, and can be undone.")));
    layout->addWidget(m_list, 1);
    layout->addWidget(m_unsettled);
    layout->addWidget(m_outcome);
    layout->addWidget(buttons);
    resize(760, 320);

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_locate, &QPushButton::clicked, this, &SourcesDialog::locate);
    connect(m_howToRead, &QPushButton::clicked, this, &SourcesDialog::askHowToRead);
    connect(m_search, &QPushButton::clicked, this, &SourcesDialog::askAndSearch);
    connect(m_accept, &QPushButton::clicked, this, [this] {
        m_links.relink(chosen()->id, chosen()->path);
        refreshButtons();
    });
    connect(m_list, &QTreeWidget::currentItemChanged, this, &SourcesDialog::refreshButtons);
    connect(&links, &SourceLinks::disturbed, this, &SourcesDialog::list);
    connect(&links, &SourceLinks::finished, this, [this](const QStringList& lines) {
        list();
        m_outcome->setText(lines.mid(0, 8).join('\n'));
    });
    if (!links.broken().empty())
        links.search({nearTheTrial()});
    list();
}

const Source* SourcesDialog::chosen() const
{
    const auto sources = m_document.trial().sources();
    const int row = m_list->indexOfTopLevelItem(m_list->currentItem());
    return row >= 0 && row < std::ssize(sources) ? sources[std::size_t(row)] : nullptr;
}

const RecordingSource* SourcesDialog::chosenRecording() const
{
    const std::vector<RecordingSource>& recordings = m_document.trial().recordings;
    const auto found = chosen() ? std::ranges::find(recordings, chosen()->id, &Source::id) : recordings.end();
    return found == recordings.end() ? nullptr : &*found;
}

void SourcesDialog::askHowToRead()
{
    RecordingSource source = *chosenRecording();
    ImportDialog dialog(m_links.readers(), source.path, {source.options, source.corrections}, this);
    if (dialog.exec() == QDialog::Accepted) {
        source.options = dialog.choice().options;
        source.corrections = dialog.choice().channels;
        m_links.readAgain(source);
    }
    refreshButtons();
}

std::filesystem::path SourcesDialog::nearTheTrial() const
{
    return (m_document.folder().empty() ? m_document.trial().sources().front()->path : m_document.folder())
        .parent_path();
}

void SourcesDialog::list()
{
    const QStringList states{tr("Linked"), tr("Missing"), tr("Cannot be read"), tr("Changed")};
    m_list->clear();
    QTreeWidgetItem* firstBroken = nullptr;
    for (const Source* source : m_document.trial().sources()) {
        const SourceLinks::State state = m_links.stateOf(*source);
        const bool isUnsettled =
            state == SourceLinks::State::Linked && !unsettledWarnings(m_document.trial(), *source).empty();
        const QString stateText = !isUnsettled                                         ? states[int(state)]
                                  : changedReadingWarning(m_document.trial(), *source) ? tr("Read differently")
                                                                                       : tr("Has a question");
        auto* item = new QTreeWidgetItem(
            m_list, {toQt(displayName(source->path)), stateText, pathText(source->path.parent_path())});
        item->setToolTip(2, asLiteral(item->text(2)));
        QFont font = m_list->font();
        font.setBold(state != SourceLinks::State::Linked || isUnsettled);
        item->setFont(1, font);
        firstBroken = !firstBroken && font.bold() ? item : firstBroken;
    }
    m_list->setCurrentItem(firstBroken ? firstBroken : m_list->topLevelItem(0));
    refreshButtons();
}

void SourcesDialog::refreshButtons()
{
    const Source* source = m_links.isBusy() ? nullptr : chosen();
    const auto state = source ? m_links.stateOf(*source) : SourceLinks::State::Linked;
    m_locate->setEnabled(source != nullptr);
    m_accept->setEnabled(state == SourceLinks::State::Changed || state == SourceLinks::State::Unreadable ||
                         (source && changedReadingWarning(m_document.trial(), *source)));
    m_howToRead->setEnabled(source && chosenRecording() && state != SourceLinks::State::Missing);
    m_search->setEnabled(!m_links.broken().empty());
    const std::vector<std::string> unsettled =
        source ? unsettledWarnings(m_document.trial(), *source) : std::vector<std::string>();
    m_unsettled->setText(toQt(
        joined({unsettled.begin(), unsettled.begin() + std::min<std::ptrdiff_t>(std::ssize(unsettled), 3)}, "\n")));
    m_unsettled->setVisible(!unsettled.empty());
    if (m_links.isBusy())
        m_outcome->setText(tr("Looking…"));
}

void SourcesDialog::locate()
{
    const Source source = *chosen();
    const QString file = QFileDialog::getOpenFileName(this, tr("Where is %1?").arg(toQt(displayName(source.path))),
                                                      pathText(nearTheTrial()));
    if (!file.isEmpty())
        m_links.relink(source.id, absolutePath(toPath(file)));
    refreshButtons();
}

void SourcesDialog::askAndSearch()
{
    const QString folder = QFileDialog::getExistingDirectory(this, tr("Search a folder"), pathText(nearTheTrial()));
    if (!folder.isEmpty())
        m_links.search({toPath(folder)});
    refreshButtons();
}

} // namespace fogscope::ui
