#include "core/io/json.h"
#include "ui/explore/explore_page.h"
#include "ui/qt_text.h"

#include <QComboBox>
#include <QLabel>

namespace fogscope::ui {

void ExplorePage::addScopeChoice(bool studyOnly)
{
    m_scope = addChoice("scope", tr("in"));
    const auto follow = [this, studyOnly] {
        Choices scopes = m_session.study.scopes();
        if (studyOnly)
            scopes.erase(scopes.begin());
        offer(m_scope, scopes);
        const bool hasChoice = std::ssize(scopes) > (studyOnly ? 0 : 1);
        m_scope->setVisible(hasChoice);
        for (QLabel* caption : findChildren<QLabel*>()) {
            if (caption->buddy() == m_scope)
                caption->setVisible(hasChoice);
        }
        ++m_revision;
        requestRefresh();
    };
    for (const auto signal : {&StudyState::changed, &StudyState::choiceChanged, &StudyState::progressChanged})
        connect(&m_session.study, signal, this, follow);
    connect(&m_session.document, &Document::eventsChanged, this, [this] { ++m_revision; });
    follow();
}

QString ExplorePage::scope() const
{
    return m_scope ? m_scope->currentData().toString() : QString();
}

QString ExplorePage::scopeKey() const
{
    return QString::number(m_revision) + '\n' + scope();
}

QString ExplorePage::inputKey(const Overlay& overlay, const QComboBox* rater) const
{
    return QStringList{scopeKey(), rater->currentData().toString(), toQt(overlay.name()),
                       toQt(toText(toJson(overlay.parameters)))}
        .join('\n');
}

QString ExplorePage::whyNothingToRun(const Overlay& overlay, const QComboBox* rater) const
{
    if (overlay.unavailable && (scope().isEmpty() || m_session.overlays.isHidden(overlay)))
        return toQt(*overlay.unavailable);
    return scope().isEmpty() && !chosenRater(rater) ? tr("Mark some events first, in Annotate.") : QString();
}

TrialRuns ExplorePage::runsOver(const Overlay& overlay, const QComboBox* rater) const
{
    return {m_session.study.cohort(scope()), rater->currentData().toString().toStdString(), overlay.parameters,
            forOtherTrials(overlay.method->info().parameters, overlay.parameters)};
}

QString ExplorePage::leftOutText(const std::vector<std::string>& causes)
{
    if (causes.empty())
        return {};
    return ' ' + toQt(causes.front()) +
           (causes.size() > 1 ? ' ' + tr("So were %1 more.").arg(causes.size() - 1) : QString());
}

void ExplorePage::showFailed(const std::exception_ptr& failure)
{
    const QString cause = failureText(failure);
    showMessage(cause.isEmpty() ? tr("Cancelled.") : cause);
    // The next refresh tries again.
    ++m_revision;
}

} // namespace fogscope::ui
