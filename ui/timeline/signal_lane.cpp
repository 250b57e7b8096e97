#include "ui/timeline/signal_lane.h"

#include "core/model/table.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include <qcustomplot.h>

namespace fogscope::ui {
namespace {

void fillBars(QImage& picture, const std::vector<int>& tops, const std::vector<int>& bottoms, QRgb colour)
{
    auto* pixels = reinterpret_cast<QRgb*>(picture.bits());
    for (std::size_t x = 0; x < tops.size(); ++x) {
        for (int y = tops[x]; y <= bottoms[x]; ++y)
            pixels[std::size_t(y) * tops.size() + x] = colour;
    }
}

/// Whether a line covers its own range only a few dozen times.
bool isCalm(const QVector<QCPGraphData>& points)
{
    Extremes range;
    double travel = 0;
    for (qsizetype i = 1; i < points.size(); ++i) {
        range.add(points[i].value);
        travel += std::fmax(std::abs(points[i].value - points[i - 1].value), 0);
    }
    return travel <= 60 * (range.high - range.low);
}

} // namespace

SignalLane::SignalLane(const LaneContext& context, QWidget* parent)
    : Lane(context, parent), m_plot(std::make_unique<QCustomPlot>())
{
    setMinimumHeight(3 * fontMetrics().height() + 4);
    m_plot->setBackground(Qt::NoBrush);
    m_plot->axisRect()->setAutoMargins(QCP::msNone);
    m_plot->axisRect()->setMargins({gutterWidth, 3, 0, 4});
    m_plot->xAxis->setVisible(false);
    m_plot->xAxis->grid()->setVisible(false);
    m_plot->yAxis->setBasePen(Qt::NoPen);
    m_plot->yAxis->setSubTicks(false);
    m_plot->yAxis->setTickLength(0, 3);
    m_plot->yAxis->setTickLabels(false);
}

SignalLane::~SignalLane() = default;

void SignalLane::setSignals(const QString& title, Stream stream, QStringList names)
{
    const auto samplesOf = [](const Channel& channel) { return channel.values.data(); };
    const bool isSame =
        !m_extremes.empty() && std::ranges::equal(m_stream.channels, stream.channels, {}, samplesOf, samplesOf);
    m_title = title;
    m_stream = std::move(stream);
    m_names = std::move(names);
    setAccessibleName(title);
    invalidate();
    if (isSame)
        return;
    m_measured.reset();
    m_plot->clearGraphs();
    for (std::size_t i = 0; i < m_stream.channels.size(); ++i)
        m_plot->addGraph()->setAdaptiveSampling(false);
    const auto summarise = [channels = m_stream.channels](const Progress& progress) {
        std::vector<ExtremesIndex> summaries;
        for (const Channel& channel : channels) {
            progress.report(double(summaries.size()) / double(channels.size()));
            summaries.emplace_back(channel.values);
        }
        return summaries;
    };
    const QString job = QString("summary %1").arg(quintptr(this));
    const bool isLong = m_stream.size() * m_stream.channels.size() > 500'000;
    takeSummaries(isLong ? std::vector<ExtremesIndex>() : summarise({}));
    if (isLong)
        context().jobs.start(
            job, tr("Drawing %1").arg(title), this, summarise,
            [this](std::vector<ExtremesIndex> made) { takeSummaries(std::move(made)); },
            [](const std::exception_ptr& /*cancelled*/) {});
    else
        context().jobs.drop(job);
}

void SignalLane::takeSummaries(std::vector<ExtremesIndex> summaries)
{
    m_extremes = std::move(summaries);
    m_overall = {};
    for (const ExtremesIndex& summary : m_extremes)
        m_overall.add(summary.of(0, m_stream.size()));
    invalidate();
}

double SignalLane::yOf(double value) const
{
    const QCPRange range = m_plot->yAxis->range();
    return axisRect().top() + (range.upper - value) / range.size() * axisRect().height();
}

double SignalLane::valueAt(double y) const
{
    const QCPRange range = m_plot->yAxis->range();
    return range.upper - (y - axisRect().top()) / axisRect().height() * range.size();
}

Extremes SignalLane::axisRange(Extremes inView) const
{
    if (m_overall.empty())
        return {0, 1};
    inView = inView.empty() ? m_overall : inView;
    // Standing still should look still, so the axis never magnifies noise to fill the lane.
    const double size = std::max({inView.high - inView.low, 0.15 * (m_overall.high - m_overall.low),
                                  m_overall.high == m_overall.low ? std::max(1.0, std::abs(m_overall.high)) : 0.0});
    const double middle = (inView.low + inView.high) / 2;
    return {middle - 0.53 * size, middle + 0.53 * size};
}

std::vector<IndexRange> SignalLane::columnsOf(IndexRange samples) const
{
    const double pixelS = shownRange().durationS() / (plotRect().width() * devicePixelRatioF());
    // A column that ends where an entry of the summary does takes a few reads, and not dozens. It is off by under an
    // eighth of a pixel.
    std::size_t grain = 1;
    while (double(grain) * 16 * 4 <= m_stream.rateHz * pixelS)
        grain *= 16;
    std::vector<IndexRange> columns;
    auto stretch = std::ranges::upper_bound(m_stream.stretches, samples.begin, {}, &IndexRange::end);
    for (; stretch != m_stream.stretches.end() && stretch->begin < samples.end; ++stretch) {
        const std::size_t end = std::min(stretch->end, samples.end);
        for (std::size_t i = std::max(stretch->begin, samples.begin); i < end; i = columns.back().end) {
            // Columns are fixed in time, not on the screen, so that the picture does not shimmer as it pans.
            const double timeS = m_stream.timeS[i];
            const double nextS = (std::floor(timeS / pixelS + (grain > 1 ? 0.25 : 0)) + 1) * pixelS;
            const auto next = i + std::size_t(std::ceil((nextS - timeS) * m_stream.rateHz));
            columns.push_back({i, std::clamp((next + grain / 2) / grain * grain, i + 1, end)});
        }
    }
    return columns;
}

/// A bar from the least value in each column to the greatest, written straight into the pixels of a picture: a path
/// through them takes many times as long.
void SignalLane::paintColumns(QPainter& painter, const std::vector<IndexRange>& columns) const
{
    const double scale = devicePixelRatioF();
    const QSize pixels = plotRect().size() * scale;
    QImage picture(pixels, QImage::Format_ARGB32_Premultiplied);
    picture.fill(0);
    // On a dense screen, a line of one pixel would be too faint.
    const int thicker = std::max(0, int(scale) - 1);
    const double zeroY = yOf(0) * scale;
    const double perUnit = yOf(1) * scale - zeroY;
    const auto rowOf = [&](double value) {
        return int(std::clamp(zeroY + perUnit * value, 0.0, pixels.height() - 1.0));
    };
    const double pixelS = shownRange().durationS() / pixels.width();
    std::vector<double> xs(columns.size());
    std::ranges::transform(columns, xs.begin(), [&](IndexRange column) {
        return std::floor((m_stream.timeS[column.begin] + double(column.size() - 1) / m_stream.rateHz / 2) / pixelS) -
               std::floor(shownRange().startS / pixelS);
    });
    std::vector<int> tops(std::size_t(pixels.width()));
    std::vector<int> bottoms(tops.size());
    for (std::size_t channel = 0; channel < m_extremes.size(); ++channel) {
        std::ranges::fill(tops, pixels.height());
        std::ranges::fill(bottoms, -1);
        Extremes before;
        for (std::size_t i = 0; i < columns.size(); ++i) {
            const Extremes own = m_extremes[channel].of(columns[i].begin, columns[i].end);
            Extremes bar = own;
            // It reaches to the bar before, so that the line is unbroken, but not across a gap.
            if (!own.empty() && !before.empty() &&
                !std::ranges::binary_search(m_stream.stretches, columns[i].begin, {}, &IndexRange::begin))
                bar = {std::min(own.low, before.high), std::max(own.high, before.low)};
            before = own;
            if (bar.empty() || xs[i] < 0 || xs[i] >= pixels.width())
                continue;
            for (auto x = std::size_t(xs[i]); x <= std::min(std::size_t(xs[i]) + thicker, tops.size() - 1); ++x) {
                tops[x] = std::min(tops[x], rowOf(bar.high));
                bottoms[x] = std::max(bottoms[x], std::min(rowOf(bar.low) + thicker, pixels.height() - 1));
            }
        }
        fillBars(picture, tops, bottoms, theme().seriesColour(channel).rgb());
    }
    painter.drawImage(QRectF(plotRect()), picture);
}

void SignalLane::feedGraph(std::size_t channel, IndexRange samples)
{
    const Samples& values = m_stream.channels[channel].values;
    QVector<QCPGraphData> points;
    auto stretch = std::ranges::upper_bound(m_stream.stretches, samples.begin, {}, &IndexRange::end);
    for (; samples.size() > 0 && stretch != m_stream.stretches.end() && stretch->begin < samples.end; ++stretch) {
        const std::size_t end = std::min(stretch->end, samples.end);
        for (std::size_t i = std::max(stretch->begin, samples.begin); i < end; ++i)
            points.append({m_stream.timeS[i], values[i]});
        points.append({m_stream.timeS[end - 1], missing});
    }

    QCPGraph* graph = m_plot->graph(int(channel));
    const QColor colour = theme().seriesColour(channel);
    const bool sparse = double(points.size()) < plotRect().width() / 3.0;
    graph->data()->set(points, true);
    // A pen wider than one device pixel is several times slower, and hundreds of times on a line that goes up and down
    // all the time. QCustomPlot takes a width of exactly 1 for one device pixel.
    const bool isWidened = devicePixelRatioF() > 1 && m_stream.channels.size() == 1 && isCalm(points);
    graph->setPen(QPen(colour, sparse ? 1.3 : isWidened ? 1.01 : 0));
    graph->setScatterStyle(m_stream.rateHz * shownRange().durationS() < plotRect().width() / 9.0
                               ? QCPScatterStyle(QCPScatterStyle::ssDisc, colour, 3.5)
                               : QCPScatterStyle());
}

void SignalLane::paintTints(QPainter& painter) const
{
    const Document& document = context().document;
    const auto tint = [&](const Event& event, double opacity) {
        if (event.label != label::task && event.time.overlaps(shownRange()))
            painter.fillRect(rectOf(event.time).intersected(plotRect()),
                             translucent(labelColour(context().document.vocabulary(), event.label), opacity));
    };
    // Events of one label that touch on the screen are one rectangle, or thousands would each be blended.
    const double pixelS = timeAt(1) - timeAt(0);
    std::map<std::string, Interval> open;
    auto latest = open.end();
    const Interval range = shownRange();
    for (const Event& event : document.leadingMarks().events) {
        if (!event.time.overlaps(range))
            continue;
        if (latest == open.end() || latest->first != event.label)
            latest = open.try_emplace(event.label, event.time).first;
        Interval& run = latest->second;
        if (event.time.startS > run.endS + pixelS)
            tint({.time = std::exchange(run, event.time), .label = event.label}, 0.14);
        run.endS = std::max(run.endS, event.time.endS);
    }
    for (const auto& [name, time] : open)
        tint({.time = time, .label = name}, 0.14);
    if (const Event* selected = document.selectedEvent())
        tint(*selected, 0.13);
}

void SignalLane::paintContent(QPainter& painter)
{
    paintTitle(painter, m_title, m_stream.channels.empty() ? QString() : unitText(m_stream.channels.front().unit), 42);
    paintTints(painter);

    const IndexRange inside = indicesIn(m_stream.timeS, shownRange());
    const IndexRange samples{inside.begin - std::min<std::size_t>(inside.begin, 1),
                             std::min(inside.end + 1, m_stream.size())};
    const bool isDense = m_stream.rateHz * shownRange().durationS() > 2 * plotRect().width() * devicePixelRatioF();
    Extremes inView;
    for (std::size_t channel = 0; channel < m_extremes.size(); ++channel) {
        inView.add(m_extremes[channel].of(samples.begin, samples.end));
        feedGraph(channel, isDense ? IndexRange() : samples);
    }
    const Extremes range = m_fixedRange.value_or(axisRange(inView));
    QCPAxis* axis = m_plot->yAxis;
    axis->setRange(range.low, range.high);
    axis->setTickPen(QPen(theme().disabled, 0));
    axis->grid()->setPen(QPen(translucent(theme().line, 0.5), 0));
    axis->grid()->setZeroLinePen(QPen(theme().line, 0));
    // One tick alone gives no scale.
    QVector<double> ticks;
    for (int count = std::clamp(height() / 30, 2, 5); ticks.size() < 2 && count < 8; ++count) {
        axis->ticker()->setTickCount(count);
        axis->ticker()->generate(axis->range(), QLocale::c(), 'g', 5, ticks, nullptr, nullptr);
        ticks.removeIf([&](double tick) { return !axis->range().contains(tick); });
    }
    m_plot->xAxis->setRange(shownRange().startS, shownRange().endS);

    QPaintDevice* picture = painter.device();
    painter.end();
    QCPPainter plotPainter(picture);
    m_plot->toPainter(&plotPainter, width(), height());
    plotPainter.end();
    painter.begin(picture);
    painter.setFont(smallFont());
    if (isDense && !m_extremes.empty())
        paintColumns(painter, columnsOf(samples));

    // The labels are moved inwards at the lane's edges, where the axis would cut them in half.
    painter.setPen(theme().faint);
    const int labelHeight = painter.fontMetrics().height();
    for (const double tick : axis->tickVector()) {
        const double top = std::max(-2.0, std::min(yOf(tick) - labelHeight / 2.0, height() - labelHeight + 1.0));
        painter.drawText(QRectF(0, top, gutterWidth - 5, labelHeight), Qt::AlignRight,
                         QString::number(std::abs(tick) < 1e-12 ? 0 : tick, 'g', 5));
    }
}

QStringList SignalLane::legend() const
{
    const double timeS = context().view.cursorS().value_or(context().player.timeS());
    const double halfS = 0.5 / m_stream.rateHz;
    const IndexRange near = indicesIn(m_stream.timeS, {timeS - halfS, timeS + 1.5 * halfS});
    // Digits far below what the lane can show are noise.
    const double spread = m_overall.high > m_overall.low ? m_overall.high - m_overall.low : 1;
    const double lastDigit = std::pow(10, std::floor(std::log10(spread)) - 3);
    QStringList entries;
    for (std::size_t i = 0; i < m_stream.channels.size(); ++i) {
        const double value = near.size() > 0 ? m_stream.channels[i].values[near.begin] : missing;
        entries << (m_names.value(qsizetype(i)) + ' ' +
                    toQt(toDisplayText(std::round(value / lastDigit) * lastDigit + 0.0)))
                       .trimmed();
    }
    return entries;
}

void SignalLane::paintLive(QPainter& painter)
{
    paintMeasurement(painter);
    const QFontMetrics metrics = painter.fontMetrics();
    const QStringList entries = legend();
    int right = width() - 2;
    for (qsizetype i = entries.size() - 1; i >= 0; --i) {
        // Each entry keeps its width as its digits change.
        const int boxWidth =
            std::max(metrics.horizontalAdvance(m_names.value(i) + " -0.0000"), metrics.horizontalAdvance(entries[i])) +
            8;
        const QRect box(right - boxWidth, 1, boxWidth, metrics.height());
        painter.fillRect(box, translucent(theme().base, 0.85));
        painter.setPen(theme().seriesColour(std::size_t(i)));
        painter.drawText(box.adjusted(4, 0, 0, 0), Qt::AlignVCenter, entries[i]);
        right = box.left();
    }
}

} // namespace fogscope::ui
