#pragma once

#include "ui/common/theme.h"

#include <functional>
#include <qcustomplot.h>

namespace fogscope::ui {

/// What `Plot` adds to QCustomPlot.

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

/// A legend's entry for the colour scale: its name, and the bar between the values of its ends.
class ColourBar : public QCPAbstractLegendItem {
public:
    ColourBar(QCPLegend* legend, QString before, QString after)
        : QCPAbstractLegendItem(legend), m_before(std::move(before)), m_after(std::move(after))
    {
    }

protected:
    QSize minimumOuterSizeHint() const override
    {
        return QFontMetrics(font()).size(0, m_before + m_after) + QSize(barWidth + 14, 3);
    }

    void draw(QCPPainter* painter) override
    {
        const int left = QFontMetrics(font()).horizontalAdvance(m_before) + 4;
        painter->setFont(font());
        painter->setPen(textColor());
        painter->drawText(rect(), Qt::AlignVCenter, m_before);
        paintScale(*painter, QRectF(rect().left() + left, rect().center().y() - 4, barWidth, 10));
        painter->drawText(rect().adjusted(left + barWidth + 4, 0, 0, 0), Qt::AlignVCenter, m_after);
    }

private:
    static constexpr int barWidth = 70;
    QString m_before;
    QString m_after;
};

} // namespace fogscope::ui
