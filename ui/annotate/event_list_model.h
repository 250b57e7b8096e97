#pragma once

#include "ui/state/document.h"

#include <QAbstractTableModel>

namespace fogscope::ui {

/// Every rater's events, a row each.
class EventListModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Label, Start, Duration, Rater, Details, ColumnCount };

    explicit EventListModel(const Document& document, QObject* parent = nullptr);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    /// A proxy would compare variants, which is too slow to do at every edit of thousands of events.
    void sort(int column, Qt::SortOrder order) override;

    EventRef refAt(int row) const;
    QModelIndex indexOf(const EventRef& ref) const;

private:
    struct Entry {
        std::size_t set;
        std::size_t event;
    };

    void reload();
    /// Null between a change of the document and its signal.
    const Event* eventAt(int row) const;
    template <typename Key>
    void sortBy(Key keyOf);

    const Document& m_document;
    /// Places in the document's annotations.
    std::vector<Entry> m_entries;
    int m_column = Start;
    Qt::SortOrder m_order = Qt::AscendingOrder;
};

/// An event's attributes and note in one line: "trembling, turn, unsure".
QString detailsText(const Vocabulary& vocabulary, const Event& event);

} // namespace fogscope::ui
