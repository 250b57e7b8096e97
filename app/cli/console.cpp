#include "app/cli/console.h"

#include "core/base/platform.h"
#include "core/base/text.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>

namespace fogscope::cli {
namespace {

std::atomic<int> interrupted = 0;

void printTo(std::FILE* file, std::string_view text)
{
    std::string line(text.ends_with('\n') ? text.substr(0, text.size() - 1) : text);
    std::ranges::replace_if(
        line, [](unsigned char c) { return c < ' ' && c != '\n' && c != '\t'; }, '?');
    fmt::print(file, "{}\n", line);
}

} // namespace

void printLine(std::string_view text)
{
    printTo(stdout, text);
}

void printError(std::string_view text)
{
    printTo(stderr, text);
}

void printWarnings(const std::vector<std::string>& warnings)
{
    for (const std::string& warning : warnings)
        printError("Warning: " + warning);
}

void watchForInterrupts()
{
    for (const int number : {SIGINT, SIGTERM}) {
        std::signal(number, [](int received) {
            interrupted = 1;
            std::signal(received, SIG_DFL);
            // Work that does not look for the interrupt must not outlast it either.
            platform::endProgramAfter(3);
        });
    }
}

Progress quietProgress()
{
    return {{}, [](double /*fraction*/) {
                if (interrupted)
                    throw Cancelled();
            }};
}

Progress consoleProgress(std::string title)
{
    using Clock = std::chrono::steady_clock;
    return {{}, [title = std::move(title), start = Clock::now(), tenths = std::make_shared<int>(0)](double fraction) {
                quietProgress().report(fraction);
                if (int(10 * fraction) > *tenths && Clock::now() - start > std::chrono::seconds(2)) {
                    *tenths = int(10 * fraction);
                    printError(fmt::format("{}: {} %", title, 10 * *tenths));
                }
            }};
}

Monitor consoleMonitor(std::string title)
{
    return {consoleProgress(std::move(title)), [](const std::string& warning) { printWarnings({warning}); }};
}

std::string withWayOut(const Question& question)
{
    if (question.about == Question::About::Rate)
        return fmt::format("{} Give its sample rate with --rate.", question.what());
    if (question.about == Question::About::Unit)
        return fmt::format("{} Give it with --unit acceleration=…, which takes: m/s^2, g, mg.", question.what());
    if (question.about == Question::About::Setting)
        return fmt::format("{} Answer with --read {}=…, which takes: {}.", question.what(),
                           question.setting.find(' ') == std::string::npos ? question.setting
                                                                           : '"' + question.setting + '"',
                           joined(question.choices, ", ")) +
               (question.setting.starts_with("label:") ? " For one of its values, add :VALUE to the name." : "");
    return fmt::format("{} Choose one with --trial: {}.", question.what(), joined(question.choices, ", "));
}

} // namespace fogscope::cli
