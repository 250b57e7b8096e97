#include "tests/ui/driver.h"

#include "ui/common/preferences.h"
#include "ui/common/style.h"
#include "ui/common/theme.h"
#include "ui/player/video_view.h"

#include <QtWidgets>

namespace fogscope::test {
namespace {

QPoint inWindow(const QWidget* widget, QPoint point)
{
    return widget->mapTo(widget->window(), point);
}

void scrollIntoView(QWidget* widget)
{
    QApplication::processEvents();
    for (QWidget* outer = widget->parentWidget(); outer; outer = outer->parentWidget()) {
        if (auto* area = qobject_cast<QScrollArea*>(outer))
            area->ensureVisible(0, widget->mapTo(area->widget(), widget->rect().center()).y(), 0, widget->height() / 2);
    }
}

QWindow* windowWithKeys(QWidget& main)
{
    QWidget* top =
        QApplication::activePopupWidget() ? QApplication::activePopupWidget() : QApplication::activeModalWidget();
    top = top ? top : &main;
    if (!QApplication::activePopupWidget() && !top->isActiveWindow()) {
        top->activateWindow();
        EXPECT_TRUE(QTest::qWaitForWindowActive(top));
    }
    return top->windowHandle();
}

} // namespace

void WindowTest::SetUp()
{
    qputenv("XDG_DATA_HOME", (scratch / ".data").c_str());
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, ui::pathText(scratch / ".config"));
    ui::preferences::setRater("Rater A");
    ui::applyTheme("light");
    restart();
}

void WindowTest::TearDown()
{
    for (const auto& watcher : m_dialogWatchers)
        EXPECT_FALSE(watcher->isActive()) << "A dialog that was expected did not appear.";
    window.reset();
}

void WindowTest::restart()
{
    if (window) {
        ASSERT_TRUE(window->close());
    }
    window = std::make_unique<ui::MainWindow>(shippedCatalog());
    window->resize(1366, 768);
    window->show();
    ASSERT_TRUE(QTest::qWaitForWindowActive(window.get()));
}

