#include "tests/support/support.h"

#include "core/base/files.h"
#include "core/dsp/random.h"
#include "core/simulate/sensors.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>
#include <sstream>

namespace fogscope::test {

fs::path shared(const std::string& relative)
{
    return absolutePath(fs::path(SHARED_DIR) / relative);
}

fs::path sample(const std::string& relative)
{
    return fs::path(TESTS_DIR) / "samples" / relative;
}

fs::path clip(const std::string& name)
{
    return fs::path(CLIPS_DIR) / name;
}

std::size_t indexShownIn(const Image& image)
{
    std::size_t index = 0;
    for (int bit = 0; bit < 16; ++bit) {
        const std::uint32_t green = (image.at((2 * bit + 1) * image.width / 32, image.height / 16) >> 8) & 0xFF;
        index |= std::size_t(green > 128) << bit;
    }
    return index;
}

const Catalog& catalog()
{
    static const Catalog shipped = shippedCatalog();
    return shipped;
}

Trial sharedTrial(const std::vector<std::string>& files, const ReadOptions& options)
{
    std::vector<fs::path> paths;
    Answers answers;
    for (const std::string& file : files)
        answers[paths.emplace_back(shared("data/" + file))] = options;
    return openTrial(catalog().readers, paths, answers).trial;
}

std::vector<std::string> sharedFiles(const std::string& folder, const std::string& holding)
{
    std::vector<std::string> files;
    for (const auto& entry : fs::directory_iterator(shared("data") / folder)) {
        if (const std::string name = entry.path().filename(); name.find(holding) != std::string::npos)
            files.push_back(fs::path(folder) / name);
    }
    std::ranges::sort(files);
    return files;
}

Result analyze(const Trial& trial, const std::string& method, const std::vector<std::string>& settings)
{
    const auto found = catalog().method(method);
    return runMethod(*found, methodInput(trial), parseParameters(found->info().parameters, settings));
}

Trial trialOf(Stream stream, std::vector<Event> events)
{
    RecordingSource source{{.id = "recording1", .path = "test.csv"}};
    source.data =
        std::make_shared<Recording>(Recording{{std::move(stream)}, {{importedRater, std::move(events), true}}});
    return {.name = "test", .recordings = {source}};
}

Trial simulatedTrial(std::uint64_t seed, double rateHz)
{
    const GaitScript script = scriptTrial(seed);
    return trialOf(simulateSensors(script, rateHz, seed), script.events);
}

std::vector<double> columnOf(const Result& result, const std::string& table, const std::string& column)
{
    const Table& found = *std::ranges::find(result.tables, table, &Table::name);
    const auto index = std::size_t(std::ranges::find(found.columns, column) - found.columns.begin());
    std::vector<double> values(found.rows.size());
    std::ranges::transform(found.rows, values.begin(), [index](const auto& row) {
        return std::holds_alternative<double>(row.at(index)) ? std::get<double>(row[index])
                                                             : double(row[index] == Cell("right"));
    });
    return values;
}

std::map<std::string, std::vector<double>> readColumns(const fs::path& path)
{
    std::ifstream file(path);
    std::string line;
    while (std::getline(file, line) && line.starts_with('#')) {
    }
    std::vector<std::string> names;
    std::istringstream header(line);
    for (std::string name; std::getline(header, name, ',');)
        names.push_back(name);
    std::map<std::string, std::vector<double>> columns;
    while (std::getline(file, line)) {
        std::istringstream row(line + ",");
        std::string cell;
        for (const std::string& name : names) {
            std::getline(row, cell, ',');
            columns[name].push_back(cell.empty()      ? missing
                                    : cell == "left"  ? 0
                                    : cell == "right" ? 1
                                                      : std::atof(cell.c_str()));
        }
    }
    return columns;
}

std::vector<double> whiteNoise(std::size_t size, std::uint64_t seed)
{
    Random random(seed);
    std::vector<double> values(size);
    std::ranges::generate(values, [&] { return random.normal(); });
    return values;
}

std::vector<double> sine(std::size_t size, double rateHz, double frequencyHz, double amplitude)
{
    std::vector<double> values(size);
    for (std::size_t i = 0; i < size; ++i)
        values[i] = amplitude * std::sin(2 * std::numbers::pi * frequencyHz * double(i) / rateHz);
    return values;
}

std::vector<double> toVector(std::span<const double> values)
{
    return {values.begin(), values.end()};
}

std::string errorOf(const std::function<void()>& work)
{
    try {
        work();
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

Scratch::Scratch()
{
    std::string pattern = (fs::temp_directory_path() / "fogscope-test-XXXXXX").string();
    m_path = fs::canonical(::mkdtemp(pattern.data()));
}

Scratch::~Scratch()
{
    std::error_code ignored;
    for (const auto& entry : fs::recursive_directory_iterator(m_path, ignored))
        fs::permissions(entry, fs::perms::owner_all, fs::perm_options::add, ignored);
    fs::remove_all(m_path, ignored);
}

fs::path Scratch::write(const std::string& name, const std::string& contents) const
{
    fs::create_directories((m_path / name).parent_path());
    std::ofstream(m_path / name, std::ios::binary) << contents;
    return m_path / name;
}

fs::path Scratch::copy(const fs::path& file) const
{
    return write(file.filename().string(), readBytes(file));
}

std::vector<std::string> Scratch::names() const
{
    std::vector<std::string> all;
    for (const auto& entry : fs::directory_iterator(m_path))
        all.push_back(entry.path().filename().string());
    std::ranges::sort(all);
    return all;
}

std::string smallCsv(int rows)
{
    std::string csv = "time_s,shank_l_acc_x [g],shank_l_acc_y [g],shank_l_acc_z [g],freeze\n";
    for (int i = 0; i < rows; ++i)
        csv += fmt::format("{:.2f},{:.3f},{:.3f},{:.3f},{}\n", i / 100.0, 0.3 * std::sin(i * 0.06),
                           0.2 * std::sin(i * 0.35), 1 + 0.1 * std::cos(i * 0.13), int(i >= 100 && i < 200));
    return csv;
}

Outcome run(const std::vector<std::string>& command)
{
    const Scratch scratch;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, 1, (scratch / "out").c_str(), O_WRONLY | O_CREAT, 0600);
    posix_spawn_file_actions_addopen(&actions, 2, (scratch / "err").c_str(), O_WRONLY | O_CREAT, 0600);
    std::vector<char*> arguments(command.size() + 1);
    std::ranges::transform(command, arguments.begin(),
                           [](const std::string& word) { return const_cast<char*>(word.c_str()); });
    pid_t child = 0;
    const int error = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0)
        throw std::system_error(error, std::generic_category(), command.front());
    int status = 0;
    waitpid(child, &status, 0);
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), readBytes(scratch / "out"),
            readBytes(scratch / "err")};
}

fs::path cliProgram()
{
    return CLI_PROGRAM;
}

Outcome runCli(std::vector<std::string> arguments)
{
    arguments.insert(arguments.begin(), CLI_PROGRAM);
    return run(arguments);
}

Json runPython(const std::string& code, const std::vector<std::string>& arguments)
{
    std::vector<std::string> command{PYTHON, "-B", "-c", "import json, sys, h5py, numpy as np\n" + code};
    command.insert(command.end(), arguments.begin(), arguments.end());
    const Outcome outcome = run(command);
    if (outcome.exitCode != 0)
        throw std::runtime_error(outcome.err);
    return Json::parse(outcome.out);
}

} // namespace fogscope::test
