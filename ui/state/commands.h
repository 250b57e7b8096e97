#pragma once

#include "ui/state/document.h"

namespace fogscope::ui {

/// Takes some of the rater's stored events out and puts others in. Undoing swaps them back.
class ReplaceEvents : public QUndoCommand {
public:
    /// Commands in a row with the same `mergeKey`, if it is not empty, are one step.
    ReplaceEvents(Document& document, const QString& text, std::vector<Event> before, std::vector<Event> after,
                  std::string mergeKey = {});

    void redo() override { exchange(m_before, m_after); }
    void undo() override { exchange(m_after, m_before); }
    int id() const override { return 1; }
    bool mergeWith(const QUndoCommand* next) override;

private:
    void exchange(const std::vector<Event>& out, const std::vector<Event>& in);

    Document& m_document;
    std::vector<Event> m_before;
    std::vector<Event> m_after;
    std::string m_mergeKey;
};

/// Adds to the rater's corrections of heel strikes.
class AppendStrikeEdits : public QUndoCommand {
public:
    AppendStrikeEdits(Document& document, const QString& text, std::vector<StrikeEdit> edits);

    void redo() override;
    void undo() override;

private:
    Document& m_document;
    std::vector<StrikeEdit> m_edits;
};

/// Replaces the rater's transition intervals.
class SetTransitionEdits : public QUndoCommand {
public:
    SetTransitionEdits(Document& document, const QString& text, std::vector<TransitionEdit> edits);
    void redo() override;
    void undo() override { redo(); }

private:
    Document& m_document;
    /// Those that the document does not have now.
    std::vector<TransitionEdit> m_other;
};

/// Says that the rater is done with the trial, or no longer is.
class ToggleFinished : public QUndoCommand {
public:
    ToggleFinished(Document& document, const QString& text) : QUndoCommand(text), m_document(document) {}

    void redo() override;
    void undo() override { redo(); }

private:
    Document& m_document;
};

/// Swaps the trial's recordings and videos, with their sync and corrections, for others.
class ReplaceSources : public QUndoCommand {
public:
    /// With `continues`, it joins the step before if that has the same text.
    ReplaceSources(Document& document, const QString& text, const Trial& changed, bool continues = false);

    void redo() override;
    void undo() override { redo(); }
    int id() const override { return 2; }
    bool mergeWith(const QUndoCommand* next) override;

private:
    Document& m_document;
    std::vector<RecordingSource> m_recordings;
    std::vector<VideoSource> m_videos;
    bool m_continues;
};

} // namespace fogscope::ui
