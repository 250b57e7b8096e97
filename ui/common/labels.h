#pragma once

#include <QLabel>

namespace fogscope::ui {

/// A label that wraps, and shows its text as it is.
QLabel* plainLabel(const QString& text = {}, QWidget* parent = nullptr);
/// The same, in the faint colour of hints.
QLabel* hintLabel(const QString& text = {}, QWidget* parent = nullptr);

} // namespace fogscope::ui
