#pragma once

#include "ui/state/overlay_set.h"

namespace fogscope {
struct Embedding;
struct FreezeEscape;
} // namespace fogscope

namespace fogscope::ui {

/// The escape of one freeze, kept in step with the selection, the parameters of the overlay and any drag of its
/// interval. The freeze is the one that was last selected, or else the first. It computes only while it is watched.
class EscapeFocus : public QObject {
    Q_OBJECT

public:
    EscapeFocus(Document& document, OverlaySet& overlays, JobRunner& jobs, QObject* parent = nullptr);

    void addWatcher(const QObject* watcher);
    void removeWatcher(const QObject* watcher) { m_watchers.erase(watcher); }

    /// Null until it is computed, and where `failure` says why not.
    const std::shared_ptr<const Embedding>& embedding() const { return m_embedding; }
    /// Null too while no freeze is marked.
    const std::shared_ptr<const FreezeEscape>& escape() const { return m_escape; }
    const QString& failure() const { return m_failure; }
    /// Until it ends, `escape` may be that of another freeze.
    bool isComputing() const;

    /// While an end is dragged this runs ahead of `escape`.
    std::optional<Interval> interval() const;
    void dragTo(Interval interval);
    /// Keeps the dragged interval, as an edit of the rater's.
    void endDrag();
    void makeAutomatic();

signals:
    void changed();

private:
    const Overlay& overlay() const;
    std::optional<Interval> chooseFreeze();
    void keep(std::optional<Interval> interval);
    void request();
    void compute();

    Document& m_document;
    OverlaySet& m_overlays;
    JobRunner& m_jobs;
    std::set<const QObject*> m_watchers;
    std::optional<EventRef> m_freeze;
    std::optional<Interval> m_dragged;
    /// What was last computed with.
    Parameters m_parameters;
    std::optional<std::string> m_unavailable;
    bool m_isStale = true;
    std::shared_ptr<const Embedding> m_embedding;
    std::shared_ptr<const FreezeEscape> m_escape;
    QString m_failure;
};

} // namespace fogscope::ui
