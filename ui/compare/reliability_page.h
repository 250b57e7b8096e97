#pragma once

#include "core/workflows/compare_raters.h"
#include "ui/explore/explore_page.h"

namespace fogscope::ui {

/// Two raters across the study's trials: pooled agreement, the ICC, and a Bland–Altman plot.
class ReliabilityPage : public ExplorePage {
    Q_OBJECT

public:
    explicit ReliabilityPage(const PageContext& context, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    void draw();

    QComboBox* m_pair;
    QComboBox* m_outcome;
    QString m_key;
    std::shared_ptr<const AgreementResult> m_found;
};

} // namespace fogscope::ui
