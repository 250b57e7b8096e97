#include "core/dsp/random.h"
#include "core/simulate/camera.h"
#include "core/workflows/simulate.h"
#include "tests/ui/driver.h"
#include "ui/player/video_view.h"

#include <QtWidgets>

namespace fogscope::test {
namespace {

class Syncing : public WindowTest {
protected:
    ui::VideoView* view(int camera) const { return child<ui::VideoView>(QString("camera %1").arg(camera)); }
    const VideoSource& video(std::size_t index) const { return session().document.trial().videos.at(index); }

    QImage pictureIn(int camera) const
    {
        return view(camera)->grab(view(camera)->pictureRect().toRect()).toImage().convertToFormat(QImage::Format_RGB32);
    }
    static std::size_t indexIn(const QImage& shown)
    {
        Image image(shown.width(), shown.height());
        std::memcpy(image.pixels.data(), shown.constBits(), 4 * image.pixels.size());
        return indexShownIn(image);
    }

    /// A small film of the first simulated walk, with its sound.
    fs::path film(const std::string& name, double startS) const
    {
        writeSimulatedVideo(scratch / name, scriptTrial(1),
                            {.startS = startS, .framesPerSecond = 10, .view = {.width = 64}, .seed = name.size()});
        return scratch / name;
    }
};

TEST_F(Syncing, TwoCamerasShowTheRightFramesAfter200StepsAndJumpsAtSlowSpeed)
{
    REQUIRE_SHARED();
    // The second clip's first timestamp is 1.48 s.
    open({scratch.copy(clip("h264_2997.mp4")), clip("camcorder_25.mts")});
    click(view(2));
    press("Ctrl+Shift+S");
    fillIn(child("videoOffset"), "0.713");
    press("Ctrl+Shift+S");
    choose(child("speed"), "0.25×");
    ui::Player& player = session().player;
    Random random(1);
    for (int i = 0; i < 200; ++i) {
        if (i % 10 == 0)
            click(lane("VOL"), at(lane("VOL"), random.uniform(7, 13)));
        const double beforeS = player.timeS();
        switch (random.index(6)) {
        case 0:
            press(beforeS > 10 ? "Shift+Left" : "Shift+Right");
            break;
        case 1:
            press("Space");
            waitFor([&] { return player.timeS() > beforeS + 0.02; });
            press("Space");
            break;
        case 2:
            press("Ctrl+Shift+C");
            break;
        default:
            press(random.index(2) == 0 ? "Left" : "Right", 1 + int(random.index(4)));
        }
        // Some moves come before the last one's frames have.
        if (i % 4 == 1)
            continue;
        settle();
        const double timeS = player.timeS() + 1e-6;
        ASSERT_EQ(indexIn(pictureIn(1)), std::size_t(timeS * 30000 / 1001)) << "move " << i;
        ASSERT_EQ(indexIn(pictureIn(2)), std::size_t((timeS - 0.713) * 25)) << "move " << i;
    }
}

TEST_F(Syncing, FourCamerasPlayInStepAtEverySpeedAndThereIsNoRoomForAFifth)
{
    REQUIRE_SHARED();
    open({scratch.copy(clip("h264_60.mp4")), clip("camcorder_25.mts"), clip("mjpeg_30.avi")});
    chooseFileNext(clip("h264_2997.mp4"));
    trigger("addCamera");
    settle();
    EXPECT_FALSE(child<QAction>("addCamera")->isEnabled());
    press("Home");
    ui::Player& player = session().player;
    const std::array ratesHz{60.0, 25.0, 30.0, 30000.0 / 1001};
    int moves = 0;
    const QObject watching;
    QObject::connect(&player, &ui::Player::timeChanged, &watching, [&] {
        ++moves;
        for (std::size_t camera = 0; camera < 4; ++camera)
            EXPECT_EQ(indexIn(player.feed(camera).picture()), std::size_t((player.timeS() + 1e-6) * ratesHz[camera]));
    });
    for (const char* speed : {"0.1×", "1×", "4×"}) {
        choose(child("speed"), speed);
        press("Space");
        ASSERT_TRUE(player.isPlaying());
        waitFor([&, before = moves] { return moves > before + 5; });
        press("Space");
    }
    press("Ctrl+Shift+F");
    EXPECT_TRUE(view(4)->isVisible() && !view(1)->isVisible());
}

TEST_F(Syncing, TwoMatchedMomentsCorrectDriftAndMarksKeepTheirFramesThroughUndo)
{
    REQUIRE_SHARED();
    open({scratch.write("walk.csv", smallCsv(2000)), clip("camcorder_25.mts")});
    press("Right", 25);
    press("F");
    press("Right", 25);
    press("F");
    press("Ctrl+Shift+S");
    EXPECT_FALSE(child("matchSecond")->isEnabled());
    const auto match = [&](const char* button, double timeS) {
        settle();
        click(child(button));
        click(lane("shank_l_acc_x"), at(lane("shank_l_acc_x"), timeS));
    };
    match("matchFrame", 3);
    press("Right", 2);
    match("matchSecond", 9);
    EXPECT_THAT(textOf("syncHint"), HasSubstr("less than a second apart"));
    press("Right", 248);
    match("matchSecond", 14);
    EXPECT_THAT(textOf("syncHint"), HasSubstr("far more than clocks drift"));
    EXPECT_NEAR(video(0).clock.toTrial(2), 3, 0.02);
    EXPECT_NEAR(video(0).clock.toTrial(12), 14, 0.02);
    EXPECT_NEAR(marks().at(0).time.startS, 1.9, 0.03);
    EXPECT_EQ(session().document.annotations().at(1).events.at(0).time, (Interval{1, 2}));
    press("Ctrl+Z", 2);
    EXPECT_EQ(video(0).clock, ClockMap());
    EXPECT_EQ(marks().at(0).time, (Interval{1, 2}));
    fillIn(child("videoDrift"), "100");
    EXPECT_NEAR(video(0).clock.rate, 1.0001, 1e-12);
}

TEST_F(Syncing, AProposalChangesNothingUntilItIsAppliedAndASecondCameraFollowsBySound)
{
    writeSimulatedTrial(scratch.path(), {.rateHz = 100, .withVideo = false});
    open({scratch / "simulated.csv", film("a.mp4", -7.3), film("side.mp4", 11.1)});
    EXPECT_TRUE(lane("sound 1")->isVisible() && !lane("sound 2")->isVisible());
    click(view(2));
    press("Ctrl+Shift+S");
    EXPECT_TRUE(lane("sound 1")->isVisible() && lane("sound 2")->isVisible());
    choose(child("syncAgainst"), "To camera 1");
    click(child("findSync"));
    settle();
    click(child("applySync"));
    EXPECT_NEAR(video(1).clock.offsetS, 18.4, 0.01);

    click(view(1));
    press("Ctrl+Shift+A");
    settle();
    EXPECT_THAT(textOf("syncHint"), AllOf(HasSubstr("Proposed: a start at -7."), HasSubstr("confidence")));
    EXPECT_EQ(video(0).clock, ClockMap());
    click(child("applySync"));
    EXPECT_NEAR(video(0).clock.offsetS, -7.3, 0.02);
    EXPECT_NEAR(video(1).clock.offsetS, 11.1, 0.02);
    press("Ctrl+Z");
    EXPECT_NEAR(video(1).clock.offsetS, 18.4, 0.01);
}

TEST_F(Syncing, AnUnrelatedPairIsDeclinedWithTheReason)
{
    open({scratch.write("walk.csv", smallCsv(2000)), sample("v1/walk.mp4")});
    press("Ctrl+Shift+A");
    settle();
    EXPECT_THAT(textOf("syncHint"), HasSubstr("No sync is proposed. The video has no sound."));
    EXPECT_FALSE(child("applySync")->isVisible());
}

TEST_F(Syncing, SoundFollowsThePlayheadAndPlayingGoesOnWithNoDevice)
{
    /// Takes a piece whenever the playhead has moved, and notes its loudness by the playhead's time.
    struct Listener : ui::SoundOutput {
        Listener(ui::Player& playing, std::map<double, int>& noted) : player(playing), peaks(noted) {}
        double queuedS() const override { return 0; }
        std::size_t room() const override { return peaks.contains(player.timeS()) ? 0 : 320; }
        void write(std::span<const std::int16_t> samples) override
        {
            peaks[player.timeS()] = std::ranges::max(samples);
        }
        ui::Player& player;
        std::map<double, int>& peaks;
    };
    ASSERT_EQ(run({"ffmpeg", "-v", "error", "-f", "lavfi", "-i", "color=s=64x36:r=25:d=30", "-f", "lavfi", "-i",
                   "aevalsrc='0.5*sin(2*PI*500*t)*gte(t,15)':s=16000:d=30", scratch / "tone.mp4"})
                  .exitCode,
              0);
    open({scratch / "tone.mp4"});
    press("Ctrl+Shift+S");
    fillIn(child("videoOffset"), "100");
    ui::Player& player = session().player;
    std::map<double, int> peaks;
    session().speaker.setOutputOpener([&] { return std::make_unique<Listener>(player, peaks); });
    const auto playFrom = [&](double timeS, const std::function<bool()>& until) {
        peaks.clear();
        click(lane("sound 1"), at(lane("sound 1"), timeS));
        press("Space");
        waitFor(until);
        press("Space");
    };
    playFrom(114.5, [&] { return peaks.size() > 3 && std::next(peaks.rbegin())->first > 115.3; });
    for (const auto& [timeS, peak] : peaks) {
        EXPECT_TRUE(timeS > 114.85 || peak < 500) << timeS;
    }
    EXPECT_GT(peaks.rbegin()->second, 10'000);

    const QImage waveform = lane("sound 1")->grab().toImage();
    const auto colourAt = [&](double timeS) { return waveform.pixel(at(lane("sound 1"), timeS).x(), 6); };
    EXPECT_EQ(colourAt(105), colourAt(110));
    EXPECT_NE(colourAt(110), colourAt(120));

    press("Ctrl+M");
    playFrom(120, [&] { return player.timeS() > 120.2; });
    EXPECT_THAT(peaks, IsEmpty());
    press("Ctrl+M");
    session().speaker.setOutputOpener([] { return nullptr; });
    playFrom(120, [&] { return session().speaker.lacksDevice() && player.timeS() > 120.2; });
}

TEST_F(Syncing, ThePictureIsTurnedAndFlippedAsItIsSeenAndStaysSo)
{
    REQUIRE_SHARED();
    open({scratch.write("walk.csv", smallCsv()), clip("mjpeg_30.avi")});
    press("Right", 11);
    press("Ctrl+]");
    settle();
    EXPECT_EQ(indexIn(pictureIn(1).transformed(QTransform().rotate(-90))), 11);
    trigger("flip");
    restart();
    open({scratch / "walk.csv"});
    press("Right", 11);
    settle();
    EXPECT_EQ(indexIn(pictureIn(1).mirrored(true, false).transformed(QTransform().rotate(-90))), 11);
    trigger("flip");
    press("Ctrl+[");
    EXPECT_EQ(indexIn(pictureIn(1)), 11);
    press("Ctrl+Z");
    EXPECT_EQ(video(0).turn, (PictureTurn{1, false}));
}

TEST_F(Syncing, ACameraIsRemovedOnlyIfNoMarkWasMadeOnIt)
{
    REQUIRE_SHARED();
    open({scratch.write("walk.csv", smallCsv()), clip("mjpeg_30.avi"), clip("camcorder_25.mts")});
    click(view(2));
    press("F");
    press("Right", 5);
    press("F");
    EXPECT_EQ(marks().at(0).time, (Interval{0, 0.2}));
    trigger("removeCamera");
    EXPECT_THAT(notice(), HasSubstr("Camera 2 cannot be removed"));
    click(view(1));
    trigger("removeCamera");
    settle();
    EXPECT_EQ(indexIn(pictureIn(1)), 5);
    press("Ctrl+Z");
    settle();
    EXPECT_EQ(indexIn(pictureIn(1)), 6);
}

TEST_F(Syncing, MovedAndChangedSourcesAreNoticedAndRelinkedWithTheirSyncAndMarks)
{
    const Scratch elsewhere;
    open({scratch.write("walk.csv", smallCsv()), scratch.copy(sample("v1/walk.mp4"))});
    press("Ctrl+Shift+S");
    fillIn(child("videoOffset"), "0.5");
    press("F");
    press("Right", 2);
    press("F");
    const Interval marked = marks().at(0).time;
    fs::create_directory(scratch / "films");
    fs::rename(scratch / "walk.mp4", scratch / "films/front.mp4");
    waitFor([&] { return notice().starts_with("walk.mp4 has been moved or changed"); });

    restart();
    scratch.write("walk.csv", smallCsv(400));
    open({scratch / "walk.fogscope"});
    const auto statesIn = [](QDialog& dialog) {
        auto* list = dialog.findChild<QTreeWidget*>();
        return (list->topLevelItem(0)->text(1) + ", " + list->topLevelItem(1)->text(1)).toStdString();
    };
    onNextDialog([&](QDialog& dialog) {
        settle();
        EXPECT_EQ(statesIn(dialog), "Changed, Linked");
        click(child("useChanged", &dialog));
        settle();
        EXPECT_EQ(statesIn(dialog), "Linked, Linked");
        EXPECT_THAT(textOf("relinkOutcome"), HasSubstr("not the file that was synced and marked"));
        press("Esc");
    });
    click(child("remedy"));
    EXPECT_EQ(notice(), "");

    restart();
    fs::rename(scratch / "walk.csv", elsewhere / "signals.csv");
    open({scratch / "walk.fogscope"});
    onNextDialog([&](QDialog& dialog) {
        settle();
        EXPECT_EQ(statesIn(dialog), "Missing, Linked");
        chooseFileNext(elsewhere / "signals.csv");
        click(child("locate", &dialog));
        settle();
        EXPECT_EQ(textOf("relinkOutcome").find("not the file"), std::string::npos);
        dialog.reject();
    });
    trigger("sources");
    EXPECT_EQ(session().document.streams().at(0).size(), 400);
    EXPECT_EQ(video(0).path, scratch / "films/front.mp4");
    EXPECT_EQ(marks().at(0).time, marked);
}

} // namespace
} // namespace fogscope::test
