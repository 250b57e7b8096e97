#pragma once

#include <QColor>
#include <QIcon>
#include <QList>

#include "core/model/vocabulary.h"
#include <QPainter>
#include <string_view>

namespace fogscope::ui {

/// The colours of resources/themes.
struct Theme {
    QString name;
    QColor window, base, alternate, button, line;
    QColor text, faint, disabled, accent, playhead;
    QColor info, warning, error;
    QList<QColor> series;

    QColor seriesColour(std::size_t index) const { return series[qsizetype(index) % series.size()]; }
};

/// The theme in use. A change reaches widgets as a palette change.
const Theme& theme();

/// "light" or "dark".
void applyTheme(const QString& name);

/// An icon of resources/icons, drawn in the theme's text colour at any scale.
QIcon themedIcon(const QString& name);

/// A label's colour, which is the same in every theme.
QColor labelColour(const Vocabulary& vocabulary, std::string_view label);
/// A colour from 0 to 1 on a scale that grows evenly lighter, so that it reads in grey and with any colour vision.
QColor scaleColour(double share);
/// Paints that scale from left to right.
void paintScale(QPainter& painter, const QRectF& bar);

QIcon swatchIcon(const QColor& colour);
QColor translucent(QColor colour, double opacity);

} // namespace fogscope::ui
