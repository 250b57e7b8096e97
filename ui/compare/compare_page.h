#pragma once

#include "ui/explore/page_context.h"
#include "ui/state/adjudication.h"
#include "ui/state/marker.h"
#include "ui/timeline/lane_context.h"
#include <QWidget>

class QComboBox;
class QLabel;
class QPushButton;
class QVBoxLayout;

namespace fogscope::ui {

class CompareLane;
/// Finds one of the window's actions by its name.
using ActionFinder = std::function<QAction*(const QString&)>;
class SignalLane;
class TableView;

/// The raters' lanes, their merge and their agreement on the open trial. While it is adjudicated, and for an
/// adjudicator who is blinded, nothing here says whose mark is whose.
class ComparePage : public QWidget {
    Q_OBJECT

public:
    ComparePage(const LaneContext& lanes, Marker& marker, StudyState& study, Adjudication& adjudication,
                const ActionFinder& action, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void showRaters(const std::vector<const AnnotationSet*>& sets);
    void showSignal();
    void showQuestion();
    void adjudicate(bool afresh);

    LaneContext m_lanes;
    Marker& m_marker;
    StudyState& m_study;
    Adjudication& m_adjudication;
    QAction* m_adjudicate;
    QWidget* m_choices;
    QWidget* m_answers;
    QComboBox* m_first;
    QComboBox* m_second;
    QPushButton* m_again;
    QLabel* m_caption;
    QVBoxLayout* m_raterLanes;
    CompareLane* m_merged;
    SignalLane* m_signal;
    TableView* m_table;
};

/// This trial, and the raters across the study, in tabs.
QWidget* makeCompareWorkspace(const PageContext& context, const LaneContext& lanes, Marker& marker,
                              Adjudication& adjudication, const ActionFinder& action);

/// A measure of agreement for the eye, by the name that files give it.
QString agreementTitle(const std::string& measure);

} // namespace fogscope::ui
