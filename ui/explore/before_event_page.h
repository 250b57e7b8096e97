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
    struct Track {
        Stream stream;
        /// Whose result it is. Null for a channel.
        const Overlay* overlay = nullptr;
    };

    /// Offers the overlays' tracks and the channels, and gives the one that is chosen.
    std::optional<Track> chooseTrack();
    void alignAcrossTrials(const Track& track, const QStringList& labels);
    /// With no rater, the traces are of several trials and cannot be clicked.
    void showAlignments(const Channel& channel, std::vector<Alignment> alignments, const std::string& rater,
                        const QString& remark);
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
