#pragma once

#include "ui/timeline/lane.h"

class QScrollArea;
class QVBoxLayout;

namespace fogscope::ui {

/// Stacks the lanes. The overview, the ruler and the event lanes stay put; signals and overlays scroll under them.
class Timeline : public QWidget {
    Q_OBJECT

public:
    explicit Timeline(Session& session, QWidget* parent = nullptr);

    /// Adds a lane that stays above the signals. It is for the lane to hide itself while it has nothing to show.
    void addLane(Lane* lane);

private:
    /// Lanes by a key, in order. A lane whose key stays is kept, with any drag that is under way on it.
    class LaneGroup {
    public:
        explicit LaneGroup(QVBoxLayout* layout) : m_layout(layout) {}

        /// The lane with this key, made if need be, and placed after those asked for since the last `prune`.
        template <typename LaneType, typename... Args>
        LaneType* place(const QString& key, Args&&... args);
        /// Removes the lanes that were not asked for.
        void prune();

    private:
        QVBoxLayout* m_layout;
        std::map<QString, Lane*> m_lanes;
        std::map<QString, Lane*> m_placed;
    };

    void placeEventLanes();
    void placeSignalLanes();
    void placeOverlayLanes();

    Session& m_session;
    bool m_overlaysWereEdited = false;
    QScrollArea* m_scrolling;
    QVBoxLayout* m_fixed;
    QVBoxLayout* m_scrolled;
    LaneGroup m_eventLanes;
    LaneGroup m_signalLanes;
    LaneGroup m_overlayLanes;
};

} // namespace fogscope::ui
