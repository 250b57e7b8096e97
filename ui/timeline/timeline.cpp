#include "ui/timeline/timeline.h"

#include "ui/qt_text.h"
#include "ui/timeline/escape_lane.h"
#include "ui/timeline/heat_map_lane.h"
#include "ui/timeline/marking_lane.h"
#include "ui/timeline/overlay_lane.h"
#include "ui/timeline/overview_lane.h"
#include "ui/timeline/ruler_lane.h"
#include "ui/timeline/sound_lane.h"
#include "ui/timeline/strike_lane.h"
#include "ui/vocabulary.h"

#include <QScrollArea>
#include <QScrollBar>
#include <QVBoxLayout>

namespace fogscope::ui {
namespace {

QVBoxLayout* tightColumn(QVBoxLayout* inside = nullptr)
{
    auto* column = new QVBoxLayout;
    column->setContentsMargins({});
    column->setSpacing(0);
    if (inside)
        inside->addLayout(column);
    return column;
}

} // namespace

template <typename LaneType, typename... Args>
LaneType* Timeline::LaneGroup::place(const QString& key, Args&&... args)
{
    auto kept = m_lanes.extract(key);
    Lane* lane = kept ? kept.mapped() : new LaneType(std::forward<Args>(args)...);
    if (const auto position = int(m_placed.size()); m_layout->indexOf(lane) != position) {
        m_layout->removeWidget(lane);
        m_layout->insertWidget(position, lane, 1);
    }
    m_placed[key] = lane;
    return static_cast<LaneType*>(lane);
}

void Timeline::LaneGroup::prune()
{
    for (const auto& entry : std::exchange(m_lanes, std::exchange(m_placed, {}))) {
        m_layout->removeWidget(entry.second);
        entry.second->hide();
        entry.second->setObjectName({});
        entry.second->deleteLater();
    }
    // Every lane gets the same height, whichever group it is in.
    auto* outer = static_cast<QVBoxLayout*>(m_layout->parent());
    outer->setStretchFactor(m_layout, m_layout->count());
}

Timeline::Timeline(Session& session, QWidget* parent)
    : QWidget(parent), m_session(session), m_scrolling(new QScrollArea), m_fixed(tightColumn()),
      m_scrolled(tightColumn()), m_eventLanes(tightColumn(m_fixed)), m_signalLanes(tightColumn(m_scrolled)),
      m_overlayLanes(tightColumn(m_scrolled))
{
    setAccessibleName(tr("Timeline"));
    setFocusPolicy(Qt::StrongFocus);
    m_fixed->insertWidget(0, new OverviewLane(session));
    m_fixed->insertWidget(1, new RulerLane(session));

    QScrollArea* scrolling = m_scrolling;
    scrolling->setWidget(new QWidget);
    scrolling->widget()->setLayout(m_scrolled);
    scrolling->setWidgetResizable(true);
    scrolling->setFrameShape(QFrame::NoFrame);
    scrolling->setFocusPolicy(Qt::NoFocus);
    scrolling->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    // The bar is always there, so that the lanes above it and beside it are equally wide.
    scrolling->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    m_fixed->setContentsMargins(0, 0, scrolling->verticalScrollBar()->sizeHint().width(), 0);

    for (std::size_t camera = 0; camera < maxCameras; ++camera)
        addLane(new SoundLane(session, camera));

    setLayout(tightColumn());
    static_cast<QVBoxLayout*>(layout())->addLayout(m_fixed);
    static_cast<QVBoxLayout*>(layout())->addWidget(scrolling, 1);

    connect(&session.document, &Document::eventsChanged, this, &Timeline::placeEventLanes);
    connect(&session.document, &Document::sourcesChanged, this, &Timeline::placeSignalLanes);
    connect(&session.view, &TimeView::shownChanged, this, &Timeline::placeSignalLanes);
    connect(&session.overlays, &OverlaySet::stateChanged, this, &Timeline::placeOverlayLanes);
    connect(&session.overlays, &OverlaySet::edited, this, [this] { m_overlaysWereEdited = true; });
    connect(&session.document, &Document::opened, this, [this] { m_overlaysWereEdited = false; });
    connect(&session.marker, &Marker::wentTo, &session.view, &TimeView::reveal);
    placeEventLanes();
}

void Timeline::addLane(Lane* lane)
{
    m_scrolled->insertWidget(m_scrolled->count() - 2, lane, 1);
}

void Timeline::placeEventLanes()
{
    const auto& sets = m_session.document.annotations();
    for (const LabelDefinition& label : vocabulary().labels)
        m_eventLanes.place<MarkingLane>(
            toQt(fmt::format("own\n{}\n{}\n{}\n{}", label.name, label.title, label.key, sets.front().rater)), m_session,
            label);
    for (const AnnotationSet& set : std::span(sets).subspan(1))
        m_eventLanes.place<EventLane>(toQt("other\n" + set.rater), m_session, set.rater);
    m_eventLanes.prune();
}

void Timeline::placeSignalLanes()
{
    for (const Sensor& sensor : m_session.document.sensors()) {
        if (!m_session.view.isShown(sensor))
            continue;
        QStringList names;
        for (const Channel& channel : sensor.stream.channels)
            names << toQt(nameOf(channel.role.axis));
        const QString key = toQt(sensor.stream.channels.front().name);
        auto* lane = m_signalLanes.place<SignalLane>(key, m_session);
        lane->setObjectName("lane " + key);
        lane->setSignals(toQt(sensorTitle(sensor)), sensor.stream, names);
    }
    m_signalLanes.prune();
}

void Timeline::placeOverlayLanes()
{
    for (const Overlay& overlay : m_session.overlays.all()) {
        for (const LaneView& view : overlay.result ? overlay.result->lanes : std::vector<LaneView>()) {
            if (view.optional && !overlay.extraLanes.contains(view.title))
                continue;
            const QString key = toQt(overlay.name() + "\n" + view.title);
            const auto fill = [&](auto* lane) {
                // A lane that the user has just asked for is brought into view, once it has been laid out.
                if (lane->objectName().isEmpty() && m_overlaysWereEdited)
                    QTimer::singleShot(30, lane, [this, lane] { m_scrolling->ensureWidgetVisible(lane, 0, 0); });
                lane->setObjectName("lane " + toQt(view.title));
                lane->setResult(overlay.result, view);
            };
            if (!view.map.empty())
                fill(m_overlayLanes.place<HeatMapLane>(key, m_session));
            else if (view.showsEscapes)
                fill(m_overlayLanes.place<EscapeLane>(key, m_session));
            else if (view.strikesOf)
                fill(m_overlayLanes.place<StrikeLane>(key, m_session, overlay.name()));
            else
                fill(m_overlayLanes.place<OverlayLane>(key, m_session, overlay.name()));
        }
    }
    m_overlayLanes.prune();
}

} // namespace fogscope::ui
