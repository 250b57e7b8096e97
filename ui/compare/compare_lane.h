#pragma once

#include "ui/timeline/lane.h"

namespace fogscope::ui {

/// One set's events, over the time that raters agree and disagree on. A click on an event of the set that the document
/// is editing selects it.
class CompareLane : public Lane {
    Q_OBJECT

public:
    explicit CompareLane(const LaneContext& context, QWidget* parent = nullptr);

    void setEvents(const QString& title, const QString& subtitle, AnnotationSet set, Intervals agreed = {},
                   Intervals disputed = {});

protected:
    void paintContent(QPainter& painter) override;
    void press(QPointF point) override;

private:
    QRectF barOf(const Event& event) const;

    QString m_title;
    QString m_subtitle;
    AnnotationSet m_set;
    Intervals m_agreed;
    Intervals m_disputed;
};

} // namespace fogscope::ui
