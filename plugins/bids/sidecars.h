#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

/// The files that describe a BIDS recording.
namespace fogscope::bids {

/// The rows of a table, each by the names of its header. "n/a" is empty.
using Records = std::vector<std::map<std::string, std::string>>;

/// The value of an entity in a file's name: "01" for "sub" in sub-01_task-walk_motion.tsv.
std::string entityOf(const std::filesystem::path& file, const std::string& key);

/// The files with an ending such as "channels.tsv" whose entities the recording all has, in its folder or in the three
/// above. The nearest comes first.
std::vector<std::filesystem::path> sidecarsOf(const std::filesystem::path& recording, const std::string& ending);

/// The nearest of those. Tables are not merged, as JSON files are.
std::optional<std::filesystem::path> sidecarOf(const std::filesystem::path& recording, const std::string& ending);

/// Throws Error.
Records readRecords(const std::filesystem::path& table);

} // namespace fogscope::bids
