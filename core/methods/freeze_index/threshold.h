#pragma once

#include "core/methods/freeze_index/freeze_index.h"
#include "core/model/event.h"
#include "core/model/stream.h"

namespace fogscope {

/// The variant's published threshold. For one that has none, it is Bächlin's power ratio of 1.5 on its scale.
double globalThreshold(const std::string& variant, const FreezeIndexDefinition& definition);

struct PersonalThreshold {
    double value = missing;
    std::string whyMissing;
};

/// The variant's threshold for one person, from the index (the first channel of `track`) and a rater's marks.
PersonalThreshold personalThreshold(const std::string& variant, const Stream& track, const std::vector<Event>& events,
                                    Interval wholeTrial);

} // namespace fogscope
