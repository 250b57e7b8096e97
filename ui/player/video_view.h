#pragma once

#include "ui/state/player.h"

#include <QWidget>

namespace fogscope::ui {

/// Shows one camera's picture. The wheel zooms, dragging pans, a double click shows it whole, and a click makes the
/// camera lead.
class VideoView : public QWidget {
    Q_OBJECT

public:
    VideoView(Document& document, Player& player, QWidget* parent = nullptr, std::size_t camera = 0);

    /// Where the whole picture lies, in the widget's coordinates.
    QRectF pictureRect() const;
    void resetZoom();
    /// The size of the last picture, as it is turned.
    QSize shape() const { return m_shape; }

signals:
    void shapeChanged();

protected:
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    const CameraFeed& feed() const { return m_player.feed(m_camera); }
    const VideoSource* source() const;
    QString whyNoPicture() const;
    void paintPicture(QPainter& painter) const;
    void paintTag(QPainter& painter, const QString& text, Qt::Alignment corner, const QColor& colour) const;
    void followPicture();
    void centreOn(QPointF centre);
    void followPlayer();

    Document& m_document;
    Player& m_player;
    std::size_t m_camera;
    QSize m_shape{16, 9};
    /// Of the picture that was last drawn, so that another camera's change does not redraw this one.
    qint64 m_drawnKey = 0;
    double m_zoom = 1;
    /// The point of the picture in the middle of the widget, from 0 to 1.
    QPointF m_centre{0.5, 0.5};
    QPointF m_dragFrom;
    /// Runs while the picture lags the playhead. When it has run out, the picture is veiled.
    QTimer m_grace;
    bool m_lagging = false;
};

} // namespace fogscope::ui
