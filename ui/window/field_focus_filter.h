#pragma once

#include <QObject>

class QWidget;

namespace fogscope::ui {

/// Keeps fields from getting in the way of marking. The wheel, which zooms all around them, never changes one. In the
/// main window, Enter, Esc or a click on a number's arrows hands the keys back. Shift+Enter starts a new line in a
/// note.
class FieldFocusFilter : public QObject {
    Q_OBJECT

public:
    /// `home` takes the focus that a field gives up.
    explicit FieldFocusFilter(QWidget* home);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QWidget* m_home;
};

} // namespace fogscope::ui
