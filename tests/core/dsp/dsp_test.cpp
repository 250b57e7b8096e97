#include "core/dsp/band_power.h"
#include "core/dsp/extremes.h"
#include "core/dsp/random.h"
#include "core/dsp/series.h"
#include "core/dsp/wavelet_bank.h"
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

TEST(WaveletBank, GivesWhatOneLongTransformGivesForBandsOfAnyWidth)
{
    constexpr std::ptrdiff_t size = 8192;
    const std::array signals{whiteNoise(size, 1), whiteNoise(size - 100, 2)};
    const std::vector<BandFilter> filters{
        {3, {1}}, {-40, whiteNoise(100, 3)}, {-30, whiteNoise(128, 4)}, {-4095, whiteNoise(8191, 5)}};
    const WaveletBank bank(size, filters);
    std::vector<double> expected(size);
    const auto check = [&](std::size_t number, const WaveletBank::Product& found) {
        std::vector<double> product(size, 1);
        for (const std::vector<double>& signal : signals) {
            Fft fft(size);
            fft.load(signal, 0.5);
            fft.forward();
            for (std::ptrdiff_t bin = -size / 2; bin < size / 2; ++bin) {
                const auto at = std::size_t(bin - filters[number].firstBin);
                fft.buffer()[(bin + size) % size] *= at < filters[number].gains.size() ? filters[number].gains[at] : 0;
            }
            fft.inverse();
            for (std::size_t i = 0; i < size; ++i)
                product[i] *= std::abs(fft.buffer()[i]);
        }
        for (std::size_t i = 0; i < size; ++i) {
            ASSERT_NEAR(found.at(i), product[i], 1e-9 * product[i]) << number;
            expected[i] += product[i];
        }
    };
    const auto total = bank.crossPower(bank.spectrumOf(signals[0], 0.5), bank.spectrumOf(signals[1], 0.5), check);
    EXPECT_THAT(total, Pointwise(DoubleNear(1e-9 * expected[0]), expected));
}

} // namespace
} // namespace fogscope::test
