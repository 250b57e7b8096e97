#include "app/cli/rater_input.h"

namespace fogscope::cli {

void PairFlags::addTo(Command& command)
{
    command.option("--rater", raters, "NAME", "Given twice, the two raters, where there are more")
        .option("--tolerance", toleranceS, "S",
                "The longest stretch beside agreed time that is not disputed. The default is the study's, or 2")
        .option("--short", shortStretches, "HOW", "Whether to include such a stretch, the default, or to exclude it");
    trials.addWhereTo(command);
    trials.addTo(command, "Two annotation files, two folders of them, or one trial or study");
}

PairRequest PairFlags::request() const
{
    if (!(toleranceS.value_or(0) >= 0) ||
        (!shortStretches.empty() && shortStretches != "include" && shortStretches != "exclude"))
        throw UsageError("--tolerance must be 0 or more, and --short include or exclude.");
    return {trials.query(), raters, toleranceS,
            shortStretches.empty() ? std::nullopt : std::optional(shortStretches == "include")};
}

} // namespace fogscope::cli
