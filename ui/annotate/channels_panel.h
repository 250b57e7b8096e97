#pragma once

#include "ui/state/custom_lanes.h"
#include "ui/state/document.h"
#include "ui/state/time_view.h"
#include <QWidget>

class QListWidget;
class QListWidgetItem;

namespace fogscope::ui {

/// Chooses which signals have a lane, and leads to the dialogs that correct them and make new ones.
class ChannelsPanel : public QWidget {
    Q_OBJECT

public:
    ChannelsPanel(Document& document, TimeView& view, CustomLanes& lanes, const StudyState& study,
                  QWidget* parent = nullptr);

signals:
    /// The user wants this trial's units and roles for the study's like recordings.
    void sharingWanted();

private:
    void refresh();
    void followTick(const QListWidgetItem* item);

    Document& m_document;
    TimeView& m_view;
    CustomLanes& m_lanes;
    QListWidget* m_list;
};

} // namespace fogscope::ui
