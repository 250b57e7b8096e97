#include "core/workflows/escape/null_recording.h"

#include "core/base/files.h"
#include "core/formats/text/delimited_reader.h"
#include "core/workflows/simulate.h"

namespace fogscope {

std::filesystem::path writeNullRecording(const std::filesystem::path& folder, const NullRun& run, double rateHz,
                                         std::uint64_t seed)
{
    std::filesystem::path path = folder / "simulated.csv";
    std::error_code ignored;
    if (std::filesystem::exists(simulatedTrialFolder(folder), ignored))
        fail("{} already holds a trial that draws on simulated.csv. Choose another folder.", folder.string());
    if (std::filesystem::exists(path, ignored) && !readBytes(path, 64).starts_with(simulatedMark))
        fail("{} already has a simulated.csv that FogScope did not simulate. Choose another folder.", folder.string());

    constexpr double halfWeightN = 350;
    constexpr double swingN = 280;
    Stream stream = regularStream("simulated", run.signal.size(), rateHz);
    std::vector<double> left;
    std::vector<double> right;
    for (const double value : run.signal) {
        left.push_back(halfWeightN + swingN * value);
        right.push_back(halfWeightN - swingN * value);
    }
    const auto frozen = maskOf(stream.timeS, {run.freeze});
    stream.channels = {{"left_fz", "N", {}, std::move(left)},
                       {"right_fz", "N", {}, std::move(right)},
                       {"freeze", "", {}, std::vector<double>(frozen.begin(), frozen.end())}};
    makeFolder(folder);
    replaceFile(path, simulatedCsv(std::move(stream), seed));
    return path;
}

} // namespace fogscope
