#pragma once

#include "ui/annotate/event_list_model.h"
#include "ui/session.h"

#include <QTreeView>

namespace fogscope::ui {

/// The sortable list of events. Choosing one goes to it.
class EventList : public QTreeView {
    Q_OBJECT

public:
    explicit EventList(Session& session, QWidget* parent = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    /// Letters are marking keys, not a search.
    void keyboardSearch(const QString& /*search*/) override {}

private:
    void goTo(const QModelIndex& index);
    void showSelection();

    Session& m_session;
    EventListModel m_events;
};

} // namespace fogscope::ui
