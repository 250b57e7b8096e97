#include "ui/common/plot.h"

#include "core/dsp/series.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include "ui/common/figure_file.h"
#include "ui/common/plot_parts.h"
#include <QToolTip>
#include <QVBoxLayout>
#include <numeric>
#include <qcustomplot.h>

namespace fogscope::ui {
namespace {

void styleAxis(QCPAxis& axis, const QFont& font)
{
    axis.setBasePen(QPen(theme().faint, 0));
    axis.setTickPen(QPen(theme().faint, 0));
    axis.setSubTicks(false);
    axis.setTickLength(0, 3);
    axis.setTickLabelColor(theme().faint);
    axis.setLabelColor(theme().text);
    axis.setTickLabelFont(font);
    axis.setLabelFont(font);
    axis.setNumberFormat("g");
    axis.grid()->setPen(QPen(translucent(theme().line, 0.5), 0));
    axis.grid()->setZeroLinePen(Qt::NoPen);
    axis.grid()->setLayer("grid");
}

/// One tick alone gives no scale.
void showTwoTicksAtLeast(QCPAxis& axis)
{
    for (int count = axis.ticker()->tickCount(); count < 8; ++count) {
        QVector<double> ticks;
        axis.ticker()->setTickCount(count);
        axis.ticker()->generate(axis.range(), QLocale::c(), 'g', 5, ticks, nullptr, nullptr);
        if (std::ranges::count_if(ticks, [&](double tick) { return axis.range().contains(tick); }) >= 2)
            return;
    }
}

QCPItemStraightLine* verticalLine(QCPAxisRect* panel, double x, const QPen& pen)
{
    auto* line = new QCPItemStraightLine(panel->parentPlot());
    line->setClipAxisRect(panel);
    for (QCPItemPosition* point : {line->point1, line->point2}) {
        point->setAxes(panel->axis(QCPAxis::atBottom), panel->axis(QCPAxis::atLeft));
        point->setCoords(x, point == line->point1 ? 0 : 1);
    }
    line->setPen(pen);
    return line;
}

} // namespace

Plot::Plot(QWidget* parent) : QWidget(parent), m_plot(new QCustomPlot)
{
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_plot);
    setMinimumSize(260, 120);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    m_plot->setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    m_plot->setAutoAddPlottableToLegend(false);
    m_plot->layer("overlay")->setMode(QCPLayer::lmBuffered);
    connect(m_plot, &QCustomPlot::mousePress, this,
            [this](const QMouseEvent* event) { m_pressed = event->position(); });
    connect(m_plot, &QCustomPlot::mouseRelease, this, [this](const QMouseEvent* event) {
        if ((event->position() - m_pressed).manhattanLength() < 4)
            emit clicked(m_pressed, axisOf(0, false)->pixelToCoord(m_pressed.x()));
    });
    connect(m_plot, &QCustomPlot::mouseMove, this, [this](const QMouseEvent* event) {
        if (m_hoverText)
            QToolTip::showText(event->globalPosition().toPoint(), asLiteral(m_hoverText(valuesAt(event->position()))),
                               this);
    });
    connect(m_plot, &QCustomPlot::afterLayout, this, &Plot::holdRanges);
    reset({}, {QString()});
    finish();
}

QCPAxis* Plot::axisOf(int panel, bool vertical) const
{
    return m_plot->axisRect(panel)->axis(vertical ? QCPAxis::atLeft : QCPAxis::atBottom);
}

