#pragma once

#include "core/io/trial_loader.h"

namespace fogscope {

/// What the user has said of a file in importing it.
struct ImportChoice {
    ReadOptions options;
    /// By the channel's name in the file.
    std::map<std::string, ChannelCorrection> channels;

    bool operator==(const ImportChoice&) const = default;
};

/// As a stored document, which names no file and no part.
std::string toText(const ImportChoice& choice);
/// Throws Error.
ImportChoice parseImportChoice(std::string_view text);

/// The same for files that one reader reads and that have the same columns or channels. Throws like `readRecording`.
std::string likenessOf(const Readers& readers, const std::filesystem::path& path, const std::string& part = {});

/// A choice for another file like it: ankle_left.csv is like ankle_right.csv, but for the place that its name gives.
ImportChoice adaptedTo(const std::filesystem::path& path, ImportChoice choice);

struct ImportChoices {
    /// For these very files, by their absolute paths.
    std::map<std::filesystem::path, ImportChoice> given;
    /// For any others, by their likeness.
    std::map<std::string, ImportChoice> remembered;
};

/// `addSources`, with the user's choices. Where remembered ones are used, a warning says so.
void importSources(const Readers& readers, OpenedTrial& opened, const std::vector<std::filesystem::path>& files,
                   const ImportChoices& choices, const Progress& progress = {});

} // namespace fogscope
