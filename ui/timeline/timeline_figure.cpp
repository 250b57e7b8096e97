#include "ui/timeline/timeline_figure.h"

#include "core/formats/result_files.h"
#include "core/workflows/output_guard.h"
#include "ui/common/file_dialogs.h"
#include "ui/state/qt_text.h"
#include "ui/timeline/stacked_traces.h"

#include "ui/common/theme.h"
#include <QDialogButtonBox>
#include <QDir>
#include <QFormLayout>
#include <QPushButton>
#include <qcustomplot.h>

namespace fogscope::ui {

TimelineFigureDialog::TimelineFigureDialog(const LaneContext& context, std::vector<FigurePanel> panels,
                                           const std::string& trialName, QWidget* parent)
    : QDialog(parent), m_context(context), m_panels(std::move(panels)),
      m_proposedName(toQt(trialName).replace('/', '_') + "_timeline.png"), m_from(new QDoubleSpinBox),
      m_to(new QDoubleSpinBox), m_lanes(new QListWidget),
      m_withFrame(new QCheckBox(tr("With the &video's frame at the playhead"))), m_size(new FigureSizeForm)
{
    setWindowTitle(tr("Save the timeline as a figure"));
    for (QDoubleSpinBox* end : {m_from, m_to}) {
        end->setRange(context.document.span().startS, context.document.span().endS);
        end->setSuffix(tr(" s"));
        end->setValue(end == m_from ? context.view.range().startS : context.view.range().endS);
    }
    for (const FigurePanel& panel : m_panels)
        (new QListWidgetItem(panel.title, m_lanes))->setCheckState(Qt::Checked);
    m_withFrame->setEnabled(!videoFrame().isNull());
    m_from->setObjectName("figureFrom");
    m_to->setObjectName("figureTo");
    m_lanes->setObjectName("figureLanes");
    m_withFrame->setObjectName("figureFrame");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(this);
    form->addRow(tr("Fr&om"), m_from);
    form->addRow(tr("&To"), m_to);
    form->addRow(tr("&Lanes"), m_lanes);
    form->addRow(QString(), m_withFrame);
    form->addRow(m_size);
    form->addRow(buttons);
    const auto enable = [this, buttons] {
        // The title of an axis takes about seven lines' height.
        m_size->makeRoomFor(4 + 7 * double(std::ranges::count_if(tickedPanels(), [](const FigurePanel& panel) {
                                    return panel.map || !panel.lines.channels.empty();
                                })));

        buttons->button(QDialogButtonBox::Save)->setEnabled(m_to->value() > m_from->value() && !tickedPanels().empty());
    };
    connect(m_lanes, &QListWidget::itemChanged, this, enable);
    for (const QDoubleSpinBox* end : {m_from, m_to})
        connect(end, &QDoubleSpinBox::valueChanged, this, enable);
    enable();
    connect(buttons, &QDialogButtonBox::accepted, this, &TimelineFigureDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

std::vector<FigurePanel> TimelineFigureDialog::tickedPanels() const
{
    std::vector<FigurePanel> panels;
    for (int row = 0; row < m_lanes->count(); ++row) {
        if (m_lanes->item(row)->checkState() == Qt::Checked)
            panels.push_back(m_panels.at(std::size_t(row)));
    }
    return panels;
}

QImage TimelineFigureDialog::videoFrame() const
{
    const VideoSource* video = m_context.document.video();
    if (!video || !m_context.player.frame())
        return {};
    return m_context.player.feed(m_context.document.camera())
        .picture()
        .mirrored(video->turn.mirrored, false)
        .transformed(QTransform().rotate(90 * video->turn.quarterTurns));
}

void TimelineFigureDialog::write(const QString& path) const
{
    const Document& document = m_context.document;
    refuseSourceAsOutput(document.trial(), toPath(path));
    refuseStoredData(toPath(path));
    const QImage frame = m_withFrame->isChecked() ? videoFrame() : QImage();
    Plot plot;
    drawStackedTraces(plot, tickedPanels(), {m_from->value(), m_to->value()}, document.leadingMarks().events,
                      document.vocabulary());
    if (!frame.isNull()) {
        plot.addRule(m_context.player.timeS());
        plot.addKey(tr("the frame, at %1 s").arg(m_context.player.timeS(), 0, 'f', 2),
                    QPen(theme().text, 0, Qt::DashLine));
    }
    plot.finish(document.trial().simulated ? tr("simulated data") : QString());
    writeFigure(path, m_size->chosen(), plot.textFont(), [&](QCPPainter& painter, QSize size) {
        const QSize picture = frame.isNull()
                                  ? QSize(0, 0)
                                  : frame.size().scaled(size.width(), size.height() * 3 / 10, Qt::KeepAspectRatio);
        if (!frame.isNull())
            painter.drawImage(QRect(QPoint((size.width() - picture.width()) / 2, 0), picture), frame);
        painter.translate(0, picture.height());
        plot.paintFigure(painter, size - QSize(0, picture.height()));
    });
}

void TimelineFigureDialog::accept()
{
    const QString path =
        askForOutputFile(this, tr("Save the figure"), figureFilter(), QDir::home().filePath(m_proposedName));
    if (path.isEmpty())
        return;
    try {
        m_size->remember();
        write(path);
        QDialog::accept();
    } catch (...) {
        showFailure(this, std::current_exception());
    }
}

} // namespace fogscope::ui
