#include "ui/window/help.h"

#include "core/build_info.h"

#include <QDialog>
#include <QHeaderView>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace fogscope::ui {

void showKeys(QMainWindow& window)
{
    auto* list = new QTreeWidget;
    list->setHeaderLabels({QObject::tr("To do this"), QObject::tr("Use")});
    for (const QAction* title : window.menuBar()->actions()) {
        auto* group = new QTreeWidgetItem(list, {title->iconText()});
        for (const QAction* action : title->menu()->actions()) {
            if (!action->shortcuts().isEmpty())
                new QTreeWidgetItem(
                    group,
                    {action->text().remove('&'),
                     QKeySequence::listToString(action->shortcuts(), QKeySequence::NativeText).replace("; ", "   ")});
        }
    }
    auto* mouse = new QTreeWidgetItem(list, {QObject::tr("Mouse")});
    for (const QStringList& row :
         {QStringList{QObject::tr("Mark, move or resize an event"), QObject::tr("Drag on its lane")},
          QStringList{QObject::tr("Split, join or delete it"), QObject::tr("Right-click it")},
          QStringList{QObject::tr("Scrub"), QObject::tr("Drag on a signal or the time axis")},
          QStringList{QObject::tr("Zoom in time, or on the video"), QObject::tr("Wheel")},
          QStringList{QObject::tr("Pan"), QObject::tr("Shift+wheel, or drag with the right button")},
          QStringList{QObject::tr("Scroll the lanes"), QObject::tr("Wheel over their titles")}})
        new QTreeWidgetItem(mouse, row);
    list->expandAll();
    list->header()->setSectionResizeMode(QHeaderView::ResizeToContents);

    auto* dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QObject::tr("Keys and mouse"));
    (new QVBoxLayout(dialog))->addWidget(list);
    dialog->resize(600, 640);
    dialog->show();
}

void showAbout(QMainWindow& window)
{
    QMessageBox::about(
        &window, QObject::tr("About FogScope"),
        QObject::tr("%1 marks and studies freezing of gait.\n\nIt is a research tool, not a medical device. "
                    "Do not use it to diagnose or treat anyone.\n\nIt is free software under the GNU General "
                    "Public License, version 3 or later, and comes with no warranty.")
            .arg(softwareName));
}

} // namespace fogscope::ui
