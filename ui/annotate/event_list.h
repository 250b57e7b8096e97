#pragma once

#include "ui/annotate/event_list_model.h"

#include "ui/state/document.h"
#include "ui/state/marker.h"
#include <QTreeView>

namespace fogscope::ui {

/// The sortable list of events. Choosing one goes to it.
class EventList : public QTreeView {
    Q_OBJECT

public:
    EventList(Document& document, Marker& marker, QWidget* parent = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    /// Letters are marking keys, not a search.
    void keyboardSearch(const QString& /*search*/) override {}

private:
    void goTo(const QModelIndex& index);
    void showSelection();

    Document& m_document;
    Marker& m_marker;
    EventListModel m_events;
};

} // namespace fogscope::ui
