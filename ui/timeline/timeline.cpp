#include "ui/timeline/timeline.h"

#include "ui/state/qt_text.h"
#include "ui/timeline/marking_lane.h"
#include "ui/timeline/overview_lane.h"
#include "ui/timeline/ruler_lane.h"

#include "ui/timeline/lane_registry.h"
#include "ui/timeline/signal_lane.h"
#include <QScrollArea>
#include <QScrollBar>
#include <QVBoxLayout>
#include <fmt/format.h>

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

Lane* Timeline::LaneGroup::place(const QString& key, const std::function<Lane*()>& make)
{
    auto kept = m_lanes.extract(key);
    Lane* lane = kept ? kept.mapped() : make();
    if (const auto position = int(m_placed.size()); m_layout->indexOf(lane) != position) {
        m_layout->removeWidget(lane);
        m_layout->insertWidget(position, lane, 1);
    }
    m_placed[key] = lane;
    return lane;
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

Timeline::Timeline(const LaneContext& context, Marker& marker, Review& review, OverlaySet& overlays,
                   CustomLanes& customLanes, FeatureStates& features, QWidget* parent)
    : QWidget(parent), m_context(context), m_marker(marker), m_review(review), m_overlays(overlays),
      m_customLanes(customLanes), m_features(features), m_scrolling(new QScrollArea), m_fixed(tightColumn()),
      m_scrolled(tightColumn()), m_eventLanes(tightColumn(m_fixed)), m_signalLanes(tightColumn(m_scrolled)),
      m_overlayLanes(tightColumn(m_scrolled))
{
    setAccessibleName(tr("Timeline"));
    setFocusPolicy(Qt::StrongFocus);
    m_fixed->insertWidget(0, new OverviewLane(context));
    m_fixed->insertWidget(1, new RulerLane(context));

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

    setLayout(tightColumn());
    static_cast<QVBoxLayout*>(layout())->addLayout(m_fixed);
    static_cast<QVBoxLayout*>(layout())->addWidget(scrolling, 1);

    connect(&context.document, &Document::eventsChanged, this, &Timeline::placeEventLanes);
    connect(&context.document, &Document::sourcesChanged, this, &Timeline::placeSignalLanes);
    connect(&context.view, &TimeView::shownChanged, this, &Timeline::placeSignalLanes);
    connect(&customLanes, &CustomLanes::changed, this, &Timeline::placeSignalLanes);
    connect(&overlays, &OverlaySet::stateChanged, this, &Timeline::placeOverlayLanes);
    connect(&overlays, &OverlaySet::edited, this, [this] { m_overlaysWereEdited = true; });
    connect(&context.document, &Document::opened, this, [this] { m_overlaysWereEdited = false; });
    connect(&marker, &Marker::wentTo, &context.view, &TimeView::reveal);
    placeEventLanes();
}

void Timeline::addLane(Lane* lane)
{
    m_scrolled->insertWidget(m_scrolled->count() - 2, lane, 1);
}

std::vector<FigurePanel> Timeline::figurePanels() const
{
    std::vector<FigurePanel> panels;
    for (const LaneGroup* group : {&m_eventLanes, &m_signalLanes, &m_overlayLanes}) {
        for (const Lane* lane : group->inOrder()) {
            if (auto panel = lane->figurePanel())
                panels.push_back(std::move(*panel));
        }
    }
    return panels;
}

std::vector<const Lane*> Timeline::LaneGroup::inOrder() const
{
    std::vector<const Lane*> lanes(std::size_t(m_layout->count()));
    for (std::size_t i = 0; i < lanes.size(); ++i)
        lanes[i] = static_cast<const Lane*>(m_layout->itemAt(int(i))->widget());
    return lanes;
}

void Timeline::placeEventLanes()
{
    const auto& sets = m_context.document.annotations();
    for (const LabelDefinition& label : m_context.document.vocabulary().labels)
        m_eventLanes.place(
            toQt(fmt::format("own\n{}\n{}\n{}\n{}", label.name, label.title, label.key, sets.front().rater)),
            [&] { return new MarkingLane(m_context, m_marker, m_review, label); });
    for (const AnnotationSet& set : std::span(sets).subspan(1))
        m_eventLanes.place(toQt("other\n" + set.rater), [&] { return new EventLane(m_context, set.rater); });
    m_eventLanes.prune();
}

void Timeline::placeSignalLanes()
{
    for (const Sensor& sensor : m_context.document.sensors()) {
        if (!m_context.view.isShown(sensor))
            continue;
        QStringList names;
        for (const Channel& channel : sensor.stream.channels)
            names << toQt(nameOf(channel.role.axis));
        const QString key = toQt(sensor.stream.channels.front().name);
        auto* lane = static_cast<SignalLane*>(m_signalLanes.place(key, [this] { return new SignalLane(m_context); }));
        lane->setObjectName("lane " + key);
        lane->setSignals(toQt(sensorTitle(sensor)), sensor.stream, names);
    }
    for (const CustomLanes::Entry& entry : m_customLanes.all()) {
        const QString name = toQt(entry.signal.name);
        if (!entry.fault.isEmpty())
            continue;
        // The lane stays while its samples are computed, so that it keeps its place and its range.
        auto* lane = static_cast<SignalLane*>(m_signalLanes.place((entry.isOfStudy ? "study\n" : "trial\n") + name,
                                                                  [this] { return new SignalLane(m_context); }));
        const Stream stream = entry.stream.value_or(Stream());
        QStringList names;
        for (const Channel& channel : stream.channels)
            names << (stream.channels.size() > 1 ? toQt(channel.name) : QString());
        lane->setObjectName("lane " + name);
        lane->setSignals(name, stream, names);
    }
    m_signalLanes.prune();
}

void Timeline::placeOverlayLanes()
{
    for (const Overlay& overlay : m_overlays.all()) {
        for (const LaneView& view : overlay.result ? overlay.result->lanes : std::vector<LaneView>()) {
            if (view.optional && !overlay.extraLanes.contains(view.title))
                continue;
            const LaneKind& kind = laneKindFor(*overlay.result, view);
            // The kind is in the key, since a lane that is kept must be of the type that fills it.
            const QString key = toQt(fmt::format("{}\n{}\n{}", overlay.name(), view.title, fmt::ptr(&kind)));
            Lane* lane = m_overlayLanes.place(key, [&] {
                return kind.make({m_context, m_overlays, m_features, overlay.name()});
            });
            // A lane that the user has just asked for is brought into view, once it has been laid out.
            if (lane->objectName().isEmpty() && m_overlaysWereEdited)
                QTimer::singleShot(30, lane, [this, lane] { m_scrolling->ensureWidgetVisible(lane, 0, 0); });
            lane->setObjectName("lane " + toQt(view.title));
            kind.fill(*lane, overlay.result, view);
        }
    }
    m_overlayLanes.prune();
}

} // namespace fogscope::ui
