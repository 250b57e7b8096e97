#pragma once

#include "ui/explore/explore_page.h"

namespace fogscope::ui {

/// Two raters across the study's trials: pooled agreement, the ICC, and a Bland–Altman plot.
class ReliabilityPage : public ExplorePage {
    Q_OBJECT

public:
    explicit ReliabilityPage(Session& session, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    struct Found;

    void draw();

    QComboBox* m_pair;
    QComboBox* m_outcome;
    QString m_key;
    std::shared_ptr<const Found> m_found;
};

} // namespace fogscope::ui
