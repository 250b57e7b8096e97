#pragma once

#include "ui/player/player.h"

#include <QWidget>

namespace fogscope::ui {

/// Shows the player's picture. The wheel zooms, dragging pans, and a double click shows it whole.
class VideoView : public QWidget {
    Q_OBJECT

public:
    VideoView(Document& document, Player& player, QWidget* parent = nullptr);

    /// Where the whole picture lies, in the widget's coordinates.
    QRectF pictureRect() const;
    void resetZoom();

protected:
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    QString whyNoPicture() const;
    void centreOn(QPointF centre);
    void followPlayer();

    Document& m_document;
    Player& m_player;
    double m_zoom = 1;
    /// The point of the picture in the middle of the widget, from 0 to 1.
    QPointF m_centre{0.5, 0.5};
    QPointF m_dragFrom;
    /// Runs while the picture lags the playhead. When it has run out, the picture is veiled.
    QTimer m_grace;
    bool m_lagging = false;
};

} // namespace fogscope::ui
