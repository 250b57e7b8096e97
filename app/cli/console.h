#pragma once

#include "core/formats/reader.h"
#include "core/workflows/job.h"

namespace fogscope::cli {

/// To standard output, with a line end. Control characters from users' files are not passed to the terminal.
void printLine(std::string_view text);
/// To standard error, likewise.
void printError(std::string_view text);
void printWarnings(const std::vector<std::string>& warnings);

/// Makes Ctrl+C cancel the job in hand, so that it leaves no half-written file. A second one ends the program.
void watchForInterrupts();

/// Progress that obeys Ctrl+C and, once a job has run for two seconds, reports every tenth on standard error.
Progress consoleProgress(std::string title);
/// It stops on an interrupt, and prints nothing.
Progress quietProgress();

/// Shows a workflow's progress as `consoleProgress` does, and prints its warnings as they come.
Monitor consoleMonitor(std::string title);

/// A reader's question, with the option that answers it.
std::string withWayOut(const Question& question);

} // namespace fogscope::cli
