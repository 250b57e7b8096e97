#include "ui/study/pairing_dialog.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/model/trial.h"
#include "ui/state/qt_text.h"

#include "ui/common/labels.h"
#include <QComboBox>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QTableWidget>
#include <QVBoxLayout>

namespace fogscope::ui {
namespace {

enum PairingColumn { TrialColumn, SubjectColumn, RecordingsColumn, VideosColumn, HowColumn };

QString namesText(const std::vector<std::filesystem::path>& files)
{
    QStringList names;
    for (const auto& file : files)
        names << toQt(displayName(file));
    return names.join(", ");
}

QString pairingText(const ProposedTrial& take)
{
    if (!take.entry.folder.empty())
        return PairingDialog::tr("stored already");
    if (take.videos.empty() || take.recordings.empty())
        return take.videos.empty() ? PairingDialog::tr("no video") : PairingDialog::tr("no recording");
    return take.pairedBy == ProposedTrial::PairedBy::Name   ? PairingDialog::tr("by name")
           : take.pairedBy == ProposedTrial::PairedBy::Time ? PairingDialog::tr("by time: check it")
                                                            : PairingDialog::tr("by hand");
}

} // namespace

PairingDialog::PairingDialog(std::vector<ProposedTrial> proposed, const std::filesystem::path& folder, QWidget* parent)
    : QDialog(parent), m_takes(std::move(proposed)), m_ticked(m_takes.size(), true), m_folder(folder),
      m_table(new QTableWidget(0, 5)), m_site(new QComboBox)
{
    setWindowTitle(tr("Trials of the study"));
    resize(900, 560);
    m_table->setObjectName("pairs");
    m_table->setHorizontalHeaderLabels({tr("Trial"), tr("Subject"), tr("Recordings"), tr("Videos"), tr("Paired")});
    m_table->horizontalHeader()->setStretchLastSection(true);
    m_table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    m_table->verticalHeader()->hide();
    m_table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    m_table->setSelectionBehavior(QAbstractItemView::SelectRows);
    m_table->setSelectionMode(QAbstractItemView::SingleSelection);
    m_table->setWordWrap(false);
    m_site->setObjectName("site");
    m_site->addItem(tr("not known"), int(Site::Unknown));
    for (const char* name : {"foot", "shank", "thigh", "lumbar"})
        m_site->addItem(name, int(roleFromNames(name, "", "other", "").site));

    auto* videos = new QPushButton(tr("This Trial's &Videos…"));
    videos->setObjectName("videos");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* siteTitle = new QLabel(tr("&Sensor's place, where a file gives none:"));
    siteTitle->setBuddy(m_site);
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(videos);
    bottom->addSpacing(16);
    bottom->addWidget(siteTitle);
    bottom->addWidget(m_site);
    bottom->addWidget(buttons, 1);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(hintLabel(tr("Check how the files in %1 were paired. Untick what is no trial, and double-click a "
                                   "name, a subject or a video to change it. No file is changed or moved.")
                                    .arg(toQt(displayName(folder)))));
    layout->addWidget(m_table, 1);
    layout->addLayout(bottom);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(videos, &QPushButton::clicked, this, &PairingDialog::offerVideos);
    connect(m_table, &QTableWidget::cellDoubleClicked, this, [this](int /*row*/, int column) {
        if (column == VideosColumn)
            offerVideos();
    });
    fill();
    m_table->setCurrentCell(0, TrialColumn);
    buttons->button(QDialogButtonBox::Ok)->setDefault(true);
}

void PairingDialog::fill()
{
    m_table->setRowCount(int(m_takes.size()));
    for (int row = 0; row < m_table->rowCount(); ++row) {
        const ProposedTrial& take = m_takes[std::size_t(row)];
        const QStringList cells{toQt(take.entry.name), toQt(take.entry.subject), namesText(take.recordings),
                                namesText(take.videos), pairingText(take)};
        for (int column = 0; column < cells.size(); ++column) {
            m_table->setItem(row, column, new QTableWidgetItem(cells[column]));
            if (column > SubjectColumn)
                m_table->item(row, column)->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
        }
        m_table->item(row, TrialColumn)->setCheckState(m_ticked[std::size_t(row)] ? Qt::Checked : Qt::Unchecked);
        m_table->setRowHidden(row, take.entry.folder.empty() && take.recordings.empty() && take.videos.empty());
    }
    for (int column = 0; column < HowColumn; ++column) {
        m_table->resizeColumnToContents(column);
        m_table->setColumnWidth(column, std::clamp(m_table->columnWidth(column) + 16, 110, 240));
    }
}

void PairingDialog::readEdits(std::vector<ProposedTrial>& takes) const
{
    for (std::size_t row = 0; row < takes.size(); ++row) {
        if (const QString name = m_table->item(int(row), TrialColumn)->text().simplified(); !name.isEmpty())
            takes[row].entry.name = name.toStdString();
        takes[row].entry.subject = m_table->item(int(row), SubjectColumn)->text().simplified().toStdString();
    }
}

void PairingDialog::offerVideos()
{
    if (m_table->currentRow() < 0)
        return;
    const auto row = std::size_t(m_table->currentRow());
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setStyleSheet("menu-scrollable: 1");
    for (std::size_t i = 0; i < m_takes.size() && m_takes[row].entry.folder.empty(); ++i) {
        for (const auto& video :
             m_takes[i].entry.folder.empty() ? m_takes[i].videos : std::vector<std::filesystem::path>()) {
            QAction* entry =
                menu->addAction(withoutMnemonics(pathText(video.lexically_proximate(m_folder))),
                                [=, this] { moveVideo(video, i == row ? std::nullopt : std::optional(row)); });
            entry->setCheckable(true);
            entry->setChecked(i == row);
            entry->setEnabled(i == row || m_takes[row].videos.size() < maxCameras);
        }
    }
    if (menu->isEmpty())
        menu->addAction(m_takes[row].entry.folder.empty() ? tr("There are no videos to pair")
                                                          : tr("Change a stored trial's videos when it is open"))
            ->setEnabled(false);
    menu->popup(
        m_table->viewport()->mapToGlobal(m_table->visualItemRect(m_table->item(int(row), VideosColumn)).bottomLeft()));
}

/// With nowhere to go, it becomes a take of its own.
void PairingDialog::moveVideo(const std::filesystem::path& video, std::optional<std::size_t> to)
{
    readEdits(m_takes);
    for (std::size_t row = 0; row < m_takes.size(); ++row) {
        m_ticked[row] = m_table->item(int(row), TrialColumn)->checkState() == Qt::Checked;
        std::erase(m_takes[row].videos, video);
    }
    ProposedTrial& take = to ? m_takes[*to] : m_takes.emplace_back(ProposedTrial{{.name = video.stem().string()}});
    take.videos.push_back(video);
    take.pairedBy = ProposedTrial::PairedBy::Nothing;
    m_ticked.resize(m_takes.size(), true);
    fill();
}

std::vector<ProposedTrial> PairingDialog::takes() const
{
    std::vector<ProposedTrial> edited = m_takes;
    readEdits(edited);
    std::vector<ProposedTrial> ticked;
    for (int row = 0; row < m_table->rowCount(); ++row) {
        if (!m_table->isRowHidden(row) && m_table->item(row, TrialColumn)->checkState() == Qt::Checked)
            ticked.push_back(edited[std::size_t(row)]);
    }
    return ticked;
}

Site PairingDialog::site() const
{
    return Site(m_site->currentData().toInt());
}

} // namespace fogscope::ui
