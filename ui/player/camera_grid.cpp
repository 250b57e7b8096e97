#include "ui/player/camera_grid.h"

#include <algorithm>

namespace fogscope::ui {
namespace {

/// The share of each view in a grid whose last row is spread over the whole width.
std::vector<QRect> cellsOf(QSize room, int count, int columns)
{
    const int rows = (count + columns - 1) / columns;
    std::vector<QRect> cells;
    for (int i = 0; i < count; ++i) {
        const int row = i / columns;
        const int column = i % columns;
        const int inRow = std::min(columns, count - row * columns);
        cells.emplace_back(QPoint(room.width() * column / inRow, room.height() * row / rows),
                           QPoint(room.width() * (column + 1) / inRow - 1, room.height() * (row + 1) / rows - 1));
    }
    return cells;
}

} // namespace

CameraGrid::CameraGrid(Document& document, Player& player, QWidget* parent) : QWidget(parent), m_document(document)
{
    setMinimumSize(240, 90);
    for (std::size_t camera = 0; camera < maxCameras; ++camera) {
        m_views.push_back(new VideoView(document, player, this, camera));
        connect(m_views.back(), &VideoView::shapeChanged, this, &CameraGrid::arrange);
    }
    connect(&document, &Document::sourcesChanged, this, &CameraGrid::arrange);
    connect(&document, &Document::cameraChanged, this, &CameraGrid::arrange);
    arrange();
}

void CameraGrid::setShowsOne(bool one)
{
    m_showsOne = one;
    arrange();
}

void CameraGrid::resizeEvent(QResizeEvent* /*event*/)
{
    arrange();
}

void CameraGrid::arrange()
{
    std::vector<VideoView*> shown;
    for (std::size_t camera = 0; camera < m_views.size(); ++camera) {
        const bool isShown =
            camera == m_document.camera() || (!m_showsOne && camera < m_document.trial().videos.size());
        m_views[camera]->setVisible(isShown);
        if (isShown)
            shown.push_back(m_views[camera]);
    }
    std::vector<QRect> best;
    int bestArea = -1;
    for (int columns = 1; columns <= int(shown.size()); ++columns) {
        const std::vector<QRect> cells = cellsOf(size(), int(shown.size()), columns);
        int smallest = width() * height();
        for (std::size_t i = 0; i < shown.size(); ++i) {
            const QSize fitted = shown[i]->shape().scaled(cells[i].size(), Qt::KeepAspectRatio);
            smallest = std::min(smallest, fitted.width() * fitted.height());
        }
        if (smallest >= bestArea) {
            bestArea = smallest;
            best = cells;
        }
    }
    for (std::size_t i = 0; i < best.size(); ++i)
        shown[i]->setGeometry(best.size() > 1 ? best[i].adjusted(1, 1, -1, -1) : best[i]);
}

} // namespace fogscope::ui
