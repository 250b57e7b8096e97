#include "ui/common/style.h"

#include "ui/common/theme.h"

#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>

namespace fogscope::ui {
namespace {

class OutlinedStyle : public QProxyStyle {
public:
    OutlinedStyle() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override
    {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if ((element != PE_IndicatorCheckBox && element != PE_PanelMenu) || theme().name != "dark")
            return;
        painter->save();
        painter->setPen(element == PE_PanelMenu                 ? theme().disabled
                        : option->state.testFlag(State_Enabled) ? theme().faint
                                                                : theme().line);
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
    }

    /// Fusion asks for the same icon on a highlighted menu row as on a button under the pointer.
    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override
    {
        const auto* item = qstyleoption_cast<const QStyleOptionMenuItem*>(option);
        if (element != CE_MenuItem || !item || item->icon.isNull() || !item->state.testFlag(State_Selected) ||
            !item->state.testFlag(State_Enabled)) {
            QProxyStyle::drawControl(element, option, painter, widget);
            return;
        }
        QStyleOptionMenuItem lit = *item;
        const int size = pixelMetric(PM_SmallIconSize, option, widget);
        lit.icon = item->icon.pixmap({size, size}, painter->device()->devicePixelRatioF(), QIcon::Selected);
        QProxyStyle::drawControl(element, &lit, painter, widget);
    }
};

} // namespace

QStyle* makeStyle()
{
    return new OutlinedStyle;
}

} // namespace fogscope::ui
