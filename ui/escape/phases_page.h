#pragma once

#include "core/workflows/escape/phases.h"
#include "ui/escape/phase_views.h"
#include "ui/explore/explore_page.h"

class QCheckBox;

namespace fogscope::ui {

/// Many escapes: their circular histogram against controls and null models, and views by person. A dot leads to its
/// freeze.
class PhasesPage : public ExplorePage {
    Q_OBJECT

public:
    explicit PhasesPage(const PageContext& context, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    void draw();
    void drawSecond();
    void goToSpot(const Plot& clicked, const std::vector<FreezeSpot>& spots, QPointF point);

    QComboBox* m_rater;
    QComboBox* m_view;
    QCheckBox* m_fragile;
    QCheckBox* m_distant;
    QCheckBox* m_matchesTurns;
    std::vector<FreezeSpot> m_onRose;
    std::vector<FreezeSpot> m_onSecond;
    /// The null models take seconds, so a result is kept until what it rests on changes.
    QString m_key;
    std::shared_ptr<const PhasesResult> m_found;
};

} // namespace fogscope::ui
