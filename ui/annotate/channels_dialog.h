#pragma once

#include "ui/import/channel_table.h"
#include "ui/state/document.h"

#include <QDialog>

class QDoubleSpinBox;
class QFormLayout;

namespace fogscope::ui {

/// Corrects what was inferred about the recordings: each one's rate, and each channel's unit and role.
class ChannelsDialog : public QDialog {
    Q_OBJECT

public:
    using Column = ChannelTable::Column;
    using enum ChannelTable::Column;

    explicit ChannelsDialog(Document& document, QWidget* parent = nullptr);

    /// Applies all changes as one step to undo.
    void accept() override;

private:
    struct Entry {
        std::size_t recording;
        std::string channel;
        ChannelCorrection shown;
    };
    struct RateField {
        std::size_t recording;
        QDoubleSpinBox* box;
        double shownHz;
    };

    void addRecording(std::size_t recording, QFormLayout& rates);

    Document& m_document;
    ChannelTable* m_table;
    std::vector<Entry> m_entries;
    std::vector<RateField> m_rates;
};

} // namespace fogscope::ui
