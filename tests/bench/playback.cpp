// Times steps and playing in the real window, with no display.
// Usage: fogscope-playback-bench VIDEO

#include "core/workflows/simulate.h"
#include "ui/common/style.h"
#include "ui/common/theme.h"
#include "ui/player/video_view.h"
#include "ui/state/qt_text.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>

#include <algorithm>
#include <set>

namespace fogscope::ui {
namespace {

/// Notes which frames are really painted.
class PaintWatcher : public QObject {
public:
    PaintWatcher(QWidget& view, const Player& player) : m_player(player) { view.installEventFilter(this); }

    bool eventFilter(QObject* /*view*/, QEvent* event) override
    {
        if (event->type() == QEvent::Paint && m_player.frame() && m_player.isPictureCurrent())
            painted.insert(*m_player.frame());
        return false;
    }

    std::set<std::size_t> painted;

private:
    const Player& m_player;
};

void runUntil(const std::function<bool()>& done)
{
    QTimer waker;
    waker.start(20);
    while (!done())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
}

/// From the step until its frame has been painted. Each step follows the last at once, as if the key were held down.
std::vector<double> sortedStepsMs(Player& player, PaintWatcher& watcher, std::ptrdiff_t direction)
{
    std::vector<double> stepsMs;
    for (int i = 0; i < 500; ++i) {
        watcher.painted.clear();
        QElapsedTimer timer;
        timer.start();
        player.step(direction);
        runUntil([&] { return watcher.painted.contains(player.frame().value_or(0)); });
        stepsMs.push_back(double(timer.nsecsElapsed()) / 1e6);
    }
    std::ranges::sort(stepsMs);
    return stepsMs;
}

void timeSteps(Player& player, PaintWatcher& watcher)
{
    player.seek(5);
    const std::vector<double> forward = sortedStepsMs(player, watcher, 1);
    const std::vector<double> back = sortedStepsMs(player, watcher, -1);
    const std::size_t middle = back.size() / 2;
    fmt::print("A step, median of {}: forward {:.1f} ms, back {:.1f} ms, ratio {:.2f}. The slowest back: {:.0f} ms\n",
               back.size(), forward[middle], back[middle], back[middle] / forward[middle], back.back());
}

/// A frame is dropped if it was due by the wall clock and was not painted, so playing too slowly counts too.
void timePlaying(Player& player, PaintWatcher& watcher, const FrameTimes& frames)
{
    player.seek(0);
    runUntil([&] { return player.isPictureCurrent(); });
    watcher.painted.clear();
    QElapsedTimer timer;
    timer.start();
    player.play();
    runUntil([&] { return !player.isPlaying() || player.timeS() >= frames.endS - 1; });
    player.pause();
    const double due = double(timer.nsecsElapsed()) / 1e9 * double(frames.size()) / frames.endS;
    fmt::print("Playing with overlays on: {} of {:.0f} frames painted, {:.2f} % dropped\n", watcher.painted.size(), due,
               100 * std::max(0.0, 1 - double(watcher.painted.size()) / due));
}

int timePlayback(const QString& video)
{
    const QTemporaryDir scratch;
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, scratch.path());
    writeSimulatedTrial(toPath(scratch.path()), {.withVideo = false});
    MainWindow window(shippedCatalog());
    window.resize(1920, 1080);
    window.show();
    Session& session = window.session();
    window.opener().open({scratch.filePath("simulated.csv"), video});
    runUntil([&] { return session.jobs.isIdle(); });
    if (!session.document.video()) {
        fmt::print(stderr, "{} cannot be opened.\n", video.toStdString());
        return 1;
    }
    for (const char* method : {"fi", "pfog", "coherence"})
        session.overlays.setOn(method, true);
    QElapsedTimer timer;
    timer.start();
    runUntil([&] { return timer.elapsed() > 500 && session.jobs.isIdle(); });
    PaintWatcher watcher(*window.findChild<VideoView*>(), session.player);
    timeSteps(session.player, watcher);
    timePlaying(session.player, watcher, session.document.video()->frames);
    return 0;
}

} // namespace
} // namespace fogscope::ui

int main(int argc, char** argv)
{
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("FogScope");
    QApplication::setStyle(fogscope::ui::makeStyle());
    fogscope::ui::applyTheme("light");
    return fogscope::ui::timePlayback(QApplication::arguments().value(1));
}
