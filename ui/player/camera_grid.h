#pragma once

#include "ui/player/video_view.h"

namespace fogscope::ui {

/// The cameras side by side, in whichever number of columns shows them largest.
class CameraGrid : public QWidget {
    Q_OBJECT

public:
    CameraGrid(Document& document, Player& player, QWidget* parent = nullptr);

    /// Gives all the room to the leading camera.
    void setShowsOne(bool one);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void arrange();

    Document& m_document;
    std::vector<VideoView*> m_views;
    bool m_showsOne = false;
};

} // namespace fogscope::ui
