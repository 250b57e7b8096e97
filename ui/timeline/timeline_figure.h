#pragma once

#include "ui/common/figure_file.h"
#include "ui/timeline/figure_panel.h"
#include "ui/timeline/lane_context.h"

#include <QCheckBox>
#include <QDialog>
#include <QListWidget>

namespace fogscope::ui {

/// Saves a stretch of the timeline as a figure of stacked traces, with a frame of the video above them if wanted.
class TimelineFigureDialog : public QDialog {
    Q_OBJECT

public:
    TimelineFigureDialog(const LaneContext& context, std::vector<FigurePanel> panels, const std::string& trialName,
                         QWidget* parent);

    void accept() override;

private:
    std::vector<FigurePanel> tickedPanels() const;
    /// The leading camera's picture at the playhead, turned as on screen. Null if there is none.
    QImage videoFrame() const;
    void write(const QString& path) const;

    LaneContext m_context;
    std::vector<FigurePanel> m_panels;
    QString m_proposedName;
    QDoubleSpinBox* m_from;
    QDoubleSpinBox* m_to;
    QListWidget* m_lanes;
    QCheckBox* m_withFrame;
    FigureSizeForm* m_size;
};

} // namespace fogscope::ui
