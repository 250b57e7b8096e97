#pragma once

#include "ui/explore/explore_page.h"

class QCheckBox;

namespace fogscope::ui {

/// Many escapes: their circular histogram against the null models, ψ_min by person, and each person's pooled chain.
class PhasesPage : public ExplorePage {
    Q_OBJECT

public:
    explicit PhasesPage(Session& session, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    struct Found;

    void draw();

    QComboBox* m_rater;
    QComboBox* m_view;
    QCheckBox* m_fragile;
    /// The null models take seconds, so a result is kept until what it rests on changes.
    QString m_key;
    std::shared_ptr<const Found> m_found;
};

} // namespace fogscope::ui
