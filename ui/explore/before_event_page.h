#pragma once

#include "core/methods/analysis/alignment.h"
#include "ui/explore/explore_page.h"

class QCheckBox;

namespace fogscope::ui {

/// Any track or channel, aligned at the onsets of one or two labels. Clicking a trace goes to that moment.
class BeforeEventPage : public ExplorePage {
    Q_OBJECT

public:
    explicit BeforeEventPage(Session& session, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    /// Offers the overlays' tracks and the channels, and gives the one that is chosen.
    std::optional<Stream> chooseTrack();
    void draw(const Alignment& alignment, const std::string& rater);
    void goToTrace(QPointF point, double lagS);

    QComboBox* m_track;
    QComboBox* m_label;
    QComboBox* m_other;
    QComboBox* m_rater;
    QCheckBox* m_clean;
    std::vector<const QCPGraph*> m_traces;
    std::vector<EventRef> m_traceEvents;
};

} // namespace fogscope::ui
