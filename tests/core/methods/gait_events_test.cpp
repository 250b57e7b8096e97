#include "core/dsp/series.h"
#include "core/methods/inertial/motion.h"
#include "core/model/sensor_copies.h"
#include "tests/support/support.h"

#include <numbers>

namespace fogscope::test {
namespace {

Result gaitAt(const MethodInput& input, const std::string& site)
{
    return runMethod(*catalog().method("gait"), input, {{{"site", site}}});
}

std::vector<double> rightStrikesS(const Result& result)
{
    std::vector<double> timesS;
    for (const StrikeMark& strike : result.strikes) {
        if (strike.side == Side::Right)
            timesS.push_back(strike.timeS);
    }
    return timesS;
}

/// As if the sensors at one site had been strapped on another way.
MethodInput remounted(MethodInput input, Site site, const Vector3& turn)
{
    for (Sensor& sensor : input.sensors) {
        if (sensor.role().site != site)
            continue;
        const std::vector<Vector3> vectors = vectorsInSi(sensor);
        for (std::size_t axis = 0; axis < 3; ++axis)
            sensor.stream.channels[axis].values = componentsOf(vectors, rotationBy(turn).row(Eigen::Index(axis)));
    }
    return input;
}

TEST(GaitEvents, TheRightFootAndShankAgreeInEveryStanfordWalkHoweverTheyAreMounted)
{
    REQUIRE_SHARED();
    const std::vector<std::string> walks = sharedFiles("stanford", ".csv");
    ASSERT_THAT(walks, SizeIs(12));
    double worstS = 0;
    for (const std::string& walk : walks) {
        const MethodInput recorded = methodInput(sharedTrial({walk}));
        for (const Vector3& turn : {Vector3(0, 0, 0), Vector3(std::numbers::pi, 0, 0), Vector3(0, std::numbers::pi, 0),
                                    Vector3(0.7, -1.1, 2)}) {
            const MethodInput input = remounted(remounted(recorded, Site::Foot, turn), Site::Shank, -turn);
            const Result fromFeet = gaitAt(input, "foot");
            const std::vector<double> shankS = rightStrikesS(gaitAt(input, "shank"));
            std::vector<double> distancesS = rightStrikesS(fromFeet);
            ASSERT_GT(distancesS.size(), 10U) << walk;
            for (double& timeS : distancesS)
                timeS = std::abs(timeS -
                                 std::ranges::min(shankS, {}, [&](double otherS) { return std::abs(otherS - timeS); }));
            EXPECT_LT(median(distancesS), 0.1) << walk;
            EXPECT_THAT(fromFeet.notes, Not(Contains(HasSubstr("wrong")))) << walk;
            worstS = std::max(worstS, median(distancesS));
        }
    }
    RecordProperty("worst_median_s", std::to_string(worstS));
}

TEST(GaitEvents, ACopiedSensorIsNamedAndNotUsed)
{
    REQUIRE_SHARED();
    const Trial trial = sharedTrial({"stanford/pt6_visit_19_tbc_walklr_1_trial_1.csv"});
    EXPECT_THAT(trial.recordings.front().data->warnings,
                Contains(HasSubstr("left foot repeat those of the left shank")));
    const Result result = analyze(trial, "gait");
    EXPECT_EQ(result.summaryValue("input"), Cell("left shank and right shank"));
    EXPECT_THAT(result.notes, Contains(HasSubstr("do not use the copy")));
    EXPECT_NEAR(std::get<double>(result.summaryValue("stance_phase_percent").value()), 50, 5);
    EXPECT_THAT(findCopies(methodInput(sharedTrial({"mocap-walk/feet.csv"})).sensors), IsEmpty());
}

TEST(GaitEvents, StepsThatCannotBothBeTrueAreWarnedOf)
{
    MethodInput input = methodInput(simulatedTrial(1, 100));
    EXPECT_THAT(gaitAt(input, "foot").notes, IsEmpty());
    for (Sensor& sensor : input.sensors) {
        if (sensor.role().site != Site::Foot || sensor.role().side != Side::Right)
            continue;
        for (Channel& channel : sensor.stream.channels) {
            std::vector<double> early = toVector(channel.values);
            std::rotate(early.begin(), early.begin() + 35, early.end());
            channel.values = std::move(early);
        }
    }
    EXPECT_THAT(gaitAt(input, "foot").notes, AllOf(Contains(HasSubstr("right foot and the right shank differ")),
                                                   Contains(HasSubstr("of a stride after the left"))));
}

} // namespace
} // namespace fogscope::test
