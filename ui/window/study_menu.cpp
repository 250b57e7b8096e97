#include "core/methods/raters/agreement.h"
#include "ui/common/theme.h"
#include "ui/state/edits.h"
#include "ui/state/qt_text.h"
#include "ui/study/study_actions.h"
#include "ui/window/menus.h"

#include <QMainWindow>
#include <QMenuBar>

namespace fogscope::ui {

void Menus::addStudyMenu(StudyActions& actions)
{
    QMenu* menu = m_window->menuBar()->addMenu(tr("&Study"));
    Document& document = m_session.document;
    const StudyState& study = m_session.study;
    const Condition hasStudy = [&] { return study.isOpen(); };
    const Condition mayOversee = [&] { return study.mayOversee() && (study.isOpen() || document.isOpen()); };
    add(menu, {"openStudy", tr("&Open or Make a Study…"), {"Ctrl+Shift+N"}}, [&] { actions.askAndOpen(); });
    add(
        menu, {"addTrials", tr("&Add Trials…")}, [&] { actions.askAndAddTrials(); },
        [&] { return study.isOpen() && !study.blinding().conditions; });
    add(
        menu, {"studySettings", tr("&Settings…")}, [&] { actions.editSettings(); }, hasStudy);
    menu->addSeparator();
    QAction* finished = add(
        menu, {"finished", tr("I Have &Finished This Trial"), {"Ctrl+D"}},
        [&, this] {
            m_session.marker.endAll();
            setFinished(document, !document.storedSet().finished);
        },
        [&] { return document.isOpen() && disputesIn(document.storedSet()) == 0; });
    finished->setCheckable(true);
    finished->setIconText(tr("Finished"));
    // With no box beside it, the word would read as a verdict.
    finished->setIcon(themedIcon("unticked"));
    finished->setIconVisibleInMenu(false);
    connect(finished, &QAction::toggled, this,
            [finished](bool on) { finished->setIcon(themedIcon(on ? "ticked" : "unticked")); });
    add(
        menu, {"nextUnfinished", tr("&Next Unfinished Trial"), {"U"}}, [&] { actions.openNextUnfinished(); }, hasStudy);
    add(
        menu, {"history", tr("&History…")}, [&] { actions.showHistory(); }, m_hasTrial);
    menu->addSeparator();
    addDisputeActions(menu);
    menu->addSeparator();
    add(
        menu, {"report", tr("&Report…"), {"Ctrl+R"}}, [&] { actions.askAndReport(); }, mayOversee);
    add(
        menu, {"exportStudy", tr("&Export Trials as One Dataset…")}, [&] { actions.askAndExport(); }, mayOversee);

    connect(&study, &StudyState::changed, this, &Menus::refresh);
    connect(&document, &Document::eventsChanged, this,
            [finished, &document] { finished->setChecked(document.storedSet().finished); });
}

bool Menus::mayCompare() const
{
    return !m_session.document.blinding().otherRaters || m_session.study.isAdjudicator();
}

void Menus::addDisputeActions(QMenu* menu)
{
    Adjudication& adjudication = m_session.adjudication;
    add(menu, {"adjudicate", tr("Start or Stop Ad&judicating"), {"Ctrl+J"}}, {},
        [this] { return m_hasTrial() && mayCompare(); });
    menu = menu->addMenu(tr("&Dispute"));
    const auto dispute = [&]() {
        return adjudication.current() ? std::optional(disputeOf(*adjudication.current())) : std::nullopt;
    };
    const Condition hasMore = [&] { return adjudication.isActive() && !adjudication.remaining().empty(); };
    add(
        menu, {"disputeYes", tr("&Yes"), {"Y"}}, [&] { adjudication.decide(0); },
        [=] { return dispute() && dispute()->attribute.empty(); })
        ->setAutoRepeat(false);
    QAction* no = add(
        menu, {"disputeNo", tr("&No, or None of These"), {"X"}}, [&] { adjudication.decide({}); },
        [=] { return dispute().has_value(); });
    no->setAutoRepeat(false);
    std::vector<QAction*> choices;
    for (std::size_t i = 0; i < 4; ++i) {
        const QString number = QString::number(i + 1);
        choices.push_back(add(
            menu, {"disputeChoice" + number, tr("Choice &%1").arg(number), {number}},
            [&, i] { adjudication.decide(i); }, [=] { return dispute() && i < dispute()->choices.size(); }));
        choices.back()->setAutoRepeat(false);
    }
    add(
        menu, {"previousDispute", tr("&Previous"), {","}}, [&] { adjudication.step(-1); }, hasMore);
    add(
        menu, {"nextDispute", tr("Ne&xt"), {"."}}, [&] { adjudication.step(1); }, hasMore);
    connect(&m_session.document, &Document::selectionChanged, this, [=] {
        const Dispute asked = dispute().value_or(Dispute());
        no->setIconText(asked.attribute.empty() ? tr("No") : tr("None of these"));
        for (std::size_t i = 0; i < choices.size(); ++i)
            choices[i]->setIconText(i < asked.choices.size() ? toQt(asked.choices[i]) : QString());
    });
}

} // namespace fogscope::ui
