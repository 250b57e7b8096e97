#include "ui/timeline/heat_map_lane.h"

#include "core/dsp/series.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include "ui/timeline/lane_registry.h"

namespace fogscope::ui {

HeatMapLane::HeatMapLane(const LaneContext& context, QWidget* parent) : Lane(context, parent)
{
    setMinimumHeight(5 * fontMetrics().height());
}

void HeatMapLane::setResult(const std::shared_ptr<const Result>& result, const LaneView& view)
{
    const HeatMap& map = *std::ranges::find(result->maps, view.map, &HeatMap::name);
    if (map.values.data() == m_map.values.data())
        return;
    m_map = map;
    m_title = coreText(view.title);
    setAccessibleName(m_title);
    std::vector<double> some;
    for (std::size_t i = 0; i < map.values.size(); i += map.values.size() / 50'000 * 2 + 1)
        some.push_back(map.values[i]);
    const double strong = quantile(some, 0.995);
    m_highest = map.logarithmic ? 10 * std::log10(strong) : strong;
    m_lowest = map.logarithmic ? m_highest - 40 : 0;
    invalidate();
}

std::optional<FigurePanel> HeatMapLane::figurePanel() const
{
    if (m_map.values.empty() || !(m_highest > m_lowest))
        return std::nullopt;
    return FigurePanel{.title = m_title, .unit = tr("Hz"), .range = {{m_lowest, m_highest}}, .map = m_map};
}

std::optional<std::size_t> HeatMapLane::columnAt(double timeS) const
{
    const IndexRange near = indicesIn(m_map.timeS, {timeS - m_map.stepS / 2, timeS + 0.75 * m_map.stepS});
    return near.size() > 0 ? std::optional(near.begin) : std::nullopt;
}

double HeatMapLane::levelAt(std::size_t column, std::size_t row) const
{
    const double power = m_map.values[column * m_map.frequenciesHz.size() + row];
    return m_map.logarithmic ? 10 * std::log10(power) : power;
}

double HeatMapLane::yOf(double frequencyHz) const
{
    const std::vector<double>& rowsHz = m_map.frequenciesHz;
    const auto row = double(std::ranges::lower_bound(rowsHz, frequencyHz - 1e-9) - rowsHz.begin());
    return plotRect().height() * (1 - (row + 0.5) / double(rowsHz.size()));
}

void HeatMapLane::paintContent(QPainter& painter)
{
    paintTitle(painter, m_title, tr("Hz"), 42);
    if (m_map.values.empty() || !(m_highest > m_lowest))
        return;
    std::array<QRgb, 256> colours{};
    for (std::size_t i = 0; i < colours.size(); ++i)
        colours.at(i) = scaleColour(double(i) / 255).rgb();
    const auto rows = int(m_map.frequenciesHz.size());
    QImage image(plotRect().width(), rows, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    for (int x = 0; x < image.width(); ++x) {
        const auto column = columnAt(timeAt(gutterWidth + x + 0.5));
        for (int row = 0; column && row < rows; ++row) {
            if (const double level = levelAt(*column, std::size_t(row)); !std::isnan(level))
                image.setPixel(x, rows - 1 - row,
                               colours.at(std::size_t(255 * (std::clamp(level, m_lowest, m_highest) - m_lowest) /
                                                      (m_highest - m_lowest))));
        }
    }
    painter.setRenderHint(QPainter::SmoothPixmapTransform);
    painter.drawImage(plotRect(), image);

    const int lineHeight = painter.fontMetrics().height();
    for (const double tickHz : m_map.bands.empty() ? std::vector{1.0, 2.0, 4.0} : std::vector{0.5, 3.0, 8.0}) {
        painter.setPen(theme().faint);
        const double top = std::min<double>(yOf(tickHz) - lineHeight / 2.0, height() - lineHeight);
        painter.drawText(QRectF(0, top, gutterWidth - 5, lineHeight), Qt::AlignRight, QString::number(tickHz));
    }
    for (const auto& [name, lowHz, highHz] : m_map.bands) {
        painter.setPen(QPen(Qt::white, 0, Qt::DashLine));
        for (const double edgeHz : {lowHz, highHz})
            painter.drawLine(QLineF(gutterWidth, yOf(edgeHz), width(), yOf(edgeHz)));
        const QRectF band(gutterWidth + 4, yOf(highHz), 300, yOf(lowHz) - yOf(highHz));
        const QRectF box = painter.boundingRect(band, Qt::AlignVCenter, toQt(name)).adjusted(-2, 1, 2, -1);
        painter.fillRect(box, QColor(0, 0, 0, 130));
        painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, toQt(name));
    }
}

void HeatMapLane::paintLive(QPainter& painter)
{
    const auto column = columnAt(context().view.cursorS().value_or(context().player.timeS()));
    if (!column)
        return;
    std::size_t strongest = 0;
    for (std::size_t row = 1; row < m_map.frequenciesHz.size(); ++row)
        strongest = levelAt(*column, row) > levelAt(*column, strongest) ? row : strongest;
    if (!std::isfinite(levelAt(*column, strongest)))
        return;
    const QString text = tr(" strongest at %1 Hz · colours from %2 to %3%4 ")
                             .arg(m_map.frequenciesHz[strongest], 0, 'f', 1)
                             .arg(m_lowest, 0, 'g', 2)
                             .arg(m_highest, 0, 'g', 2)
                             .arg(m_map.logarithmic ? " dB" : "");
    const QRect box = painter.boundingRect(plotRect().adjusted(0, 1, -2, 0), Qt::AlignTop | Qt::AlignRight, text);
    painter.fillRect(box, translucent(theme().base, 0.85));
    painter.setPen(theme().text);
    painter.drawText(box, Qt::AlignCenter, text);
    paintScale(painter, QRectF(box.right() - 120, box.bottom() + 1, 120, 5));
}

const LaneRegistration heatMapLaneRegistration({
    .draws = [](const Result& /*result*/, const LaneView& view) { return !view.map.empty(); },
    .make = [](const ResultLaneParts& parts) -> Lane* { return new HeatMapLane(parts.context); },
    .fill = fillLane<HeatMapLane>,
});

} // namespace fogscope::ui
