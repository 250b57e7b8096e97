#include "ui/player/video_view.h"

#include "core/base/files.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace fogscope::ui {

VideoView::VideoView(Document& document, Player& player, QWidget* parent, std::size_t camera)
    : QWidget(parent), m_document(document), m_player(player), m_camera(camera)
{
    setObjectName(QString("camera %1").arg(camera + 1));
    setAccessibleName(tr("Camera %1").arg(camera + 1));
    setFocusPolicy(Qt::ClickFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    m_grace.setSingleShot(true);
    m_grace.setInterval(80);
    connect(&m_grace, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    connect(&document, &Document::sourcesChanged, this, qOverload<>(&QWidget::update));
    connect(&document, &Document::cameraChanged, this, qOverload<>(&QWidget::update));
    connect(&player, &Player::pictureChanged, this, &VideoView::followPicture);
    connect(&player, &Player::pictureChanged, this, &VideoView::followPlayer);
    connect(&player, &Player::timeChanged, this, &VideoView::followPlayer);
    connect(&document, &Document::opened, this, &VideoView::resetZoom);
}

const VideoSource* VideoView::source() const
{
    const std::vector<VideoSource>& videos = m_document.trial().videos;
    return m_camera < videos.size() ? &videos[m_camera] : nullptr;
}

void VideoView::followPicture()
{
    const QImage& picture = feed().picture();
    if (picture.isNull() || picture.cacheKey() != m_drawnKey)
        update();
    if (picture.isNull() || !source())
        return;
    const QSize turned = source()->turn.quarterTurns % 2 == 1 ? picture.size().transposed() : picture.size();
    if (std::exchange(m_shape, turned) != turned)
        emit shapeChanged();
}

void VideoView::followPlayer()
{
    if (std::exchange(m_lagging, !feed().isCurrent()) == m_lagging)
        return;
    m_lagging ? m_grace.start() : update();
}

QRectF VideoView::pictureRect() const
{
    const QSizeF shown =
        feed().picture().isNull() ? QSizeF(0, 0) : QSizeF(m_shape).scaled(size(), Qt::KeepAspectRatio) * m_zoom;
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
    const VideoSource* video = source();
    if (!m_document.isOpen())
        return tr("Drop a recording and its video here, or choose File › Open.");
    if (!video)
        return tr("This trial has no video.\nDrop one here, or choose File › Add Video.");
    if (!video->index)
        return tr("%1 cannot be read.\nFind it with File › Relink Sources.").arg(toQt(displayName(video->path)));
    if (!feed().frame())
        return tr("There is no video at this moment.\nIt runs from %1 to %2.")
            .arg(clockText(video->clock.offsetS), clockText(video->clock.toTrial(video->frames.endS)));
    return feed().fault();
}

void VideoView::paintPicture(QPainter& painter) const
{
    const QRectF shown = pictureRect();
    const PictureTurn turn = source() ? source()->turn : PictureTurn();
    const QSizeF unturned = turn.quarterTurns % 2 == 1 ? shown.size().transposed() : shown.size();
    painter.save();
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.translate(shown.center());
    painter.rotate(90 * turn.quarterTurns);
    painter.scale(turn.mirrored ? -1 : 1, 1);
    painter.drawImage(QRectF(QPointF(-unturned.width() / 2, -unturned.height() / 2), unturned), feed().picture());
    painter.restore();
}

void VideoView::paintTag(QPainter& painter, const QString& text, Qt::Alignment corner, const QColor& colour) const
{
    const QRect box = painter.boundingRect(rect().adjusted(4, 4, -4, -4), int(corner), ' ' + text + ' ');
    painter.fillRect(box, colour);
    painter.setPen(colour.lightness() > 150 ? Qt::black : Qt::white);
    painter.drawText(box, Qt::AlignCenter, text);
}

void VideoView::paintEvent(QPaintEvent* /*event*/)
{
    const QColor shade(0, 0, 0, 170);
    QPainter painter(this);
    painter.fillRect(rect(), QColor(0x14, 0x16, 0x1A));
    painter.setPen(QColor(0xB8, 0xBE, 0xC9));
    m_drawnKey = feed().picture().cacheKey();
    if (feed().picture().isNull()) {
        painter.drawText(rect().adjusted(16, 0, -16, 0), Qt::AlignCenter | Qt::TextWordWrap, whyNoPicture());
    } else {
        paintPicture(painter);
        if (m_lagging && !m_grace.isActive()) {
            painter.fillRect(rect(), QColor(0, 0, 0, 110));
            painter.drawText(rect(), Qt::AlignCenter, tr("Finding the frame…"));
        }
        if (m_zoom > 1)
            paintTag(painter, tr("%1× · double-click to see all").arg(m_zoom, 0, 'f', 1), Qt::AlignTop | Qt::AlignRight,
                     shade);
    }
    // Left and right are what a rater reports, so a mirrored picture always says so.
    if (source() && source()->turn.mirrored)
        paintTag(painter, tr("Flipped"), Qt::AlignBottom | Qt::AlignRight, shade);
    if (m_document.trial().videos.size() > 1) {
        const bool leads = m_camera == m_document.camera();
        paintTag(painter, leads ? tr("%1 leads").arg(accessibleName()) : accessibleName(),
                 Qt::AlignBottom | Qt::AlignLeft, leads ? theme().accent : shade);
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
    m_document.setCamera(m_camera);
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
