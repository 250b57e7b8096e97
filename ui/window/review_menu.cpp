#include "ui/common/file_dialogs.h"
#include "ui/review/trainer_registry.h"
#include "ui/window/menus.h"

#include <QMainWindow>
#include <QMenuBar>

namespace fogscope::ui {

void Menus::addReviewMenu()
{
    QMenu* menu = m_window->menuBar()->addMenu(tr("&Review"));
    Review& review = m_session.review;
    const Condition canSuggest = [&] { return !review.overlay().unavailable; };
    // These share their keys with actions on the selected event, which are disabled while a suggestion is in hand.
    const Condition hasCurrent = [&] { return review.current() != nullptr; };
    add(
        menu, {"nextSuggestion", tr("&Next Suggestion"), {"N"}}, [&] { review.goToNeighbour(1); }, canSuggest)
        ->setIconText(tr("Next"));
    add(
        menu, {"previousSuggestion", tr("&Previous Suggestion"), {"Shift+N"}}, [&] { review.goToNeighbour(-1); },
        canSuggest);
    add(
        menu, {"playSuggestion", tr("P&lay It Again"), {"Shift+Space"}}, [&] { review.play(); }, hasCurrent);
    menu->addSeparator();
    add(
        menu, {"acceptSuggestion", tr("&Accept"), {"Return", "Enter"}}, [&] { review.accept(); }, hasCurrent);
    add(
        menu, {"rejectSuggestion", tr("&Reject"), {"Del", "Backspace"}}, [&] { review.reject(); }, hasCurrent);
    add(
        menu, {"suggestionStart", tr("Move Its &Start to Playhead"), {"["}}, [&] { review.moveStart(); }, hasCurrent);
    add(
        menu, {"suggestionEnd", tr("Move Its &End to Playhead"), {"]"}}, [&] { review.moveEnd(); }, hasCurrent);
    add(
        menu, {"bringBack", tr("&Bring Back the Rejected")}, [&] { review.rejections().clear(); },
        [&] { return !review.rejections().isEmpty(); });
    menu->addSeparator();
    add(
        menu, {"secondLook", tr("Take a Se&cond Look")},
        [&] {
            review.setListing(Review::Listing::SecondLook);
            review.goToNeighbour(1);
        },
        canSuggest);
    menu->addSeparator();
    const StudyState& study = m_session.study;
    const Condition mayTeach = [&] { return study.isOpen() && study.mayOversee() && !study.blinding().suggestions; };
    add(
        menu, {"learnStudy", tr("Learn This S&tudy…")},
        [&, this] {
            auto* dialog = m_window->findChild<QDialog*>("learn");
            if (!dialog)
                dialog = trainerOf(review.overlay().name())(
                    {m_session.catalog, m_session.jobs, study, m_session.models}, m_window);
            dialog->setObjectName("learn");
            dialog->show();
            dialog->raise();
        },
        [=, &review] { return mayTeach() && trainerOf(review.overlay().name()) != nullptr; });
    add(
        menu, {"shippedModel", tr("&Go Back to the Shipped Model")},
        [&, this] {
            try {
                m_session.models.adopt(study.study().folder, review.overlay().name(), std::nullopt);
            } catch (...) {
                showFailure(m_window, std::current_exception());
            }
        },
        [=, this, &review] { return mayTeach() && m_session.models.isAdopted(review.overlay().name()); });
    connect(&review, &Review::changed, this, &Menus::refresh);
}

} // namespace fogscope::ui
