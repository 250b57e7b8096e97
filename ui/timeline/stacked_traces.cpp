#include "ui/timeline/stacked_traces.h"

#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include <set>

namespace fogscope::ui {
namespace {

/// More than a printed page can show.
constexpr std::size_t finestColumns = 3000;

/// One channel's samples in a time, with NaN at each gap. A long stretch keeps the least and the greatest of each
/// column.
std::pair<std::vector<double>, std::vector<double>> pointsToPrint(const Stream& stream, const Samples& values,
                                                                  Interval time)
{
    std::pair<std::vector<double>, std::vector<double>> points;
    const auto add = [&](double timeS, double value) {
        points.first.push_back(timeS);
        points.second.push_back(value);
    };
    const IndexRange shown = indicesIn(stream.timeS, {time.startS - 1 / stream.rateHz, time.endS + 1 / stream.rateHz});
    const std::size_t step = shown.size() / finestColumns + 1;
    for (const IndexRange& stretch : stream.stretches) {
        const std::size_t end = std::min(stretch.end, shown.end);
        for (std::size_t i = std::max(stretch.begin, shown.begin); i < end; i += step) {
            const auto [low, high] = std::minmax_element(values.begin() + i, values.begin() + std::min(i + step, end));
            for (const double* sample : std::set{low, high})
                add(stream.timeS[std::size_t(sample - values.begin())], *sample);
        }
        if (!points.first.empty() && !std::isnan(points.second.back()))
            add(points.first.back(), missing);
    }
    return points;
}

/// Writes the names of a panel's lines in its top right corner, each in its colour.
void nameLines(Plot& plot, const QStringList& names, int panel)
{
    plot.addDrawing(
        [names](QPainter& painter, const QTransform& /*toPixels*/) {
            QRectF room = painter.clipBoundingRect().adjusted(0, 0, -2, 0);
            for (qsizetype i = names.size() - 1; i >= 0; --i) {
                const QRectF box = painter.boundingRect(room, Qt::AlignTop | Qt::AlignRight,
                                                        ' ' + QString(names[i]).replace('_', ' ') + ' ');
                painter.fillRect(box, translucent(theme().base, 0.85));
                painter.setPen(theme().seriesColour(std::size_t(i)));
                painter.drawText(box, Qt::AlignCenter, QString(names[i]).replace('_', ' '));
                room.setRight(box.left());
            }
        },
        panel);
}

void drawLinePanel(Plot& plot, const FigurePanel& shown, Interval time, int panel)
{
    for (std::size_t i = 0; i < shown.lines.channels.size(); ++i) {
        const auto [timeS, values] = pointsToPrint(shown.lines, shown.lines.channels[i].values, time);
        plot.addLine(timeS, values, QPen(theme().seriesColour(i), shown.lines.channels.size() > 1 ? 0.7 : 1.1), {},
                     panel);
    }
    if (shown.threshold)
        plot.addLine(std::array{time.startS, time.endS}, std::array{*shown.threshold, *shown.threshold},
                     QPen(theme().text, 0.8, Qt::DashLine), {}, panel);
    if (shown.range) {
        const double margin = 0.04 * (shown.range->second - shown.range->first);
        plot.fixValues(panel, shown.range->first - margin, shown.range->second + margin);
    }
    if (shown.lines.channels.size() > 1)
        nameLines(plot, shown.names, panel);
}

void drawMapPanel(Plot& plot, const FigurePanel& shown, const HeatMap& map, Interval time, int panel)
{
    const auto [lowest, highest] = shown.range.value_or(std::pair(0.0, 1.0));
    const std::size_t rows = map.frequenciesHz.size();
    QImage image(int(finestColumns / 2), int(rows), QImage::Format_ARGB32);
    image.fill(Qt::transparent);
    for (int x = 0; x < image.width(); ++x) {
        const double timeS = time.startS + (x + 0.5) / image.width() * time.durationS();
        const IndexRange near = indicesIn(map.timeS, {timeS - map.stepS / 2, timeS + 0.75 * map.stepS});
        for (std::size_t row = 0; near.size() > 0 && row < rows; ++row) {
            const double power = map.values[near.begin * rows + row];
            if (!std::isnan(power))
                image.setPixelColor(
                    x, int(rows - 1 - row),
                    scaleColour(((map.logarithmic ? 10 * std::log10(power) : power) - lowest) / (highest - lowest)));
        }
    }
    plot.addDrawing(
        [image, area = QRectF(time.startS, 0, time.durationS(), double(rows))](
            QPainter& painter, const QTransform& toPixels) { painter.drawImage(toPixels.mapRect(area), image); },
        panel);
    QMap<double, QString> ticks;
    for (const double tickHz : map.bands.empty() ? std::vector{1.0, 2.0, 4.0} : std::vector{0.5, 3.0, 8.0})
        ticks[double(std::ranges::lower_bound(map.frequenciesHz, tickHz - 1e-9) - map.frequenciesHz.begin()) + 0.5] =
            QString::number(tickHz);
    plot.setTicks(Qt::Vertical, ticks, panel);
    plot.fixValues(panel, 0, double(rows));
    plot.addColourBar(map.logarithmic ? Plot::tr("%1 (dB)").arg(shown.title) : shown.title,
                      QString::number(lowest, 'g', 2), QString::number(highest, 'g', 2));
}

void drawBarsAndMoments(Plot& plot, const FigurePanel& shown, Interval time, const Vocabulary& vocabulary, int panel)
{
    const bool isAlone = shown.lines.channels.empty();
    plot.addDrawing(
        [=](QPainter& painter, const QTransform& toPixels) {
            const QRectF area = painter.clipBoundingRect();
            const auto xOf = [&](double timeS) {
                return toPixels.map(QPointF(std::clamp(timeS, time.startS, time.endS), 0)).x();
            };
            for (const Event& bar : shown.bars) {
                const QColor colour = labelColour(vocabulary, bar.label);
                // A method's events are outlined, so that they cannot be taken for a rater's marks.
                painter.setPen(isAlone ? QPen(Qt::NoPen) : QPen(colour, 1));
                painter.setBrush(isAlone ? translucent(colour, bar.label == label::task ? 0.3 : 0.9) : theme().base);
                if (bar.time.overlaps(time))
                    painter.drawRect(QRectF(QPointF(xOf(bar.time.startS), isAlone ? area.top() : area.bottom() - 5),
                                            QPointF(xOf(bar.time.endS), area.bottom() - 1)));
            }
            painter.setPen(QPen(theme().text, 1));
            for (const Moment& moment : shown.moments) {
                if (!time.contains(moment.timeS))
                    continue;
                painter.drawLine(QLineF(xOf(moment.timeS), area.top(), xOf(moment.timeS),
                                        moment.text.empty() ? area.top() + 5 : area.bottom()));
                QRectF box({xOf(moment.timeS) + 2, area.top()}, painter.fontMetrics().size(0, toQt(moment.text)));
                if (box.right() > area.right())
                    box.moveRight(xOf(moment.timeS) - 2);
                painter.fillRect(box, translucent(theme().base, 0.8));
                painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, toQt(moment.text));
            }
        },
        panel);
}

/// An axis is short, so its title is broken into lines.
QString axisTitle(const FigurePanel& panel)
{
    QStringList lines{QString()};
    for (const QString& word :
         (QString(panel.title).replace('_', ' ') + (panel.unit.isEmpty() ? QString() : " (" + panel.unit + ')'))
             .split(' ')) {
        if (!lines.back().isEmpty() && lines.back().size() + word.size() >= 14)
            lines << QString();
        lines.back() = (lines.back() + ' ' + word).trimmed();
    }
    return lines.join('\n');
}

} // namespace

