#include "ui/player/video_view.h"

#include "core/io/files.h"
#include "ui/qt_text.h"

#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace fogscope::ui {

VideoView::VideoView(Document& document, Player& player, QWidget* parent)
    : QWidget(parent), m_document(document), m_player(player)
{
    setAccessibleName(tr("Video"));
    setFocusPolicy(Qt::ClickFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(240, 90);
    m_grace.setSingleShot(true);
    m_grace.setInterval(80);
    connect(&m_grace, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    connect(&player, &Player::pictureChanged, this, qOverload<>(&QWidget::update));
    connect(&player, &Player::pictureChanged, this, &VideoView::followPlayer);
    connect(&player, &Player::timeChanged, this, &VideoView::followPlayer);
    connect(&document, &Document::opened, this, &VideoView::resetZoom);
}

void VideoView::followPlayer()
{
    if (std::exchange(m_lagging, !m_player.isPictureCurrent()) == m_lagging)
        return;
    m_lagging ? m_grace.start() : update();
}

QRectF VideoView::pictureRect() const
{
    const QSizeF shown = QSizeF(m_player.picture().size()).scaled(size(), Qt::KeepAspectRatio) * m_zoom;
    const auto edge = [](double room, double extent, double centre) {
        return extent <= room ? (room - extent) / 2 : std::clamp(room / 2 - centre * extent, room - extent, 0.0);
    };
    return {{edge(width(), shown.width(), m_centre.x()), edge(height(), shown.height(), m_centre.y())}, shown};
}

void VideoView::resetZoom()
{
    m_zoom = 1;
    centreOn({0.5, 0.5});
}

void VideoView::centreOn(QPointF centre)
{
    m_centre = centre;
    if (const QRectF shown = pictureRect(); !shown.isEmpty())
        m_centre = {(width() / 2.0 - shown.left()) / shown.width(), (height() / 2.0 - shown.top()) / shown.height()};
    setCursor(m_zoom > 1 ? Qt::OpenHandCursor : Qt::ArrowCursor);
    update();
}

QString VideoView::whyNoPicture() const
{
    const VideoSource* video = m_document.video();
    if (!m_document.isOpen())
        return tr("Drop a recording and its video here, or choose File › Open.");
    if (!video)
        return tr("This trial has no video.\nDrop one here, or choose File › Add Video.");
    if (!video->index)
        return tr("%1 cannot be read.\nFind it with File › Replace Video.").arg(toQt(displayName(video->path)));
    if (!m_player.frame())
        return tr("There is no video at this moment.\nIt runs from %1 to %2.")
            .arg(clockText(video->clock.offsetS), clockText(video->clock.toTrial(video->frames.endS)));
    return m_player.pictureFault();
}

void VideoView::paintEvent(QPaintEvent* /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), QColor(0x14, 0x16, 0x1A));
    painter.setPen(QColor(0xB8, 0xBE, 0xC9));
    if (m_player.picture().isNull()) {
        painter.drawText(rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap, whyNoPicture());
        return;
    }
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(pictureRect(), m_player.picture());
    if (m_lagging && !m_grace.isActive()) {
        painter.fillRect(rect(), QColor(0, 0, 0, 110));
        painter.drawText(rect(), Qt::AlignCenter, tr("Finding the frame…"));
    }
    if (m_zoom > 1) {
        const QString text = tr(" %1× · double-click to see all ").arg(m_zoom, 0, 'f', 1);
        const QRect box = painter.boundingRect(rect().adjusted(6, 6, -6, -6), Qt::AlignTop | Qt::AlignRight, text);
        painter.fillRect(box, QColor(0, 0, 0, 170));
        painter.drawText(box, Qt::AlignCenter, text);
    }
}

void VideoView::wheelEvent(QWheelEvent* event)
{
    const QRectF before = pictureRect();
    if (before.isEmpty())
        return;
    const double zoom = std::clamp(m_zoom * std::pow(1.25, event->angleDelta().y() / 120.0), 1.0, 16.0);
    const double shift = 1 - std::exchange(m_zoom, zoom) / zoom;
    const QPointF fromMiddle = event->position() - QRectF(rect()).center();
    centreOn(m_centre + shift * QPointF(fromMiddle.x() / before.width(), fromMiddle.y() / before.height()));
}

void VideoView::mousePressEvent(QMouseEvent* event)
{
    m_dragFrom = event->position();
}

void VideoView::mouseMoveEvent(QMouseEvent* event)
{
    const QPointF moved = event->position() - std::exchange(m_dragFrom, event->position());
    if (const QRectF shown = pictureRect(); !shown.isEmpty())
        centreOn(m_centre - QPointF(moved.x() / shown.width(), moved.y() / shown.height()));
}

void VideoView::mouseDoubleClickEvent(QMouseEvent* /*event*/)
{
    resetZoom();
}

} // namespace fogscope::ui
