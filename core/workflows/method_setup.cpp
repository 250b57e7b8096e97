#include "core/workflows/method_setup.h"

#include "core/base/files.h"
#include "core/store/adopted_model.h"
#include "core/store/settings_file.h"

#include "core/base/text.h"
#include <algorithm>

namespace fogscope {
namespace {

void giveModel(MethodSetup& setup, const std::filesystem::path& file)
{
    const std::string contents = readBytes(file);
    setup.method = setup.method->withModel(contents, displayName(file));
    setup.modelHash = hashText(contents);
}

void giveAdoptedModel(MethodSetup& setup, const Study& study, WarningLog& log)
{
    if (!setup.method->info().takesModel || study.folder.empty())
        return;
    const std::filesystem::path file = adoptedModelFile(study.folder, setup.method->info().name);
    try {
        if (std::error_code ignored; std::filesystem::exists(file, ignored))
            giveModel(setup, file);
    } catch (const Error& error) {
        log.add(say("The study's model cannot be read, so the shipped one is used. {}", error.what()));
    }
}

} // namespace

Parameters studyParameters(const Study& study, const MethodInfo& method)
{
    const auto settings = study.methodSettings.find(method.name);
    try {
        return parseParameters(method.parameters,
                               settings == study.methodSettings.end() ? std::vector<std::string>() : settings->second);
    } catch (const Error& error) {
        fail("The study's settings for {} cannot be used. {}", method.name, error.what());
    }
}

MethodSetup setUpMethod(const Catalog& catalog, const Study& study, const MethodChoice& choice, WarningLog& log)
{
    MethodSetup setup{asBadRequest([&] { return catalog.method(choice.name); })};
    if (choice.modelFile.empty())
        giveAdoptedModel(setup, study, log);
    else if (setup.method->info().takesModel)
        giveModel(setup, choice.modelFile);
    else
        throw BadRequest(say("The method {} takes no model.", choice.name));

    const MethodInfo& info = setup.method->info();
    Parameters given =
        choice.settingsFile.empty() ? studyParameters(study, info) : readSettings(choice.settingsFile, info);
    const Parameters assigned = asBadRequest([&] { return parseParameters(info.parameters, choice.assignments); });
    for (const std::string& assignment : choice.assignments) {
        const std::string name(trimmed(assignment.substr(0, assignment.find('='))));
        given.values[name] = assigned.values.at(name);
    }
    Parameters inOpenTrial = given;
    for (const auto& [name, value] : choice.edits.values) {
        inOpenTrial.values[name] = value;
        const auto declared = std::ranges::find(info.parameters, name, &Parameter::name);
        if (declared == info.parameters.end() || !declared->isPerTrial)
            given.values[name] = value;
    }
    setup.parameters = asBadRequest([&] { return resolveParameters(info.parameters, given); });
    setup.openTrialParameters = asBadRequest([&] { return resolveParameters(info.parameters, inOpenTrial); });
    return setup;
}

} // namespace fogscope
