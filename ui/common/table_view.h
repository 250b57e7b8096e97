#pragma once

#include "core/model/table.h"

#include <QTableWidget>

namespace fogscope::ui {

/// A small table to read.
class TableView : public QTableWidget {
    Q_OBJECT

public:
    explicit TableView(QWidget* parent = nullptr);

    /// `headers` are for the eye, and default to the columns' names.
    void setTable(const Table& table, QStringList headers = {});
};

} // namespace fogscope::ui
