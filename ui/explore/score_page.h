#pragma once

#include "ui/explore/explore_page.h"

namespace fogscope::ui {

/// Any method against any rater on the open trial or the study's: the ROC curve, and the measures with their intervals.
class ScorePage : public ExplorePage {
    Q_OBJECT

public:
    explicit ScorePage(Session& session, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    QComboBox* m_method;
    QComboBox* m_rater;
};

} // namespace fogscope::ui
