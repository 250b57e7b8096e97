#pragma once

#include "plugins/catalog.h"

#include "core/workflows/job.h"
#include <functional>

namespace CLI {
class App;
}

namespace fogscope::cli {

/// A mistake in the command line itself. Like any BadRequest it exits with 2, and any other Error exits with 1.
using UsageError = BadRequest;

/// One subcommand's options. Keeping CLI11 behind this keeps its large header out of every command's file.
class Command {
public:
    Command(CLI::App& program, const std::string& name, const std::string& description);

    /// A name without dashes is positional. An option that collects a list can be repeated.
    template <typename Value>
    Command& option(const std::string& name, Value& value, const std::string& valueName, const std::string& help);
    template <typename Value>
    Command& required(const std::string& name, Value& value, const std::string& valueName, const std::string& help);
    Command& flag(const std::string& name, bool& value, const std::string& help);

    void onRun(std::function<void()> run);

private:
    CLI::App* m_app;
};

void addInfoCommand(CLI::App& program, const Catalog& catalog);
void addMethodsCommand(CLI::App& program, const Catalog& catalog);
void addAnalyzeCommand(CLI::App& program, const Catalog& catalog);
void addScoreCommand(CLI::App& program, const Catalog& catalog);
void addStudyCommand(CLI::App& program, const Catalog& catalog);
void addAgreeCommand(CLI::App& program, const Catalog& catalog);
void addMergeCommand(CLI::App& program, const Catalog& catalog);
void addReportCommand(CLI::App& program, const Catalog& catalog);
void addPhasesCommand(CLI::App& program, const Catalog& catalog);
void addBeforeCommand(CLI::App& program, const Catalog& catalog);
void addCalibrateCommand(CLI::App& program, const Catalog& catalog);
void addTrainCommand(CLI::App& program, const Catalog& catalog);
void addConvertCommand(CLI::App& program, const Catalog& catalog);
void addFrameCommand(CLI::App& program);
void addSyncCommand(CLI::App& program, const Catalog& catalog);
void addExportCommand(CLI::App& program, const Catalog& catalog);
void addBatchCommands(CLI::App& program, const Catalog& catalog);
/// `manual` and `completion`, which the build runs, and which the help does not list.
void addManualCommands(CLI::App& program);
void addSimulateCommand(CLI::App& program);

} // namespace fogscope::cli
