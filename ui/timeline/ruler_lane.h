#pragma once

#include "ui/timeline/lane.h"

namespace fogscope::ui {

/// The time axis, with the playhead's handle and the time under the cursor.
class RulerLane : public Lane {
    Q_OBJECT

public:
    explicit RulerLane(const LaneContext& context, QWidget* parent = nullptr);

protected:
    void paintContent(QPainter& painter) override;
    void paintLive(QPainter& painter) override;
};

} // namespace fogscope::ui
