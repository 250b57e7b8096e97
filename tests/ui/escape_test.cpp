#include "core/base/files.h"
#include "core/methods/escape/method.h"
#include "tests/ui/driver.h"
#include "ui/escape/chain_drawing.h"
#include "ui/explore/explore_page.h"

#include "ui/escape/escape_focus.h"
#include <QTest>
#include <QtWidgets>

namespace fogscope::test {
namespace {

class EscapeExplorer : public WindowTest {
protected:
    void openStepping()
    {
        open({scratch.copy(shared("data/stepping/sip_stim075.csv"))});
        press("Ctrl+2");
        showTab("Escape");
        settle();
    }

    const EscapeTransition& found() const { return session().features.get<ui::EscapeFocus>().escape()->transition; }
    std::string caption(const QString& page) const
    {
        return child<QLabel>("caption", child(page))->text().toStdString();
    }
};

TEST_F(EscapeExplorer, ARealFreezeIsExploredByMouse)
{
    REQUIRE_SHARED();
    openStepping();
    QWidget* page = child("escape");
    EXPECT_THAT(caption("escape"), HasSubstr("Stable."));
    EXPECT_NEAR(found().escapeS, 13.87, 0.1);

    auto* plane = child<ui::Plot>("plot", page);
    const std::size_t sample = found().points.size() / 2;
    const QPointF point = ui::inPlane(found().points[sample]);
    click(plane, plane->pointAt(point.x(), point.y()));
    // Other strides pass through the same place, at the same phase.
    const auto shown =
        indicesIn(found().samples.of(session().features.get<ui::EscapeFocus>().embedding()->stream.timeS),
                  {session().player.timeS() - 0.005, 1e9})
            .begin;
    ASSERT_LT(shown, found().points.size());
    EXPECT_LT(QLineF(ui::inPlane(found().points[shown]), point).length(), 0.05);

    const Interval automatic = found().interval;
    ui::Lane* interval = lane("interval");
    drag(interval, at(interval, automatic.endS), at(interval, 11));
    settle();
    EXPECT_NEAR(found().interval.endS, 11, 0.1);
    EXPECT_THAT(caption("escape"), Not(HasSubstr("Stable.")));
    click(child("automatic", page));
    settle();
    EXPECT_EQ(found().interval, automatic);

    auto* second = child<ui::Plot>("secondPlot", page);
    std::set<QByteArray> pictures;
    for (const char* view : {"amplitude by phase", "signal by phase", "power spectrum", "delay embedding",
                             "false neighbours", "ψₘᵢₙ by box size", "surrogate time series", "the sweep"}) {
        choose(child("view", page), view);
        settle();
        const QImage picture = second->grab().toImage();
        pictures.emplace(reinterpret_cast<const char*>(picture.constBits()), picture.sizeInBytes());
    }
    EXPECT_THAT(pictures, SizeIs(8));
    const QImage plain = plane->grab().toImage();
    fillIn(child("surrogates", page), "3");
    settle();
    EXPECT_NE(plane->grab().toImage(), plain);

    QMenu* menu = child<QPushButton>("save", page)->menu();
    chooseFileNext(scratch / "plane.svg");
    menu->popup({});
    click(menu, menu->actionGeometry(menu->actions().at(0)).center());
    EXPECT_THAT(readBytes(scratch / "plane.svg"), HasSubstr("<polyline"));

    auto* freezes = child<QComboBox>("freeze", page);
    choose(freezes, freezes->itemText(1));
    settle();
    EXPECT_GT(found().interval.endS, automatic.endS + 5);
    EXPECT_THAT(caption("escape"), Not(HasSubstr("Stable.")));
}

TEST_F(EscapeExplorer, TheClassesAreALaneWhoseIntervalCanBeDraggedAndTheFreezesArePooled)
{
    REQUIRE_SHARED();
    openStepping();
    showTab("Escape phases");
    settle();
    EXPECT_THAT(caption("phases"), HasSubstr("takes at least three"));
    press("Ctrl+1");
    showTab("Overlays");
    auto* on = child("on", child("overlay escape"));
    static_cast<QScrollArea*>(child<QTabWidget>("sidePanel")->currentWidget())->ensureWidgetVisible(on);
    click(on);
    settle();
    QTest::qWait(60);
    ui::Lane* classes = lane("Escape classes");
    const double startS = found().interval.startS + 2;
    drag(classes, at(classes, found().interval.startS), at(classes, startS));
    settle();
    EXPECT_NEAR(found().interval.startS, startS, 0.1);
    EXPECT_NEAR(columnOf(*session().overlays.at("escape").result, "escapes", "start_s").at(0), startS, 0.1);
}

} // namespace
} // namespace fogscope::test
