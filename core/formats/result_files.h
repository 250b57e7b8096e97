#pragma once

#include "core/formats/json.h"
#include "core/methods/result.h"
#include "core/model/trial.h"

namespace fogscope {

/// Each source's file name, hash and clock map. It holds no paths.
Json sourcesJson(const Trial& trial);

/// An object for each row, keyed by the columns.
Json rowsAsJson(const Table& table);

/// The method's summary, with its notes and all that is needed to compute it again.
Json summaryJson(const Result& result, const Trial& trial);

/// Writes tracks.csv, events.csv, summary.json and a CSV for each further table or group of tracks.
void writeResultFiles(const Result& result, const Trial& trial, const std::filesystem::path& folder);

/// The names of the files that `writeResultFiles` writes.
std::vector<std::string> resultFileNames(const Result& result);

/// Throws Error if writing to a path would overwrite one of the trial's sources.
void refuseSourceAsOutput(const Trial& trial, const std::filesystem::path& output);

} // namespace fogscope