void Plot::reset(const QString& xTitle, const QStringList& yTitles)
{
    m_playhead = nullptr;
    m_playheadPoint = nullptr;
    m_fixed.reset();
    m_fixedValues.clear();
    m_fixedTimes.reset();
    m_hoverText = {};
    qDeleteAll(std::exchange(m_drawings, {}));
    m_plot->clearPlottables();
    m_plot->clearItems();
    m_plot->plotLayout()->clear();
    qDeleteAll(m_plot->findChildren<QCPMarginGroup*>());
    m_plot->setBackground(theme().base);
    m_plot->plotLayout()->setRowSpacing(0);
    const QFont small = textFont();

    m_plot->legend = new QCPLegend;
    m_plot->plotLayout()->addElement(0, 0, m_plot->legend);
    m_plot->legend->setLayer("legend");
    m_plot->legend->setFillOrder(QCPLegend::foColumnsFirst);
    m_plot->legend->setBorderPen(Qt::NoPen);
    m_plot->legend->setBrush(Qt::NoBrush);
    m_plot->legend->setTextColor(theme().text);
    m_plot->legend->setFont(small);
    m_plot->legend->setIconSize(18, 10);
    m_plot->legend->setMargins({56, 4, 8, 0});
    m_plot->plotLayout()->setRowStretchFactor(0, 0.001);

    auto* margins = new QCPMarginGroup(m_plot);
    for (int panel = 0; panel < yTitles.size(); ++panel) {
        auto* area = new QCPAxisRect(m_plot);
        m_plot->plotLayout()->addElement(panel + 1, 0, area);
        m_plot->plotLayout()->setRowStretchFactor(panel + 1, panel == 0 ? 2 : 1.2);
        area->setMinimumSize(20, 20);
        area->setMinimumMargins({0, 6, 14, 4});
        area->setMarginGroup(QCP::msLeft | QCP::msRight, margins);
        area->setRangeDrag(Qt::Horizontal);
        area->setRangeZoom(Qt::Horizontal);
        styleAxis(*axisOf(panel, false), small);
        styleAxis(*axisOf(panel, true), small);
        axisOf(panel, true)->setLabel(yTitles[panel]);
        axisOf(panel, true)->ticker()->setTickCount(panel == 0 ? 4 : 2);
        const bool isLast = panel == yTitles.size() - 1;
        axisOf(panel, false)->setTickLabels(isLast);
        axisOf(panel, false)->setLabel(isLast ? xTitle : QString());
        for (const auto& [from, to] : {std::pair{0, panel}, {panel, 0}}) {
            if (panel > 0)
                connect(axisOf(from, false), qOverload<const QCPRange&>(&QCPAxis::rangeChanged), axisOf(to, false),
                        qOverload<const QCPRange&>(&QCPAxis::setRange));
        }
    }
}

QCPGraph* Plot::addLine(std::span<const double> x, std::span<const double> y, const QPen& pen, const QString& name,
                        int panel)
{
    QCPGraph* graph = m_plot->addGraph(axisOf(panel, false), axisOf(panel, true));
    graph->setData({x.begin(), x.end()}, {y.begin(), y.end()}, true);
    graph->setPen(pen);
    graph->setAntialiased(x.size() < 2000);
    if (x.size() > 2 && x.size() <= 20 && pen.style() != Qt::NoPen)
        graph->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssDisc, pen.color(), 3 + pen.widthF()));
    graph->setName(name);
    // An entry is clipped to the font's height, which cuts off underscores.
    if (!name.isEmpty() && graph->addToLegend(m_plot->legend))
        m_plot->legend->itemWithPlottable(graph)->setMargins({0, 0, 0, 3});
    return graph;
}

void Plot::addBand(std::span<const double> x, std::span<const double> low, std::span<const double> high,
                   const QColor& colour, int panel)
{
    QCPGraph* upper = addLine(x, high, Qt::NoPen, {}, panel);
    upper->setBrush(colour);
    upper->setChannelFillGraph(addLine(x, low, Qt::NoPen, {}, panel));
}

void Plot::addShade(double fromX, double toX, const QColor& colour, int panel)
{
    auto* shade = new QCPItemRect(m_plot);
    shade->setLayer("grid");
    shade->setClipAxisRect(m_plot->axisRect(panel));
    for (QCPItemPosition* corner : {shade->topLeft, shade->bottomRight}) {
        corner->setAxes(axisOf(panel, false), axisOf(panel, true));
        corner->setAxisRect(m_plot->axisRect(panel));
        corner->setTypeY(QCPItemPosition::ptAxisRectRatio);
    }
    shade->topLeft->setCoords(fromX, 0);
    shade->bottomRight->setCoords(toX, 1);
    shade->setPen(Qt::NoPen);
    shade->setBrush(colour);
}

