#include "ui/import/previews.h"

#include "core/dsp/extremes.h"
#include "ui/common/plot.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include <QHeaderView>
#include <QPen>
#include <QTableWidget>

namespace fogscope::ui {
namespace {

constexpr std::size_t previewColumns = 100;
constexpr std::size_t previewPoints = 1000;

} // namespace

void showRows(QTableWidget& table, const Preview& preview)
{
    std::size_t width = 0;
    for (const auto& row : preview.rows)
        width = std::max(width, std::min(row.size(), previewColumns));
    table.clear();
    table.setRowCount(int(preview.rows.size()));
    table.setColumnCount(int(width));
    for (std::size_t row = 0; row < preview.rows.size(); ++row) {
        for (std::size_t column = 0; column < std::min(width, preview.rows[row].size()); ++column)
            table.setItem(int(row), int(column), new QTableWidgetItem(toQt(preview.rows[row][column]).left(200)));
    }
    // The columns of a table with no header are known by their numbers.
    table.horizontalHeader()->setVisible(!preview.columns.empty() && preview.columns.front() == "column 1");
    table.resizeColumnsToContents();
    for (int column = 0; column < table.columnCount(); ++column)
        table.setColumnWidth(column, std::min(table.columnWidth(column), 240));
    table.setVisible(!preview.rows.empty());
}

void showSensor(Plot& plot, const Sensor& sensor)
{
    const Stream& stream = sensor.stream;
    plot.reset(Plot::tr("Time (s)"), {unitText(sensor.unit())});
    const std::size_t step = stream.size() / previewPoints + 1;
    for (std::size_t c = 0; c < stream.channels.size(); ++c) {
        std::vector<double> timeS;
        std::vector<double> values;
        for (const IndexRange& stretch : stream.stretches) {
            for (std::size_t start = stretch.begin; start < stretch.end; start += step) {
                Extremes range;
                for (std::size_t i = start; i < std::min(start + step, stretch.end); ++i)
                    range.add(stream.channels[c].values[i]);
                timeS.insert(timeS.end(), 2, stream.timeS[start]);
                values.insert(values.end(),
                              {range.empty() ? missing : range.low, range.empty() ? missing : range.high});
            }
            timeS.push_back(stream.timeS[stretch.end - 1]);
            values.push_back(missing);
        }
        plot.addLine(timeS, values, QPen(theme().seriesColour(c), 0), toQt(stream.channels[c].name));
    }
    plot.finish();
}

QString summaryText(const Recording& recording)
{
    QStringList streams;
    for (const Stream& stream : recording.streams)
        streams << Plot::tr("%1 × %2 samples at %3 Hz (%4)")
                       .arg(stream.channels.size())
                       .arg(stream.size())
                       .arg(stream.rateHz, 0, 'g', 6)
                       .arg(clockText(stream.span().durationS(), 1));
    for (const AnnotationSet& set : recording.annotationSets)
        streams << Plot::tr("events: %1, freezes: %2")
                       .arg(set.events.size())
                       .arg(intervalsOf(set.events, label::fog).size());
    return streams.join("; ");
}

} // namespace fogscope::ui
