// Works the real window on a long recording, and prints how it kept up, as JSON. scale.py runs it.
// Usage: fogscope-window-bench FILE [--scroll-only]

#include "core/formats/dataset/dataset_writer.h"
#include "core/formats/json.h"
#include "core/store/pairing.h"
#include "core/store/study_store.h"
#include "ui/common/style.h"
#include "ui/common/theme.h"
#include "ui/state/edits.h"
#include "ui/state/qt_text.h"
#include "ui/window/main_window.h"

#include <QtWidgets>

namespace fogscope {
namespace {

double millisecondsOf(const std::function<void()>& work)
{
    QElapsedTimer timer;
    timer.start();
    work();
    return double(timer.nsecsElapsed()) / 1e6;
}

/// Starts something, and waits for every job. A stall is the longest time for which the window's thread was busy.
Json timeUntilIdle(ui::Session& session, const std::function<void()>& start)
{
    double stallMs = 0;
    const double totalMs = millisecondsOf([&] {
        stallMs = millisecondsOf(start);
        for (int idleRounds = 0; idleRounds < 3; idleRounds = session.jobs.isIdle() ? idleRounds + 1 : 0) {
            stallMs = std::max(stallMs, millisecondsOf([] { QApplication::processEvents(); }));
            QThread::msleep(1);
        }
    });
    return {{"seconds", totalMs / 1000}, {"stall_ms", stallMs}};
}

double medianMs(int times, const std::function<void(int)>& work)
{
    std::vector<double> all;
    all.reserve(std::size_t(times));
    for (int i = 0; i < times; ++i) {
        all.push_back(millisecondsOf([&] {
            work(i);
            QApplication::processEvents();
        }));
    }
    std::ranges::sort(all);
    return all[all.size() / 2];
}

double panningMs(ui::Session& session, double widthS)
{
    session.view.setRange({0, widthS});
    return medianMs(101, [&](int /*step*/) { session.view.pan(widthS / 5000); });
}

Json measureWindow(const std::filesystem::path& file, bool scrollsOnly)
{
    ui::MainWindow window(shippedCatalog());
    window.resize(1600, 1400);
    window.show();
    ui::Session& session = window.session();
    // A user who only scrolls has the freeze index on, as it is at the first start.
    session.overlays.setOn("fi", scrollsOnly);
    timeUntilIdle(session, [] {});
    Json json{{"open", timeUntilIdle(session, [&] { window.opener().open({ui::pathText(file)}); })}};
    if (!session.document.isOpen())
        fail("{} did not open.", file.string());
    timeUntilIdle(session, [&] {
        for (const Sensor& sensor : session.document.sensors())
            session.view.setShown(sensor, true);
        window.findChildren<QSplitter*>().front()->setSizes({1, 10'000});
    });
    const double spanS = session.document.span().durationS();
    json["pan_minute_ms"] = panningMs(session, 60);
    json["pan_all_ms"] = panningMs(session, 0.97 * spanS);
    json["lanes"] = std::ranges::count_if(window.findChildren<QWidget*>(), [](const QWidget* lane) {
        return lane->inherits("fogscope::ui::SignalLane") && !lane->visibleRegion().isEmpty();
    });
    json["jump_ms"] = medianMs(101, [&](int i) { session.view.setRange({spanS * i / 101, spanS * i / 101 + 60}); });
    if (scrollsOnly)
        return json;
    json["analyse"] = timeUntilIdle(session, [&] { session.overlays.setOn("fi", true); });
    json["export"] = timeUntilIdle(session, [&] {
        const auto write = [trial = session.document.trial(), result = session.overlays.at("fi").result,
                            file](const Progress& progress) {
            DatasetWriter writer(file.parent_path() / "export.h5");
            writer.add(trial, {}, {*result}, progress);
            writer.commit();
            return true;
        };
        session.jobs.start(
            "export", {}, &window, write, [](bool /*done*/) {},
            [](const std::exception_ptr& failure) { qFatal("%s", qPrintable(ui::failureText(failure))); });
    });

    std::vector<Event> events(10'000, {.label = label::fog, .clock = session.document.trial().recordings.front().id});
    for (std::size_t i = 0; i < events.size(); ++i)
        events[i].time = {spanS * double(i) / 10'000, spanS * (double(i) + 0.5) / 10'000};
    timeUntilIdle(session, [&] { replaceEvents(session.document, "%1", {}, events); });
    json["pan_events_ms"] = panningMs(session, 0.97 * spanS);
    json["edit_events_ms"] = medianMs(11, [&](int i) {
        addEvent(session.document, label::vol, {10.0 * i, 10.0 * i + 1});
    });

    Study study = newStudy(file.parent_path(), file.parent_path());
    for (int i = 0; i < 2000; ++i)
        study.trials.push_back({study.folder / fmt::format("{}.fogscope", i),
                                fmt::format("trial {}", i),
                                fmt::format("P{}", i / 10),
                                {{"medication", i % 2 == 0 ? "on" : "off"}}});
    saveStudy(study);
    json["study"] = timeUntilIdle(session, [&] { session.study.open(study.folder); });
    json["study_filter_ms"] = medianMs(
        11, [&](int i) { window.findChild<QLineEdit*>("studyFilter")->setText(i % 2 == 0 ? "medication=on" : ""); });
    return json;
}

} // namespace
} // namespace fogscope

int main(int argc, char** argv)
try {
    using namespace fogscope;
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("FogScope benchmark");
    QApplication::setStyle(ui::makeStyle());
    ui::applyTheme("light");
    const QStringList arguments = QApplication::arguments();
    const Json found = measureWindow(ui::toPath(arguments.value(1)), arguments.contains("--scroll-only"));
    return std::fputs(toText(found).c_str(), stdout) < 0;
} catch (const std::exception& error) {
    return std::fputs(error.what(), stderr) >= 0 ? 1 : 2;
}
