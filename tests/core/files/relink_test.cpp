#include "core/store/relink.h"
#include "core/store/trial_store.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

TEST(Relink, AMovedSourceIsFoundByItsContentsAndNotByItsName)
{
    const Scratch scratch;
    const Trial trial = openTrial(catalog().readers, {scratch.write("walk.csv", smallCsv())}).trial;
    fs::create_directories(scratch / "visit/raw");
    fs::rename(scratch / "walk.csv", scratch / "visit/raw/Renamed.CSV");
    scratch.write("visit/walk.csv", smallCsv(301));
    EXPECT_EQ(findMovedSource(trial.recordings[0], {scratch / "absent", scratch.path()}),
              scratch / "visit/raw/Renamed.CSV");
    fs::remove(scratch / "visit/raw/Renamed.CSV");
    EXPECT_FALSE(findMovedSource(trial.recordings[0], {scratch.path()}));
}

TEST(Relink, AChangedSourceIsNoticedUntilItIsAccepted)
{
    const Scratch scratch;
    const fs::path folder = scratch / "walk.fogscope";
    saveTrial(openTrial(catalog().readers, {scratch.write("walk.csv", smallCsv())}).trial, folder);
    scratch.write("walk.csv", smallCsv(400));
    saveTrial(openStoredTrial(catalog().readers, folder).trial, folder);
    OpenedTrial opened = openStoredTrial(catalog().readers, folder);
    EXPECT_THAT(opened.warnings, Contains(HasSubstr("walk.csv has changed")));

    std::vector<std::string> warnings;
    EXPECT_THAT(
        errorOf([&] { relinkSource(catalog().readers, opened.trial, "recording1", scratch / "no.csv", warnings); }),
        HasSubstr("no.csv"));
    EXPECT_TRUE(opened.trial.recordings[0].hasChanged());
    relinkSource(catalog().readers, opened.trial, "recording1", scratch / "walk.csv", warnings);
    EXPECT_THAT(warnings, Contains(HasSubstr("not the file that was synced and marked")));
    saveTrial(opened.trial, folder);
    EXPECT_THAT(openStoredTrial(catalog().readers, folder).warnings, Not(Contains(HasSubstr("has changed"))));
}

TEST(StoredFormats, Version2OfATrialOpensWhole)
{
    const OpenedTrial opened = openTrial(catalog().readers, {sample("v2/walk.fogscope")});
    EXPECT_THAT(opened.warnings, IsEmpty());
    const VideoSource& second = opened.trial.videos.at(1);
    EXPECT_EQ(second.clock, (ClockMap{0.5, 1.0001}));
    EXPECT_EQ(second.turn, (PictureTurn{3, true}));
    EXPECT_EQ(second.follows, "video1");
}

} // namespace
} // namespace fogscope::test
