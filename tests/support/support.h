#pragma once

#include "core/formats/json.h"
#include "core/store/trial_loader.h"
#include "core/video/image.h"
#include "plugins/catalog.h"

#include <gmock/gmock.h>

#include <filesystem>

/// Skips a test, visibly, where the shared data is absent.
#define REQUIRE_SHARED()                                                                                               \
    if (!std::filesystem::exists(fogscope::test::shared("data")))                                                      \
    GTEST_SKIP() << "The shared data is not there."

namespace fogscope::test {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::Contains;
using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::Pointwise;
using testing::SizeIs;

fs::path shared(const std::string& relative);
/// A file of tests/samples.
fs::path sample(const std::string& relative);
/// A video whose frames show their own index.
fs::path clip(const std::string& name);
/// The index that such a frame shows.
std::size_t indexShownIn(const Image& image);

const Catalog& catalog();
/// Opens files of the shared data as one trial.
Trial sharedTrial(const std::vector<std::string>& files, const ReadOptions& options = {});
/// The files of a folder of the shared data whose names hold a text, as `sharedTrial` takes them.
std::vector<std::string> sharedFiles(const std::string& folder, const std::string& holding);
Result analyze(const Trial& trial, const std::string& method, const std::vector<std::string>& settings = {});
/// A trial of one recording.
Trial trialOf(Stream stream, std::vector<Event> events = {});
/// The sensors and the truth of a simulated trial.
Trial simulatedTrial(std::uint64_t seed = 1, double rateHz = 200);
/// A column of one of a result's tables. Here and in `readColumns`, "left" is 0 and "right" is 1.
std::vector<double> columnOf(const Result& result, const std::string& table, const std::string& column);
/// A CSV file of numbers, by column, read without the code under test.
std::map<std::string, std::vector<double>> readColumns(const fs::path& path);

std::vector<double> whiteNoise(std::size_t size, std::uint64_t seed);
std::vector<double> sine(std::size_t size, double rateHz, double frequencyHz, double amplitude = 1);
std::vector<double> toVector(std::span<const double> values);

/// The message of the Error that `work` throws, or nothing.
std::string errorOf(const std::function<void()>& work);

/// A folder that is removed at the end of the test.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    const fs::path& path() const { return m_path; }
    fs::path operator/(const std::string& name) const { return m_path / name; }
    fs::path write(const std::string& name, const std::string& contents) const;
    fs::path copy(const fs::path& file) const;
    /// The names in it, hidden ones too, in order.
    std::vector<std::string> names() const;

private:
    fs::path m_path;
};

/// `rows` samples at 100 Hz of an accelerometer on the left shank, with a freeze from 1 to 2 s.
std::string smallCsv(int rows = 300);

struct Outcome {
    int exitCode = 0;
    std::string out;
    std::string err;
};

/// Runs a program with no shell between.
Outcome run(const std::vector<std::string>& command);
fs::path cliProgram();
Outcome runCli(std::vector<std::string> arguments);
/// Runs Python, with json, sys, h5py and numpy (np) imported, and parses the JSON that it prints.
Json runPython(const std::string& code, const std::vector<std::string>& arguments = {});

} // namespace fogscope::test
