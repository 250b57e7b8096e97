#pragma once

#include "core/store/pairing.h"

#include <QDialog>

class QComboBox;
class QTableWidget;

namespace fogscope::ui {

/// Shows how a folder's files were paired, for the user to confirm or change.
class PairingDialog : public QDialog {
    Q_OBJECT

public:
    PairingDialog(std::vector<ProposedTrial> proposed, const std::filesystem::path& folder, QWidget* parent);

    /// The ticked takes, as the user has left them.
    std::vector<ProposedTrial> takes() const;
    Site site() const;

private:
    void fill();
    void readEdits(std::vector<ProposedTrial>& takes) const;
    void offerVideos();
    void moveVideo(const std::filesystem::path& video, std::optional<std::size_t> to);

    std::vector<ProposedTrial> m_takes;
    std::vector<bool> m_ticked;
    std::filesystem::path m_folder;
    QTableWidget* m_table;
    QComboBox* m_site;
};

} // namespace fogscope::ui
