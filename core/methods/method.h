#pragma once

#include "core/base/progress.h"
#include "core/methods/need.h"
#include "core/methods/result.h"
#include "core/model/trial.h"

namespace fogscope {

/// All that the programs know about a method, short of running it.
struct MethodInfo {
    /// As `--method` takes it.
    std::string name;
    std::string title;
    std::string summary;
    /// Authors and year.
    std::string citation;
    std::vector<Need> needs;
    std::vector<Parameter> parameters;
    /// The label that its main track and its events are scored against.
    std::string detects = label::fog;
    bool lowMeansEvent = false;
    bool givesEvents = true;
    /// The parameters that `Method::calibrate` fits, if it does.
    std::vector<std::string> calibrated;
    /// Whether its events are offered to raters in Review. A study that hides suggestions then hides this method.
    bool offersSuggestions = false;
    /// Whether it can be given a learned model, by `--model` or by a study. It must then override `Method::withModel`.
    bool takesModel = false;
};

/// What a method works on, in trial time.
struct MethodInput {
    std::vector<Sensor> sensors;
    /// The marks of the rater that the method should go by.
    std::vector<Event> events;
    Interval span;
    std::vector<StrikeEdit> strikeEdits;
    std::vector<TransitionEdit> transitionEdits;
};

/// A trial's input, with the marks of the named raters or, if none is named, those that count (see docs/studies.md).
MethodInput methodInput(const Trial& trial, const std::vector<std::string>& raters = {});
/// With the marks of these sets together, in trial time. If one is a settled consensus, it alone is used.
MethodInput methodInputWith(const Trial& trial, const std::vector<AnnotationSet>& sets);

struct CountedMarks;
MethodInput methodInputOf(const Trial& trial, const CountedMarks& marks);

/// Turns channels and parameters into a result. It holds no state, reads no file, and may run on several threads at
/// once.
class Method {
public:
    virtual ~Method() = default;

    virtual const MethodInfo& info() const = 0;

    /// Whether the result depends on the rater's marks, and so must be computed again when they change.
    virtual bool usesEvents(const Parameters& /*resolved*/) const { return false; }

    /// Call `runMethod` instead: this takes the needs as met and the parameters as resolved.
    /// Data that is too short, flat or missing gives missing values and a note, not an exception.
    virtual Result compute(const MethodInput& input, const Parameters& parameters, const Progress& progress) const = 0;

    /// Call `calibrateMethod` instead. The parameters, with those of `MethodInfo::calibrated` fitted to the marks.
    virtual Parameters calibrate(const MethodInput& /*input*/, const Parameters& parameters,
                                 const Progress& /*progress*/) const
    {
        return parameters;
    }

    /// A copy of this method that uses the model in a file. `fileName` is for messages. Throws Error if the contents
    /// are not such a model.
    virtual std::shared_ptr<const Method> withModel(std::string_view contents, const std::string& fileName) const;

    /// For a method with a learned model: the hashes of the recordings that it learned from, so that a score on those
    /// can be flagged. Nothing if the model does not say.
    virtual std::optional<std::set<std::string>> learnedFrom() const { return std::set<std::string>(); }

    /// For a method that offers suggestions: where its result confidently disagrees with a rater's marks. An event with
    /// an id is a mark that it doubts, and one without is an event that the rater may have missed.
    virtual std::vector<Event> secondLook(const Result& /*result*/, const std::vector<Event>& /*marks*/,
                                          Interval /*wholeTrial*/) const
    {
        return {};
    }
};

/// The input without sensors that only repeat another. One that the parameter `channel` names stays.
MethodInput withoutCopies(MethodInput input, const Parameters& resolved);
/// What a method is given to work on: the input without copies and sensors at absurd rates, and with short dropouts
/// bridged. `notes` gets a sentence on each of the last two.
MethodInput preparedInput(const MethodInput& input, const Parameters& resolved, std::vector<std::string>& notes);
MethodInput preparedInput(const MethodInput& input, const Parameters& resolved);

/// Why a method cannot run on these sensors, or nothing if it can.
std::optional<std::string> whyUnavailable(const MethodInfo& info, const std::vector<Sensor>& sensors);

/// Checks the needs and parameters, runs the method, checks its result and records how it was made. Throws Error, or
/// Cancelled.
Result runMethod(const Method& method, const MethodInput& input, const Parameters& given = {},
                 const Progress& progress = {});

/// Fits a method to the marks of one trial, for use on the same person's others. Throws like `runMethod`.
Parameters calibrateMethod(const Method& method, const MethodInput& input, const Parameters& given = {},
                           const Progress& progress = {});

/// A warning if any marks of the label that a method detects were made while its overlay was on screen, or began as its
/// suggestions. Such marks cannot validate it.
std::optional<std::string> circularityWarning(const std::vector<Event>& marks, const MethodInfo& info);

} // namespace fogscope
