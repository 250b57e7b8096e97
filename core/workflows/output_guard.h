#pragma once

#include "core/formats/reader.h"
#include "core/model/study.h"
#include "core/model/trial.h"

namespace fogscope {

/// Throws Error if writing to a path would replace stored work: a file of a trial or study, a trial's source, or a key.
/// It knows the trials beside the path, those of the study above it, and those of `study`.
void refuseStoredData(const std::filesystem::path& output, const Study& study = {});

/// For a file that the user has named. It also refuses any recording or video, even one that no trial uses yet. An
/// earlier export may be replaced.
void refuseRecordedData(const Readers& readers, const std::filesystem::path& output, const Study& study = {});

} // namespace fogscope
