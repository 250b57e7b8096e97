#include "core/dsp/random.h"
#include "core/dsp/series.h"
#include "core/methods/analysis/score.h"
#include "core/methods/pfog/pfog.h"
#include "tests/support/support.h"

#include <Eigen/Eigenvalues>

namespace fogscope::test {
namespace {

Imu footOf(const Trial& trial, std::size_t side)
{
    return imuOf(bestMounts(imuNeed({Site::Foot}), methodInput(trial).sensors).at(side));
}

TEST(PfogDetectors, TellStillFromTremblingFromMoving)
{
    const Vector3 gravity(0, 5.88399, 7.84532);
    const std::vector<Vector3> calm(100, Vector3::Zero());
    std::vector<Vector3> still(100, gravity);
    std::vector<Vector3> trembling = still;
    std::vector<Vector3> circling = still;
    for (int i = 0; i < 100; ++i) {
        const double phase = 2 * std::numbers::pi * i / 100;
        trembling[i] += Vector3(4, 0, 0) * std::sin(phase);
        circling[i] += Vector3(12 * std::sin(phase), 10 * std::cos(phase), 0);
    }
    EXPECT_NEAR(detect(still, calm).second, 0, 1e-9);
    EXPECT_NEAR(detect(still, std::vector(100, Vector3(0.8, 0, 0))).second, 1, 1e-9);
    EXPECT_NEAR(detect(trembling, calm).first, 0, 1e-9);
    EXPECT_NEAR(detect(trembling, calm).second, 4 * 4 / 2.0, 1e-9);
    EXPECT_NEAR(detect(circling, calm).first, 10 * 10 / 2.0, 1e-9);
}

TEST(PointProcessFilter, FollowsTheSigmoidOfItsHistory)
{
    PointProcessFilter filter;
    double sum = 0;
    for (int bins = 1; bins <= 10; ++bins) {
        sum += 1 / (1 + std::exp(15 - 35 * 0.35 * 0.35 * bins * 0.9));
        EXPECT_NEAR(filter.update(2, 100, 0.9), sum / 10, 1e-6);
    }
}

TEST(Pfog, AnEventStartsAtTheMinimumBeforeTheRise)
{
    EXPECT_THAT(pfogEpisodes(std::vector{0.0, 0.0, 0.3, 0.2, 0.5, 0.8, 0.9, 0.6, 0.1}, 0.7),
                ElementsAre(IndexRange{3, 7}));
}

TEST(Pfog, StaysLowOnAHealthyWalkAndItsNavigatorMeasuresTheStrides)
{
    REQUIRE_SHARED();
    const Trial trial = sharedTrial({"mocap-walk/feet.csv"});
    EXPECT_LT(quantile(analyze(trial, "pfog").tracks[0].channels[0].values, 1), 0.1);

    auto strides = readColumns(shared("data/mocap-walk/strides.csv"));
    std::vector<double> errorsM;
    for (const std::size_t side : {0, 1}) {
        const Imu foot = footOf(trial, side);
        PfogFilter filter(foot.stream.rateHz);
        std::vector<Vector3> path;
        for (std::size_t i = 0; i < foot.stream.size(); ++i) {
            filter.push(foot.acceleration[i], foot.angularVelocity[i]);
            path.push_back(filter.navigator().position());
        }
        const auto atMidStance = [&](double strikeS) {
            return path.at(std::size_t((strikeS + 0.35) * foot.stream.rateHz));
        };
        for (std::size_t i = 0; i < strides["side"].size(); ++i) {
            if (strides["side"][i] == double(side))
                errorsM.push_back(
                    std::abs((atMidStance(strides["end_s"][i]) - atMidStance(strides["start_s"][i])).head<2>().norm() -
                             strides["length_m"][i]));
        }
    }
    RecordProperty("stride_error_m", std::to_string(mean(errorsM)));
    EXPECT_LE(mean(errorsM), 0.045);
}

TEST(Pfog, FindsSimulatedTremblingAndNotTheStopAtAnyRate)
{
    for (const auto& [seed, rateHz] : {std::pair{1, 200.0}, {2, 128.0}, {3, 1000.0}, {4, 200.0}}) {
        const Trial trial = simulatedTrial(seed, rateHz);
        Scorer scorer(catalog().method("pfog")->info());
        scorer.add(analyze(trial, "pfog"), methodInput(trial).events, trial.span());
        EXPECT_EQ(scorer.found().at("type trembling").hits, 1) << rateHz;
        EXPECT_EQ(scorer.found().at("other VOL").hits, 0);
        EXPECT_LT(scorer.falseAlarmRate(), 0.03);
    }
}

TEST(Pfog, OneSampleAtATimeGivesTheSameResult)
{
    const Trial trial = simulatedTrial(1, 128);
    const Imu foot = footOf(trial, 0);
    PfogFilter filter(128);
    std::vector<double> streamed;
    for (std::size_t i = 0; i < foot.stream.size(); ++i) {
        if (const auto bin = filter.push(foot.acceleration[i], foot.angularVelocity[i]))
            streamed.push_back(bin->pfog);
    }
    EXPECT_EQ(streamed, toVector(analyze(trial, "pfog", {"foot=left"}).tracks[0].channels[0].values));
}

TEST(Navigator, StartsOnAMovingFootAndRecoversFromALongTimeWithoutUpdates)
{
    const Imu foot = footOf(simulatedTrial(), 0);
    const auto speeds = [&](double fromS, Interval blind) {
        Navigator navigator(200);
        std::vector<double> all(foot.stream.size());
        for (auto i = std::size_t(fromS * 200); i < all.size(); ++i) {
            const bool isStill =
                foot.angularVelocity[i].norm() < 0.05 && std::abs(foot.acceleration[i].norm() - 9.81) < 0.2;
            navigator.update(foot.acceleration[i], foot.angularVelocity[i],
                             isStill && !blind.contains(foot.stream.timeS[i]));
            all[i] = navigator.velocity().norm();
        }
        return all;
    };
    const std::vector<double> best = speeds(0, {});
    const double swingS = double(std::max_element(best.begin(), best.begin() + 2000) - best.begin()) / 200;
    const std::vector<double> troubled = speeds(swingS, {20, 42});
    EXPECT_LT(std::ranges::max(troubled), 8);
    for (const Interval& time : {Interval{swingS + 1.5, 20}, Interval{43.5, 60}}) {
        const IndexRange range = indicesIn(foot.stream.timeS, time);
        for (std::size_t i = range.begin; i < range.end; ++i)
            ASSERT_NEAR(troubled[i], best[i], 0.15) << foot.stream.timeS[i];
    }
}

TEST(Pfog, CalibrationOnOneTrialFindsFaintTremblingInAnother)
{
    const auto faint = [](std::uint64_t seed) {
        const Trial trial = simulatedTrial(seed, 100);
        Stream stream = placedStreams(trial)[0];
        const IndexRange freeze = indicesIn(stream.timeS, intervalsOf(methodInput(trial).events, "FOG")[0]);
        for (Channel& channel : stream.channels) {
            std::vector<double> values = toVector(channel.values);
            const double level = median(freeze.of(values));
            for (std::size_t i = freeze.begin; i < freeze.end; ++i)
                values[i] = level + 0.15 * (values[i] - level);
            channel.values = values;
        }
        return methodInput(trialOf(stream, methodInput(trial).events));
    };
    const auto method = catalog().method("pfog");
    const MethodInput other = faint(2);
    const auto found = [&](const Parameters& parameters) {
        Scorer scorer(method->info());
        scorer.add(runMethod(*method, other, parameters), other.events, other.span);
        return scorer.truePositiveRate() - scorer.falseAlarmRate();
    };
    EXPECT_LT(found({}), 0.1);
    EXPECT_GT(found(calibrateMethod(*method, faint(1))), 0.35);
}

TEST(PfogDetectors, AgreeWithAnIterativeEigenSolverOnRandomWindows)
{
    Random random(1);
    const auto anyVector = [&] { return Vector3{random.normal(), random.normal(), random.normal()}; };
    std::vector<WindowSums> windows(203);
    for (WindowSums& sums : windows) {
        const Vector3 gravity = 9.8 * anyVector().normalized();
        const Vector3 size = (2 * anyVector()).array().exp() / 10;
        for (int i = 0; i < 20; ++i)
            sums.add(gravity + size.cwiseProduct(anyVector()), anyVector());
    }
    std::vector<DetectorStatistics> found(windows.size());
    detect(windows, found);
    for (std::size_t w = 0; w < windows.size(); ++w) {
        const Vector3 centre = windows[w].acceleration / 20;
        const Eigen::Matrix3d scatter = windows[w].scatter / 20 - centre * centre.transpose();
        Vector3 offset = centre - 9.80665 * centre.normalized();
        double cost = 1e99;
        for (int round = 0; round < 10; ++round) {
            const Eigen::Matrix3d energy = scatter + offset * offset.transpose();
            const Vector3 axis = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(energy).eigenvectors().col(2);
            offset = centre - 9.80665 * (centre - axis * axis.dot(offset)).normalized();
            const Eigen::Matrix3d left = scatter + offset * offset.transpose();
            const double before = std::exchange(cost, left.trace() - axis.dot(left * axis));
            if (20 * std::abs(before - cost) < 0.001)
                break;
        }
        EXPECT_NEAR(found[w].first, cost, 1e-8 * (1 + cost)) << w;
        EXPECT_EQ(found[w].first, detect(windows[w]).first) << w;
    }
}

} // namespace
} // namespace fogscope::test
