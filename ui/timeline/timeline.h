#pragma once

#include "ui/state/custom_lanes.h"
#include "ui/state/feature_states.h"
#include "ui/state/marker.h"
#include "ui/state/review.h"
#include "ui/timeline/lane.h"

class QScrollArea;
class QVBoxLayout;

namespace fogscope::ui {

/// Stacks the lanes. The overview, the ruler and the event lanes stay put; signals and overlays scroll under them.
class Timeline : public QWidget {
    Q_OBJECT

public:
    Timeline(const LaneContext& context, Marker& marker, Review& review, OverlaySet& overlays, CustomLanes& customLanes,
             FeatureStates& features, QWidget* parent = nullptr);

    /// Adds a lane that stays above the signals. It is for the lane to hide itself while it has nothing to show.
    void addLane(Lane* lane);
    /// What the lanes can give to a figure, from top to bottom.
    std::vector<FigurePanel> figurePanels() const;

private:
    /// Lanes by a key, in order. A lane whose key stays is kept, with any drag that is under way on it.
    class LaneGroup {
    public:
        explicit LaneGroup(QVBoxLayout* layout) : m_layout(layout) {}

        /// The lane with this key, made if need be, and placed after those asked for since the last `prune`.
        Lane* place(const QString& key, const std::function<Lane*()>& make);
        /// Removes the lanes that were not asked for.
        void prune();
        std::vector<const Lane*> inOrder() const;

    private:
        QVBoxLayout* m_layout;
        std::map<QString, Lane*> m_lanes;
        std::map<QString, Lane*> m_placed;
    };

    void placeEventLanes();
    void placeSignalLanes();
    void placeOverlayLanes();

    LaneContext m_context;
    Marker& m_marker;
    Review& m_review;
    OverlaySet& m_overlays;
    CustomLanes& m_customLanes;
    FeatureStates& m_features;
    bool m_overlaysWereEdited = false;
    QScrollArea* m_scrolling;
    QVBoxLayout* m_fixed;
    QVBoxLayout* m_scrolled;
    LaneGroup m_eventLanes;
    LaneGroup m_signalLanes;
    LaneGroup m_overlayLanes;
};

} // namespace fogscope::ui
