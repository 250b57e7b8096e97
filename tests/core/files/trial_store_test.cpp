#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/store/annotation_json.h"
#include "core/store/settings_file.h"
#include "core/store/trial_keeper.h"
#include "core/store/trial_store.h"
#include "tests/support/support.h"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

namespace fogscope::test {
namespace {

/// A window's worth of state, without the window.
struct Rating {
    explicit Rating(const fs::path& path) : opened(openTrial(catalog().readers, {path})), keeper(opened) {}

    void mark(const std::string& rater, const std::string& note = {})
    {
        auto& sets = opened.trial.annotationSets;
        auto set = std::ranges::find(sets, rater, &AnnotationSet::rater);
        set = set != sets.end() ? set : sets.insert(set, {.rater = rater});
        const auto id = std::ssize(set->events) + 1;
        set->events.push_back(
            {{0.1 * double(id), 1 / 3.0 + double(id)}, "FOG", {{"type", "trembling"}}, note, id, "recording1"});
        keeper.noteMarksChanged(rater);
        keeper.save(opened.trial);
    }

    OpenedTrial opened;
    TrialKeeper keeper;
};

TEST(TrialStore, ATrialComesBackWholeAfterItsFolderIsMoved)
{
    const Scratch scratch;
    Rating rating(scratch.write("visit/walk.csv", smallCsv()));
    rating.opened.trial.recordings[0].corrections["shank_l_acc_x"] = {
        "mg", {Site::Foot, Side::Right, Quantity::Acceleration}};
    rating.mark("../Ø/\"B\"", "two\nlines, <b>é</b>");
    fs::rename(scratch / "visit", scratch / "moved");

    EXPECT_EQ(findTrialFolder(scratch / "moved/walk.csv"), scratch / "moved/walk.fogscope");
    const OpenedTrial again = openTrial(catalog().readers, {scratch / "moved/walk.fogscope"});
    EXPECT_THAT(again.warnings, IsEmpty());
    EXPECT_EQ(again.trial.annotationSets, rating.opened.trial.annotationSets);
    EXPECT_EQ(placedStreams(again.trial)[0].channels[0].unit, "mg");
    EXPECT_EQ(readBytes(scratch / "moved/walk.csv"), smallCsv());
}

TEST(TrialStore, AChangedOrMissingSourceGivesAWarningAndKeepsTheMarks)
{
    const Scratch scratch;
    Rating(scratch.write("walk.csv", smallCsv())).mark("A");
    scratch.write("walk.csv", smallCsv(400));
    EXPECT_THAT(Rating(scratch / "walk.fogscope").opened.warnings, ElementsAre(HasSubstr("walk.csv has changed")));
    fs::remove(scratch / "walk.csv");
    const OpenedTrial opened = Rating(scratch / "walk.fogscope").opened;
    EXPECT_THAT(opened.warnings, ElementsAre(HasSubstr("walk.csv cannot be opened")));
    EXPECT_THAT(opened.trial.annotationSets.at(0).events, SizeIs(1));
}

TEST(TrialStore, ANewerOrDamagedFileIsRefusedByName)
{
    const Scratch scratch;
    Rating(scratch.write("walk.csv", smallCsv())).mark("A");
    scratch.write("walk.fogscope/raters/b.json", R"({"format": "fogscope-annotations", "format_version": 9})");
    EXPECT_THAT(errorOf([&] { Rating(scratch / "walk.fogscope"); }), HasSubstr("raters/b.json has format version 9"));
    scratch.write("walk.fogscope/trial.json", "{\"format\": ");
    fs::remove_all(scratch / "walk.fogscope/.spare");
    EXPECT_THAT(errorOf([&] { Rating(scratch / "walk.fogscope"); }), HasSubstr("walk.fogscope/trial.json is damaged"));
    EXPECT_EQ(findTrialFolder(scratch / "walk.csv"), scratch / "walk.fogscope");
}

TEST(TrialKeeper, TwoRatersWhoStartAtOnceShareOneFolder)
{
    const Scratch scratch;
    Rating first(scratch.write("walk.csv", smallCsv()));
    Rating second(scratch / "walk.csv");
    first.mark("A");
    second.mark("a");
    first.mark("A");
    EXPECT_THAT(scratch.names(), ElementsAre("walk.csv", "walk.fogscope"));
    std::map<std::string, std::size_t> counts;
    const Rating both(scratch / "walk.fogscope");
    for (const AnnotationSet& set : both.opened.trial.annotationSets)
        counts[set.rater] = set.events.size();
    EXPECT_THAT(counts, ElementsAre(testing::Pair("A", 2), testing::Pair("a", 1)));
}

TEST(TrialKeeper, OneRaterInTwoWindowsOverwritesNothing)
{
    const Scratch scratch;
    Rating first(scratch.write("walk.csv", smallCsv()));
    Rating second(scratch / "walk.csv");
    first.mark("A", "first");
    EXPECT_THAT(errorOf([&] { second.mark("A", "second"); }), HasSubstr("changed in another window"));
    EXPECT_TRUE(second.keeper.hasUnsavedEdits());
    EXPECT_EQ(Rating(scratch / "walk.fogscope").opened.trial.annotationSets.at(0).events.at(0).note, "first");
}

TEST(TrialKeeper, AnotherRatersSyncIsNotOverwrittenAndTheMarksAreStillSaved)
{
    const Scratch scratch;
    Rating(scratch.write("walk.csv", smallCsv())).mark("A");
    Rating first(scratch / "walk.fogscope");
    Rating second(scratch / "walk.fogscope");
    for (Rating* rating : {&first, &second}) {
        rating->opened.trial.recordings[0].clock.offsetS = rating == &first ? 5 : 9;
        rating->keeper.noteSourcesChanged();
    }
    first.mark("A");
    EXPECT_THAT(errorOf([&] { second.mark("B"); }), HasSubstr("sync or channels have been changed in another window"));
    const Trial stored = Rating(scratch / "walk.fogscope").opened.trial;
    EXPECT_EQ(stored.recordings[0].clock.offsetS, 5);
    EXPECT_THAT(stored.annotationSets, SizeIs(2));
}

TEST(TrialKeeper, KillingTheProcessLosesNoFinishedEdit)
{
    Random random(7);
    int finishedInAll = 0;
    for (int round = 0; round < 120; ++round) {
        const Scratch scratch;
        Rating rating(scratch.write("walk.csv", smallCsv(20)));
        std::array<int, 2> pipeEnds{};
        ASSERT_EQ(::pipe(pipeEnds.data()), 0);
        const pid_t child = ::fork();
        while (child == 0) {
            rating.opened.trial.recordings[0].clock.offsetS += 1;
            rating.keeper.noteSourcesChanged();
            rating.mark("A", std::string(5000, 'x'));
            if (::write(pipeEnds[1], "+", 1) != 1)
                ::_exit(1);
        }
        ::close(pipeEnds[1]);
        // Two rounds in three wait for an edit first, so that a slow disk does not leave only the first save tested.
        char byte = 0;
        int finished = round % 3 == 0 ? 0 : int(::read(pipeEnds[0], &byte, 1));
        ::usleep(useconds_t(std::pow(10, random.uniform(2, 4.5))));
        ::kill(child, SIGKILL);
        ::waitpid(child, nullptr, 0);
        while (::read(pipeEnds[0], &byte, 1) == 1)
            ++finished;
        ::close(pipeEnds[0]);

        finishedInAll += finished;
        if (!fs::exists(scratch / "walk.fogscope")) {
            EXPECT_EQ(finished, 0);
            continue;
        }
        Rating after(scratch / "walk.fogscope");
        EXPECT_THAT(std::ssize(allEvents(after.opened.trial.annotationSets)), testing::AnyOf(finished, finished + 1));
        EXPECT_GE(after.opened.trial.recordings[0].clock.offsetS, finished);
        EXPECT_NO_THROW(after.mark("A"));
    }
    EXPECT_GE(finishedInAll, 80);
}

TEST(StoredFormats, Version1OfATrialOpensWhole)
{
    const OpenedTrial opened = openTrial(catalog().readers, {sample("v1/walk.fogscope")});
    EXPECT_THAT(opened.warnings, IsEmpty());
    EXPECT_EQ(opened.trial.videos.at(0).clock.offsetS, 0.25);
    EXPECT_EQ(placedStreams(opened.trial).at(0).channels.at(0).role.site, Site::Foot);
    const AnnotationSet marks = placedAnnotations(opened.trial).at(0);
    EXPECT_EQ(marks.rater, "Rater A");
    EXPECT_THAT(marks.events,
                ElementsAre(Event{{0.5, 1}, "FOG", {{"type", "akinetic"}, {"unsure", "yes"}}, "At the door", 1},
                            Event{{1.25, 1.5}, "VOL", {}, "", 2}));
    EXPECT_THAT(marks.strikeEdits, ElementsAre(StrikeEdit{Side::Left, 0.4, true}));
}

TEST(StoredFormats, Version1OfSettingsOpensWhole)
{
    const Parameters read = readSettings(sample("v1/pfog.json"), catalog().method("pfog")->info());
    EXPECT_EQ(read.number("gamma2"), 0.5);
    EXPECT_EQ(read.text("foot"), "left");
    EXPECT_THAT(errorOf([] { readSettings(sample("v1/pfog.json"), catalog().method("fi")->info()); }),
                HasSubstr("It is for the method \"pfog\""));
}

TEST(RaterFile, AnyTextAndAnyTimeComeBackExactly)
{
    Random random(1);
    const std::array<std::string, 12> bits{"a", " ", "\"", "\\", "\n",   std::string(1, '\0'),
                                           "–", "é", "{",  "[",  "\x7f", "🦶"};
    const auto anyText = [&] {
        std::string text;
        while (random.uniform(0, 1) < 0.7)
            text += bits.at(std::size_t(random.uniform(0, 12)));
        return text;
    };
    AnnotationSet set{.rater = anyText(), .finished = true};
    for (EventId id = 1; id <= 300; ++id) {
        const double startS = id % 3 == 0 ? -double(id) : random.normal() * std::pow(10, random.uniform(-9, 9));
        set.events.push_back({{startS, startS + 1}, anyText(), {{anyText(), anyText()}}, anyText(), id, anyText()});
        set.events.back().provenance = {{anyText(), anyText()}, id % 2 == 0};
        set.strikeEdits.push_back({Side::Left, startS, id % 2 == 0, anyText()});
        set.history.push_back({anyText(), anyText(), anyText()});
    }
    EXPECT_EQ(setFromJson(Json::parse(toText(set))), set);
    set.rater = "cut \xe2\x80";
    EXPECT_EQ(Json::parse(toText(set)).at("rater"), "cut \uFFFD");
}

} // namespace
} // namespace fogscope::test
