#include "core/dsp/random.h"
#include "core/model/time_grid.h"
#include "tests/support/support.h"

#include <rapidcheck.h>

namespace fogscope::test {
namespace {

Intervals fromPairs(const std::vector<std::pair<std::uint8_t, std::uint8_t>>& pairs)
{
    Intervals intervals;
    for (const auto& [start, length] : pairs)
        intervals.push_back({double(start), double(start + length % 20)});
    return intervals;
}

TEST(Intervals, SetOperationsAgreeWithCountingWholeSeconds)
{
    using Pairs = std::vector<std::pair<std::uint8_t, std::uint8_t>>;
    EXPECT_TRUE(rc::check([](const Pairs& first, const Pairs& second) {
        const Intervals a = fromPairs(first);
        const Intervals b = fromPairs(second);
        const auto covers = [](const Intervals& set, double t) {
            return std::ranges::any_of(set, [t](const Interval& i) { return i.startS <= t && t < i.endS; });
        };
        double inA = 0;
        double inBoth = 0;
        for (int t = 0; t < 300; ++t) {
            inA += covers(a, t + 0.5);
            inBoth += covers(a, t + 0.5) && covers(b, t + 0.5);
        }
        return coveredS(a) == inA && coveredS(intersected(a, b)) == inBoth &&
               coveredS(subtracted(a, b)) == inA - inBoth;
    }));
}

TEST(FreezeSummary, CountsOnlyTheTimeInsideTasks)
{
    const std::vector<Event> events{
        {{10, 30}, "task"}, {{0, 5}, "FOG"}, {{8, 12}, "FOG"}, {{20, 23}, "FOG"}, {{15, 18}, "VOL"}};
    const FreezeSummary summary = summarizeFreezes(events, {0, 100});
    EXPECT_EQ(summary.freezes, 2);
    EXPECT_DOUBLE_EQ(summary.percentFrozen(), 25);
}

TEST(FreezeSummary, OverlappingMarksAreOneFreezeAndMeetingOnesTwo)
{
    EXPECT_EQ(summarizeFreezes({{{1, 3}, "FOG"}, {{2, 4}, "FOG"}}, {0, 10}).freezes, 1);
    EXPECT_EQ(summarizeFreezes({{{1, 3}, "FOG"}, {{3, 4}, "FOG"}}, {0, 10}).freezes, 2);
    EXPECT_DOUBLE_EQ(summarizeFreezes({{{1, 3}, "FOG"}, {{2, 4}, "FOG"}}, {0, 10}).percentFrozen(), 30);
}

std::vector<double> roundedClock(double rateHz, double resolutionS, int size = 3000)
{
    std::vector<double> timeS(size);
    for (int i = 0; i < size; ++i)
        timeS[i] = std::round((17 + i / rateHz) / resolutionS) * resolutionS;
    return timeS;
}

TEST(FittedStream, RoundedTimestampsGiveTheTrueRateAndNoGaps)
{
    for (const auto& [rateHz, resolutionS] :
         {std::pair{64.0, 1e-3}, {128, 1e-2}, {75, 1e-2}, {204.8, 1e-6}, {1000, 1e-3}}) {
        const Stream stream = fittedStream("s", roundedClock(rateHz, resolutionS), 1);
        EXPECT_EQ(stream.rateHz, rateHz);
        EXPECT_THAT(stream.stretches, SizeIs(1)) << rateHz;
        EXPECT_NEAR(stream.timeS[1001], 1001 / rateHz, 1e-9);
    }
}

TEST(FittedStream, AGapStaysAGapAndDoesNotBendTheRate)
{
    std::vector<double> timeS = roundedClock(100, 1e-2);
    timeS.erase(timeS.begin() + 2000);
    timeS.erase(timeS.begin() + 500, timeS.begin() + 900);
    const Stream stream = fittedStream("s", timeS, 1);
    EXPECT_EQ(stream.rateHz, 100);
    EXPECT_THAT(stream.stretches, ElementsAre(IndexRange{0, 500}, IndexRange{500, 1600}, IndexRange{1600, 2599}));
    EXPECT_NEAR(stream.timeS[500], 9, 1e-9);
    EXPECT_THAT(flaggedIntervals(stream, std::vector(stream.size(), true)), SizeIs(3));
}

TEST(FittedStream, JitterIsKeptAndIsNotAGap)
{
    Random random(3);
    std::vector<double> timeS = roundedClock(50, 1e-9);
    for (double& t : timeS)
        t += random.uniform(-0.006, 0.006);
    const Stream stream = fittedStream("s", timeS, 1);
    EXPECT_NEAR(stream.rateHz, 50, 0.01);
    EXPECT_THAT(stream.stretches, SizeIs(1));
    EXPECT_DOUBLE_EQ(stream.timeS[77], timeS[77] - timeS[0]);
}

Trial trialWithVideo()
{
    Stream stream = regularStream("s", 1000, 100);
    stream.channels.push_back({"a", "g", {}, std::vector<double>(1000)});
    Trial trial = trialOf(stream, {{{4, 5}, "FOG"}});
    trial.videos.push_back({{.id = "video1", .clock = {2}}, {std::vector{0.0, 0.04, 0.08, 0.2}, 0.24}});
    trial.annotationSets.push_back({"A", {{.time = {0.04, 0.2}, .label = "VOL", .id = 1, .clock = "video1"}}});
    return trial;
}

TEST(Trial, SyncMovesMarksMadeOnVideoAndLeavesImportedOnes)
{
    Trial trial = trialWithVideo();
    trial.videos[0].clock.offsetS = 3;
    const auto sets = placedAnnotations(trial);
    EXPECT_EQ(sets[0].events[0].time, (Interval{3.04, 3.2}));
    EXPECT_EQ(sets[1].events[0].time, (Interval{4, 5}));
}

TEST(Trial, ACorrectedRateMovesTheSamplesAndTheirLabels)
{
    Trial trial = trialWithVideo();
    trial.recordings[0].clock.rate = 2;
    EXPECT_EQ(placedStreams(trial)[0].rateHz, 50);
    EXPECT_EQ(placedStreams(trial)[0].timeS[100], 2);
    EXPECT_EQ(placedAnnotations(trial)[1].events[0].time, (Interval{8, 10}));
}

TEST(TimeGrid, StepsByFramesInTheVideoAndBySamplesOutside)
{
    const Trial trial = trialWithVideo();
    const TimeGrid grid(trial, placedStreams(trial));
    EXPECT_DOUBLE_EQ(grid.step(1.5, 1), 1.51);
    EXPECT_DOUBLE_EQ(grid.step(2.08, 1), 2.2);
    EXPECT_DOUBLE_EQ(grid.floor(2.19), 2.08);
    EXPECT_DOUBLE_EQ(grid.nearest(2.19), 2.2);
    EXPECT_DOUBLE_EQ(grid.step(0, -5), 0);
    EXPECT_DOUBLE_EQ(grid.step(9.99, 5), 10);
}

} // namespace
} // namespace fogscope::test
