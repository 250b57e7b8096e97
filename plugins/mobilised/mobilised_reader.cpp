#include "plugins/mobilised/mobilised_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/matlab/mat_file.h"
#include "core/formats/matlab/matlab_reader.h"
#include "plugins/mobilised/mobilised_trial.h"

#include <algorithm>

namespace fogscope {
namespace {

/// Whoever names the variables or the time wants the file read as any other MATLAB file.
bool asksForPlainMatlab(const ReadOptions& options)
{
    return options.settings.contains("variables") ||
           (options.part.empty() && (options.settings.contains("time") || options.settings.contains("time_unit")));
}

const mobilised::TrialEntry& chosenMobilisedTrial(const std::vector<mobilised::TrialEntry>& trials,
                                                  const std::filesystem::path& path, const std::string& part)
{
    std::vector<std::string> names;
    for (const mobilised::TrialEntry& trial : trials) {
        if (part == trial.name || part == trial.fullName || (part.empty() && trials.size() == 1))
            return trial;
        names.push_back(trial.name);
    }
    if (names.empty())
        fail("{} holds no trial in Mobilise-D's layout.", displayName(path));
    if (!part.empty())
        fail("{} has no trial \"{}\". It has {}.", displayName(path), part, joined(names, ", "));
    throw Question(Question::About::Part, path, say("{} holds {} trials.", displayName(path), names.size()), names);
}

class MobilisedReader : public Reader {
public:
    std::string name() const override { return "Mobilise-D"; }
    std::vector<std::string> extensions() const override { return {"mat"}; }

    Recognition recognize(const std::filesystem::path& path, std::string_view head) const override
    {
        if (matlabReader()->recognize(path, head) == Recognition::No)
            return Recognition::No;
        try {
            return mobilised::trialsAmong(matlab::arrayNames(path)).empty() ? Recognition::No : Recognition::Certain;
        } catch (const Error&) {
            return Recognition::No;
        }
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        if (asksForPlainMatlab(options))
            return matlabReader()->read(path, options, progress);
        const std::vector<mobilised::TrialEntry> trials = mobilised::trialsAmong(matlab::arrayNames(path));
        const mobilised::TrialEntry& trial = chosenMobilisedTrial(trials, path, options.part);
        Recording recording = mobilised::readTrial(path, trial, options, progress);
        if (trials.size() > 1)
            recording.trialName = trial.name;
        else
            recording.changedReadings.push_back(say("its channels have Mobilise-D's names, units and axes"));
        return recording;
    }

    Preview preview(const std::filesystem::path& path, const ReadOptions& options) const override
    {
        return asksForPlainMatlab(options) ? matlabReader()->preview(path, options) : Preview();
    }
};

} // namespace

std::shared_ptr<const Reader> mobilisedReader()
{
    return std::make_shared<MobilisedReader>();
}

} // namespace fogscope
