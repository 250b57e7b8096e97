#pragma once

#include "ui/state/player.h"

#include <set>

namespace fogscope::ui {

/// What the timeline shows: the stretch of time, the signals that have a lane, and where the cursor is.
/// It turns the page when the playhead leaves it.
class TimeView : public QObject {
    Q_OBJECT

public:
    TimeView(Document& document, Player& player, QObject* parent = nullptr);

    Interval range() const { return m_range; }
    /// Kept within the trial, and no shorter than a few samples.
    void setRange(Interval range);
    /// A factor below 1 zooms in. The moment `aboutS` stays where it is.
    void zoom(double factor, double aboutS);
    void pan(double byS);
    /// Fills the view with an interval and a margin.
    void zoomTo(Interval time);
    /// Pans, if need be, so that the start of an interval is well in view.
    void reveal(Interval time);

    /// The moment under the mouse, while it is over a lane.
    std::optional<double> cursorS() const { return m_cursorS; }
    void setCursorS(std::optional<double> timeS);

    bool isShown(const Sensor& sensor) const;
    void setShown(const Sensor& sensor, bool shown);

    /// While picking, a click on a lane gives `picked` and does nothing else.
    bool isPicking() const { return m_picking; }
    void setPicking(bool picking);
    void pick(double timeS);

signals:
    void rangeChanged();
    void cursorChanged();
    void shownChanged();
    void pickingChanged();
    void picked(double timeS);

private:
    void showBestSensors();
    double allowedWidthS(double widthS) const;

    Document& m_document;
    Interval m_range{0, 1};
    std::optional<double> m_cursorS;
    /// By channel name, which outlasts a correction of roles.
    std::set<std::string> m_shown;
    bool m_picking = false;
};

/// "Left shank acceleration", or a channel's own name as it is.
std::string sensorTitle(const Sensor& sensor);

} // namespace fogscope::ui