void drawStackedTraces(Plot& plot, const std::vector<FigurePanel>& panels, Interval time,
                       const std::vector<Event>& marks, const Vocabulary& vocabulary)
{
    const auto isBarsAlone = [](const FigurePanel& panel) { return !panel.map && panel.lines.channels.empty(); };
    QStringList titles;
    std::vector<double> weights;
    for (const FigurePanel& panel : panels) {
        titles << (isBarsAlone(panel) ? QString() : axisTitle(panel));
        weights.push_back(isBarsAlone(panel) ? 0.25 : 1);
    }
    // The last panel's share includes the time axis.
    weights.back() += 0.1 * double(panels.size());
    plot.reset(Plot::tr("Time (s)"), titles);
    plot.setPanelWeights(weights);
    plot.fixTimes(time.startS, time.endS);
    std::set<std::string> labels;
    for (int i = 0; i < int(panels.size()); ++i) {
        const FigurePanel& panel = panels[std::size_t(i)];
        for (const Event& mark : panel.lines.channels.empty() ? panel.bars : marks) {
            if (!mark.time.overlaps(time) || (mark.label == label::task && !isBarsAlone(panel)))
                continue;
            labels.insert(mark.label);
            if (!isBarsAlone(panel))
                plot.addShade(mark.time.startS, mark.time.endS, translucent(labelColour(vocabulary, mark.label), 0.16),
                              i);
        }
        if (panel.map) {
            drawMapPanel(plot, panel, *panel.map, time, i);
        } else if (isBarsAlone(panel)) {
            plot.setTicks(Qt::Vertical, {{0.5, panel.title}}, i);
            plot.fixValues(i, 0, 1);
        } else {
            drawLinePanel(plot, panel, time, i);
        }
        drawBarsAndMoments(plot, panel, time, vocabulary, i);
    }
    for (const std::string& name : labels)
        plot.addKey(toQt(name), Qt::NoPen, translucent(labelColour(vocabulary, name), 0.5));
    for (const FigurePanel& panel : panels) {
        const auto shown = std::ranges::find_if(panel.bars, [&](const Event& bar) { return bar.time.overlaps(time); });
        if (!isBarsAlone(panel) && shown != panel.bars.end()) {
            plot.addKey(Plot::tr("detected"), QPen(labelColour(vocabulary, shown->label), 1), theme().base);
            break;
        }
    }
}

} // namespace fogscope::ui
