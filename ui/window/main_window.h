#pragma once

#include "ui/study/study_actions.h"
#include "ui/window/menus.h"

#include "plugins/catalog.h"
#include "ui/timeline/timeline.h"
#include <QMainWindow>

class QSplitter;

namespace fogscope::ui {

/// Places the panels and connects them.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Catalog catalog);
    ~MainWindow() override;

    Session& session() { return m_session; }
    Opener& opener() { return m_opener; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void addToolBar();
    QWidget* makeListPanel();
    QWidget* makeSidePanel();
    QWidget* makeWorkspaces();
    void shareRoom();
    void saveShares() const;
    void goToMoment(const std::string& label, double onsetS, double lagS);
    void showTitle();
    void concealNames();
    void inviteRaterName();

    Session m_session;
    NoticeBar* m_notices;
    SaveErrorHandler m_saveErrors;
    Opener m_opener;
    Exporter m_exporter;
    StudyActions m_studies;
    Menus m_menus;
    QSplitter* m_columns;
    QSplitter* m_rows;
    Timeline* m_timeline;
    /// Ends the names under which the splitters are remembered.
    QString m_arrangement;
};

} // namespace fogscope::ui