void Plot::addRule(double x)
{
    for (QCPAxisRect* panel : m_plot->axisRects())
        verticalLine(panel, x, QPen(theme().text, 0, Qt::DashLine));
}

void Plot::addDrawing(std::function<void(QPainter&, const QTransform&)> draw, int panel)
{
    m_drawings.push_back(new Drawing(m_plot->axisRect(panel), std::move(draw)));
}

void Plot::addKey(const QString& name, const QPen& pen, const QBrush& brush)
{
    m_plot->legend->setMargins({8, 4, 8, 0});

    m_plot->legend->setRowSpacing(0);
    m_plot->legend->addItem(new LegendKey(m_plot->legend, name, pen, brush));
}

void Plot::addColourBar(const QString& name, const QString& low, const QString& high)
{
    m_plot->legend->addItem(new ColourBar(m_plot->legend, name + "  " + low, high));
}

/// As many entries go in a row as surely fit.
void Plot::wrapLegend(int width)
{
    QCPLegend* legend = m_plot->legend;
    std::vector<int> widths;
    for (int i = 0; i < legend->itemCount(); ++i) {
        if (const QCPLayoutElement* item = legend->item(i))
            widths.push_back(item->minimumOuterSizeHint().width() + legend->columnSpacing());
    }
    const auto widthWith = [&](std::size_t columns) {
        std::vector<int> widest(columns);
        for (std::size_t i = 0; i < widths.size(); ++i)
            widest[i % columns] = std::max(widest[i % columns], widths[i]);
        return std::accumulate(widest.begin(), widest.end(), legend->margins().left() + legend->margins().right());
    };
    std::size_t columns = std::max<std::size_t>(1, widths.size());
    while (columns > 1 && widthWith(columns) > width)
        --columns;
    legend->setWrap(int(columns));
    legend->setFillOrder(QCPLegend::foColumnsFirst, true);
}

void Plot::setPanelWeights(const std::vector<double>& weights)
{
    for (std::size_t panel = 0; panel < weights.size(); ++panel)
        m_plot->plotLayout()->setRowStretchFactor(int(panel) + 1, weights[panel]);
}

void Plot::fixValues(int panel, double low, double high)
{
    m_fixedValues[panel] = {low, high};
}

void Plot::fixTimes(double from, double to)
{
    m_fixedTimes = {from, to};
}

void Plot::fixRanges(QRectF values, bool square)
{
    m_fixed = values;
    m_square = square;
    m_plot->axisRect(0)->setRangeDrag({});
    m_plot->axisRect(0)->setRangeZoom({});
}

void Plot::holdRanges()
{
    if (!m_fixed)
        return;
    QCPAxisRect* area = m_plot->axisRect(0);
    if (m_square && !area->size().isEmpty()) {
        // The layout has given the panel all the room. What a square does not need is taken off two sides.
        const QSize spare = area->size() - m_fixed->size().scaled(area->size(), Qt::KeepAspectRatio).toSize();
        const QMargins cut(spare.width() / 2, spare.height() / 2, spare.width() / 2, spare.height() / 2);
        area->setOuterRect(area->outerRect() - cut);
    }
    axisOf(0, false)->setRange(m_fixed->left(), m_fixed->right());
    axisOf(0, true)->setRange(m_fixed->top(), m_fixed->bottom());
}

void Plot::setTicks(Qt::Orientation axis, const QMap<double, QString>& ticks, int panel)
{
    const QSharedPointer<QCPAxisTickerText> ticker(new QCPAxisTickerText);
    ticker->setTicks(ticks);
    QCPAxis* named = axisOf(panel, axis == Qt::Vertical);
    named->setTicker(ticker);
    if (ticks.isEmpty())
        named->setBasePen(Qt::NoPen);
}

