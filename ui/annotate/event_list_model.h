#pragma once

#include "ui/document/document.h"

#include <QAbstractTableModel>

namespace fogscope::ui {

/// Every rater's events, a row each.
class EventListModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Label, Start, Duration, Rater, Details, ColumnCount };
    /// The role of the value that a column sorts by.
    static constexpr int sortRole = Qt::UserRole;

    explicit EventListModel(const Document& document, QObject* parent = nullptr);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

    EventRef refAt(int row) const;
    QModelIndex indexOf(const EventRef& ref) const;

private:
    struct Entry {
        std::string rater;
        Event event;
    };

    void reload();

    const Document& m_document;
    std::vector<Entry> m_entries;
};

/// An event's attributes and note in one line: "trembling, turn, unsure".
QString detailsText(const Event& event);

} // namespace fogscope::ui
