#pragma once

#include "core/workflows/catalog.h"
#include "ui/state/document.h"
#include "ui/state/job_runner.h"

#include <set>

namespace fogscope::ui {

/// One method as the window has it.
struct Overlay {
    std::shared_ptr<const Method> method;
    /// Always complete and allowed.
    Parameters parameters;
    bool isOn = false;
    /// The titles of the optional lanes that the user has asked for.
    std::set<std::string> extraLanes;

    /// Why the trial's sensors, or its study, do not allow it.
    std::optional<std::string> unavailable;
    /// While `isRunning`, this is the result before the change.
    std::shared_ptr<const Result> result;
    bool isRunning = false;
    /// Why an overlay that is on has no result.
    QString failure;
    /// How the last calibration went, until a parameter changes.
    QString remark;

    const std::string& name() const { return method->info().name; }
    bool isActive() const { return isOn && !unavailable; }
};

/// Keeps the result of each method that is on in step with the document and with its parameters.
/// Parameters carry over to the next trial, but for times and the name of a channel that it lacks.
class OverlaySet : public QObject {
    Q_OBJECT

public:
    OverlaySet(const Catalog& catalog, Document& document, JobRunner& jobs, QObject* parent = nullptr);

    const std::vector<Overlay>& all() const { return m_overlays; }
    const Overlay& at(const std::string& method) const;
    /// What the methods run on: the trial's sensors, the document's leading marks, and the rater's own heel
    /// strikes.
    MethodInput input() const;
    /// Whether the study keeps it from the rater.
    bool isHidden(const Overlay& overlay) const;

    void setOn(const std::string& method, bool on);
    void setParameter(const std::string& method, const std::string& name, const ParameterValue& value);
    /// Sets a number, or the nearest one that is allowed, and returns it.
    double setNumber(const std::string& method, const std::string& name, double value);
    /// Those that are not given go back to their defaults. Throws Error on one that is not allowed.
    void setParameters(const std::string& method, const Parameters& given);
    /// Fits the method to the marks in the background, and takes the values that it finds.
    void calibrate(const std::string& method);
    /// Puts a method in place of the one with its name and parameters, as when it has learned another model.
    void replaceMethod(std::shared_ptr<const Method> method);
    void setLaneShown(const std::string& method, const std::string& lane, bool shown);

signals:
    void stateChanged();
    /// The user has switched or set something. stateChanged follows.
    void edited();

private:
    Overlay& edit(const std::string& method);
    std::optional<std::string> obstacleTo(const Overlay& overlay) const;
    void followSources();
    void followBlinding();
    void forgetTrialSettings();
    void followEvents();
    void compute(Overlay& overlay);

    Document& m_document;
    JobRunner& m_jobs;
    std::vector<Overlay> m_overlays;
    /// What the results rest on, to tell a change that matters from one that does not.
    std::vector<Stream> m_streams;
    std::vector<Event> m_events;
    std::vector<StrikeEdit> m_strikeEdits;
    std::vector<TransitionEdit> m_transitionEdits;
};

} // namespace fogscope::ui
