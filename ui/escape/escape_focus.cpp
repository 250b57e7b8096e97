#include "ui/escape/escape_focus.h"

#include "core/methods/escape/method.h"
#include "ui/state/edits.h"
#include "ui/state/qt_text.h"

namespace fogscope::ui {
namespace {

constexpr const char* focusJob = "escape focus";

bool embedsAlike(const Parameters& a, const Parameters& b)
{
    return std::ranges::all_of(std::array{"channel", "rate", "low", "high"}, [&](const char* name) {
        return a.values.contains(name) && a.values.at(name) == b.values.at(name);
    });
}

} // namespace

EscapeFocus::EscapeFocus(Document& document, OverlaySet& overlays, JobRunner& jobs, QObject* parent)
    : QObject(parent), m_document(document), m_overlays(overlays), m_jobs(jobs)
{
    connect(&document, &Document::sourcesChanged, this, [this] {
        m_jobs.drop(focusJob);
        m_embedding.reset();
        m_escape.reset();
        m_dragged.reset();
        emit changed();
    });
    connect(&document, &Document::opened, this, [this] {
        m_freeze.reset();
        request();
    });
    connect(&document, &Document::eventsChanged, this, &EscapeFocus::request);
    connect(&document, &Document::selectionChanged, this, [this] {
        if (const Event* event = m_document.selectedEvent(); event && event->label == label::fog) {
            m_freeze = m_document.selection();
            m_dragged.reset();
            request();
        }
    });
    connect(&overlays, &OverlaySet::stateChanged, this, [this] {
        if (!m_watchers.empty() &&
            (overlay().parameters.values != m_parameters.values || overlay().unavailable != m_unavailable))
            request();
    });
}

const Overlay& EscapeFocus::overlay() const
{
    return m_overlays.at(escapeMethodName);
}

void EscapeFocus::addWatcher(const QObject* watcher)
{
    if (m_watchers.insert(watcher).second)
        request();
}

bool EscapeFocus::isComputing() const
{
    return m_jobs.isRunning(focusJob);
}

std::optional<Interval> EscapeFocus::interval() const
{
    return m_dragged || !m_escape ? m_dragged : m_escape->transition.interval;
}

void EscapeFocus::dragTo(Interval interval)
{
    m_dragged = interval;
    request();
}

void EscapeFocus::endDrag()
{
    if (const auto dragged = std::exchange(m_dragged, std::nullopt))
        keep(dragged);
}

void EscapeFocus::makeAutomatic()
{
    keep(std::nullopt);
}

void EscapeFocus::keep(std::optional<Interval> interval)
{
    Parameters parameters = overlay().parameters;
    const auto freeze = chooseFreeze();
    if (!parameters.isAutomatic("start") || !freeze) {
        parameters.values["start"] = interval ? ParameterValue(interval->startS) : ParameterValue();
        parameters.values["end"] = interval ? ParameterValue(interval->endS) : ParameterValue();
    } else {
        // An interval that was typed into the overlay's form would override the rater's, so it is taken out.
        parameters.values["intervals"] =
            m_failure.isEmpty() ? withTransitionInterval(parameters, *freeze, std::nullopt) : ParameterValue();
        setTransitionInterval(m_document, freeze->startS, interval);
        request();
    }
    if (parameters != overlay().parameters)
        m_overlays.setParameters(escapeMethodName, parameters);
}

/// As the method has it: marks that overlap or meet are one freeze.
std::optional<Interval> EscapeFocus::chooseFreeze()
{
    const Intervals freezes = united(intervalsOf(m_document.leadingMarks().events, label::fog));
    const Event* chosen = m_freeze ? m_document.find(*m_freeze) : nullptr;
    if (!chosen || chosen->label != label::fog)
        return freezes.empty() ? std::nullopt : std::optional(freezes.front());
    const auto whole = std::ranges::find_if(freezes, [&](Interval each) { return each.contains(chosen->time.startS); });
    return whole != freezes.end() && m_freeze->rater == m_document.leadingMarks().raterOf(label::fog) ? *whole
                                                                                                      : chosen->time;
}

/// A running job is left to finish, so that a drag shows results as it goes.
void EscapeFocus::request()
{
    m_isStale = true;
    if (!m_watchers.empty() && !m_jobs.isRunning(focusJob))
        compute();
}

void EscapeFocus::compute()
{
    using Found = std::pair<std::shared_ptr<const Embedding>, std::shared_ptr<const FreezeEscape>>;
    const auto finish = [this](Found found, const QString& failure) {
        std::tie(m_embedding, m_escape) = std::move(found);
        m_failure = failure;
        if (m_isStale)
            request();
        emit changed();
    };
    m_isStale = false;
    const auto known = embedsAlike(m_parameters, overlay().parameters) ? m_embedding : nullptr;
    m_parameters = overlay().parameters;
    m_unavailable = overlay().unavailable;
    if (m_unavailable) {
        finish({}, toQt(*m_unavailable));
        return;
    }
    m_jobs.start(
        focusJob, tr("Escape"), this,
        [known, input = m_overlays.input(), parameters = m_parameters, freeze = chooseFreeze(),
         dragged = m_dragged](const Progress& progress) {
            const auto embedding = known ? known
                                         : std::make_shared<const Embedding>(embedChosenSignal(
                                               preparedInput(input, parameters), parameters, progress));
            Parameters used = withRatersIntervals(parameters, input.transitionEdits);
            if (dragged && !used.isAutomatic("start")) {
                used.values["start"] = dragged->startS;
                used.values["end"] = dragged->endS;
            }
            if (!used.isAutomatic("start") || !used.isAutomatic("end"))
                return Found(embedding,
                             std::make_shared<FreezeEscape>(analyzeFreezes(*embedding, input.events, used).front()));
            if (!freeze)
                return Found(embedding, nullptr);
            const Interval interval = dragged ? *dragged : transitionInterval(*embedding, *freeze, input.events, used);
            return Found(embedding, std::make_shared<FreezeEscape>(analyzeFreeze(
                                        *embedding, *freeze, interval, escapeSettings(used, *embedding).grid)));
        },
        [finish](Found found) { finish(std::move(found), {}); },
        [finish](const std::exception_ptr& failure) {
            const QString cause = failureText(failure);
            finish({}, cause.isEmpty() ? tr("Cancelled.") : cause);
        });
}

} // namespace fogscope::ui
