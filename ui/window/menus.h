#pragma once

#include "ui/window/exporter.h"
#include "ui/window/opener.h"

class QMainWindow;
class QMenu;

namespace fogscope::ui {

class StudyActions;

/// Every action of the window, in its menu with its keys, enabled when it can act.
/// Its keys work whichever panel has the focus, but for text fields.
class Menus : public QObject {
    Q_OBJECT

public:
    Menus(Session& session, Opener& opener, Exporter& exporter, StudyActions& studies, QMainWindow* window);

    /// By the name that it was given, which is also its object name.
    QAction* action(const QString& name) const;
    /// One for each label of the vocabulary. They are made anew when it changes.
    const QList<QAction*>& markActions() const { return m_markActions; }

private:
    using Condition = std::function<bool()>;
    struct Entry {
        QString name;
        QString text;
        QStringList keys;
        QString icon;
    };

    QAction* add(QMenu* menu, const Entry& entry, const std::function<void()>& run, Condition enabled = {});
    void addFileMenu(Opener& opener, Exporter& exporter);
    void addEditMenu();
    void addMarkMenu();
    void addMarkActions(QMenu* menu);
    void addStudyMenu(StudyActions& actions);
    void addDisputeActions(QMenu* menu);
    bool mayCompare() const;
    void addReviewMenu();
    void addPlayMenu();
    void addVideoMenu();
    void addViewMenu();
    void addHelpMenu(Opener& opener);
    void askForRater();
    void refresh();

    Session& m_session;
    QMainWindow* m_window;
    QList<QAction*> m_markActions;
    Condition m_hasTrial;
    Condition m_hasSelection;
    Condition m_hasOwnSelection;
    std::vector<std::pair<QAction*, Condition>> m_conditions;
};

} // namespace fogscope::ui
