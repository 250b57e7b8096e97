#include "core/dsp/band_power.h"
#include "core/dsp/extremes.h"
#include "core/dsp/random.h"
#include "core/dsp/series.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

TEST(SlepianTapers, MatchSciPy)
{
    for (const auto& [size, bandwidth, count] :
         {std::tuple{321, 2.5, 4}, {64, 0.5, 8}, {5001, 10.0, 8}, {40, 10.0, 16}}) {
        const Json expected = runPython(
            fmt::format("from scipy.signal import windows; print(json.dumps(windows.dpss({}, {}, {}).tolist()))", size,
                        bandwidth, count));
        const std::vector<Taper> tapers = slepianTapers(size, bandwidth, count);
        for (int k = 0; k < count; ++k) {
            const Taper theirs = expected[k];
            EXPECT_NEAR(std::abs(std::inner_product(theirs.begin(), theirs.end(), tapers[k].begin(), 0.0)), 1, 1e-10);
        }
    }
}

TEST(BandPower, ASineHasHalfItsSquaredAmplitudeInItsOwnBand)
{
    const BandPower power({slepianTapers(501, 2.5, 3), 4096, 100}, {{0.5, 3}, {3, 8}});
    const auto powers = power.of(sine(2000, 100, 5.3, 4), 100, 15);
    EXPECT_THAT(powers[1], Each(DoubleNear(8, 0.05)));
    EXPECT_THAT(powers[0], Each(DoubleNear(0, 0.01)));
}

TEST(ExtremesIndex, AgreesWithAScanOfAnyRange)
{
    std::vector<double> values = whiteNoise(5000, 1);
    std::fill_n(values.begin() + 1000, 300, missing);
    const ExtremesIndex index(values);
    Random random(2);
    for (int i = 0; i < 500; ++i) {
        const std::size_t begin = random.index(values.size());
        const IndexRange range{begin, begin + random.index(values.size() - begin + 1)};
        const std::vector<double> known = present(range.of(values));
        const Extremes found = index.of(range.begin, range.end);
        ASSERT_EQ(found.empty(), known.empty());
        if (!known.empty()) {
            EXPECT_EQ(std::pair(found.low, found.high), std::pair(std::ranges::min(known), std::ranges::max(known)));
        }
    }
}

TEST(Series, TheMovingAveragePassesOverMissingValues)
{
    EXPECT_THAT(movingAverage(std::vector{1.0, 3.0, missing, 7.0, 9.0, 2.0}, 3),
                ElementsAre(2, 2, testing::IsNan(), 8, 6, 5.5));
    EXPECT_EQ(quantile(std::vector{4.0, missing, 1.0, 2.0, 3.0}, 0.25), 1.75);
}

} // namespace
} // namespace fogscope::test
