#pragma once

#include "core/store/trial_loader.h"

namespace fogscope {

/// The settings and corrections that the user chose when importing a file.
struct ImportChoice {
    ReadOptions options;
    /// By the channel's name in the file.
    std::map<std::string, ChannelCorrection> channels;
    /// Whether the user has seen the file's open questions, so that they are not asked again. It is not stored.
    bool isConfirmed = false;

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
    /// Whether a file's open questions are thrown, for a program that can ask them. Otherwise they stay warnings.
    bool asks = false;
};

/// `addSources`, with the user's choices. Where remembered ones are used, a warning says so.
void importSources(const Readers& readers, OpenedTrial& opened, const std::vector<std::filesystem::path>& files,
                   const ImportChoices& choices, const Progress& progress = {});

/// What a recording leaves unclear that the user could settle: what a column or tier marks, or an accelerometer's unit.
/// Each one's message is among the warnings of opening it.
std::vector<Question> openQuestions(const RecordingSource& source);

/// A recording's corrections, with units inferred for the channels that they give a quantity but no unit. Doubts of
/// units among `warnings` are replaced by those that hold now.
std::map<std::string, ChannelCorrection> withInferredUnits(const RecordingSource& source,
                                                           std::vector<std::string>& warnings);

} // namespace fogscope
