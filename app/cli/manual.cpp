#include "app/cli/command.h"
#include "core/build_info.h"

#include <CLI/CLI.hpp>

#include <fmt/core.h>

namespace fogscope::cli {
namespace {

std::string asRoff(const std::string& text)
{
    std::string roff = "\\&";
    for (const char c : text)
        roff += c == '-' ? "\\-" : c == '\\' ? "\\e" : c == '\n' ? " " : std::string(1, c);
    return roff;
}

std::vector<const CLI::App*> listedCommands(const CLI::App& program)
{
    return program.get_subcommands([](const CLI::App* command) { return !command->get_group().empty(); });
}

void printManual(const CLI::App& program)
{
    fmt::print(".TH FOGSCOPE\\-CLI 1 \"\" \"{}\"\n.SH NAME\nfogscope\\-cli \\- analyse and export recordings of "
               "freezing of gait\n"
               ".SH SYNOPSIS\n.B fogscope\\-cli\n.I COMMAND\n[OPTIONS]\n.SH DESCRIPTION\n{}\n.SH COMMANDS\n",
               softwareName, asRoff(program.get_description()));
    for (const CLI::App* command : listedCommands(program)) {
        fmt::print(".SS {}\n{}.\n", command->get_name(), asRoff(command->get_description()));
        for (const CLI::Option* option : command->get_options()) {
            if (option != command->get_help_ptr())
                fmt::print(".TP\n\\fB{}\\fR {}\n{}.\n", asRoff(option->get_name()),
                           asRoff(option->get_type_size() == 0 ? "" : option->get_type_name()),
                           asRoff(option->get_description()));
        }
    }
    fmt::print(".SH EXIT STATUS\n0 on success, 1 on bad input, 2 on bad usage, 130 if interrupted.\n.SH SEE ALSO\n.BR "
               "fogscope (1)\n");
}

void printCompletion(const CLI::App& program)
{
    std::string names;
    fmt::print(
        "_fogscope_cli() {{\n    local word=${{COMP_WORDS[COMP_CWORD]}} words=\n    case ${{COMP_WORDS[1]}} in\n");
    for (const CLI::App* command : listedCommands(program)) {
        std::string options;
        for (const CLI::Option* option : command->get_options())
            options += option->nonpositional() ? option->get_name() + " " : "";
        fmt::print("    {}) [[ $word == -* ]] && words='{}' ;;\n", command->get_name(), options);
        names += command->get_name() + " ";
    }
    fmt::print("    esac\n    ((COMP_CWORD == 1)) && words='{}--help --version'\n    mapfile -t COMPREPLY < <(compgen "
               "-W \"$words\" -- \"$word\")\n}}\n"
               "complete -o default -F _fogscope_cli fogscope-cli\n",
               names);
}

} // namespace

void addManualCommands(CLI::App& program)
{
    program.add_subcommand("manual")->group("")->callback([&program] { printManual(program); });
    program.add_subcommand("completion")->group("")->callback([&program] { printCompletion(program); });
}

} // namespace fogscope::cli
