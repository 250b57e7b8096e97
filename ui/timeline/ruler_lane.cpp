#include "ui/timeline/ruler_lane.h"

#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include <QPainter>

#include <cmath>

namespace fogscope::ui {

RulerLane::RulerLane(const LaneContext& context, QWidget* parent) : Lane(context, parent)
{
    setAccessibleName(tr("Time axis"));
    setFixedHeight(fontMetrics().height() + 5);
}

void RulerLane::paintContent(QPainter& painter)
{
    constexpr std::array stepsS{0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1,  0.2,   0.5,   1.0,    2.0,    5.0,
                                10.0,  15.0,  30.0,  60.0, 120., 300., 600., 1800., 3600., 10800., 21600., 86400.};
    const Interval range = shownRange();
    const double leastS =
        range.durationS() * (painter.fontMetrics().horizontalAdvance("00:00.000") + 24) / plotRect().width();
    const auto* fitting = std::ranges::lower_bound(stepsS, leastS);
    const double stepS = fitting != stepsS.end() ? *fitting : leastS;
    const int decimals = std::max(0, int(std::ceil(-std::log10(stepS) - 1e-9)));

    paintTitle(painter, tr("Trial time (min:s)"), {});
    painter.setClipRect(plotRect());
    painter.fillRect(plotRect(), theme().window);
    painter.setPen(theme().faint);
    for (auto tick = std::llround(std::floor(range.startS / stepS)); double(tick) * stepS <= range.endS; ++tick) {
        const double x = std::floor(xOf(double(tick) * stepS));
        painter.fillRect(QRectF(x, 3, 1, height()), theme().disabled);
        const QString text = clockText(double(tick) * stepS, decimals);
        // Part of a time would read as another time.
        if (x + 4 >= plotRect().left() && x + 4 + painter.fontMetrics().horizontalAdvance(text) <= plotRect().right())
            painter.drawText(QRectF(x + 4, 0, 200, height() - 1), Qt::AlignVCenter, text);
    }
}

void RulerLane::paintLive(QPainter& painter)
{
    painter.setRenderHint(QPainter::Antialiasing);
    const double nowS = context().player.timeS();
    const double x = std::floor(rectOf({nowS, nowS}).left()) + 0.5;
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme().playhead);
    painter.drawPolygon(QPolygonF({{x - 5, 0}, {x + 5, 0}, {x, 7}}));

    if (const auto cursorS = context().view.cursorS()) {
        const QString text = clockText(*cursorS);
        const double boxWidth = painter.fontMetrics().horizontalAdvance(text) + 10;
        const QRectF box(std::max<double>(gutterWidth, std::min(xOf(*cursorS) - boxWidth / 2, width() - boxWidth)), 1,
                         boxWidth, height() - 3);
        painter.setBrush(theme().text);
        painter.drawRoundedRect(box, 3, 3);
        painter.setPen(theme().base);
        painter.drawText(box, Qt::AlignCenter, text);
    }
}

} // namespace fogscope::ui
