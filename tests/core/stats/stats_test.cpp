#include "core/dsp/filter.h"
#include "core/stats/classification.h"
#include "core/stats/tests.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

TEST(Statistics, AgreeWithSciPyAtEverySizeWithAndWithoutTies)
{
    const Json cases = runPython(R"(
import warnings; warnings.simplefilter('ignore')
from scipy import stats
rng, cases = np.random.default_rng(1), []
for n in (3, 4, 5, 6, 8, 11, 12, 30, 50, 51, 300):
    for tied in (False, True):
        x, y, other = rng.normal(0.4, 1, n), rng.exponential(1, n), rng.normal(0, 1, n + 3)
        x, y, other = [np.round(2 * v) + 0.25 * (np.arange(len(v)) % 2) for v in (x, y, other)] if tied else (x, y, other)
        exact = n <= 50 and len(set(abs(x))) == n and x.all()
        tests = stats.shapiro(y), stats.wilcoxon(x, method='exact' if exact else 'approx'), stats.mannwhitneyu(x, other), stats.spearmanr(x, y)
        cases.append(dict(x=x.tolist(), y=y.tolist(), other=other.tolist(), tests=[[float(t[0]), float(t[1])] for t in tests],
                          z=float(stats.wilcoxon(x, method='approx').zstatistic)))
print(json.dumps(cases)))");
    for (const Json& each : cases) {
        const std::vector<double> x = each["x"];
        const std::vector<double> y = each["y"];
        const std::array ours{shapiroWilk(y), wilcoxon(x), mannWhitney(x, each["other"].get<std::vector<double>>()),
                              spearman(x, y)};
        for (std::size_t t = 0; t < ours.size(); ++t) {
            // SciPy's Shapiro–Wilk works in single precision.
            const double tolerance = t == 0 ? 2e-4 : 1e-7;
            EXPECT_NEAR(ours[t].statistic, each["tests"][t][0], tolerance) << "test " << t << ", n = " << x.size();
            EXPECT_NEAR(ours[t].p, each["tests"][t][1], tolerance) << "test " << t << ", n = " << x.size();
        }
        EXPECT_NEAR(std::abs(ours[1].effectSize) * std::sqrt(ours[1].n), -each["z"].get<double>(), 1e-9);
    }
}

TEST(Statistics, TooFewValuesGiveNoNumber)
{
    EXPECT_TRUE(std::isnan(shapiroWilk(std::vector{1.0, 2.0, missing}).p));
    EXPECT_TRUE(std::isnan(wilcoxon(std::vector{0.0}).p));
    EXPECT_TRUE(std::isnan(mannWhitney(std::vector{1.0}, {}).p));
    EXPECT_TRUE(std::isnan(spearman(std::vector{1.0, 1.0, 1.0}, std::vector{1.0, 2.0, 3.0}).p));
    EXPECT_TRUE(std::isnan(Confusion().sensitivity().value));
}

TEST(Confusion, GivesTheFiguresOfKrasovskyAndOthers)
{
    const Confusion table{50, 38, 1, 28};
    const auto percent = [](Estimate e) { return std::vector{100 * e.value, 100 * e.low, 100 * e.high}; };
    EXPECT_THAT(percent(table.sensitivity()), Pointwise(DoubleNear(0.005), {98.04, 89.55, 99.95}));
    EXPECT_THAT(percent(table.specificity()), Pointwise(DoubleNear(0.005), {42.42, 30.34, 55.21}));
    EXPECT_NEAR(100 * table.balancedAccuracy().value, 70.23, 0.005);
    EXPECT_DOUBLE_EQ(areaUnderCurve(std::vector{2.0, 3.0}, std::vector{1.0, 2.0, missing}), 3.5 / 4);
}

TEST(LowPass, MatchesSciPysFiltfilt)
{
    const Json expected =
        runPython("from scipy import signal; x = np.random.default_rng(1).normal(size=200).cumsum()\n"
                  "print(json.dumps([x.tolist(), signal.filtfilt(*signal.butter(2, 5, fs=128), x).tolist()]))");
    EXPECT_THAT(lowPass(expected[0].get<std::vector<double>>(), 5, 128),
                Pointwise(DoubleNear(1e-9), expected[1].get<std::vector<double>>()));
}

} // namespace
} // namespace fogscope::test
