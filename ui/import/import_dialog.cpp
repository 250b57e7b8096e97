#include "ui/import/import_dialog.h"

#include "core/base/files.h"
#include "core/formats/unit_inference.h"
#include "ui/common/plot.h"
#include "ui/common/preferences.h"
#include "ui/common/theme.h"
#include "ui/import/channel_table.h"
#include "ui/import/previews.h"
#include "ui/import/settings_form.h"
#include "ui/state/qt_text.h"

#include "ui/common/labels.h"
#include <QCheckBox>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScreen>
#include <QVBoxLayout>

namespace fogscope::ui {

/// A file's preview, and what came of reading it.
struct ImportDialog::Attempt {
    Preview preview;
    std::string likeness;
    Recording recording;
    std::exception_ptr failure;
};

ImportDialog::ImportDialog(Readers readers, std::filesystem::path file, ImportChoice choice, QWidget* parent)
    : QDialog(parent), m_readers(std::move(readers)), m_file(std::move(file)),
      m_corrections(std::move(choice.channels)), m_form(new SettingsForm(std::move(choice.options))),
      m_rows(new QTableWidget), m_channels(new ChannelTable), m_plot(new Plot), m_status(plainLabel()),
      m_remarks(new QPlainTextEdit),
      m_remember(new QCheckBox(tr("Read &files with the same columns this way from now on")))
{
    setWindowTitle(tr("Import %1").arg(toQt(displayName(m_file)).replace("[*]", "[*][*]")));
    layOut();
    connect(m_form, &SettingsForm::edited, this, &ImportDialog::readAgain);
    connect(m_channels, &ChannelTable::edited, this, &ImportDialog::takeChannels);
    connect(m_channels, &QTableWidget::currentCellChanged, this, &ImportDialog::showSelected);
    recall();
}

void ImportDialog::layOut()
{
    m_rows->setObjectName("rows");
    m_rows->setAccessibleName(tr("The file's first rows"));
    m_rows->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_rows->horizontalHeader()->hide();
    m_rows->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    m_rows->setWordWrap(false);
    m_rows->setTabKeyNavigation(false);
    m_status->setObjectName("status");
    m_remarks->setObjectName("remarks");
    m_remarks->setAccessibleName(tr("What was assumed"));
    m_remarks->setReadOnly(true);
    m_remarks->setTabChangesFocus(true);
    m_remarks->setFixedHeight(3 * fontMetrics().lineSpacing() + 12);
    m_remember->setObjectName("remember");
    m_remember->setChecked(true);
    m_form->setFixedWidth(300);
    m_plot->hide();

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    m_open = buttons->button(QDialogButtonBox::Open);
    m_open->setObjectName("openFile");
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* written = new QHBoxLayout;
    written->addWidget(m_form, 0, Qt::AlignLeft);
    written->addWidget(m_rows, 1);
    auto* read = new QHBoxLayout;
    read->addWidget(m_channels, 4);
    read->addWidget(m_plot, 3);
    auto* closing = new QHBoxLayout;
    closing->addWidget(m_remember, 1);
    closing->addWidget(buttons);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(written);
    layout->addWidget(m_status);
    layout->addLayout(read, 1);
    layout->addWidget(m_remarks);
    layout->addLayout(closing);
    resize(QSize(1200, 700).boundedTo(screen()->availableSize() - QSize(0, 40)));
}

void ImportDialog::recall()
{
    setStatus(tr("Reading…"), false);
    m_jobs.start(
        "recall", {}, this,
        [readers = m_readers, file = m_file, part = m_form->options().part](const Progress&) {
            return likenessOf(readers, file, part);
        },
        [this](const std::string& likeness) {
            m_likeness = likeness;
            const auto remembered = preferences::imports();
            const std::string part = m_form->options().part;
            if (remembered.contains(likeness) && choice() == ImportChoice{{.part = part}}) {
                ImportChoice recalled = adaptedTo(m_file, remembered.at(likeness));
                recalled.options.part = part;
                m_form->setOptions(recalled.options);
                m_corrections = recalled.channels;
            }
            readAgain();
        },
        [this](const std::exception_ptr&) { readAgain(); });
}

ImportDialog::Attempt ImportDialog::attempt(const Readers& readers, const std::filesystem::path& file,
                                            const ReadOptions& options, const Progress& progress)
{
    Attempt made;
    try {
        if (const Reader* reader = readerFor(readers, file))
            made.preview = reader->preview(file, options);
        made.recording = readRecording(readers, file, options, progress);
        // Each sheet has columns of its own.
        made.likeness = options.part.empty() ? "" : likenessOf(readers, file, options.part);
    } catch (const Error&) {
        made.failure = std::current_exception();
    }
    return made;
}

void ImportDialog::readAgain()
{
    setStatus(tr("Reading…"), false);
    m_open->setEnabled(true);
    m_jobs.start(
        "read", {}, this,
        [readers = m_readers, file = m_file, options = m_form->options()](const Progress& progress) {
            return attempt(readers, file, options, progress);
        },
        [this](Attempt made) { showAttempt(std::move(made)); },
        [this](const std::exception_ptr& failure) { showAttempt({.failure = failure}); });
}

void ImportDialog::showAttempt(Attempt attempt)
{
    m_recording = std::move(attempt.recording);
    m_likeness = attempt.likeness.empty() ? m_likeness : attempt.likeness;
    showRows(*m_rows, attempt.preview);
    m_form->offer(attempt.preview.settings);
    m_form->setRateEnabled(!attempt.preview.settings.empty() || m_form->options().rateHz);
    m_channels->setRowCount(0);
    for (const Stream& stream : streams()) {
        for (const Channel& channel : stream.channels)
            m_channels->addChannel(channel.name, {channel.unit, channel.role});
    }
    m_channels->fitColumns();
    m_open->setEnabled(!attempt.failure);
    showSelected();
    showRemarks();
    try {
        if (attempt.failure)
            std::rethrow_exception(attempt.failure);
        setStatus(summaryText(m_recording), false);
    } catch (const Question& question) {
        const bool isAboutRate = question.about == Question::About::Rate;
        setStatus(toQt(question.what()) + ' ' +
                      (isAboutRate ? tr("Give its sample rate.") : tr("Choose above how to read it.")),
                  true);
        m_form->pointAt(question);
    } catch (...) {
        setStatus(failureText(attempt.failure), true);
    }
}

std::vector<Stream> ImportDialog::streams() const
{
    std::vector<Stream> all = m_recording.streams;
    for (Stream& stream : all) {
        for (Channel& channel : stream.channels) {
            if (const auto found = m_corrections.find(channel.name); found != m_corrections.end()) {
                channel.unit = found->second.unit;
                channel.role = found->second.role;
            }
        }
    }
    return all;
}

void ImportDialog::takeChannels()
{
    m_corrections.clear();
    int row = 0;
    for (const Stream& stream : m_recording.streams) {
        for (const Channel& channel : stream.channels) {
            if (const ChannelCorrection chosen = m_channels->correctionAt(row++);
                chosen != ChannelCorrection{channel.unit, channel.role})
                m_corrections[channel.name] = chosen;
        }
    }
    showSelected();
    showRemarks();
}

void ImportDialog::showSelected()
{
    const QTableWidgetItem* name = m_channels->item(std::max(0, m_channels->currentRow()), ChannelTable::Name);
    const auto found = name ? findChannel(sensorsOf(streams()), name->text().toStdString()) : std::nullopt;
    m_plot->setVisible(found.has_value());
    if (found)
        showSensor(*m_plot, found->first);
}

void ImportDialog::showRemarks()
{
    QStringList remarks;
    for (Stream& stream : m_corrections.empty() ? std::vector<Stream>() : streams()) {
        for (const std::string& doubt : inferUnits(stream, displayName(m_file)))
            remarks << toQt(doubt);
    }
    // What the reader doubted of a unit is checked afresh above, once the user has changed any.
    for (const std::string& warning : m_recording.warnings) {
        if (m_corrections.empty() || !isAboutGravity(warning))
            remarks << coreText(warning);
    }
    remarks.removeDuplicates();
    m_remarks->setPlainText(remarks.join('\n'));
    m_remarks->setVisible(!remarks.isEmpty());
}

void ImportDialog::setStatus(const QString& text, bool isProblem)
{
    m_status->setText(text);
    QFont font = m_status->font();
    font.setBold(true);
    m_status->setFont(font);
    m_status->setMargin(4);
    m_status->setAutoFillBackground(isProblem);
    QPalette colours = palette();
    colours.setColor(QPalette::Window, theme().warning);
    m_status->setPalette(colours);
}

ImportChoice ImportDialog::choice() const
{
    return {m_form->options(), m_corrections};
}

void ImportDialog::accept()
{
    if (!m_likeness.empty())
        preferences::setImport(m_likeness, m_remember->isChecked() ? choice() : ImportChoice());
    QDialog::accept();
}

} // namespace fogscope::ui
