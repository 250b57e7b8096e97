#include "ui/timeline/overview_lane.h"

#include "ui/common/theme.h"

#include <QPainter>

namespace fogscope::ui {

OverviewLane::OverviewLane(const LaneContext& context, QWidget* parent) : Lane(context, parent)
{
    setAccessibleName(tr("Whole trial"));
    setFixedHeight(28);
    connect(&context.document, &Document::sourcesChanged, this, &OverviewLane::chooseSignal);
    connect(&context.view, &TimeView::shownChanged, this, &OverviewLane::chooseSignal);
}

/// The liveliest axis of the first signal that has a lane.
void OverviewLane::chooseSignal()
{
    const auto& sensors = context().document.sensors();
    const auto sensor = std::ranges::find_if(sensors, [this](const Sensor& s) { return context().view.isShown(s); });
    const std::optional<Stream> stream = sensor != sensors.end() ? std::optional(sensor->stream) : std::nullopt;
    if (stream && m_signal && stream->channels.front().values.data() == m_signal->channels.front().values.data()) {
        m_signal = stream;
        return;
    }
    const auto summarise = [stream](const Progress& progress) {
        std::optional<ExtremesIndex> liveliest;
        double widest = 0;
        for (const Channel& channel : stream ? stream->channels : std::vector<Channel>()) {
            progress.check();
            ExtremesIndex index(channel.values);
            if (const Extremes all = index.of(0, channel.values.size()); all.high - all.low > widest) {
                widest = all.high - all.low;
                liveliest = std::move(index);
            }
        }
        return liveliest;
    };
    const auto take = [this, stream](std::optional<ExtremesIndex> index) {
        m_signal = index ? stream : std::nullopt;
        m_extremes = std::move(index);
        invalidate();
    };
    const bool isLong = stream && stream->size() > 150'000;
    take(isLong ? std::nullopt : summarise({}));
    if (isLong)
        context().jobs.start("overview", tr("Drawing the whole trial"), this, summarise, take,
                             [](const std::exception_ptr& /*cancelled*/) {});
    else
        context().jobs.drop("overview");
}

void OverviewLane::paintContent(QPainter& painter)
{
    paintTitle(painter, tr("Whole trial"), {});
    painter.setClipRect(plotRect());
    const double barHeight = 4;
    const double floorY = plotRect().height() - barHeight;
    if (m_signal) {
        const Extremes all = m_extremes->of(0, m_signal->size());
        const double stepS = std::max(timeAt(2) - timeAt(0), 0.25);
        for (int x = gutterWidth; x < width(); ++x) {
            const IndexRange samples = indicesIn(m_signal->timeS, {timeAt(x) - stepS / 2, timeAt(x) + stepS / 2});
            if (const Extremes here = m_extremes->of(samples.begin, samples.end); !here.empty()) {
                const double size = 1 + (floorY - 3) * (here.high - here.low) / (all.high - all.low);
                painter.fillRect(QRectF(x, floorY - size, 1, size), theme().disabled);
            }
        }
    }
    QRect last;
    for (const Event& event : context().document.leadingMarks().events) {
        const QRect bar = rectOf(event.time).adjusted(0, floorY, 0, 0).toRect();
        if (event.label != label::task && std::exchange(last, bar) != bar)
            painter.fillRect(bar, labelColour(context().document.vocabulary(), event.label));
    }
}

void OverviewLane::paintLive(QPainter& painter)
{
    painter.setPen(theme().accent);
    painter.setBrush(translucent(theme().accent, 0.1));
    painter.drawRect(rectOf(context().view.range()).adjusted(0, 0, -1, -1));
}

OverviewLane::Grip OverviewLane::gripAt(double x) const
{
    const QRectF window = rectOf(context().view.range());
    if (window.width() > 14 && std::abs(x - window.left()) <= 4)
        return Grip::Start;
    return window.width() > 14 && std::abs(x - window.right()) <= 4 ? Grip::End : Grip::Whole;
}

void OverviewLane::press(QPointF point)
{
    const Interval range = context().view.range();
    const double timeS = timeAt(point.x());
    m_grip = gripAt(point.x());
    m_fromMiddleS = range.contains(timeS) ? timeS - range.middleS() : 0;
    drag(point);
}

void OverviewLane::drag(QPointF point)
{
    TimeView& view = context().view;
    const Interval range = view.range();
    const double timeS = timeAt(point.x());
    const double leastS = timeAt(4) - timeAt(0);
    if (m_grip == Grip::Whole)
        view.pan(timeS - m_fromMiddleS - range.middleS());
    else if (m_grip == Grip::Start)
        view.setRange({std::min(timeS, range.endS - leastS), range.endS});
    else
        view.setRange({range.startS, std::max(timeS, range.startS + leastS)});
}

Qt::CursorShape OverviewLane::cursorAt(QPointF point) const
{
    return gripAt(point.x()) == Grip::Whole ? Qt::OpenHandCursor : Qt::SizeHorCursor;
}

} // namespace fogscope::ui
