#pragma once

#include "core/workflows/suggestions.h"
#include "ui/state/overlay_set.h"
#include "ui/state/player.h"
#include "ui/state/rejections.h"

namespace fogscope::ui {

/// Takes the rater through the events of a method that offers suggestions. None is a mark until it is accepted.
///
/// At most one of the current suggestion and the document's selection is set, so they can share their keys.
class Review : public QObject {
    Q_OBJECT

public:
    enum class Listing { ByTime, ByDoubt, SecondLook };

    static constexpr double leadInS = 2;
    static constexpr double leadOutS = 1;

    Review(Document& document, Player& player, OverlaySet& overlays, QObject* parent = nullptr);

    /// The one whose suggestions are listed.
    const Overlay& overlay() const;
    std::vector<const Overlay*> suggestingOverlays() const;
    void setMethod(const std::string& method);
    Rejections& rejections() { return m_rejections; }

    Listing listing() const { return m_listing; }
    void setListing(Listing listing);
    /// What is left to review, in order. An entry with an id is the rater's own freeze, which the model doubts.
    const std::vector<Event>& entries() const { return m_entries; }
    /// Whether the rater has marked anything, or finished, so that there is something to take a second look at.
    bool hasMarked() const;

    /// The entry that is current, or whose mark is selected.
    std::optional<std::size_t> position() const;
    /// The suggestion in hand, with the rater's adjustments.
    const Event* current() const { return m_current ? &m_current->adjusted : nullptr; }
    void choose(std::optional<std::size_t> index);
    /// Chooses an entry, and plays it.
    void goTo(std::size_t index);
    /// To the next entry or, with −1, the one before, and round again from the other end. It switches the overlay on.
    void goToNeighbour(int direction);
    /// Plays the entry at `position` with a lead-in, and stops or loops just after it.
    void play();

    /// These act on the current suggestion. An edge that would cross the other one stops a frame short of it.
    void moveStart();
    void moveEnd();
    void accept();
    void reject();

signals:
    void changed();
    void wentTo(Interval time);

private:
    struct Current {
        Event offered;
        Event adjusted;
    };

    void refresh();
    std::vector<Event> listed() const;
    std::pair<double, double> rankOf(const Event& entry) const;
    Event onGrid(Event event) const;
    void followPlayhead();

    Document& m_document;
    Player& m_player;
    OverlaySet& m_overlays;
    Rejections m_rejections;
    std::string m_method;
    std::shared_ptr<const Result> m_result;
    Listing m_listing = Listing::ByTime;
    std::vector<Event> m_entries;
    std::optional<Current> m_current;
    /// The entry that was chosen last, which may since have been settled.
    std::optional<Event> m_visited;
    std::optional<Interval> m_playing;
    /// Where to go once the overlay has its first result.
    int m_awaitedDirection = 0;
};

} // namespace fogscope::ui
