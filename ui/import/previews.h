#pragma once

#include "core/formats/reader.h"
#include "core/model/sensor.h"

class QTableWidget;

namespace fogscope::ui {

class Plot;

/// Shows a file's first rows as they are written, numbered as its lines.
void showRows(QTableWidget& table, const Preview& preview);

/// Shows a whole sensor by the least and greatest value of each short stretch.
void showSensor(Plot& plot, const Sensor& sensor);

/// "6 × 15360 samples at 128 Hz (02:00.0); events: 3".
QString summaryText(const Recording& recording);

} // namespace fogscope::ui
