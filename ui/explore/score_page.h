#pragma once

#include "core/workflows/score_trials.h"
#include "ui/common/multi_choice.h"
#include "ui/explore/explore_page.h"

namespace fogscope::ui {

/// Methods side by side against any rater: their ROC curves, and their measures pooled, by task and by subject.
class ScorePage : public ExplorePage {
    Q_OBJECT

public:
    explicit ScorePage(const PageContext& context, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    void draw(const ScoreResult& scored);
    void drawCurves(const ScoreResult& scored);

    QComboBox* m_method;
    MultiChoice* m_more;
    QComboBox* m_rater = nullptr;
};

} // namespace fogscope::ui
