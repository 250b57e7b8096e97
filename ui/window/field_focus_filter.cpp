#include "ui/window/field_focus_filter.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace fogscope::ui {

FieldFocusFilter::FieldFocusFilter(QWidget* home) : QObject(home), m_home(home)
{
    QApplication::instance()->installEventFilter(this);
}

bool FieldFocusFilter::eventFilter(QObject* watched, QEvent* event)
{
    const auto isNumber = [watched] { return qobject_cast<QAbstractSpinBox*>(watched) != nullptr; };
    const auto takesWheel = [&] { return isNumber() || qobject_cast<QComboBox*>(watched); };
    const auto field = [watched] { return static_cast<QWidget*>(watched); };
    switch (event->type()) {
    case QEvent::Polish:
        if (takesWheel() && field()->focusPolicy() == Qt::WheelFocus)
            field()->setFocusPolicy(Qt::StrongFocus);
        return false;
    case QEvent::Wheel:
        if (takesWheel())
            event->ignore();
        return takesWheel();
    case QEvent::MouseButtonRelease:
        if (isNumber() && field()->window() == m_home->window())
            QMetaObject::invokeMethod(m_home, qOverload<>(&QWidget::setFocus), Qt::QueuedConnection);
        return false;
    case QEvent::ShortcutOverride:
    case QEvent::KeyPress: {
        const auto* key = static_cast<QKeyEvent*>(event);
        const bool isText = isNumber() || qobject_cast<QLineEdit*>(watched) || qobject_cast<QPlainTextEdit*>(watched);
        const bool leaves = key->key() == Qt::Key_Escape || key->key() == Qt::Key_Return || key->key() == Qt::Key_Enter;
        if (!isText || !leaves || key->modifiers().testFlag(Qt::ShiftModifier) || field()->window() != m_home->window())
            return false;
        event->accept();
        if (event->type() == QEvent::KeyPress)
            m_home->setFocus();
        return true;
    }
    default:
        return false;
    }
}

} // namespace fogscope::ui
