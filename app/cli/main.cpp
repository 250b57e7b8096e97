#include "app/cli/command.h"
#include "app/cli/console.h"
#include "core/build_info.h"

#include "core/workflows/rater_pairs.h"
#include <CLI/CLI.hpp>

namespace fogscope::cli {

Command::Command(CLI::App& program, const std::string& name, const std::string& description)
    : m_app(program.add_subcommand(name, description))
{
}

template <typename Value>
Command& Command::option(const std::string& name, Value& value, const std::string& valueName, const std::string& help)
{
    m_app->add_option(name, value, help)
        ->type_name(valueName)
        ->allow_extra_args(!name.starts_with('-') && std::is_same_v<Value, std::vector<std::string>>);
    return *this;
}

template <typename Value>
Command& Command::required(const std::string& name, Value& value, const std::string& valueName, const std::string& help)
{
    option(name, value, valueName, help);
    m_app->get_options().back()->required();
    return *this;
}

template Command& Command::option(const std::string&, std::optional<double>&, const std::string&, const std::string&);
template Command& Command::option(const std::string&, std::string&, const std::string&, const std::string&);
template Command& Command::option(const std::string&, std::int64_t&, const std::string&, const std::string&);
template Command& Command::option(const std::string&, std::vector<std::string>&, const std::string&,
                                  const std::string&);
template Command& Command::required(const std::string&, std::string&, const std::string&, const std::string&);
template Command& Command::required(const std::string&, std::int64_t&, const std::string&, const std::string&);
template Command& Command::required(const std::string&, std::vector<std::string>&, const std::string&,
                                    const std::string&);

Command& Command::flag(const std::string& name, bool& value, const std::string& help)
{
    m_app->add_flag(name, value, help);
    return *this;
}

void Command::onRun(std::function<void()> run)
{
    m_app->callback(std::move(run));
}

namespace {

enum ExitCode { Success = 0, BadInput = 1, BadUsage = 2, Interrupted = 130 };

int complain(const std::string& message, ExitCode code)
{
    printError(message);
    return code;
}

int run(int argc, char** argv)
{
    const Catalog catalog = shippedCatalog();
    printWarnings(catalog.warnings);
    CLI::App program(
        "Inspect, analyse and export recordings of freezing of gait. A research tool, not a medical device.\n"
        "A FILE is a recording, a trial or an exported dataset. Times are seconds of trial time.",
        "fogscope-cli");
    program.set_version_flag("--version", softwareName);
    program.require_subcommand(0, 1);
    addInfoCommand(program, catalog);
    addMethodsCommand(program, catalog);
    addAnalyzeCommand(program, catalog);
    addScoreCommand(program, catalog);
    addStudyCommand(program, catalog);
    addAgreeCommand(program, catalog);
    addMergeCommand(program, catalog);
    addReportCommand(program, catalog);
    addPhasesCommand(program, catalog);
    addBeforeCommand(program, catalog);
    addCalibrateCommand(program, catalog);
    addTrainCommand(program, catalog);
    addConvertCommand(program, catalog);
    addFrameCommand(program);
    addSyncCommand(program, catalog);
    addExportCommand(program, catalog);
    addBatchCommands(program, catalog);
    addSimulateCommand(program);
    addManualCommands(program);
    try {
        program.parse(argc, argv);
        if (program.get_subcommands().empty())
            return complain(program.help(), BadUsage);
        return std::fflush(stdout) == 0 ? Success : complain("The result cannot be written.", BadInput);
    } catch (const CLI::ParseError& error) {
        return program.exit(error) == 0 ? Success : BadUsage;
    }
}

} // namespace
} // namespace fogscope::cli

int main(int argc, char** argv)
{
    using namespace fogscope;
    using namespace fogscope::cli;
    try {
        watchForInterrupts();
        return run(argc, argv);
    } catch (const UsageError& error) {
        return complain(error.what(), BadUsage);
    } catch (const RatersNotNamed& error) {
        return complain(std::string(error.what()) + " The option is --rater.", BadInput);
    } catch (const Question& question) {
        return complain(withWayOut(question), BadInput);
    } catch (const Cancelled& cancelled) {
        return complain(cancelled.what(), Interrupted);
    } catch (const std::bad_alloc&) {
        return complain("There is not enough memory for this.", BadInput);
    } catch (const std::exception& error) {
        return complain(error.what(), BadInput);
    }
}
