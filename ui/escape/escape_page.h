#pragma once

#include "ui/escape/escape_focus.h"
#include "ui/explore/explore_page.h"
#include "ui/state/marker.h"
#include "ui/timeline/lane_context.h"

class QSpinBox;

namespace fogscope::ui {

/// One freeze in the phase plane, with its interval to drag, its numbers, and a second view of the user's choice.
/// The playhead travels on the trajectories, and a click on one goes to that moment.
class EscapePage : public ExplorePage {
    Q_OBJECT

public:
    EscapePage(const PageContext& context, const LaneContext& lanes, Marker& marker, EscapeFocus& focus,
               QWidget* parent = nullptr);
    ~EscapePage() override;

protected:
    void refresh() override;
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void offerChoices();
    void drawPlane(const FreezeEscape& escape);
    void drawSecond();
    void movePlayhead();
    void goToSample(const Plot& clicked, const std::vector<QPointF>& trajectory, QPointF point);

    QComboBox* m_freeze;
    QComboBox* m_channel;
    QComboBox* m_colour;
    QComboBox* m_view;
    QSpinBox* m_surrogates;
    /// What is drawn, and where each of its samples is in the two plots.
    std::shared_ptr<const FreezeEscape> m_shown;
    std::shared_ptr<const Embedding> m_embedding;
    std::vector<QPointF> m_inPlane;
    std::vector<QPointF> m_inSecond;
    LaneContext m_lanes;
    EscapeFocus& m_focus;
};

} // namespace fogscope::ui
