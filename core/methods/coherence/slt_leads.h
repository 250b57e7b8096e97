#pragma once

#include "core/methods/method.h"
#include "core/stats/classification.h"

namespace fogscope {

/// The synchronisation loss threshold (SLT) before any onsets, marked or sham. Missing where there is none.
std::vector<double> sltsBefore(MethodInput input, const std::vector<double>& onsetsS, const Parameters& parameters,
                               const Progress& progress = {});

/// The statistics of Krasovsky and others (2023) over any number of trials. Each lead is the seconds from the SLT to
/// the onset, and missing where there was no SLT. An SLT is a true positive before an event, and a false one before
/// what the events are compared with. The columns are `measure`, `value`, `low` and `high`.
Table sltStatistics(const std::vector<double>& eventLeadsS, const std::vector<double>& otherLeadsS);

} // namespace fogscope