void Plot::finish(const QString& remark)
{
    if (QCPAxis* bottom = axisOf(m_plot->axisRectCount() - 1, false); !remark.isEmpty())
        bottom->setLabel(bottom->label() + " · " + remark);
    for (int panel = m_plot->axisRectCount() - 1; panel >= 0; --panel) {
        axisOf(panel, false)->rescale();
        axisOf(panel, false)->scaleRange(1.02);
        axisOf(panel, true)->rescale();
        // A few spikes in a long track would otherwise flatten all the rest.
        std::vector<double> values;
        for (const QCPGraph* graph : axisOf(panel, true)->graphs())
            std::transform(graph->data()->constBegin(), graph->data()->constEnd(), std::back_inserter(values),
                           [](const QCPGraphData& point) { return point.value; });
        if (const QCPRange most(quantile(values, 0.001), quantile(values, 0.999));
            axisOf(panel, true)->range().size() > 2 * most.size())
            axisOf(panel, true)->setRange(most);
        axisOf(panel, true)->scaleRange(1.1);
    }
    for (const auto& [panel, range] : m_fixedValues)
        axisOf(panel, true)->setRange(range.first, range.second);
    for (int panel = 0; panel < m_plot->axisRectCount(); ++panel)
        showTwoTicksAtLeast(*axisOf(panel, true));
    if (m_fixedTimes)
        axisOf(0, false)->setRange(m_fixedTimes->first, m_fixedTimes->second);
    wrapLegend(width());
    holdRanges();
    m_plot->replot();
}

void Plot::setPlayheadPoint(std::optional<QPointF> values)
{
    if (!m_playheadPoint) {
        m_playheadPoint = new QCPItemTracer(m_plot);
        m_playheadPoint->setLayer("overlay");
        m_playheadPoint->position->setAxes(axisOf(0, false), axisOf(0, true));
        m_playheadPoint->setStyle(QCPItemTracer::tsCircle);
        m_playheadPoint->setSize(10);
        m_playheadPoint->setPen(QPen(theme().base, 1.5));
        m_playheadPoint->setBrush(theme().playhead);
    }
    m_playheadPoint->setVisible(values.has_value());
    m_playheadPoint->position->setCoords(values.value_or(QPointF()));
    m_plot->layer("overlay")->replot();
}

QPointF Plot::valuesAt(QPointF point) const
{
    return {axisOf(0, false)->pixelToCoord(point.x()), axisOf(0, true)->pixelToCoord(point.y())};
}

void Plot::setPlayhead(double x)
{
    if (!m_playhead) {
        m_playhead = verticalLine(m_plot->axisRect(0), x, QPen(theme().playhead, 0));
        m_playhead->setLayer("overlay");
    }
    m_playhead->point1->setCoords(x, 0);
    m_playhead->point2->setCoords(x, 1);
    m_plot->layer("overlay")->replot();
}

QPoint Plot::pointAt(double x, double y) const
{
    return QPointF(axisOf(0, false)->coordToPixel(x), axisOf(0, true)->coordToPixel(y)).toPoint();
}

const QCPGraph* Plot::lineNear(QPointF point, const std::vector<const QCPGraph*>& lines) const
{
    const QCPGraph* nearest = nullptr;
    double reach = 8;
    for (const QCPGraph* line : lines) {
        if (const double distance = line->selectTest(point, false); distance >= 0 && distance < reach) {
            reach = distance;
            nearest = line;
        }
    }
    return nearest;
}

QFont Plot::textFont() const
{
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.9);
    return small;
}

void Plot::paintFigure(QCPPainter& painter, QSize size)
{
    m_plot->layer("overlay")->setVisible(false);
    wrapLegend(size.width());
    // On screen, long lines are thinned to the pixels and left jagged for speed.
    m_plot->setAntialiasedElement(QCP::aePlottables);
    for (int i = 0; i < m_plot->graphCount(); ++i)
        m_plot->graph(i)->setAdaptiveSampling(m_plot->graph(i)->dataCount() > 20'000);
    m_plot->toPainter(&painter, size.width(), size.height());
    for (int i = 0; i < m_plot->graphCount(); ++i)
        m_plot->graph(i)->setAdaptiveSampling(true);
    m_plot->setAntialiasedElement(QCP::aePlottables, false);
    m_plot->layer("overlay")->setVisible(true);
    wrapLegend(width());
    m_plot->replot();
}

void Plot::save(const QString& path)
{
    writeFigure(path, FigureSize::remembered(), textFont(),
                [this](QCPPainter& painter, QSize size) { paintFigure(painter, size); });
}

} // namespace fogscope::ui
