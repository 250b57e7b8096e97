#include "app/cli/command.h"
#include "app/cli/console.h"
#include "core/formats/json.h"

namespace fogscope::cli {
namespace {

Json parameterJson(const Parameter& parameter)
{
    constexpr std::array kinds{"number", "integer", "flag", "choice", "channel", "text"};
    Json json{{"name", parameter.name},
              {"kind", kinds.at(std::size_t(parameter.kind))},
              {"default", toJson(parameter.defaultValue)},
              {"unit", parameter.unit}};
    if (parameter.kind == Parameter::Kind::Number || parameter.kind == Parameter::Kind::Integer) {
        json["minimum"] = parameter.minimum;
        json["maximum"] = parameter.maximum;
    }
    if (parameter.kind == Parameter::Kind::Choice)
        json["choices"] = parameter.choices;
    json["help"] = parameter.help;
    return json;
}

Json methodJson(const MethodInfo& info)
{
    Json json{{"name", info.name}, {"title", info.title}, {"summary", info.summary}, {"citation", info.citation}};
    json["needs"] = json["parameters"] = Json::array();
    for (const Need& need : info.needs)
        json["needs"].push_back(describe(need));
    for (const Parameter& parameter : info.parameters)
        json["parameters"].push_back(parameterJson(parameter));
    return json;
}

void printMethod(const MethodInfo& info)
{
    printLine(fmt::format("{}: {}{}\n  {}", info.name, info.title,
                          info.citation.empty() ? "" : " (" + info.citation + ")", info.summary));
    for (const Need& need : info.needs)
        printLine(fmt::format("  Needs {}.", describe(need)));
    for (const Parameter& parameter : info.parameters) {
        printLine(fmt::format("  --set {}={}  ({})\n      {}", parameter.name, toText(parameter.defaultValue),
                              describeAllowed(parameter), parameter.help));
    }
    printLine("");
}

} // namespace

void addMethodsCommand(CLI::App& program, const Catalog& catalog)
{
    auto asJson = std::make_shared<bool>(false);
    Command(program, "methods", "List the methods, with their needs and parameters")
        .flag("--json", *asJson, "Print JSON")
        .onRun([asJson, &catalog] {
            Json methods = Json::array();
            for (const auto& method : catalog.methods) {
                if (*asJson)
                    methods.push_back(methodJson(method->info()));
                else
                    printMethod(method->info());
            }
            if (*asJson)
                printLine(toText(methods));
        });
}

} // namespace fogscope::cli
