#pragma once

#include "core/formats/reader.h"
#include "core/model/trial.h"

/// Reconnects a trial's sources to files that have moved or changed.
namespace fogscope {

/// Reads a file in place of the source with this id, which keeps its sync, its corrections and the marks made on it.
/// It warns if the contents are not those that were linked. Throws Error, and then leaves the trial as it was.
void relinkSource(const Readers& readers, Trial& trial, const std::string& sourceId, const std::filesystem::path& path,
                  std::vector<std::string>& warnings, const Progress& progress = {});

/// Searches these folders, and up to two levels below them, for a file with the contents that a source was linked to.
/// Files with the source's name are tried first, and then those with its extension.
std::optional<std::filesystem::path>
findMovedSource(const Source& source, const std::vector<std::filesystem::path>& folders, const Progress& progress = {});

} // namespace fogscope
