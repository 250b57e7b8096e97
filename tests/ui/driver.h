#pragma once

#include "tests/support/support.h"
#include "ui/state/qt_text.h"
#include "ui/timeline/lane.h"
#include "ui/window/main_window.h"

#include <QDialog>
#include <QTest>
#include <QToolButton>

namespace fogscope::test {

/// Works the real window as a user does: every key and click goes through Qt's window system interface, so
/// shortcuts, focus and mouse grabs behave as they do on a desktop.
class WindowTest : public testing::Test {
protected:
    void SetUp() override;
    void TearDown() override;

    /// Closes the window, if there is one, and starts another.
    void restart();
    void open(const std::vector<fs::path>& paths);
    /// Opens a short recording in the scratch folder.
    void openSmall(int rows = 2000) { open({scratch.write("walk.csv", smallCsv(rows))}); }
    void drop(const std::vector<fs::path>& paths);
    /// Waits until no job runs and the picture is the playhead's.
    void settle();
    static void waitFor(const std::function<bool()>& condition);

    /// As "F" or "Ctrl+Shift+Z".
    void press(const QString& keys, int times = 1);
    void type(const QString& text);
    void click(QWidget* widget, QPoint point = {}, Qt::MouseButton button = Qt::LeftButton);
    void drag(QWidget* widget, QPoint from, QPoint to, Qt::MouseButton button = Qt::LeftButton);
    void wheel(QWidget* widget, QPoint point, int notches, Qt::KeyboardModifiers modifiers = {});
    /// Clicks a field, replaces its text and presses Enter.
    void fillIn(QWidget* field, const QString& text);
    /// Opens a combo box and picks an entry.
    void choose(QWidget* box, const QString& text);
    /// Opens a button's menu and clicks an entry.
    void tickInMenu(QToolButton* button, const QString& text);
    void showTab(const QString& title);
    /// Clicks an action's entry in its menu.
    void trigger(const QString& action);

    /// Has `answer` work the next modal dialog that appears.
    void onNextDialog(const std::function<void(QDialog&)>& answer);
    void chooseFileNext(const fs::path& path);

    template <typename Widget = QWidget>
    Widget* child(const QString& name = {}, QWidget* parent = nullptr) const
    {
        auto* found = (parent ? parent : window.get())->findChild<Widget*>(name);
        if (!found)
            throw std::runtime_error("There is no widget named " + name.toStdString());
        return found;
    }
    ui::Lane* lane(const QString& name) const { return child<ui::Lane>("lane " + name); }
    static QPoint at(const ui::Lane* lane, double timeS)
    {
        return {int(std::lround(lane->xOf(timeS))), lane->height() / 2};
    }

    ui::Session& session() const { return window->session(); }
    const std::vector<Event>& marks() const { return session().document.ownEvents(); }
    std::string notice() const;
    std::string textOf(const QString& label) const;
    /// The index that the frame on screen shows, read from the widget's own pixels.
    std::size_t frameOnScreen() const;

    Scratch scratch;
    std::unique_ptr<ui::MainWindow> window;

private:
    std::vector<std::unique_ptr<QTimer>> m_dialogWatchers;
};

} // namespace fogscope::test
