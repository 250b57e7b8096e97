#pragma once

#include "core/model/sensor.h"
#include "core/model/study.h"
#include "core/model/time_grid.h"
#include "core/store/trial_keeper.h"

#include "core/formats/vocabulary_file.h"
#include "core/model/counted_marks.h"
#include "core/workflows/open_trial.h"
#include <QObject>
#include <QUndoStack>

namespace fogscope::ui {

/// Names one event of one rater.
struct EventRef {
    std::string rater;
    EventId id = 0;

    bool operator==(const EventRef&) const = default;
};

/// The open trial, who is rating it, and what is selected. It lives on the window's thread.
///
/// Widgets only observe it. Every change is a command on its undo stack, made by a function of edits.h, and is on the
/// disk before the call returns: an edit that the rater can see is an edit that a crash cannot lose.
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    void open(OpenedTrial opened);
    bool isOpen() const { return !m_trial.sources().empty(); }

    const Trial& trial() const { return m_trial; }
    /// The leading camera: the one whose frames are stepped through and marked, and whose sync is edited.
    const VideoSource* video() const { return m_trial.videos.empty() ? nullptr : &m_trial.videos[m_camera]; }
    std::size_t camera() const { return m_camera; }
    void setCamera(std::size_t camera);
    const std::vector<Stream>& streams() const { return m_streams; }
    const std::vector<Sensor>& sensors() const { return m_sensors; }
    const TimeGrid& grid() const { return m_grid; }
    /// The time that the sources and the marks cover.
    Interval span() const { return m_span; }

    /// Whose set is edited: the person's, or the consensus while they adjudicate.
    const std::string& rater() const { return m_rater; }
    /// Who is at the window, and so is named in the history.
    const std::string& person() const { return m_person; }
    /// Starts a new undo history, so that one rater cannot undo another's work.
    void setRater(const std::string& rater);
    /// Has the person edit another set, with every other one hidden, until another trial is opened.
    void editSetOf(const std::string& rater);
    /// Takes in what other raters have saved since the trial was opened.
    void readOtherRaters();

    const Blinding& blinding() const { return m_blinding; }
    void setBlinding(const Blinding& blinding);
    const Vocabulary& vocabulary() const { return m_vocabulary; }
    void setVocabulary(const Vocabulary& next);
    /// What is on screen, as an event's provenance names it. The source adds what only the window knows.
    std::set<std::string> visible() const;
    void setVisibleItemsSource(std::function<std::set<std::string>()> source)
    {
        m_visibleItemsSource = std::move(source);
    }

    /// Every set that may be seen, in trial time. The first is the rater's own, even while it is empty.
    const std::vector<AnnotationSet>& annotations() const { return m_annotations; }
    const std::vector<Event>& ownEvents() const { return m_annotations.front().events; }
    /// The marks that lanes and overlays follow: for each label the rater's own, or else those that count.
    const CountedMarks& leadingMarks() const { return m_leadingMarks; }
    /// Whether only the set that is being edited may be seen.
    bool hidesOtherSets() const { return m_blinding.otherRaters || m_rater != m_person; }
    /// In trial time. The pointer lasts until the next edit.
    const Event* find(const EventRef& ref) const;

    const std::optional<EventRef>& selection() const { return m_selection; }
    const Event* selectedEvent() const { return m_selection ? find(*m_selection) : nullptr; }
    /// The selected event, if the rater may edit it.
    const Event* selectedOwnEvent() const;
    void select(const std::optional<EventRef>& ref);

    QUndoStack& undoStack() { return m_undoStack; }

    /// Empty until the trial is first stored.
    const std::filesystem::path& folder() const { return m_keeper.folder(); }
    bool hasUnsavedEdits() const { return m_keeper.hasUnsavedEdits(); }
    /// What a workflow needs in order to use the edits that could not be saved.
    OpenTrial forWorkflow() const;
    /// Tries again to save what could not be saved.
    void save();
    /// Stores the whole trial in a new folder inside `parent`, and keeps it there.
    void saveIn(const std::filesystem::path& parent);

    /// For commands: the rater's set as it is stored, each event on its own clock.
    const AnnotationSet& storedSet() const { return m_trial.annotationSets.front(); }
    /// For commands: changes the rater's stored set, or the trial's sources, and tells the observers.
    void changeStoredSet(const std::function<void(AnnotationSet&)>& change);
    void changeSources(const std::function<void(Trial&)>& change);

signals:
    /// Another trial is open. It follows sourcesChanged and eventsChanged.
    void opened();
    /// Recordings, videos, sync or roles have changed. eventsChanged follows.
    void sourcesChanged();
    void cameraChanged();
    void eventsChanged();
    void selectionChanged();
    void personChanged();
    void blindingChanged();
    void vocabularyChanged();
    void saved();
    /// `needsFolder` says that the trial is not stored yet, and its sources' folder is read-only.
    void saveFailed(const QString& cause, bool needsFolder);

private:
    void putOwnSetFirst();
    void placeSources();
    void placeEvents();
    void showEvents();
    void saveBy(const std::function<void()>& write);

    Trial m_trial;
    TrialKeeper m_keeper;
    std::string m_rater = "rater";
    std::string m_person = m_rater;
    Blinding m_blinding;
    Vocabulary m_vocabulary = defaultVocabulary();
    std::function<std::set<std::string>()> m_visibleItemsSource;
    QUndoStack m_undoStack;
    std::optional<EventRef> m_selection;

    std::vector<Stream> m_streams;
    std::vector<Sensor> m_sensors;
    std::size_t m_camera = 0;
    TimeGrid m_grid;
    Interval m_span{0, 1};
    std::vector<AnnotationSet> m_annotations;
    CountedMarks m_leadingMarks;
};

} // namespace fogscope::ui
