#pragma once

#include "ui/session.h"

#include <QWidget>

class QAction;
class QComboBox;
class QLabel;
class QPushButton;
class QSlider;
class QTreeWidget;

namespace fogscope::ui {

/// What is left to review, why each was suggested, and the slider between misses and false alarms.
class ReviewPanel : public QWidget {
    Q_OBJECT

public:
    /// Each action gets a button.
    ReviewPanel(Session& session, const QList<QAction*>& actions, QWidget* parent = nullptr);

private:
    QLayout* makeSlider();
    void refresh();
    void refreshList();
    QString statusText() const;

    Session& m_session;
    QPushButton* m_start;
    QWidget* m_body;
    QLabel* m_status;
    QLabel* m_reasons;
    QComboBox* m_listing;
    QSlider* m_slider;
    QTreeWidget* m_list;
    std::vector<Event> m_listed;
};

/// "FOG, 72 %: the leg swings little; ...", for an entry of the review.
QString explanationOf(const Event& entry);

} // namespace fogscope::ui
