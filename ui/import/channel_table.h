#pragma once

#include "core/model/trial.h"

#include <QTableWidget>

namespace fogscope::ui {

/// A row for each channel, in which to choose its unit and role. A choice in a selected row goes for all selected rows.
class ChannelTable : public QTableWidget {
    Q_OBJECT

public:
    enum Column { Name, QuantityColumn, UnitColumn, SiteColumn, SideColumn, AxisColumn, ColumnCount };

    explicit ChannelTable(QWidget* parent = nullptr);

    void addChannel(const std::string& name, const ChannelCorrection& shown);
    void fitColumns();
    ChannelCorrection correctionAt(int row) const;

signals:
    void edited();

private:
    void addChoice(int row, Column column, const QStringList& choices, const QString& current);
};

} // namespace fogscope::ui
