#include "core/base/files.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

TEST(Cli, EveryInertialMethodAnalysesScoresAndExportsTheSimulatedTrial)
{
    const Scratch scratch;
    const std::string trial = scratch / "simulated.fogscope";
    ASSERT_EQ(runCli({"simulate", "--no-video", "--output", scratch.path()}).exitCode, 0);
    std::vector<std::string> exporting{"export", trial, "--output", scratch / "all.h5", "--set", "coherence.map=true"};
    for (const std::string method : {"fi", "pfog", "coherence", "gait", "turns"}) {
        EXPECT_EQ(runCli({"analyze", trial, "--method", method, "--output", scratch / method}).exitCode, 0) << method;
        exporting.insert(exporting.end(), {"--method", method});
    }
    EXPECT_THAT(readBytes(scratch / "gait/strides.csv"), testing::StartsWith("side,start_s,end_s,length_m,"));
    EXPECT_THAT(readBytes(scratch / "turns/events.csv"), HasSubstr(",turn,"));
    EXPECT_THAT(runCli({"analyze", trial, "--method", "lift-off", "--output", scratch / "x"}).err,
                HasSubstr("Lift-off needs a force sensor on both sides. This trial has none."));

    ASSERT_EQ(runCli(exporting).exitCode, 0);
    const Json stored = runPython("m = h5py.File(sys.argv[1])['trials/Simulated demo/methods']\n"
                                  "print(json.dumps([list(m), m['gait/strides/start_s'][:].tolist(), "
                                  "m['coherence/cross_wavelet/power'].shape[1]]))",
                                  {scratch / "all.h5"});
    EXPECT_EQ(stored[0], Json({"fi", "pfog", "coherence", "gait", "turns"}));
    EXPECT_THAT(stored[1].get<std::vector<double>>(),
                Pointwise(DoubleNear(1e-9), readColumns(scratch / "gait/strides.csv")["start_s"]));
    EXPECT_EQ(stored[2], 32);

    ASSERT_EQ(
        runCli({"calibrate", trial, "--method", "pfog", "--set", "foot=left", "--output", scratch / "person.json"})
            .exitCode,
        0);
    const Json scored =
        Json::parse(runCli({"score", trial, "--method", "pfog", "--settings", scratch / "person.json", "--json"}).out);
    EXPECT_EQ(scored["parameters"], Json::parse(readBytes(scratch / "person.json"))["parameters"]);
    EXPECT_EQ(scored["score"]["found_trembling"]["value"], 1);
    EXPECT_EQ(scored["score"]["found"]["count"], 2);
    EXPECT_EQ(runCli({"score", scratch / "simulated.csv", "--method", "fi"}).exitCode, 1);
}

} // namespace
} // namespace fogscope::test
