#include "core/formats/json.h"
#include "ui/explore/explore_page.h"
#include "ui/state/qt_text.h"

#include <QComboBox>
#include <QLabel>

namespace fogscope::ui {

namespace {

std::vector<std::string> chosenRaters(const QComboBox* box)
{
    const std::string name = box->currentData().toString().toStdString();
    return name.empty() ? std::vector<std::string>() : std::vector{name};
}

} // namespace

void ExplorePage::addScopeChoice(bool studyOnly)
{
    m_scope = addChoice("scope", tr("in"));
    const auto follow = [this, studyOnly] {
        Choices scopes = m_context.study.scopes();
        if (studyOnly)
            scopes.erase(scopes.begin());
        offer(m_scope, scopes);
        const bool hasChoice = std::ssize(scopes) > (studyOnly ? 0 : 1);
        m_scope->setVisible(hasChoice);
        for (QLabel* caption : findChildren<QLabel*>()) {
            if (caption->buddy() == m_scope)
                caption->setVisible(hasChoice);
        }
        outdate();
        requestRefresh();
    };
    for (const auto signal : {&StudyState::changed, &StudyState::choiceChanged, &StudyState::progressChanged})
        connect(&m_context.study, signal, this, follow);
    connect(&m_context.document, &Document::eventsChanged, this, &ExplorePage::outdate);
    follow();
}

void ExplorePage::outdate()
{
    if (std::exchange(m_trialFolder, m_context.document.folder()) != m_trialFolder) {
        m_isChangingTrial = true;
        QTimer::singleShot(0, this, [this] { m_isChangingTrial = false; });
    }
    // Following a dot to another of the study's trials changes nothing in a result over all of them.
    if (!m_isChangingTrial || scope().isEmpty() || !m_context.study.current() ||
        m_studyFolder != m_context.study.study().folder)
        ++m_revision;
    m_studyFolder = m_context.study.study().folder;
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
    if (overlay.unavailable && (scope().isEmpty() || m_context.overlays.isHidden(overlay)))
        return toQt(*overlay.unavailable);
    return scope().isEmpty() && !chosenMarks(rater).isRated() ? tr("Mark some events first, in Annotate.") : QString();
}

CountedMarks ExplorePage::chosenMarks(const QComboBox* rater) const
{
    return countedMarks(m_context.document.annotations(), {chosenRaters(rater)});
}

MethodRequest ExplorePage::requestFor(const Overlay* overlay, const QComboBox* rater) const
{
    return {m_context.study.query(scope()), overlay ? m_context.study.methodChoice(*overlay, scope()) : MethodChoice(),
            chosenRaters(rater)};
}

void ExplorePage::showFailed(const std::exception_ptr& failure)
{
    const QString cause = failureText(failure);
    showMessage(cause.isEmpty() ? tr("Cancelled.") : m_context.study.concealNames(cause));
    // The next refresh tries again.
    ++m_revision;
}

} // namespace fogscope::ui
