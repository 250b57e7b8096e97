#include "ui/common/file_dialogs.h"

#include "ui/state/job_runner.h"
#include "ui/state/qt_text.h"

#include <QFileDialog>
#include <QMessageBox>

namespace fogscope::ui {

QString askForOutputFile(QWidget* parent, const QString& title, const QString& filter, const QString& proposed)
{
    QFileDialog dialog(parent, title, proposed, filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(QFileInfo(proposed).suffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected, [&](const QString& chosen) {
        dialog.setDefaultSuffix(chosen.section("*.", 1).section(')', 0, 0));
    });
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

void showFailure(QWidget* parent, const std::exception_ptr& failure)
{
    QMessageBox::warning(parent, "FogScope", asLiteral(failureText(failure)));
}

} // namespace fogscope::ui
