#pragma once

#include "ui/session.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QPushButton;
class QVBoxLayout;

namespace fogscope::ui {

class CompareLane;
class Menus;
class SignalLane;
class TableView;

/// The raters' lanes, their merge and their agreement on the open trial. While it is adjudicated, and for an
/// adjudicator who is blinded, nothing here says whose mark is whose.
class ComparePage : public QWidget {
    Q_OBJECT

public:
    ComparePage(Session& session, const Menus& menus, QWidget* parent = nullptr);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    void showRaters(const std::vector<const AnnotationSet*>& sets);
    void showSignal();
    void showQuestion();
    void adjudicate(bool afresh);

    Session& m_session;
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
QWidget* makeCompareWorkspace(Session& session, const Menus& menus);

/// A measure of agreement for the eye, by the name that files give it.
QString agreementTitle(const std::string& measure);

} // namespace fogscope::ui
