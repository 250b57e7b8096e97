#pragma once

#include "ui/state/player.h"

namespace fogscope::ui {

/// Marks at the playhead. It holds the events that have been started and not yet ended, one for each label.
class Marker : public QObject {
    Q_OBJECT

public:
    Marker(Document& document, Player& player, QObject* parent = nullptr);

    /// Starts an event, or ends the one that was started. An event ended on its first frame lasts that one frame.
    void toggle(const std::string& label);
    /// The time that a started event would have if it were ended now.
    std::optional<Interval> started(const std::string& label) const;
    void endAll();
    /// Returns whether there was any to forget.
    bool cancelAll();

    /// An edge that would cross the other one stops a frame short of it.
    void moveSelectedStart();
    void moveSelectedEnd();
    /// The selected event if the playhead is inside it, and else the shortest one that it is inside.
    void splitAtPlayhead();

    /// Selects an event and goes to its first frame.
    void goTo(const EventRef& ref);
    /// To the next event of any rater after the playhead, or with −1 to the one before.
    void goToNeighbour(int direction);

signals:
    void changed();
    void wentTo(Interval time);

private:
    Document& m_document;
    Player& m_player;
    /// On the video's clock, if there is one, so that a change of sync leaves them on their frames.
    std::map<std::string, Event> m_started;
};

} // namespace fogscope::ui
