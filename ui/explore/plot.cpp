#include "ui/explore/plot.h"

#include "core/dsp/series.h"
#include "core/io/files.h"
#include "core/model/error.h"
#include "ui/qt_text.h"
#include "ui/theme/theme.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>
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
    if (!name.isEmpty())
        graph->addToLegend(m_plot->legend);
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
    m_plot->replot();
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
    const QSize size(900, 500);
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
