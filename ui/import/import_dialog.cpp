#include "ui/import/import_dialog.h"

#include "core/base/files.h"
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
#include <QScrollArea>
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
    m_plot->hide();

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    m_open = buttons->button(QDialogButtonBox::Open);
    m_open->setObjectName("openFile");
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* written = new QHBoxLayout;
    auto* settings = new QScrollArea;
    settings->setWidget(m_form);
    settings->setWidgetResizable(true);
    settings->setFrameShape(QFrame::NoFrame);
    settings->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    settings->setFocusPolicy(Qt::NoFocus);
    settings->setFixedWidth(370);
    settings->setMinimumHeight(290);
    written->addWidget(settings);
    written->addWidget(m_rows, 1);
    auto* read = new QHBoxLayout;
    read->addWidget(m_channels, 4);
    read->addWidget(m_plot, 3);
    auto* closing = new QHBoxLayout;
    closing->addWidget(m_remember, 1);
    closing->addWidget(buttons);
    m_layout = new QVBoxLayout(this);
    m_layout->addLayout(written);
    m_layout->addWidget(m_status);
    m_layout->addLayout(read, 1);
    m_layout->addWidget(m_remarks);
    m_layout->addLayout(closing);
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
    // What the file leaves open comes first.
    m_form->offer(m_recording.settings);
    m_form->offer(attempt.preview.settings);
    const bool holdsOnlyMarks = !attempt.failure && m_recording.streams.empty();
    m_form->setRateShown(!holdsOnlyMarks);
    m_channels->setVisible(!holdsOnlyMarks);
    // With no channels to show, the rows take their room.
    m_layout->setStretch(0, holdsOnlyMarks ? 1 : 0);
    m_layout->setStretch(2, holdsOnlyMarks ? 0 : 1);
    if (holdsOnlyMarks && !m_hasPointed)
        resize(QSize(900, 440).boundedTo(size()));
    m_rows->verticalHeader()->setVisible(!holdsOnlyMarks);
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
        showOpenQuestion();
    } catch (const Question& question) {
        m_form->pointAt(question);
        showQuestion(question);
    } catch (...) {
        setStatus(failureText(attempt.failure), true);
    }
}

RecordingSource ImportDialog::source(std::vector<std::string>& warnings) const
{
    RecordingSource read{{.path = m_file}, m_form->options(), m_corrections, std::make_shared<Recording>(m_recording)};
    read.corrections = withInferredUnits(read, warnings);
    return read;
}

std::vector<Stream> ImportDialog::streams() const
{
    std::vector<std::string> warnings;
    const RecordingSource read = source(warnings);
    std::vector<Stream> all = m_recording.streams;
    for (Stream& stream : all)
        applyCorrections(read.corrections, stream);
    return all;
}

void ImportDialog::showQuestion(const Question& question)
{
    const QString field = m_form->markAsked(question.setting);
    const QString wayOut = question.about == Question::About::Rate   ? tr("Give its sample rate.")
                           : question.about == Question::About::Unit ? tr("Choose its unit below.")
                           : question.setting == "header"            ? tr("Or set “%1” to none.").arg(field)
                           : question.setting.starts_with("label:")  ? tr("What does it mark?")
                                                                     : tr("Choose above how to read it.");
    setStatus(toQt(question.what()) + ' ' + wayOut, true);
}

void ImportDialog::showOpenQuestion()
{
    std::vector<std::string> warnings;
    const std::vector<Question> questions = openQuestions(source(warnings));
    if (questions.empty()) {
        m_form->markAsked({});
        setStatus(summaryText(m_recording), false);
        return;
    }
    showQuestion(questions.front());
    if (questions.front().about != Question::About::Unit && !std::exchange(m_hasPointed, true))
        m_form->pointAt(questions.front());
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
    showOpenQuestion();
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
    std::vector<std::string> warnings = m_recording.warnings;
    // The first open question stands above the channels.
    if (const std::vector<Question> questions = openQuestions(source(warnings)); !questions.empty())
        std::erase(warnings, questions.front().what());
    QStringList remarks;
    std::ranges::transform(warnings, std::back_inserter(remarks), coreText);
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
    std::vector<std::string> warnings;
    return {m_form->options(), m_recording.streams.empty() ? m_corrections : source(warnings).corrections};
}

void ImportDialog::accept()
{
    ImportChoice remembered = m_remember->isChecked() ? choice() : ImportChoice();
    // How one export gives its times says nothing of the next.
    if (m_recording.streams.empty())
        std::erase_if(remembered.options.settings,
                      [](const auto& setting) { return !setting.first.starts_with("label:"); });
    if (!m_likeness.empty())
        preferences::setImport(m_likeness, remembered);
    QDialog::accept();
}

} // namespace fogscope::ui
