#include "ui/explore/plot.h"

#include "core/dsp/series.h"
#include "core/io/files.h"
#include "core/model/error.h"
#include "ui/qt_text.h"
#include "ui/theme/theme.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>
#include <QToolTip>
#include <QVBoxLayout>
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

class Drawing : public QCPLayerable {
public:
    Drawing(QCPAxisRect* panel, std::function<void(QPainter&, const QTransform&)> paint)
        : QCPLayerable(panel->parentPlot(), "main"), m_panel(panel), m_paint(std::move(paint))
    {
    }

protected:
    QRect clipRect() const override { return m_panel->rect(); }
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(true); }
    void draw(QCPPainter* painter) override
    {
        const QCPAxis* x = m_panel->axis(QCPAxis::atBottom);
        const QCPAxis* y = m_panel->axis(QCPAxis::atLeft);
        const QPointF origin(x->coordToPixel(0), y->coordToPixel(0));
        painter->setFont(x->tickLabelFont());
        m_paint(*painter,
                {x->coordToPixel(1) - origin.x(), 0, 0, y->coordToPixel(1) - origin.y(), origin.x(), origin.y()});
    }

private:
    QCPAxisRect* m_panel;
    std::function<void(QPainter&, const QTransform&)> m_paint;
};

/// A legend's entry that belongs to no line.
class LegendKey : public QCPAbstractLegendItem {
public:
    LegendKey(QCPLegend* legend, QString name, QPen pen, const QBrush& brush)
        : QCPAbstractLegendItem(legend), m_name(std::move(name)), m_pen(std::move(pen)), m_brush(brush)
    {
    }

protected:
    QSize minimumOuterSizeHint() const override { return QFontMetrics(font()).size(0, m_name) + QSize(20, 3); }
    void draw(QCPPainter* painter) override
    {
        const QRectF patch(rect().left() + 1, rect().center().y() - 4, 11, 10);
        painter->setPen(m_pen);
        painter->setBrush(m_brush);
        if (m_brush.style() == Qt::NoBrush)
            painter->drawLine(QLineF(patch.left(), patch.center().y(), patch.right(), patch.center().y()));
        else
            painter->drawRect(patch);
        painter->setFont(font());
        painter->setPen(textColor());
        painter->drawText(rect().adjusted(16, 0, 0, 0), Qt::AlignVCenter, m_name);
    }

private:
    QString m_name;
    QPen m_pen;
    QBrush m_brush;
};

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
    m_hoverText = {};
    qDeleteAll(std::exchange(m_drawings, {}));
    m_plot->clearPlottables();
    m_plot->clearItems();
    m_plot->plotLayout()->clear();
    qDeleteAll(m_plot->findChildren<QCPMarginGroup*>());
    m_plot->setBackground(theme().base);
    m_plot->plotLayout()->setRowSpacing(0);
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.9);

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
                   const QColor& colour)
{
    QCPGraph* upper = addLine(x, high, Qt::NoPen);
    upper->setBrush(colour);
    upper->setChannelFillGraph(addLine(x, low, Qt::NoPen));
}

void Plot::addShade(double fromX, double toX, const QColor& colour)
{
    auto* shade = new QCPItemRect(m_plot);
    shade->setLayer("grid");
    for (QCPItemPosition* corner : {shade->topLeft, shade->bottomRight}) {
        corner->setAxes(axisOf(0, false), axisOf(0, true));
        corner->setAxisRect(m_plot->axisRect(0));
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

void Plot::addDrawing(std::function<void(QPainter&, const QTransform&)> draw)
{
    m_drawings.push_back(new Drawing(m_plot->axisRect(0), std::move(draw)));
}

void Plot::addKey(const QString& name, const QPen& pen, const QBrush& brush)
{
    m_plot->legend->setMargins({8, 4, 8, 0});
    m_plot->legend->setWrap(width() < 460 ? 3 : 6);
    m_plot->legend->setRowSpacing(0);
    m_plot->legend->addItem(new LegendKey(m_plot->legend, name, pen, brush));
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
    QSizeF size = m_fixed->size();
    if (const QSizeF pixels = m_plot->axisRect(0)->size(); m_square && !pixels.isEmpty())
        size = pixels.scaled(size, Qt::KeepAspectRatioByExpanding);
    axisOf(0, false)->setRange(m_fixed->center().x(), size.width(), Qt::AlignCenter);
    axisOf(0, true)->setRange(m_fixed->center().y(), size.height(), Qt::AlignCenter);
}

void Plot::setTicks(Qt::Orientation axis, const QMap<double, QString>& ticks)
{
    const QSharedPointer<QCPAxisTickerText> ticker(new QCPAxisTickerText);
    ticker->setTicks(ticks);
    QCPAxis* named = axisOf(0, axis == Qt::Vertical);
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

void Plot::save(const QString& path)
{
    const QSize size = m_fixed && m_square ? QSize(640, 640) : QSize(900, 500);
    const QString kind = QFileInfo(path).suffix().toLower();
    if (kind != "png" && kind != "svg" && kind != "pdf")
        fail("{} must end in .png, .svg or .pdf.", displayName(toPath(path)));
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    const auto drawOn = [&](QPaintDevice& device) {
        QCPPainter painter(&device);
        painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic);
        m_plot->toPainter(&painter, size.width(), size.height());
    };
    m_plot->layer("overlay")->setVisible(false);
    if (kind == "png") {
        m_plot->toPixmap(size.width(), size.height(), 2).save(&bytes, "PNG");
    } else if (kind == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&bytes);
        svg.setResolution(logicalDpiX());
        svg.setSize(size);
        svg.setViewBox(QRect({}, size));
        drawOn(svg);
    } else {
        QPdfWriter pdf(&bytes);
        pdf.setResolution(logicalDpiX());
        pdf.setPageSize(QPageSize(QSizeF(size) / logicalDpiX(), QPageSize::Inch));
        pdf.setPageMargins({});
        drawOn(pdf);
    }
    m_plot->layer("overlay")->setVisible(true);
    m_plot->replot();
    replaceFile(toPath(path), bytes.data().toStdString());
}

} // namespace fogscope::ui
