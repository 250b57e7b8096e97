#pragma once

#include "core/store/trial_loader.h"

namespace fogscope {

/// The settings and corrections that the user chose when importing a file.
struct ImportChoice {
    ReadOptions options;
    /// By the channel's name in the file.
    std::map<std::string, ChannelCorrection> channels;

    bool operator==(const ImportChoice&) const = default;
};

/// Serialises a choice for storage, without the file's name or part.
std::string toText(const ImportChoice& choice);
/// Throws Error.
ImportChoice parseImportChoice(std::string_view text);

/// A key that is equal for files with the same reader and the same columns or channels. Throws like `readRecording`.
std::string likenessOf(const Readers& readers, const std::filesystem::path& path, const std::string& part = {});

/// Adapts a choice to a similar file, using the site and side in its name: from ankle_left.csv to ankle_right.csv, say.
ImportChoice adaptedTo(const std::filesystem::path& path, ImportChoice choice);

struct ImportChoices {
    /// Choices for specific files, keyed by absolute path.
    std::map<std::filesystem::path, ImportChoice> given;
    /// Choices for any other files, keyed by `likenessOf`.
    std::map<std::string, ImportChoice> remembered;
};

/// `addSources`, with the user's choices. Where remembered ones are used, a warning says so.
void importSources(const Readers& readers, OpenedTrial& opened, const std::vector<std::filesystem::path>& files,
                   const ImportChoices& choices, const Progress& progress = {});

} // namespace fogscope
