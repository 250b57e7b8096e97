#include "core/model/table.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"
#include "ui/timeline/signal_lane.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QMenu>
#include <QMouseEvent>
#include <QPainter>
#include <QPointer>
#include <QPushButton>

namespace fogscope::ui {

// The parts of SignalLane that measure, set its range and give it to a figure.

std::optional<FigurePanel> SignalLane::figurePanel() const
{
    if (m_stream.channels.empty())
        return std::nullopt;
    FigurePanel panel{m_title, unitText(m_stream.channels.front().unit), m_stream, m_names};
    if (m_fixedRange)
        panel.range = {m_fixedRange->low, m_fixedRange->high};
    return panel;
}

void SignalLane::showMenu(QPoint point)
{
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    addRangeActions(*menu);
    menu->popup(mapToGlobal(point));
}

void SignalLane::addRangeActions(QMenu& menu)
{
    menu.addAction(tr("Set Range…"), this, &SignalLane::askForRange);
    menu.addAction(tr("Automatic Range"), this,
                   [this] {
                       m_fixedRange.reset();
                       invalidate();
                   })
        ->setEnabled(m_fixedRange.has_value());
    menu.addAction(tr("Drag with Shift to Measure"))->setEnabled(false);
}

void SignalLane::askForRange()
{
    QDialog dialog(window());
    dialog.setWindowTitle(tr("Range of the lane"));
    auto* form = new QFormLayout(&dialog);
    const auto addField = [&](const char* name, const QString& title, double value) {
        auto* field = new QDoubleSpinBox;
        field->setObjectName(name);
        field->setDecimals(3);
        field->setRange(-1e9, 1e9);
        field->setValue(value);
        form->addRow(title, field);
        return field;
    };
    const QDoubleSpinBox* high = addField("rangeHigh", tr("&Top"), valueAt(axisRect().top()));
    const QDoubleSpinBox* low = addField("rangeLow", tr("&Bottom"), valueAt(axisRect().top() + axisRect().height()));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    for (const QDoubleSpinBox* field : {high, low})
        connect(field, &QDoubleSpinBox::valueChanged, buttons,
                [=] { buttons->button(QDialogButtonBox::Ok)->setEnabled(high->value() > low->value()); });
    connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    // The lane may go while the dialog is open, as when its overlay's result changes.
    const QPointer<SignalLane> lane = this;
    if (dialog.exec() != QDialog::Accepted || !lane || !(high->value() > low->value()))
        return;
    m_fixedRange = {low->value(), high->value()};
    invalidate();
}

QPointF SignalLane::sampleAt(QPointF point, std::size_t channel) const
{
    const double timeS = timeAt(std::clamp(point.x(), double(gutterWidth), double(width())));
    const IndexRange near = indicesIn(m_stream.timeS, {timeS - 0.5 / m_stream.rateHz, timeS + 1 / m_stream.rateHz});
    return near.size() > 0 ? QPointF(m_stream.timeS[near.begin], m_stream.channels[channel].values[near.begin])
                           : QPointF(timeS, missing);
}

void SignalLane::mousePressEvent(QMouseEvent* event)
{
    const QPointF point = event->position();
    m_isMeasuring = event->button() == Qt::LeftButton && event->modifiers().testFlag(Qt::ShiftModifier) &&
                    point.x() >= gutterWidth && !m_stream.channels.empty();
    if (event->button() == Qt::LeftButton)
        m_measured.reset();
    update();
    if (!m_isMeasuring) {
        Lane::mousePressEvent(event);
        return;
    }
    std::size_t nearest = 0;
    const auto pixelsTo = [&](std::size_t channel) {
        return std::fmin(std::abs(yOf(sampleAt(point, channel).y()) - point.y()), 1e9);
    };
    for (std::size_t channel = 1; channel < m_stream.channels.size(); ++channel)
        nearest = pixelsTo(channel) < pixelsTo(nearest) ? channel : nearest;
    m_measured = {nearest, {sampleAt(point, nearest), sampleAt(point, nearest)}};
}

void SignalLane::mouseMoveEvent(QMouseEvent* event)
{
    m_isMeasuring = m_isMeasuring && m_measured && event->buttons().testFlag(Qt::LeftButton);
    if (m_isMeasuring)
        m_measured->second.setP2(sampleAt(event->position(), m_measured->first));
    Lane::mouseMoveEvent(event);
}

QString SignalLane::measurementText() const
{
    if (!m_measured)
        return {};
    const auto& [channel, line] = *m_measured;
    return tr("%1 s, %2 %3")
        .arg(line.dx(), 0, 'f', 3)
        .arg(toQt(toDisplayText(line.dy())), unitText(m_stream.channels[channel].unit))
        .trimmed();
}

void SignalLane::paintMeasurement(QPainter& painter) const
{
    if (!m_measured)
        return;
    const auto inPixels = [this](QPointF values) {
        return QPointF(rectOf({values.x(), values.x()}).left(),
                       std::isnan(values.y()) ? height() / 2.0 : std::clamp(yOf(values.y()), 0.0, double(height())));
    };
    const QLineF line(inPixels(m_measured->second.p1()), inPixels(m_measured->second.p2()));
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme().text, 1.3));
    painter.setBrush(theme().seriesColour(m_measured->first));
    painter.drawLine(line);
    painter.drawEllipse(line.p1(), 3, 3);
    painter.drawEllipse(line.p2(), 3, 3);
    QRectF box({}, painter.fontMetrics().size(0, measurementText()) + QSize(8, 0));
    box.moveCenter({line.center().x(), height() - box.height() / 2 - 2});
    painter.fillRect(box, translucent(theme().base, 0.9));
    painter.drawText(box, Qt::AlignCenter, measurementText());
    painter.restore();
}

} // namespace fogscope::ui
