#pragma once

#include "ui/state/overlay_set.h"

#include "core/workflows/method_setup.h"
#include "core/workflows/trial_selection.h"
#include "ui/state/qt_text.h"
#include <QTimer>

namespace fogscope::ui {

/// The open study, its raters' progress, and which of its trials are chosen. It gives the document the study's
/// vocabulary and blinding, and opens a study by itself when one of its trials is opened.
class StudyState : public QObject {
    Q_OBJECT

public:
    enum class Status { Untouched, Started, Finished };
    using TrialProgress = std::map<std::string, Status>;

    StudyState(Document& document, OverlaySet& overlays, JobRunner& jobs, QObject* parent = nullptr);

    /// Throws Error, and leaves things as they were.
    void open(const std::filesystem::path& folder);
    /// Saves an edited copy of the study. Throws Error if it cannot, or if someone else has changed it meanwhile.
    void save(Study edited, const std::string& stampBefore);
    /// Taken before an edit begins, for `save`.
    const std::string& stamp() const { return m_stamp; }
    bool isOpen() const { return !m_study.folder.empty(); }
    const Study& study() const { return m_study; }

    /// The entry of the open trial, if it is the study's.
    const StudyTrial* current() const;
    /// What the study hides from the person at the window.
    Blinding blinding() const { return m_study.blindingOf(m_document.person()); }
    bool isAdjudicator() const;
    /// Whether the person may see the marks and conditions of all its trials.
    bool mayOversee() const;
    /// A trial's name or, since names often tell the conditions, a code while those are hidden.
    std::string shownName(const StudyTrial& trial) const;
    /// The same for the open trial, whether or not it is the study's.
    std::string trialName() const { return current() ? shownName(*current()) : m_document.trial().name; }
    /// The names of files and trials that could give a hidden condition away in a warning, with their codes.
    StandIns hiddenNames() const;
    QString concealNames(const QString& text) const { return withStandIns(text, hiddenNames()); }
    /// By subject and then by that name.
    std::vector<const StudyTrial*> inOrder() const;

    /// By rater. It is read again from time to time, as others may be at work.
    TrialProgress progressOf(const StudyTrial& trial) const;
    std::set<std::string> raters() const;
    void readProgress();
    /// Whether the person has still to rate it or, as an adjudicator, to settle it.
    bool isUnfinished(const StudyTrial& trial) const;
    /// Among the chosen trials, after the open one and round again. Null if there is none.
    const StudyTrial* nextUnfinished() const;

    /// Asks the window to go to a moment of a trial, opening it first if it is not the open one.
    void visit(const std::filesystem::path& trialFolder, const std::string& label, double onsetS, double lagS = 0);

    bool isChosen(const StudyTrial& trial) const { return !m_leftOut.contains(trial.folder); }
    void setLeftOut(std::set<std::filesystem::path> folders);

    /// What an analysis can run over, as a text and a key: the open trial, whose key is empty, the chosen trials, and
    /// each subject's among those.
    std::vector<std::pair<QString, QString>> scopes() const;
    /// The trials of a scope, as a workflow takes them.
    TrialQuery query(const QString& scope) const;
    /// An overlay's method, with the parameters that the user has changed from the study's.
    MethodChoice methodChoice(const Overlay& overlay, const QString& scope) const;
    /// Everyone who has marks in the study's trials or in the open one.
    std::set<std::string> knownRaters() const;

signals:
    /// Another study is open, or it has been edited, or it hides other things.
    void changed();
    void progressChanged();
    void choiceChanged();
    void failed(const QString& cause);
    void trialWanted(const QString& folder);
    /// In the open trial: the event with this label and onset, if there is one, and the moment `lagS` after its onset.
    void momentWanted(const std::string& label, double onsetS, double lagS);

private:
    void take(Study study, std::string stamp);
    void followTrial();
    void apply();
    void noteOwnProgress();

    Document& m_document;
    OverlaySet& m_overlays;
    JobRunner& m_jobs;
    Study m_study;
    std::string m_stamp;
    std::map<std::filesystem::path, TrialProgress> m_progress;
    std::set<std::filesystem::path> m_leftOut;
    QTimer m_poll;
    QMetaObject::Connection m_awaitedTrial;
};

} // namespace fogscope::ui
