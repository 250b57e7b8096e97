#include "ui/timeline/lane.h"

#include "ui/common/theme.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace fogscope::ui {

Lane::Lane(const LaneContext& context, QWidget* parent) : QWidget(parent), m_context(context)
{
    setMouseTracking(true);
    setFocusPolicy(Qt::ClickFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setAttribute(Qt::WA_OpaquePaintEvent);
    connect(&context.view, &TimeView::rangeChanged, this, &Lane::invalidate);
    connect(&context.document, &Document::eventsChanged, this, &Lane::invalidate);
    connect(&context.document, &Document::selectionChanged, this, &Lane::invalidate);
    connect(&context.view, &TimeView::cursorChanged, this, qOverload<>(&QWidget::update));
    connect(&context.player, &Player::timeChanged, this, qOverload<>(&QWidget::update));
}

double Lane::xOf(double timeS) const
{
    const Interval range = shownRange();
    return gutterWidth + (timeS - range.startS) / range.durationS() * plotRect().width();
}

double Lane::timeAt(double x) const
{
    const Interval range = shownRange();
    return range.startS + (x - gutterWidth) / plotRect().width() * range.durationS();
}

QRectF Lane::rectOf(Interval time) const
{
    const auto clampedX = [this](double timeS) { return std::clamp(xOf(timeS), gutterWidth - 20.0, width() + 20.0); };
    const double left = clampedX(time.startS);
    return {left, 0, std::max(1.0, clampedX(time.endS) - left), double(plotRect().height())};
}

void Lane::invalidate()
{
    m_stale = true;
    update();
}

QFont Lane::smallFont() const
{
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.88);
    return small;
}

void Lane::paintTitle(QPainter& painter, const QString& title, const QString& subtitle, int reserved) const
{
    painter.save();
    const QRect area(8, 0, gutterWidth - 8 - reserved, height() - 1);
    painter.setClipRect(area);
    painter.setFont(smallFont());
    const QFontMetrics metrics = painter.fontMetrics();
    const int subtitleHeight = subtitle.isEmpty() ? 0 : metrics.height();
    const int wrappedHeight = metrics.boundingRect(area, Qt::TextWordWrap, title).height();
    const bool wraps = wrappedHeight > metrics.height() && wrappedHeight + subtitleHeight <= area.height();
    QRect line(area.left(), 0, area.width(), wraps ? wrappedHeight : metrics.height());
    line.moveTop(std::max(0, (area.height() - line.height() - subtitleHeight) / 2));
    painter.setPen(theme().text);
    painter.drawText(line, Qt::TextWordWrap, wraps ? title : metrics.elidedText(title, Qt::ElideMiddle, area.width()));
    painter.setPen(theme().faint);
    painter.drawText(QRect(area.left(), line.bottom() + 1, area.width(), subtitleHeight), 0,
                     metrics.elidedText(subtitle, Qt::ElideRight, area.width()));
    painter.restore();
}

void Lane::paintEvent(QPaintEvent* /*event*/)
{
    if (const QSize pixels = size() * devicePixelRatioF();
        std::exchange(m_stale, false) || m_content.size() != pixels) {
        if (m_content.size() != pixels)
            m_content = QPixmap(pixels);
        m_content.setDevicePixelRatio(devicePixelRatioF());
        m_content.fill(theme().window);
        QPainter painter(&m_content);
        painter.setFont(smallFont());
        painter.fillRect(plotRect(), theme().base);
        painter.fillRect(0, height() - 1, width(), 1, theme().line);
        if (m_context.document.isOpen() && plotRect().width() > 0)
            paintContent(painter);
    }
    QPainter painter(this);
    painter.drawPixmap(0, 0, m_content);
    if (!m_context.document.isOpen())
        return;
    painter.setFont(smallFont());
    painter.setClipRect(plotRect().adjusted(0, 0, 0, 1));
    const auto drawLine = [&](double timeS, const QColor& colour) {
        painter.fillRect(QRectF(std::floor(rectOf({timeS, timeS}).left()), 0, 1, height()), colour);
    };
    if (const auto cursorS = m_context.view.cursorS())
        drawLine(*cursorS, translucent(theme().faint, 0.6));
    drawLine(m_context.player.timeS(), theme().playhead);
    paintLive(painter);
}

void Lane::changeEvent(QEvent* event)
{
    if (event->type() == QEvent::PaletteChange)
        invalidate();
    QWidget::changeEvent(event);
}

void Lane::wheelEvent(QWheelEvent* event)
{
    // Over the gutter, the wheel scrolls the lanes.
    if (event->position().x() < gutterWidth) {
        event->ignore();
        return;
    }
    TimeView& view = m_context.view;
    const QPointF notches = QPointF(event->angleDelta()) / 120;
    if (std::abs(notches.x()) > std::abs(notches.y()) || event->modifiers().testFlag(Qt::ShiftModifier))
        view.pan(-(notches.x() + notches.y()) * view.range().durationS() / 10);
    else
        view.zoom(std::pow(1.35, -notches.y()),
                  std::clamp(timeAt(event->position().x()), view.range().startS, view.range().endS));
    event->accept();
}

void Lane::mousePressEvent(QMouseEvent* event)
{
    if (m_gesture != Gesture::None || event->position().x() < gutterWidth || !m_context.document.isOpen())
        return;
    m_lastPoint = event->position();
    if (event->button() != Qt::LeftButton) {
        m_gesture = event->button() == Qt::RightButton ? Gesture::MaybeMenu : Gesture::Pan;
    } else if (m_context.view.isPicking()) {
        m_context.view.pick(timeAt(m_lastPoint.x()));
    } else {
        m_gesture = Gesture::Left;
        press(m_lastPoint);
    }
}

void Lane::mouseMoveEvent(QMouseEvent* event)
{
    const QPointF point = event->position();
    if (event->buttons() == Qt::NoButton)
        m_gesture = Gesture::None;
    if (m_gesture == Gesture::MaybeMenu && (point - m_lastPoint).manhattanLength() >= QApplication::startDragDistance())
        m_gesture = Gesture::Pan;
    if (m_gesture == Gesture::Pan)
        m_context.view.pan(timeAt(std::exchange(m_lastPoint, point).x()) - timeAt(point.x()));
    else if (m_gesture == Gesture::Left)
        drag({std::clamp(point.x(), double(gutterWidth), double(width() - 1)), point.y()});
    else
        setCursor(m_context.view.isPicking() ? Qt::CrossCursor : cursorAt(point));
    m_context.view.setCursorS(point.x() >= gutterWidth ? std::optional(timeAt(point.x())) : std::nullopt);
}

void Lane::mouseReleaseEvent(QMouseEvent* event)
{
    if (event->buttons() != Qt::NoButton)
        return;
    const Gesture gesture = std::exchange(m_gesture, Gesture::None);
    if (gesture == Gesture::Left)
        release(event->position());
    else if (gesture == Gesture::MaybeMenu)
        showMenu(event->position().toPoint());
}

void Lane::leaveEvent(QEvent* /*event*/)
{
    m_context.view.setCursorS({});
}

void Lane::drag(QPointF point)
{
    m_context.player.seek(timeAt(point.x()));
}

} // namespace fogscope::ui
