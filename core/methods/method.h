#pragma once

#include "core/methods/need.h"
#include "core/methods/result.h"
#include "core/model/progress.h"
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
};

/// What a method works on, in trial time.
struct MethodInput {
    std::vector<Sensor> sensors;
    /// The marks of the rater that the method should go by.
    std::vector<Event> events;
    Interval span;
    std::vector<StrikeEdit> strikeEdits;
};

/// A trial's input, with the marks of the named raters, or of all if none is named.
MethodInput methodInput(const Trial& trial, const std::vector<std::string>& raters = {});
/// With the marks of these sets, which are in trial time. In both, a settled consensus stands for all.
MethodInput methodInputWith(const Trial& trial, const std::vector<AnnotationSet>& sets);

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
};

/// Why a method cannot run on these sensors, or nothing if it can.
std::optional<std::string> whyUnavailable(const MethodInfo& info, const std::vector<Sensor>& sensors);

/// Checks the needs and parameters, runs the method and records how. Throws Error, or Cancelled.
Result runMethod(const Method& method, const MethodInput& input, const Parameters& given = {},
                 const Progress& progress = {});

/// Fits a method to the marks of one trial, for use on the same person's others. Throws like `runMethod`.
Parameters calibrateMethod(const Method& method, const MethodInput& input, const Parameters& given = {},
                           const Progress& progress = {});

} // namespace fogscope
