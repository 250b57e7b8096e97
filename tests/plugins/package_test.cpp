#include "core/io/files.h"
#include "tests/support/support.h"

namespace fogscope::test {
namespace {

void runCmake(std::vector<std::string> arguments)
{
    arguments.insert(arguments.begin(), CMAKE_PROGRAM);
    const Outcome outcome = run(arguments);
    ASSERT_EQ(outcome.exitCode, 0) << outcome.out << outcome.err;
}

void buildAgainst(const fs::path& prefix, const fs::path& source, const fs::path& build)
{
    runCmake({"-S", source, "-B", build, "-DCMAKE_PREFIX_PATH=" + prefix.string(), "-DCMAKE_CXX_COMPILER=" CXX_PROGRAM,
              "-DCMAKE_CXX_FLAGS=" CXX_FLAGS});
    runCmake({"--build", build});
}

TEST(Package, OtherProjectsBuildAgainstItAndTheirPluginsLoadOrAreSkipped)
{
    if (!fs::exists(fs::path(BUILD_DIR) / "bin/fogscope"))
        GTEST_SKIP() << "Installing needs the whole build.";
    const Scratch scratch;
    runCmake({"--install", BUILD_DIR, "--prefix", scratch / "installed"});
    const fs::path prefix = scratch / "moved here";
    fs::rename(scratch / "installed", prefix);
    const fs::path plugins = scratch / "plugins";
    buildAgainst(prefix, prefix / "share/fogscope/example", scratch / "example");
    buildAgainst(prefix, sample("../package"), plugins);
    ASSERT_FALSE(HasFatalFailure());

    std::string daphnet;
    for (int i = 0; i < 256; ++i)
        daphnet += fmt::format("{} {} 1000 3 4 5 6 7 8 9 1\n", i * 1000 / 64, i % 2 * 20);
    const fs::path walk = scratch.write("walk.txt", daphnet);
    EXPECT_EQ(run({plugins / "rate-of", walk}).out, "64");

    const std::string example = readBytes(scratch / "example/intensity.so");
    scratch.write("plugins/intensity.so", example);
    scratch.write("plugins/twice.so", example);
    scratch.write("plugins/cut.so", example.substr(0, example.size() / 3));
    scratch.write("plugins/text.so", "Not a library.");
    const Outcome outcome =
        run({"env", "FOGSCOPE_PLUGIN_PATH=" + plugins.string(), prefix / "bin/fogscope-cli", "analyze", walk,
             "--method", "intensity", "--set", "window=2", "--output", scratch / "out"});
    ASSERT_EQ(outcome.exitCode, 0) << outcome.err;
    EXPECT_THAT(readColumns(scratch / "out/tracks.csv").at("intensity"),
                AllOf(SizeIs(2), Each(DoubleNear(10 * std::sqrt(128 / 127.0), 1e-4))));
    for (const char* said :
         {"OTHER_INTERFACE.so was skipped: it was built for FogScope", "with interface version 99",
          "OTHER_RELEASE.so was skipped: it was built for FogScope 0.0.1", "THROWS.so was skipped: no licence.",
          "NO_ENTRY.so was skipped: it is not a FogScope plugin", "cut.so was skipped: it is cut short",
          "text.so was skipped", "twice.so was skipped: there is already a method \"intensity\""})
        EXPECT_THAT(outcome.err, HasSubstr(said));
}

} // namespace
} // namespace fogscope::test