void WindowTest::waitFor(const std::function<bool()>& condition)
{
    if (!QTest::qWaitFor(condition, 120'000))
        throw std::runtime_error("The window did not get there in time.");
}

void WindowTest::settle()
{
    // Pages refresh on a timer of no length, and only then start their jobs.
    QTest::qWait(5);
    waitFor([this] { return session().jobs.isIdle() && session().player.isPictureCurrent(); });
    QApplication::processEvents();
}

void WindowTest::open(const std::vector<fs::path>& paths)
{
    QStringList texts;
    for (const fs::path& path : paths)
        texts << ui::pathText(path);
    window->opener().open(texts);
    settle();
}

void WindowTest::drop(const std::vector<fs::path>& paths)
{
    QList<QUrl> urls;
    for (const fs::path& path : paths)
        urls << QUrl::fromLocalFile(ui::pathText(path));
    QMimeData data;
    data.setUrls(urls);
    QDragEnterEvent enter({600, 200}, Qt::CopyAction | Qt::MoveAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window->windowHandle(), &enter);
    QDropEvent release({600, 200}, Qt::CopyAction | Qt::MoveAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window->windowHandle(), &release);
    settle();
}

void WindowTest::press(const QString& keys, int times)
{
    const QKeyCombination combination = QKeySequence(keys)[0];
    for (int i = 0; i < times; ++i)
        QTest::keyClick(windowWithKeys(*window), combination.key(), combination.keyboardModifiers());
}

void WindowTest::type(const QString& text)
{
    for (const QChar c : text)
        QTest::keyClick(windowWithKeys(*window), c.toLatin1());
}

void WindowTest::click(QWidget* widget, QPoint point, Qt::MouseButton button)
{
    scrollIntoView(widget);
    const QPoint usual = qobject_cast<QCheckBox*>(widget) ? QPoint(6, widget->height() / 2) : widget->rect().center();
    QTest::mouseClick(widget->window()->windowHandle(), button, {}, inWindow(widget, point.isNull() ? usual : point));
}

void WindowTest::drag(QWidget* widget, QPoint from, QPoint to, Qt::MouseButton button)
{
    scrollIntoView(widget);
    QWindow* handle = widget->window()->windowHandle();
    const QPoint start = inWindow(widget, from);
    QTest::mousePress(handle, button, {}, start);
    for (int i = 1; i <= 5; ++i)
        QTest::mouseMove(handle, start + (to - from) * i / 5);
    QTest::mouseRelease(handle, button, {}, start + to - from);
}

void WindowTest::wheel(QWidget* widget, QPoint point, int notches, Qt::KeyboardModifiers modifiers)
{
    QWheelEvent event(inWindow(widget, point), widget->mapToGlobal(point), {}, {0, 120 * notches}, {}, modifiers,
                      Qt::NoScrollPhase, false);
    QApplication::sendEvent(window->windowHandle(), &event);
}

void WindowTest::fillIn(QWidget* field, const QString& text)
{
    click(field, {12, field->height() / 2});
    press("Ctrl+A");
    press("Backspace");
    type(text);
    press("Return");
}

void WindowTest::choose(QWidget* box, const QString& text)
{
    auto* combo = qobject_cast<QComboBox*>(box);
    const int wanted = combo->findText(text);
    ASSERT_GE(wanted, 0) << text.toStdString();
    ASSERT_TRUE(combo->isVisible() && combo->isEnabled());
    click(combo);
    waitFor([combo] { return combo->view()->isVisible(); });
    press("Home");
    press("Down", wanted);
    press("Return");
    ASSERT_EQ(combo->currentIndex(), wanted);
}

void WindowTest::tickInMenu(QToolButton* button, const QString& text)
{
    QMenu* menu = button->menu();
    // The click does not return until the menu has closed.
    QTimer::singleShot(0, menu, [=] {
        const QList<QAction*> actions = menu->actions();
        const auto entry = std::ranges::find(actions, text, &QAction::text);
        if (entry == actions.end()) {
            ADD_FAILURE() << "The menu has no " << text.toStdString();
            menu->close();
            return;
        }
        menu->setActiveAction(*entry);
        QTest::keyClick(menu, Qt::Key_Return);
    });
    QTest::mouseClick(button, Qt::LeftButton);
}

void WindowTest::showTab(const QString& title)
{
    for (QTabBar* bar : window->findChildren<QTabBar*>()) {
        for (int i = 0; i < bar->count(); ++i) {
            if (bar->tabText(i) == title)
                click(bar, bar->tabRect(i).center());
        }
    }
    QApplication::processEvents();
}

void WindowTest::trigger(const QString& action)
{
    auto* wanted = child<QAction>(action);
    for (QAction* title : window->menuBar()->actions()) {
        if (title->menu()->actions().contains(wanted)) {
            click(window->menuBar(), window->menuBar()->actionGeometry(title).center());
            click(title->menu(), title->menu()->actionGeometry(wanted).center());
        }
    }
}

void WindowTest::onNextDialog(const std::function<void(QDialog&)>& answer)
{
    QTimer* watcher = m_dialogWatchers.emplace_back(std::make_unique<QTimer>()).get();
    QObject::connect(watcher, &QTimer::timeout, [watcher, answer] {
        if (auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget())) {
            watcher->stop();
            answer(*dialog);
        }
    });
    watcher->start(5);
}

void WindowTest::chooseFileNext(const fs::path& path)
{
    onNextDialog([path](QDialog& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
        name->setFocus();
        name->setText(ui::pathText(path));
        dialog.accept();
    });
}

std::string WindowTest::notice() const
{
    return child<ui::NoticeBar>()->text().toStdString();
}

std::string WindowTest::textOf(const QString& label) const
{
    return child<QLabel>(label)->text().toStdString();
}

std::size_t WindowTest::frameOnScreen() const
{
    auto* view = child<ui::VideoView>();
    const QImage shown = view->grab(view->pictureRect().toRect()).toImage().convertToFormat(QImage::Format_RGB32);
    Image image(shown.width(), shown.height());
    std::memcpy(image.pixels.data(), shown.constBits(), 4 * image.pixels.size());
    return indexShownIn(image);
}

} // namespace fogscope::test

int main(int argc, char** argv)
{
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("FogScope");
    QApplication::setApplicationName("FogScope");
    QApplication::setStyle(fogscope::ui::makeStyle());
    testing::InitGoogleTest(&argc, argv);
    return RUN_ALL_TESTS();
}
