#include "core/base/files.h"
#include "core/build_info.h"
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

/// Whether the installed program runs any code of a plugin that is built from LEAVES_A_FILE, and what it says.
std::pair<bool, std::string> tryPlugin(const fs::path& prefix, const std::string& bytes)
{
    const Scratch scratch;
    const fs::path plugin = scratch.write("plugins/lab.so", bytes);
    const Outcome outcome =
        run({"env", "FOGSCOPE_PLUGIN_PATH=" + plugin.parent_path().string(),
             "FILE_TO_LEAVE=" + (scratch / "ran").string(), prefix / "bin/fogscope-cli", "methods"});
    EXPECT_EQ(outcome.exitCode, 0) << outcome.err;
    return {fs::exists(scratch / "ran"), outcome.err};
}

void expectAnotherReleasesPluginNeverRuns(const fs::path& prefix, const std::string& plugin)
{
    EXPECT_THAT(tryPlugin(prefix, plugin), testing::Pair(true, Not(HasSubstr("lab.so"))));

    const std::string stamp = releaseStamp;
    // The second has no stamp at all, like a plugin that was built for release 0.1.
    for (std::string other : {"Built with the headers of FogScope 9.9;", ""}) {
        other.resize(stamp.size());
        std::string restamped = plugin;
        for (auto at = restamped.find(stamp); at != std::string::npos; at = restamped.find(stamp))
            restamped.replace(at, stamp.size(), other);
        EXPECT_THAT(tryPlugin(prefix, restamped),
                    testing::Pair(false, AllOf(HasSubstr("lab.so was skipped"), HasSubstr("rebuild it"))));
    }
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

    const fs::path headers = prefix / "include/fogscope/core";
    EXPECT_TRUE(fs::exists(headers / "formats/reader.h"));
    EXPECT_TRUE(fs::exists(headers / "io/reader.h")) << "Its path in release 0.1.";
    EXPECT_FALSE(fs::exists(headers / "workflows/job.h")) << "It is private.";
    expectAnotherReleasesPluginNeverRuns(prefix, readBytes(plugins / "LEAVES_A_FILE.so"));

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
