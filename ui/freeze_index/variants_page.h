#pragma once

#include "core/methods/freeze_index/comparison.h"
#include "ui/explore/explore_page.h"
#include "ui/state/player.h"

namespace fogscope::ui {

/// The freeze index's variants side by side, or a sweep of one of its parameters, on the overlay's own input.
class VariantsPage : public ExplorePage {
    Q_OBJECT

public:
    VariantsPage(const PageContext& context, Player& player, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    void showComparison(const IndexComparison& comparison, bool isSweep);

    QComboBox* m_view;
    /// What was last asked for, so that a change that does not bear on it computes nothing.
    std::optional<std::pair<QString, Parameters>> m_request;
    std::optional<IndexComparison> m_comparison;
    Player& m_player;
};

} // namespace fogscope::ui
