#include "ui/state/overlay_set.h"

#include "ui/state/qt_text.h"

#include <QSettings>

#include <algorithm>

namespace fogscope::ui {
namespace {

QString overlayKey(const Overlay& overlay)
{
    return "overlays/" + toQt(overlay.name());
}

bool isSameStream(const Stream& a, const Stream& b)
{
    const auto isSameChannel = [](const Channel& x, const Channel& y) {
        return x.name == y.name && x.unit == y.unit && x.role == y.role && x.values.data() == y.values.data();
    };
    return a.rateHz == b.rateHz && a.span() == b.span() && std::ranges::equal(a.channels, b.channels, isSameChannel);
}

/// Resolved parameters, with those that belong to one trial back at their defaults.
Parameters forOtherTrials(const std::vector<Parameter>& declared, Parameters parameters)
{
    for (const Parameter& parameter : declared) {
        if (parameter.isPerTrial)
            parameters.values[parameter.name] = parameter.defaultValue;
    }
    return parameters;
}

} // namespace

OverlaySet::OverlaySet(const Catalog& catalog, Document& document, JobRunner& jobs, QObject* parent)
    : QObject(parent), m_document(document), m_jobs(jobs)
{
    for (const auto& method : catalog.methods) {
        Overlay overlay{method, resolveParameters(method->info().parameters, {})};
        overlay.isOn = QSettings().value(overlayKey(overlay), m_overlays.empty()).toBool();
        overlay.unavailable = whyUnavailable(method->info(), {});
        m_overlays.push_back(std::move(overlay));
    }
    connect(&document, &Document::sourcesChanged, this, &OverlaySet::followSources);
    connect(&document, &Document::blindingChanged, this, &OverlaySet::followBlinding);
    connect(&document, &Document::opened, this, &OverlaySet::forgetTrialSettings);
    connect(&document, &Document::eventsChanged, this, &OverlaySet::followEvents);
}

const Overlay& OverlaySet::at(const std::string& method) const
{
    return m_overlays.at(std::size_t(std::ranges::find(m_overlays, method, &Overlay::name) - m_overlays.begin()));
}

Overlay& OverlaySet::edit(const std::string& method)
{
    emit edited();
    return const_cast<Overlay&>(at(method));
}

MethodInput OverlaySet::input() const
{
    return {.sensors = m_document.sensors(),
            .events = m_document.leadingMarks().events,
            .span = m_document.trial().recordedSpan(),
            .strikeEdits = m_document.annotations().front().strikeEdits,
            .transitionEdits = m_document.leadingMarks().transitionEdits};
}

void OverlaySet::setOn(const std::string& method, bool on)
{
    Overlay& overlay = edit(method);
    overlay.isOn = on;
    QSettings().setValue(overlayKey(overlay), on);
    compute(overlay);
}

void OverlaySet::setParameter(const std::string& method, const std::string& name, const ParameterValue& value)
{
    Parameters parameters = at(method).parameters;
    if (std::exchange(parameters.values.at(name), value) == value)
        return;
    for (const Parameter& other : at(method).method->info().parameters) {
        if (std::ranges::count(other.scaledBy, name) > 0)
            parameters.values.erase(other.name);
    }
    setParameters(method, parameters);
}

double OverlaySet::setNumber(const std::string& method, const std::string& name, double value)
{
    const auto declared = std::ranges::find(at(method).method->info().parameters, name, &Parameter::name);
    value = std::clamp(value, declared->minimum, declared->maximum);
    setParameter(method, name, value);
    return value;
}

void OverlaySet::setParameters(const std::string& method, const Parameters& given)
{
    Overlay& overlay = edit(method);
    overlay.parameters = resolveParameters(overlay.method->info().parameters, given);
    overlay.remark.clear();
    compute(overlay);
}

void OverlaySet::calibrate(const std::string& method)
{
    Overlay& overlay = edit(method);
    m_jobs.start(
        overlayKey(overlay) + " calibration", tr("Calibrating %1").arg(toQt(overlay.method->info().title)), this,
        [chosen = overlay.method, input = input(), given = overlay.parameters](const Progress& progress) {
            return calibrateMethod(*chosen, input, given, progress);
        },
        [this, &overlay, trial = toQt(m_document.trial().name)](const Parameters& fitted) {
            Parameters parameters = overlay.parameters;
            for (const std::string& name : overlay.method->info().calibrated)
                parameters.values[name] = fitted.values.at(name);
            setParameters(overlay.name(), parameters);
            overlay.remark = tr("Calibrated on %1. Judge it on that person's other trials.").arg(trial);
            emit stateChanged();
        },
        [this, &overlay](const std::exception_ptr& failure) {
            overlay.remark = failureText(failure);
            emit stateChanged();
        });
}

void OverlaySet::replaceMethod(std::shared_ptr<const Method> method)
{
    auto& overlay = const_cast<Overlay&>(at(method->info().name));
    overlay.method = std::move(method);
    compute(overlay);
}

void OverlaySet::setLaneShown(const std::string& method, const std::string& lane, bool shown)
{
    if (shown)
        edit(method).extraLanes.insert(lane);
    else
        edit(method).extraLanes.erase(lane);
    emit stateChanged();
}

void OverlaySet::followSources()
{
    if (std::ranges::equal(m_streams, m_document.streams(), isSameStream))
        return;
    m_streams = m_document.streams();
    m_events = m_document.leadingMarks().events;
    m_strikeEdits = m_document.annotations().front().strikeEdits;
    m_transitionEdits = m_document.leadingMarks().transitionEdits;
    for (Overlay& overlay : m_overlays) {
        for (const Parameter& parameter : overlay.method->info().parameters) {
            const bool namesChannel =
                parameter.kind == Parameter::Kind::Channel && !overlay.parameters.isAutomatic(parameter.name);
            if (namesChannel && !findChannel(m_document.sensors(), overlay.parameters.text(parameter.name)))
                overlay.parameters.values[parameter.name] = Automatic();
        }
        overlay.unavailable = obstacleTo(overlay);
        overlay.result.reset();
    }
    for (Overlay& overlay : m_overlays)
        compute(overlay);
}

bool OverlaySet::isHidden(const Overlay& overlay) const
{
    return overlay.method->info().offersSuggestions ? m_document.blinding().suggestions
                                                    : m_document.blinding().overlays;
}

std::optional<std::string> OverlaySet::obstacleTo(const Overlay& overlay) const
{
    return isHidden(overlay) ? tr("The study hides this from you.").toStdString()
                             : whyUnavailable(overlay.method->info(), m_document.sensors());
}

void OverlaySet::followBlinding()
{
    for (Overlay& overlay : m_overlays) {
        if (std::exchange(overlay.unavailable, obstacleTo(overlay)) != overlay.unavailable)
            compute(overlay);
    }
}

void OverlaySet::forgetTrialSettings()
{
    for (Overlay& overlay : m_overlays) {
        Parameters carried = forOtherTrials(overlay.method->info().parameters, overlay.parameters);
        if (std::exchange(overlay.parameters.values, carried.values) != carried.values)
            compute(overlay);
    }
}

void OverlaySet::followEvents()
{
    const auto isSameMark = [](const Event& a, const Event& b) { return a.time == b.time && a.label == b.label; };
    const std::vector<Event>& events = m_document.leadingMarks().events;
    const std::vector<StrikeEdit>& strikeEdits = m_document.annotations().front().strikeEdits;
    if (std::ranges::equal(m_events, events, isSameMark) && m_strikeEdits == strikeEdits &&
        m_transitionEdits == m_document.leadingMarks().transitionEdits)
        return;
    m_events = events;
    m_strikeEdits = strikeEdits;
    m_transitionEdits = m_document.leadingMarks().transitionEdits;
    for (Overlay& overlay : m_overlays) {
        if (overlay.isActive() && overlay.method->usesEvents(overlay.parameters))
            compute(overlay);
    }
}

void OverlaySet::compute(Overlay& overlay)
{
    overlay.failure.clear();
    overlay.isRunning = overlay.isActive();
    if (!overlay.isActive()) {
        overlay.result.reset();
        m_jobs.drop(overlayKey(overlay));
        emit stateChanged();
        return;
    }
    const auto finish = [this, &overlay](std::shared_ptr<const Result> result, const QString& failure) {
        overlay.isRunning = false;
        overlay.result = std::move(result);
        overlay.failure = failure;
        emit stateChanged();
    };
    m_jobs.start(
        overlayKey(overlay), toQt(overlay.method->info().title), this,
        [method = overlay.method, input = input(), parameters = overlay.parameters](const Progress& progress) {
            return std::make_shared<const Result>(runMethod(*method, input, parameters, progress));
        },
        [finish](std::shared_ptr<const Result> result) { finish(std::move(result), {}); },
        [finish](const std::exception_ptr& failure) {
            const QString text = failureText(failure);
            finish(nullptr,
                   text.isEmpty() ? tr("Cancelled. Change a parameter, or tick it again, to compute it.") : text);
        });
    emit stateChanged();
}

} // namespace fogscope::ui
