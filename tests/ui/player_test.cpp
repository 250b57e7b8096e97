#include "core/dsp/random.h"
#include "tests/ui/driver.h"
#include "ui/player/video_view.h"

#include <QtWidgets>

namespace fogscope::test {
namespace {

using Playing = WindowTest;

class EveryClip : public WindowTest, public testing::WithParamInterface<const char*> {};

TEST_P(EveryClip, TheFrameOnScreenIsThePlayheadsAndAnEventKeepsItsFrame)
{
    REQUIRE_SHARED();
    open({scratch.write("walk.csv", smallCsv(2000)), clip(GetParam())});
    ASSERT_TRUE(session().document.video()) << "ctest makes the clips.";
    const FrameTimes frames = session().document.video()->frames;
    Random random(1);
    std::size_t expected = 0;
    for (int i = 0; i < 12; ++i) {
        click(lane("VOL"), at(lane("VOL"), random.uniform(1, 18)));
        expected = std::size_t(std::ranges::count_if(frames.startS,
                                                     [&](double t) { return t <= session().player.timeS() + 1e-6; })) -
                   1;
        const int steps = int(random.index(9)) - 4;
        press(steps < 0 ? "Left" : "Ctrl+Right", std::abs(steps));
        expected += steps;
        settle();
        ASSERT_EQ(frameOnScreen(), expected);
    }
    press("F");
    press("Right", 5);
    press("F");

    press("Ctrl+Shift+S");
    fillIn(child("videoOffset"), "-1.237");
    restart();
    open({scratch / "walk.csv"});
    session().marker.goTo({"Rater A", 1});
    settle();
    EXPECT_EQ(frameOnScreen(), expected);
    EXPECT_NEAR(marks().at(0).time.startS, frames.startS[expected] - 1.237, 1e-9);
    EXPECT_EQ(session().document.annotations().at(1).events.at(0).time, (Interval{1, 2}));
}

INSTANTIATE_TEST_SUITE_P(Video, EveryClip,
                         testing::Values("h264_60.mp4", "h264_2997.mp4", "camcorder_25.mts", "mjpeg_30.avi",
                                         "hevc_30.mov", "variable_rate.mp4", "phone_rotated.mp4"),
                         [](const auto& test) { return fs::path(test.param).stem().string(); });

TEST_F(Playing, ThePlayheadNeverLeavesItsFrameAtAnySpeed)
{
    REQUIRE_SHARED();
    open({clip("variable_rate.mp4")});
    ui::Player& player = session().player;
    int moves = 0;
    const QObject watching;
    QObject::connect(&player, &ui::Player::timeChanged, &watching, [&] {
        ++moves;
        EXPECT_TRUE(player.isPictureCurrent());
    });
    press("L", 5);
    EXPECT_EQ(player.speed(), 4);
    waitFor([&] { return player.timeS() > 3; });
    press("J", 9);
    EXPECT_EQ(player.speed(), 0.1);
    const std::size_t before = *player.frame();
    waitFor([&] { return player.frame() > before + 1; });
    press("K");
    QTest::qWait(50);
    EXPECT_FALSE(player.isPlaying());
    EXPECT_EQ(frameOnScreen(), player.frame());
    EXPECT_GT(moves, 3);
}

TEST_F(Playing, ATrialWithNoVideoPlaysAndLoopsItsSelection)
{
    openSmall();
    ui::Player& player = session().player;
    press("Space");
    waitFor([&] { return player.timeS() > 0.05; });
    press("Ctrl+Space");
    EXPECT_FALSE(player.isPlaying());

    press("Home");
    press("Alt+Right");
    choose(child("speed"), "4×");
    press("Shift+Space");
    waitFor([&] { return !player.isPlaying(); });
    EXPECT_NEAR(player.timeS(), 1.99, 1e-9);

    int returns = 0;
    const QObject watching;
    QObject::connect(&player, &ui::Player::timeChanged, &watching, [&] {
        EXPECT_TRUE((Interval{1, 2}.contains(player.timeS())));
        returns += player.timeS() == 1 ? 1 : 0;
    });
    press("Ctrl+L");
    waitFor([&] { return returns >= 3; });
    EXPECT_TRUE(player.isPlaying());
}

TEST_F(Playing, AFrameIsMatchedToAMomentInASignal)
{
    REQUIRE_SHARED();
    openSmall();
    drop({clip("camcorder_25.mts")});
    press("Right", 50);
    settle();
    press("Ctrl+Shift+S");
    click(child("matchFrame"));
    click(lane("shank_l_acc_x"), at(lane("shank_l_acc_x"), 7));
    settle();
    EXPECT_NEAR(session().document.video()->clock.offsetS, 5, 0.02);
    EXPECT_NEAR(session().player.timeS(), 7, 0.02);
    EXPECT_EQ(frameOnScreen(), 50);

    press("Home");
    settle();
    EXPECT_TRUE(session().player.picture().isNull());
    press("Ctrl+Z");
    EXPECT_EQ(session().document.video()->clock.offsetS, 0);
}

TEST_F(Playing, ThePictureZoomsAboutThePointerAndPans)
{
    REQUIRE_SHARED();
    open({clip("mjpeg_30.avi")});
    auto* view = child<ui::VideoView>();
    const QRectF whole = view->pictureRect();
    wheel(view, view->rect().center(), 6);
    const QRectF before = view->pictureRect();
    const QPoint pointer = view->rect().center() + QPoint(60, 30);
    wheel(view, pointer, 2);
    const QRectF after = view->pictureRect();
    EXPECT_GT(after.width(), 5 * whole.width());
    EXPECT_NEAR((pointer.x() - after.left()) / after.width(), (pointer.x() - before.left()) / before.width(), 1e-6);
    drag(view, pointer, pointer + QPoint(40, -20));
    EXPECT_NEAR(view->pictureRect().left(), after.left() + 40, 0.01);
    QTest::mouseDClick(view, Qt::LeftButton);
    EXPECT_EQ(view->pictureRect(), whole);
}

} // namespace
} // namespace fogscope::test
