#include "tests/ui/driver.h"
#include "ui/timeline/overlay_lane.h"
#include "ui/timeline/overview_lane.h"

#include <QtWidgets>

#include <semaphore>

namespace fogscope::test {
namespace {

using TimelineTest = WindowTest;

TEST_F(TimelineTest, ZoomsToSingleSamplesPansAndGivesValuesUnderTheCursor)
{
    openSmall();
    auto* signal = static_cast<ui::SignalLane*>(lane("shank_l_acc_x"));
    const ui::TimeView& view = session().view;
    EXPECT_EQ(signal->width(), lane("FOG")->width());
    const QPoint pointer = at(signal, 10);
    const double underS = signal->timeAt(pointer.x());
    wheel(signal, pointer, 40);
    EXPECT_NEAR(view.range().durationS(), 0.08, 1e-9);
    EXPECT_NEAR(signal->timeAt(pointer.x()), underS, 1e-9);

    QTest::mouseMove(window->windowHandle(), signal->mapTo(window.get(), at(signal, 10.012)));
    EXPECT_EQ(signal->legend().at(0).toStdString(), fmt::format("x {:.3f}", 0.3 * std::sin(1001 * 0.06)));

    const double startS = view.range().startS;
    wheel(signal, pointer, -5, Qt::ShiftModifier);
    EXPECT_NEAR(view.range().startS, startS + 0.04, 1e-9);
    drag(signal, at(signal, startS + 0.05), at(signal, startS + 0.09), Qt::RightButton);
    EXPECT_NEAR(view.range().startS, startS, 0.001);

    auto* overview = child<ui::OverviewLane>();
    click(overview, at(overview, 15));
    EXPECT_NEAR(view.range().middleS(), 15, 0.02);
    press("Shift+Right");
    EXPECT_TRUE(view.range().contains(1));
    wheel(signal, pointer, -40);
    EXPECT_EQ(view.range(), (Interval{0, 20}));
}

TEST_F(TimelineTest, AFileOfManyChannelsOpensOnTheShanksAndMoreCanBeTicked)
{
    REQUIRE_SHARED();
    open({shared("data/stanford/pt6_visit_27_tbc_walklr_1_trial_1.csv")});
    const auto titles = [&] {
        std::set<std::string> shown;
        for (const auto* each : window->findChildren<ui::SignalLane*>()) {
            if (each->isVisible())
                shown.insert(each->accessibleName().toStdString());
        }
        return shown;
    };
    EXPECT_THAT(titles(), ElementsAre("Freeze index", "Left shank angular velocity", "Right shank angular velocity"));
    showTab("Channels");
    auto* list = child<QListWidget>("signalList");
    click(list->viewport(), {10, list->visualItemRect(list->item(0)).center().y()});
    settle();
    EXPECT_THAT(titles(), Contains("Chest acceleration"));
}

TEST_F(TimelineTest, TheIndexFollowsItsFormAndItsDraggedThreshold)
{
    openSmall();
    showTab("Overlays");
    const ui::Overlay& overlay = session().overlays.at("fi");
    QWidget* card = child("overlay fi");
    click(child("expand", card));
    EXPECT_EQ(overlay.result->tracks[0].timeS[0], 2.5);
    fillIn(child("window", card), "2");
    choose(child("channel", card), "shank_l_acc_y");
    fillIn(child("floor", card), "0");
    settle();
    const Result same = analyze(session().document.trial(), "fi", {"window=2", "channel=shank_l_acc_y"});
    EXPECT_EQ(toVector(overlay.result->tracks[0].channels[0].values), toVector(same.tracks[0].channels[0].values));
    ASSERT_THAT(overlay.result->events, SizeIs(1));

    auto* index = static_cast<ui::OverlayLane*>(lane("Freeze index"));
    index->grab();
    const double top = index->valueAt(3);
    drag(index, {600, int(index->yOf(std::log(150)))}, {600, 1});
    settle();
    EXPECT_NEAR(overlay.parameters.number("threshold"), top, 0.1);
    EXPECT_EQ(child<QDoubleSpinBox>("threshold", card)->value(), overlay.parameters.number("threshold"));
    EXPECT_THAT(overlay.result->events, IsEmpty());

    fillIn(child("threshold", card), "");
    settle();
    EXPECT_THAT(overlay.result->events, SizeIs(1));
    click(child("on", card));
    EXPECT_EQ(overlay.result, nullptr);
}

TEST_F(TimelineTest, AJobShowsItsProgressAndIsCancelledOrSupersededWithoutAResult)
{
    ui::JobRunner& jobs = session().jobs;
    std::vector<std::string> heard;
    auto release = std::make_shared<std::counting_semaphore<>>(0);
    const auto start = [&](const std::string& name, bool waits) {
        jobs.start(
            "job", "Working", window.get(),
            [=](const Progress& progress) {
                progress.report(0.4);
                if (waits)
                    static_cast<void>(release->try_acquire_for(std::chrono::seconds(60)));
                return name;
            },
            [&](const std::string& result) { heard.push_back(result); },
            [&, name](const std::exception_ptr&) { heard.push_back(name + " cancelled"); });
        if (waits)
            waitFor([&] { return child<QProgressBar>()->value() == 40 && jobs.running().at(0).fraction == 0.4; });
    };
    start("first", true);
    click(child("cancelJob"));
    start("second", true);
    start("third", false);
    release->release(2);
    settle();
    QTest::qWait(50);
    EXPECT_THAT(heard, ElementsAre("first cancelled", "third"));
    EXPECT_FALSE(child("cancelJob")->isVisible());
}

} // namespace
} // namespace fogscope::test
