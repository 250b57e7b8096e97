#pragma once

#include "core/methods/raters/merge.h"
#include "ui/state/study_state.h"
#include "ui/state/time_view.h"

namespace fogscope::ui {

/// Stepping through a trial's disputes. Meanwhile the document edits the consensus in the person's name, and shows no
/// rater's own marks. Each decision is saved at once, so the work can be left and taken up again.
class Adjudication : public QObject {
    Q_OBJECT

public:
    Adjudication(Document& document, Player& player, TimeView& view, const StudyState& study,
                 QObject* parent = nullptr);

    bool isActive() const { return m_document.rater() != m_document.person(); }
    MergeRule rule() const;
    /// Goes on with the trial's consensus or, if it has none or with `afresh`, merges two raters into a new one.
    void start(const std::string& first, const std::string& second, bool afresh = false);
    void stop();

    /// The selected event, if it is a dispute.
    const Event* current() const;
    std::vector<const Event*> remaining() const;
    /// To the next dispute or, with −1, the one before, and plays it in a loop.
    void step(int direction);
    /// As `settleDispute` takes it. Goes on to the next.
    void decide(std::optional<std::size_t> choice);

private:
    void playCurrent();
    void finishIfSettled();

    Document& m_document;
    Player& m_player;
    TimeView& m_view;
    const StudyState& m_study;
    bool m_loops = false;
};

} // namespace fogscope::ui
