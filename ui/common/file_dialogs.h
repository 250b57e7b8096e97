#pragma once

#include <QString>

#include <exception>

class QWidget;

namespace fogscope::ui {

/// Asks for a file to write, adding the ending if the user leaves it out. Empty if they cancel.
QString askForOutputFile(QWidget* parent, const QString& title, const QString& filter, const QString& proposed);

/// Says in a dialog why a file that the user has just chosen could not be used.
void showFailure(QWidget* parent, const std::exception_ptr& failure);

} // namespace fogscope::ui
